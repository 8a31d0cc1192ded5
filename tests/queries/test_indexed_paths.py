"""A user's paths start at an index, and give what a scan gives."""

import os
import random
import re
from contextlib import closing

import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st

from glossbase.queries.xpath.syntax.modules import parsed
from glossbase.store.errors import QueryError
from glossbase.store.index import segments
from support import ROOT, pangloss, write

# A query that declares a default is never rewritten.
AS_SCAN = "declare default element namespace ''; "
LONG_WORD = "ŋa" * 40
LONG_VALUE = f"ta {'mi ' * 35}súlo"
FORMS = ["ta", "Ta", "mi", "súlo", "sulo", "ma⁵⁵", "ma", "∅", "k7461", LONG_WORD]
MIXED = ["t<FOREIGN>a</FOREIGN>", "<FOREIGN>mi</FOREIGN>", "sú<FOREIGN>l</FOREIGN>o"]
GLOSSES = ["go", "PST", "ta", "go out"]


def random_word(chance):
    morphemes = "".join(
        f"<M><FORM>{chance.choice(FORMS)}</FORM><TRANSL>{chance.choice(GLOSSES)}</TRANSL></M>"
        for _ in range(chance.randrange(3))
    )
    forms = f"<FORM>{chance.choice(FORMS + MIXED)}</FORM>"
    if chance.random() < 0.2:
        forms += f"<FORM>{chance.choice(FORMS)}</FORM>"
    return f"<W>{forms}{morphemes}</W>"


def random_text(id, seed):
    chance = random.Random(seed)
    sentences = []
    for number in range(4):
        form = chance.choice([LONG_VALUE, "ta mi", f"{LONG_WORD} ta", " ".join(MIXED)])
        sentences.append(
            f'<S id="{id}{number}" who="{chance.choice("AB")}"><FORM>{form}</FORM>'
            f"<TRANSL>{chance.choice(GLOSSES)}</TRANSL><NOTE>{chance.choice(FORMS)}</NOTE>"
            f"{''.join(random_word(chance) for _ in range(4))}</S>"
        )
    empty = "<S><W><M><TRANSL>go</TRANSL></M></W></S>"
    return pangloss(*sentences, empty, f"only{id}v{seed}", id=id, header="<TITLE>ta</TITLE>")


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    """Three corpora. The first has a replaced text in its segment, and the last is restricted."""
    archive = make_archive()
    folder = tmp_path_factory.mktemp("indexed")
    for seed, id in enumerate("abc"):
        write(folder, f"one/{id}.xml", random_text(id, seed))
    write(folder, "two/d.xml", random_text("d", 3))
    write(folder, "closed/e.xml", random_text("e", 4))
    assert archive.load(folder / "one").ok
    assert archive.load(folder / "two").ok
    assert archive.load(folder / "closed", access="restricted").ok
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(segments, "MERGE_WORDS", -1)
        assert archive.load(write(folder, "one/b.xml", random_text("b", 5)), "one").ok
    return archive


