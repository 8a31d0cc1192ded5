"""Each way to answer that queries/planning.py chooses, against the brute-force matcher."""

import random
import re
import string
import sys
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glossbase.queries import linking
from glossbase.queries.library import Library
from glossbase.shared.context import Context
from glossbase.store.index import segments
from glossbase.store.model.collation import Collation
from support import pangloss, write

sys.path.insert(0, str(Path(__file__).parent))
import brute_force
from generated import expected_places, make_text, place_of

FIRST_SEGMENT = string.ascii_lowercase[:20]
SECOND_SEGMENT = string.ascii_lowercase[20:]
WHOLE = FIRST_SEGMENT + SECOND_SEGMENT
MOSTLY_LIVE = WHOLE.replace("b", "")
FEW_LIVE = "bcgv"
choices = st.sampled_from([WHOLE, MOSTLY_LIVE, FEW_LIVE])


@pytest.fixture(scope="module")
def corpus(make_archive, tmp_path_factory):
    """Two segments with no replaced text. The first has several blocks of positions."""
    archive = make_archive()
    folder = tmp_path_factory.mktemp("texts")
    chance = random.Random(3)
    texts = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(segments, "MERGE_WORDS", -1)
        for batch in (FIRST_SEGMENT, SECOND_SEGMENT):
            paths = []
            for name in batch:
                texts[name], xml = make_text(chance, name)
                paths.append(write(folder, f"{name}.xml", xml))
            assert archive.load(paths, "generated").ok
    assert sum(len(words) for name in FIRST_SEGMENT for words in texts[name]) > 2 * 128
    return archive, texts


def check(corpus, pattern, chosen, expected_calls):
    """All hits, and then a page of them, which must come by the expected functions."""
    archive, texts = corpus
    expected = expected_places(pattern, texts, chosen)
    where = {"text": list(chosen)}
    bodies = []
    call = Library.call

    def recording(library, scope, body, *others):
        bodies.append(body)
        return call(library, scope, body, *others)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Library, "call", recording)
        result = archive.search(pattern.spelling, limit=None, where=where)
    assert (result.total, list(map(place_of, result.hits))) == (len(expected), expected)
    assert expected_calls <= linking.names_in(bodies[-1])
    page = archive.search(pattern.spelling, offset=2, limit=3, where=where)
    assert (page.total, page.hits) == (result.total, result.hits[2:5])


@settings(max_examples=40)
@given(pattern=brute_force.spelled_words, chosen=choices)
def test_a_word_that_is_spelled_out_is_looked_up(corpus, pattern, chosen):
    counting = "hits:in-all-texts" if chosen == WHOLE else "hits:of-types"
    check(corpus, pattern, chosen, {"literals:types", counting})


@settings(max_examples=60)
@given(pattern=brute_force.phrases(), chosen=choices)
def test_a_phrase_is_joined(corpus, pattern, chosen):
    check(corpus, pattern, chosen, {"phrases:hits"})


@settings(max_examples=60)
@given(pattern=brute_force.regex_words(), chosen=choices)
def test_pairs_of_letters_lose_no_match_of_an_expression(corpus, pattern, chosen):
    check(corpus, pattern, chosen, set())


@pytest.mark.parametrize(
    ("regex", "pairs"),
    [
        ("kelo", ["^k", "ke", "el", "lo", "o$"]),
        (".*[ŋw]ɛk[aio].*", ["ɛk"]),
        ("KÉ.*", ["^k", "ke"]),
        ("kam̃?lo", ["^k", "ka", "lo", "o$"]),
        ("ka{0,2}(x|y(z))lo+", ["^k"]),
        (r"k\.a[|(]", ["^k"]),
        ("\u093e?k", ["k$"]),
        ("ka|lo", []),
        ("k(a)|(l)o", []),
        ("(?i)ka", []),
        (r"\x6ba", []),
        (r"\p{Lu}ka", []),
    ],
)
def test_the_pairs_that_an_expression_spells_out(engine, regex, pairs):
    with_edges = [pair.replace("^", "\n").replace("$", "\n") for pair in pairs]
    numbers = [ord(first) * 131 + ord(second) for first, second in with_edges]
    assert engine("pairs:required($asked?regex)", regex=regex) == numbers


@pytest.mark.parametrize("sort", ["left", "right"])
@pytest.mark.parametrize("limit", [1, 2, 5, 200])
def test_a_sorted_page_of_a_common_word_starts_the_whole_order(corpus, sort, limit):
    archive, _ = corpus
    collation = Collation()

    def key(hit):
        words = getattr(hit, sort).split()
        return list(map(collation.key, words[::-1] if sort == "left" else words))

    expected = sorted(archive.hits("[]"), key=key)[:limit]
    assert archive.search("[]", sort=sort, limit=limit).hits == expected


@pytest.mark.parametrize("chosen", [WHOLE, MOSTLY_LIVE])
@pytest.mark.parametrize("most", [1, 3, 4, 7])
def test_phrases_of_the_commonest_words(corpus, chosen, most):
    """Random phrases often have no hits. These have many, by the signs and beyond their reach."""
    is_m_or_a = brute_force.Condition(
        'word="m"%cdt | word="a"%cdt',
        lambda word: brute_force.folded(word["form"], "cdt") in ("m", "a"),
    )
    form = brute_force.word(is_m_or_a)
    lengths = brute_force.Quantifier(f"{{0,{most}}}", 0, most)
    gap = brute_force.repeated(brute_force.word(brute_force.ANYTHING), lengths)
    for parts in ([form, form], [form, gap, form], [form, gap, form, gap, form]):
        pattern = brute_force.in_sentences(brute_force.row(parts))
        assert expected_places(pattern, corpus[1], chosen)
        check(corpus, pattern, chosen, {"phrases:hits"})


def test_a_page_of_more_lines_than_one_item_holds(make_archive, tmp_path):
    archive = make_archive()
    sentences = [f"a b{number}" for number in range(1000)]
    archive.load(write(tmp_path, "long.xml", pangloss(*sentences)), "long")
    assert [f"a {hit.right}" for hit in archive.hits("a")] == sentences


def test_a_search_locks_only_its_own_databases(corpus, basex):
    archive, _ = corpus
    context = Context.of(archive.path, time_limit=None)
    databases = context.scope({}).databases(context.dialect())
    context.server.close()
    with closing(basex.connect()) as session:
        session.command("SET QUERYINFO true")
        session.command(f"XQUERY ({', '.join(databases)}) ! ?search('k61')")
        (locks,) = re.findall("Read Locking: (.*)", session._client.info())
    assert locks.count("gb_") == 2


def test_every_declaration_can_be_linked(basex):
    modules = linking.module_paths()
    names = [name for prefix in modules for name in linking._declarations(prefix)]
    prolog = linking.linked(frozenset(names))
    declared = sum(path.read_text("utf-8").count("\ndeclare ") for path in modules.values())
    assert prolog.count("declare ") - prolog.count("declare namespace") == declared
    with closing(basex.connect()) as session:
        assert list(session.items(f"{prolog} 'parsed'")) == ["parsed"]


def test_only_what_can_be_reached_is_linked():
    assert linking.linked(linking.names_in("hit:start(1), 'hit:end'")) == (
        "declare namespace hit = 'urn:glossbase:hit';"
        "declare variable $hit:POSITIONS := 2097152; "
        "declare %basex:inline function hit:start($hit as xs:integer) as xs:integer "
        "{ $hit idiv $hit:POSITIONS }; "
    )
