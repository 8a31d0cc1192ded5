"""Searches and counts whose answers can be seen by eye.

tests/xquery checks the engine on generated ones.
"""

import math
import unicodedata

import pytest

from glossbase import QueryError, query_file
from support import DEMO, load, write

# What BaseX's tokenizer would damage, each with the forms that it would be taken for.
_SHORT = """natam̃ol natamol natam ʈʂʰɯ˧˥ ʈʂʰɯ˥ ʈʂʰɯ ʈʂɯ ma⁵⁵ ma³³ ma55 ma ma'u ma’u u
ke:tso keːtso ketso ke tso a=mur mur a !Xóõ Xóõ xoo ∅ ŋ n नेपाली नपल é e # a&b a@b a/b a?b a.b"""
FORMS = [*_SHORT.split(), "a" * 120 + "b", "a" * 120 + "c"]


@pytest.fixture(scope="module")
def awkward(make_archive, tmp_path_factory):
    words = (
        f"<S><W><FORM>{unicodedata.normalize('NFD', form).replace('&', '&amp;')}</FORM></W></S>"
        for form in FORMS
    )
    load(archive := make_archive(), tmp_path_factory.mktemp("awkward"), t=list(words))
    return archive


def matches(archive, pattern, **options):
    return [hit.match for hit in archive.search(pattern, **options).hits]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form[-12:])
def test_a_form_finds_itself_and_not_its_neighbours(awkward, form):
    for asked in (form, unicodedata.normalize("NFD", form), f'[word="{form}" %l]'):
        assert matches(awkward, asked) == [form]


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ('"nata.ol"', "natam̃ol natamol"),
        ('"natam.*"', "natamol natam"),
        ("NATAM*", "natamol natam"),
        ('"natamol" %d', "natam̃ol natamol"),
        ('"n" %d', "n"),
        ('"ʈʂʰɯ" %t', "ʈʂʰɯ˧˥ ʈʂʰɯ˥ ʈʂʰɯ"),
        ('"ma" %t', "ma⁵⁵ ma³³ ma55 ma"),
        ('"नपल" %d', "नपल"),
        ('"XOO" %cd', "Xóõ xoo"),
    ],
)
def test_letters_and_flags(awkward, pattern, found):
    assert matches(awkward, pattern) == found.split()


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ('[glos="a"]', "gloss"),
        ('[word="a"', "]"),
        ('[word="a(b"]', "column"),
        ('"a" %x', "flag"),
        ("[word=a]", '"'),
    ],
)
def test_a_mistake_gets_a_caret_and_a_suggestion(demo, pattern, words):
    with pytest.raises(QueryError) as error:
        demo.search(pattern)
    assert "^" in str(error.value) and words in str(error.value)


def test_sorting_follows_the_corpus_alphabet_and_equivalents_are_one(archive, tmp_path):
    load(archive, tmp_path, t=["x nga", "x oa", "x nu", "x Éa", "ma'u ma’u"])
    assert [hit.right for hit in archive.search("x", sort="right").hits] == [
        "Éa",
        "nga",
        "nu",
        "oa",
    ]
    write(
        archive.path,
        "settings/c.toml",
        """alphabet = ["o", "n", "ng", "é"]\nequivalents = [["'", "’"]]""",
    )
    assert [hit.right for hit in archive.search("x", sort="right").hits] == [
        "oa",
        "nu",
        "nga",
        "Éa",
    ]
    assert archive.count("ma'u") == archive.count("ma’*") == 2


def test_pages_and_samples_are_stable(demo):
    everything = list(demo.hits('[gloss="ACC"]'))
    assert demo.search('[gloss="ACC"]', offset=5, limit=4).hits == everything[5:9]
    first, again, other = (
        demo.search('[gloss="ACC"]', sample=5, seed=seed).hits for seed in (1, 1, 2)
    )
    assert first == again != other and len(set(first)) == 5 and set(first) <= set(everything)


def test_frequencies_and_collocates(archive, tmp_path):
    load(
        archive,
        tmp_path,
        t=['<S who="A"><FORM>a b a c</FORM></S>', '<S who="B"><FORM>a b d b</FORM></S>'],
        u=["b e"],
    )
    assert [(row.value, row.count, row.per_million) for row in archive.freq(limit=2).rows] == [
        ("b", 4, 4e5),
        ("a", 3, 3e5),
    ]
    by_speaker = archive.freq(pattern="a", by="speaker").rows
    assert [(row.group, row.count, row.per_million) for row in by_speaker] == [
        ("A", 2, 5e5),
        ("B", 1, 2.5e5),
    ]
    row = next(row for row in archive.collocates("a", left=0, right=1) if row.value == "b")
    assert (row.count, row.frequency) == (2, 4)
    assert (row.log_dice, row.mi) == pytest.approx(
        (14 + math.log2(4 / 7), math.log2(2 * 10 / 12)), abs=0.01
    )


@pytest.mark.parametrize("unit", ["word", "gloss"])
def test_frequencies_add_up_over_corpora_and_leave_out_removed_texts(archive, tmp_path, unit):
    def text(*forms):
        return [" ".join(f"{form}/{form}" for form in forms)]

    load(archive, tmp_path, **{f"t{n}": text("a", f"b{n % 3}", f"own{n}") for n in range(20)})
    load(archive, tmp_path, "d", u=text("a", "own0", "new", "new"))
    archive.remove("c", ["t1"])
    expected = {"a": 20, "b0": 7, "b1": 6, "b2": 6, "new": 2, "own0": 2} | {
        f"own{n}": 1 for n in range(2, 20)
    }
    result = archive.freq(unit, limit=None)
    assert ({row.value: row.count for row in result.rows}, result.total) == (
        expected,
        len(expected),
    )


def test_explain_gives_a_query_with_the_same_answer(demo):
    pattern = '[{class="n"} {gloss="ACC"}] []{0,2} [tag="PST"] :: speaker="A"'
    total, *lines = demo.query(demo.explain(pattern)).items
    assert int(total.value) == len(lines) == demo.count(pattern) > 0


def test_a_query_sees_only_the_chosen_texts_and_its_variables_stay_text(demo):
    assert [item.value for item in demo.query("/TEXT/@id/string()", corpus="tala").items] == [
        "market",
        "rain",
    ]
    assert demo.query("$a", variables={"a": "'), (1 <&"}).items[0].value == "'), (1 <&"
    with pytest.raises(QueryError) as error:
        demo.query("1 +\n  gb:nothing()")
    assert error.value.line == 2


def test_xpath_on_a_file_agrees_with_the_archive(demo):
    asked = "//W[M/TRANSL = '-PST']/FORM/string()"
    local = [item.value for item in query_file(DEMO / "namu/moon.txt", asked).items]
    assert local == [item.value for item in demo.query(asked, where={"text": "moon"}).items] != []


def test_an_equivalent_spelling_is_not_the_same_as_nothing(archive, tmp_path):
    load(archive, tmp_path, t=["atsa aca aa"])
    write(archive.path, "settings/c.toml", 'equivalents = [["ts", "c"]]')
    assert [hit.match for hit in archive.hits('"atsa"')] == ["atsa", "aca"]