STRINGS = [*FORMS, *GLOSSES, LONG_VALUE, "ta mi", "ta mi súlo", "t", "a", ""]
# Each `<name>` is replaced by one of that name's choices, which `¦` separates.
GRAMMAR = {
    "string": "¦".join(f"'{string}'" for string in STRINGS),
    "values": "<string>¦<string>¦$given¦(<string>, <string>)",
    "subject": """FORM¦FORM¦FORM¦TRANSL¦NOTE¦W/FORM¦M/FORM¦M/TRANSL¦.//FORM¦.//FORM¦.¦FORM[2]¦*
        ¦FORM/text()¦text()¦(FORM | TRANSL)¦../FORM¦FORM/FOREIGN¦//FORM¦W[1]/FORM¦FORM/..
        ¦following-sibling::*/FORM¦(FORM | HEADER/TITLE)¦self::FORM""",
    "mode": "¦¦¦¦any word¦all words¦all¦phrase¦occurs at most 1 times",
    "option": "¦¦¦¦using case sensitive¦using diacritics insensitive¦using stemming¦using fuzzy",
    "words": "<string> <mode> <option>¦{ <values> } <mode> <option>",
    "selection": """<words>¦<words>¦<words> ftand <words>¦<words> ftor <words>¦ftnot <words>
        ¦<words> ftand ftnot <words>¦<words> at start¦'.*a' using wildcards""",
    "holds": "= <values>¦= <values>¦contains text <selection>¦contains text <string>¦!= <string>",
    "simple": "<subject> <holds>¦<subject> <holds>¦<values> = <subject>",
    "test": "<simple>¦<simple>¦<simple>¦<simple> and <simple>¦<simple> or <simple>¦not(<simple>)",
    "count": "> 0¦= 0¦>= 0¦= 1¦< 2",
    "predicate": """<test>¦<test>¦<test>¦<test>¦<test> and position() = 2¦*[<test>]¦..[<test>]
        ¦count(*[<test>]) <count>¦some $x in * satisfies $x/FORM <holds>
        ¦every $x in * satisfies $x/FORM <holds>¦some $given in FORM satisfies FORM = $given""",
    "other": "¦¦¦¦¦[1]¦[2]¦[last()]¦[position() < 3]¦[@who = 'A']¦[count(M)]¦[M]¦[<test>]",
    "filters": "<other>[<predicate>]<other>",
    "start": """//W¦//W¦//W¦//S¦//S¦//M¦//FORM¦//*¦//*¦//S/W¦/TEXT/S¦TEXT¦/TEXT¦.//W¦/descendant::W
        ¦//S//FORM¦/*/*/*¦//W/*¦//S/*¦/*¦//S[2]/W¦//S[@who = 'A']/W""",
    "end": "¦¦¦/..¦/FORM¦/M[1]¦/following-sibling::*[1]¦/name()",
    "path": """<start><filters><end>¦<start><filters><end>¦<start><filters><end>
        ¦(<start>)<filters>¦<start>/*<filters><end>¦(<start><filters>)[last()]
        ¦/TEXT ! count(<start><filters>)¦for $given in ('mi', 'go') return <start><filters>""",
    "place": "¦¦¦at $n¦allowing empty",
    "clause": "¦¦¦let $given := 'mi'¦count $n¦for $w in $w/..¦let $f := $w/M",
    "owned": "$w/FORM¦$w/FORM¦$w/M/TRANSL¦$w¦$f/FORM¦$w/../FORM",
    "order": "¦order by string($w) descending",
    "flwor": """let $f := /TEXT/S, $n := 0 for $w <place> in <start> <clause>
        where <owned> <holds> <order> return ($w, $n)""",
    "query": "<path>¦<path>¦<path>¦<flwor>",
}
CHOICES = [{}, {}, {"corpus": "one"}, {"where": "text=a"}]
EXAMPLES = int(os.environ.get("EXAMPLES", "150"))


def generated(name, chance):
    template = chance.choice(GRAMMAR[name].split("¦")).strip()
    return re.sub(r"<(\w+)>", lambda found: generated(found[1], chance), template)


def assert_same(found, scanned):
    assert not scanned.used_index
    assert (found.total, found.items) == (scanned.total, scanned.items)


@settings(max_examples=EXAMPLES)
@given(st.randoms(use_true_random=True))
def test_rewriting_changes_no_result_and_no_order(texts, chance):
    query = generated("query", chance)
    options = {"variables": {"given": chance.choice(STRINGS)}, **chance.choice(CHOICES)}
    note(f"{query} {options}")
    assert_same(texts.query(query, **options), texts.query(AS_SCAN + query, **options))


