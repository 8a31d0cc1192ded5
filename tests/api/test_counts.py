"""Counts agree with searches: on words made to be counted twice, and on generated texts."""

import random
from collections import Counter

import agreement
import pytest
from fastapi.testclient import TestClient

from glossbase.app.web import create_app
from glossbase.store.index import segments
from support import pangloss, write

UNITS = ["word", "morph", "gloss", "gloss.fr", "tag", "class", "lang", "side", "word.joined"]
FORMS = ["ka", "Ka", "ká", "ma'", "ma’", "lo", "lo5"]
GLOSSES = ["PST", "pst", "go.PST", "3SG", "3SG>3SG", "dog(M)", "a+b"]
GENRES = [[], ["song"], ["Song"], ["song", "tale"], ["tale", "tale"], ["t*"]]
DATES = ["1998", "1998-05", "long ago"]


def glosses(english, french):
    return f'<TRANSL xml:lang="en">{english}</TRANSL><TRANSL xml:lang="fr">{french}</TRANSL>'


NOT = f'<M class="neg" sclass="neg"><FORM>ma</FORM>{glosses("NEG", "NEG")}</M>'
FLY = f'<M class="v"><FORM>bu</FORM>{glosses("fly.PST", "voler.pst")}</M>'
SMALL = pangloss(
    '<S who="A">'
    f'<W class="v"><FORM>mabuma</FORM><TRANSL>stayed</TRANSL>{NOT}{FLY}{NOT}</W>'
    f'<W xml:lang="nep"><FORM>ma</FORM><TRANSL>NEG</TRANSL>{NOT}</W>'
    '<W><FORM>Ma</FORM><ANNOT name="my tier">x</ANNOT></W>'
    "<W><M><FORM>b&lt;um>ili</FORM><TRANSL>&lt;AV>buy</TRANSL></M>"
    "<M><FORM>m&lt;in>ag-</FORM><TRANSL>X&lt;PFV>-</TRANSL></M><M><FORM>a</FORM></M></W>"
    "</S>"
)


def make_unit(chance, tag, inside=""):
    attributes = "".join(
        f' {name}="{chance.choice(values)}"'
        for name, values in (("class", "nv"), ("sclass", "nvV"), ("xml:lang", ["nep", "eng"]))
        if chance.choice([True, False])
    )
    mark = chance.choice(["", "-"]) if tag == "M" else ""
    values = "".join(
        f"<TRANSL{language}>{chance.choice(GLOSSES)}</TRANSL>"
        for language in ("", ' xml:lang="en"', ' xml:lang="fr"', ' xml:lang="fr"')
        if chance.choice([True, False])
    )
    return f"<{tag}{attributes}><FORM>{mark}{chance.choice(FORMS)}</FORM>{values}{inside}</{tag}>"


def make_word(chance):
    morphemes = [make_unit(chance, "M") for _ in range(chance.randrange(4))]
    return make_unit(chance, "W", "".join(morphemes))


def make_text(chance, name):
    sentences = []
    for _ in range(chance.randint(1, 3)):
        who = chance.choice(['who="A"', 'who="a"', 'who="Ana"', ""])
        words = [make_word(chance) for _ in range(chance.randrange(5))]
        sentences.append(f"<S {who}>{''.join(words)}</S>")
    header = f'<SPEAKER id="A">Ana</SPEAKER><META name="date">{chance.choice(DATES)}</META>'
    header += "".join(f'<META name="genre">{genre}</META>' for genre in chance.choice(GENRES))
    return pangloss(*sentences, id=name, header=header)


@pytest.fixture(scope="module")
def counted(make_archive, tmp_path_factory):
    """`plain` has a replaced text in a segment that is mostly live. `spelled` has equivalents."""
    archive = make_archive()
    folder = tmp_path_factory.mktemp("counts")
    chance = random.Random(1)

    def load(corpus, count, **options):
        names = [f"t{number}" for number in range(count)]
        paths = [write(folder, f"{name}.xml", make_text(chance, name)) for name in names]
        assert archive.load(paths, corpus, **options).ok

    assert archive.load(write(folder, "small.xml", SMALL), "small").ok
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(segments, "MERGE_WORDS", -1)
        load("plain", 24)
        load("plain", 1)
    load("spelled", 6, settings=write(folder, "settings.toml", """equivalents = [["'", "’"]]"""))
    return archive


@pytest.fixture(scope="module")
def site(counted):
    return TestClient(create_app(counted, "secret"))


@pytest.mark.parametrize(
    ("unit", "flags", "value", "morphemes", "words"),
    [
        ("gloss", "", "NEG", 3, 2),
        ("gloss", "", "stayed", 1, 1),
        ("tag", "c", "pst", 1, 1),
        ("morph", "", "ma", 3, 2),
        ("class", "", "neg", 3, 2),
        ("class", "", "v", 1, 1),
        ("lang", "", "nep", 1, 1),
    ],
)
@pytest.mark.parametrize("by", [None, "text"])
def test_a_value_counts_once_for_a_morpheme_or_a_word(
    counted, unit, flags, value, morphemes, words, by
):
    options = {"flags": flags, "by": by, "only": value, "corpus": "small"}
    assert agreement.counts_of(counted, unit, **options) == {value: morphemes}
    assert agreement.counts_of(counted, unit, words=True, **options) == {value: words}