@settings(max_examples=EXAMPLES // 2)
@given(st.randoms(use_true_random=True))
def test_a_visitor_gets_what_a_scan_of_the_public_texts_gives(texts, chance):
    query = generated("path", chance)
    options = {"variables": {"given": chance.choice(STRINGS)}}
    note(f"{query} {options}")
    scanned = texts.query(AS_SCAN + query, corpus=["one", "two"], **options)
    assert_same(texts.public().xpath(query, **options), scanned)


@pytest.mark.parametrize(
    "query",
    [
        "//W[FORM = 'ta']",
        "//W['mi' = FORM][1]",
        "//W[2][FORM = ('ta', 'súlo')]",
        "//W[FORM = 'ta' and position() = last()]",
        "//S/W[M/TRANSL = 'PST' or FORM = 'ma⁵⁵']/..",
        "/TEXT/S[W[FORM = $given]]",
        "//S[@who = 'A']/W/FORM[. = 'ta']",
        "//W/FORM[text() = 't']",
        "//FORM[. = 'k7461']",
        "(//W)[FORM = 'ta'][3]",
        "//S[FORM = 'ta mi súlo']",
        f"//S[FORM = '{LONG_VALUE}']",
        f"//S[FORM contains text '{LONG_WORD} ta']",
        "//S[FORM contains text 'súlo' ftand ftnot 'x']",
        "//S[TRANSL contains text 'out PST' any word]",
        "//S[some $w in W satisfies $w/FORM = 'ta']",
        "for $f in ('mi', 'ta') return //W[FORM = $f]",
    ],
    ids=lambda query: query[:50],
)
def test_these_paths_use_an_index(texts, query):
    options = {"variables": {"given": "ta"}, "corpus": ["one", "two"]}
    scanned = texts.query(AS_SCAN + query, **options)
    assert scanned.total
    for ask in (texts.query, texts.public().xpath):
        found = ask(query, **options)
        assert found.used_index
        assert_same(found, scanned)


@pytest.mark.parametrize(
    "query",
    [
        "for $w in //W[FORM = 'ta'] where $w/M order by count($w/M) descending return $w",
        "for $s in //S, $w in $s/W let $f := $w/FORM where $f = 'ta' return $s/@id",
        "declare variable $v := 'ta'; declare variable $hits := //W[FORM = $v]; $hits",
        "declare function local:f() { gb:texts()//W[FORM = 'ta'] }; local:f()",
        """<a n="{ count(//W[FORM = "ta"]) }">(: //W[FORM = 'mi'] {{ { //M[FORM='ta'] }</a>""",
        "``[ //W[FORM = 'mi'] ' `{ count(//W[FORM = 'ta']) }` ]``",
        "(: //S (: ' :) :) map { 'n': //W[FORM (: ] :) = 't&#97;'] }?n, \"//W[FORM = 'mi']\"",
    ],
    ids=lambda query: query[:50],
)
def test_xquery_uses_an_index(texts, query):
    found = texts.query(query)
    assert found.used_index and found.total
    assert_same(found, texts.query(AS_SCAN + query))


@pytest.mark.parametrize(
    "query",
    [
        "//W[FORM = '']",
        f"//W[FORM = '{LONG_WORD}']",
        f"//W[FORM contains text '{LONG_WORD}']",
        f"//FORM[text() contains text '{LONG_WORD}']",
        "//W[FORM contains text 'sulo' using diacritics insensitive]",
        "declare ft-option using diacritics insensitive; //W[FORM contains text 'sulo']",
        "//W[not(FORM = 'ta')]",
        "//W[FORM = 'ta' or @class]",
        "//TEXT[HEADER/TITLE = 'ta']",
        "/descendant::W[FORM = 'ta'][2]",
        "count(//W[FORM = 'ta']) div count(//W)",
        "for $f in distinct-values(//W/FORM) return count(//W[FORM = $f])",
        "for $w at $n in //W where $w/FORM = 'ta' return $n",
        "for $w in //W count $n where $w/FORM = 'ta' return $n",
        "<a xmlns='urn:a'>{ count(//W[FORM = 'ta']) }</a>",
    ],
    ids=lambda query: query[:50],
)
def test_these_are_right_and_claim_no_index(texts, query):
    found = texts.query(query, corpus="one")
    assert found.total and not found.used_index
    assert_same(found, texts.query(AS_SCAN + query, corpus="one"))


def test_a_default_collation_is_honoured(texts):
    collation = "declare default collation 'http://basex.org/collation?strength=primary'; "
    found = texts.query(collation + "distinct-values(//W/FORM[. = 'SULO'] ! string-length())")
    assert [item.value for item in found.items] == ["4"]


@pytest.mark.parametrize("condition", ["=", "contains text"])
def test_only_current_chosen_and_open_texts_are_found(texts, condition):
    def ids(ask, word, **choice):
        result = ask(f"//W[FORM {condition} '{word}']", **choice)
        assert result.used_index
        return [item.text for item in result.items]

    (with_replaced,) = [own for _, own in texts._context.scope({}).segments if None in own]
    assert len(with_replaced) > 1
    assert ids(texts.query, "onlybv1") == []
    assert ids(texts.query, "onlybv5") == ["b"]
    assert ids(texts.query, "onlyav0", where="text=c") == []
    assert ids(texts.query, "onlyev4") == ["e"]
    assert ids(texts.public().xpath, "onlyev4") == []


def test_texts_are_chosen_through_the_index(texts):
    chosen = texts.texts(xpath="//W[FORM = ('onlyav0', 'onlybv1', 'onlyev4')]")
    assert sorted(text.id for text in chosen) == ["a", "e"]
    assert [text.id for text in texts.texts(xpath="S/W/FORM contains text 'onlydv3'")] == ["d"]


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("//W[FORM = 'ta'], $none", (1, 19)),
        ("//W[FORM = $none]", (1, 12)),
        ("//S\n/W[FORM = 'su\u0301lo'],\n//M[FORM = 'su\u0301lo'], $none", (3, 22)),
        ("declare namespace a = 'b'; (: ; :)\n//W[FORM contains text { 'a' }], $none", (2, 34)),
    ],
)
def test_an_error_has_its_place_in_the_typed_query(texts, query, place):
    with pytest.raises(QueryError) as raised:
        texts.query(query)
    assert (raised.value.line, raised.value.column, raised.value.query) == (*place, query)


def test_a_visitors_strings_and_variables_are_not_the_librarys(texts):
    query = "'gb:none $scope \"', $asked, $segments, $texts"
    names = {name: name for name in ("asked", "segments", "texts")}
    result = texts.public().xpath(query, variables=names)
    assert [item.value for item in result.items] == ['gb:none $scope "', *names]


def test_a_visitor_does_not_wait_for_a_database_that_is_being_written(texts, basex):
    dialect = texts._context.dialect()
    with closing(basex.connect()) as session:
        writing = "db:create('busy', prof:sleep(20000))"
        job = session.command(f'XQUERY {dialect.jobs}:eval("{writing}")')
        state = f"XQUERY string({dialect.jobs}:list-details('{job}')/@state)"
        try:
            while session.command(state) != "running":
                pass
            visitor = texts.public(time_limit=5)
            assert visitor.xpath("//W[FORM contains text 'ta'], //W[FORM = 'mi'], //M").total
        finally:
            session.command(f"XQUERY {dialect.stop_job}('{job}')")


def test_what_only_basex_refuses_is_still_the_visitors_mistake(texts):
    with pytest.raises(QueryError, match="XPST0003"):
        texts.public().xpath("//a²")


def test_every_worked_example_is_parsed():
    examples = list((ROOT / "xquery" / "examples").glob("*.xq"))
    assert examples
    assert [path.name for path in examples if not parsed(path.read_text("utf-8"))] == []