def test_a_hit_has_the_glosses_of_one_language(counted):
    options = {"pattern": '"mabuma"', "corpus": "small"}
    assert agreement.counts_of(counted, "gloss", **options) == {"NEG-fly.PST-NEG": 1}
    assert agreement.counts_of(counted, "gloss.fr", **options) == {"NEG-voler.pst-NEG": 1}
    assert agreement.counts_of(counted, "class", **options) == {"v": 1}


def test_collocates_are_counted_in_words(counted):
    rows = counted.collocates('"ma"', unit="gloss", corpus="small")
    assert [(row.count, row.frequency) for row in rows if row.value == "NEG"] == [(1, 2)]


def test_a_concordance_shows_infixes_in_brackets(counted):
    (gloss,) = counted.query("gb:gloss(//W[4])", corpus="small").items
    assert gloss.value == "<AV>buy-X<PFV>-?"


def test_the_shell_says_when_a_search_would_count_otherwise(counted, run):
    assert "--words" in run(counted, "freq", "gloss", "--corpus", "small").err
    as_words = run(counted, "freq", "gloss", "--words", "--corpus", "small")
    assert as_words.out.splitlines()[1].split()[:2] == ["NEG", "2"]
    assert as_words.err == run(counted, "freq", "lang", "--corpus", "small").err == ""


def test_the_shell_says_when_groups_overlap(counted, run):
    assert "more than one genre" in run(counted, "freq", "--by", "genre").err
    assert "more than one" not in run(counted, "freq", "--by", "date").err


def test_two_patterns_are_refused(counted, run):
    answer = run(counted, "freq", '"ma"', "--pattern", '"ka"')
    assert answer.status != 0
    assert "two patterns" in answer.err


def test_morphemes_are_as_many_as_the_texts_have(counted):
    expected = Counter()
    for info in counted.texts(corpus="plain"):
        for word in counted.text(info.corpus, info.id).iter("W"):
            inside = [set(morpheme.xpath("TRANSL/text()")) for morpheme in word.iter("M")]
            for values in (*inside, set(word.xpath("TRANSL/text()")).difference(*inside)):
                expected.update(values)
    assert agreement.counts_of(counted, "gloss", corpus="plain") == expected


@pytest.mark.parametrize(("corpus", "flags"), [("plain", ""), ("plain", "cdt"), ("spelled", "")])
@pytest.mark.parametrize("unit", UNITS)
def test_each_frequency_agrees_with_its_search(counted, unit, corpus, flags):
    options = {"flags": flags, "corpus": corpus}
    assert agreement.counts_of(counted, unit, **options)
    assert agreement.frequencies_unlike_searches(counted, unit, random.Random(1), **options) == []


@pytest.mark.parametrize(
    "options", [{}, {"words": True}, {"flags": "c"}, {"pattern": '[tag="3"] []'}], ids=str
)
@pytest.mark.parametrize("unit", ["word", "gloss", "class"])
def test_groups_add_up_to_the_total(counted, unit, options):
    assert agreement.groups_unlike_total(counted, unit, **options) == []


def test_the_values_of_hits_add_up_to_the_search(counted):
    pattern = '[tag="PST"] []'
    assert agreement.counts_of(counted, "gloss", pattern=pattern).total() == counted.count(pattern)


def test_each_word_is_a_hit_for_itself(counted):
    assert agreement.words_not_found(counted, random.Random(1)) == []


def test_the_shell_python_the_site_and_xquery_agree(counted, run, site):
    assert agreement.faces_that_differ(counted, run, site, "pos", "plain") == []
    rows = site.get("/frequency.json?q=ma&corpus=small").json()["rows"]
    values = agreement.counts_of(counted, "word", pattern="ma", corpus="small")
    assert {row["value"]: row["count"] for row in rows} == values == {"ma": 1, "Ma": 1}


@pytest.mark.parametrize(
    ("path", "parameters"),
    [
        ("/frequency", {"unit": "glosses", "limit": 3}),
        ("/frequency", {"unit": "my tier", "corpus": "small"}),
        ("/frequency", {"diacritics": "ignore", "corpus": "spelled"}),
        ("/frequency", {"unit": "side", "by": "speaker", "case": "ignore"}),
        ("/frequency", {"unit": "side", "by": "genre", "corpus": "plain"}),
        ("/frequency", {"unit": "side", "by": "genre", "genre": "song"}),
        ("/frequency", {"unit": "side", "by": "date", "corpus": "plain"}),
        ("/frequency", {"unit": "side", "by": "text", "limit": 2}),
        ("/collocates", {"q": "ka", "unit": "gloss", "case": "ignore", "limit": 4}),
        ("/spread", {"q": "ka", "corpus": "spelled"}),
    ],
    ids=str,
)
def test_a_row_links_to_a_search_with_as_many_hits(site, path, parameters):
    assert agreement.links_unlike_counts(site, path, **parameters) == []
