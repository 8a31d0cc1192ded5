"""What patterns have from CQP, on inputs whose answers can be read off them."""

import re

import pytest

from support import ROOT, pangloss, write

LETTERS = "ab Ab ÉŊ m̃a ʈʂʰɯ नेपाली a1 ٣ a_b ma'u a\"b a+ [: ˥ $ a^b"
SETS = {"x": "|acc|pl|", "y": "|acc|", "z": "|", "w": "nom|pl"}


def given_words(forms):
    return "".join(f"<W><FORM>{form}</FORM></W>" for form in forms)


@pytest.fixture(scope="module")
def archive(make_archive, tmp_path_factory):
    folder = tmp_path_factory.mktemp("texts")
    with_sets = "".join(
        f'<W><FORM>{form}</FORM><FORM kindOf="case set">{members}</FORM></W>'
        for form, members in SETS.items()
    )
    texts = {
        "letters": [f"<S>{given_words(LETTERS.split())}</S>"],
        "sets": [f'<S who="|A|B|">{with_sets}<TRANSL>a long river</TRANSL></S>'],
        "rows": ["ko ko Ko na", "na ti ko", "ti-lo/go-PST su-lo/eat-PST su-lo/eat-PST"],
    }
    for name, sentences in texts.items():
        write(folder, f"{name}.xml", pangloss(*sentences, id=name))
    archive = make_archive()
    assert archive.load(folder, "cqp").ok
    return archive


def found(archive, text, pattern):
    return [hit.match for hit in archive.hits(pattern, where={"text": text})]


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ('"[[:alpha:]]+"', "ab Ab ÉŊ m̃a ʈʂʰɯ नेपाली"),
        ('"[[:alpha:]]{2}"', "ab Ab ÉŊ m̃a"),
        ('"[[:upper:]]+"', "ÉŊ"),
        ('"[[:upper:]]{2}"%c', "ab Ab ÉŊ m̃a"),
        (r'"\p{Lu}{2}"%c', "ab Ab ÉŊ m̃a"),
        ('"[[:lower:][:digit:]]{1,2}"', "ab m̃a a1 ٣"),
        ('"a[[:alnum:]]"', "ab a1"),
        ('"[[:word:]]{3}"', "नेपाली a_b"),
        ('".+[[:punct:]].*"', "a_b ma'u a\"b a+ [: a^b"),
        ('"[^[:alpha:]]+"', "٣ [: ˥ $"),
        ('"[[:^alpha:]]+"', "٣ [: ˥ $"),
        ('"[^[:^lower:]b]{2}"', "m̃a"),
        ('"m[\'[:alpha:]]+"', "ma'u"),
        ('"[[:xdigit:]]+"', "ab Ab a1"),
        ('"[[:ascii:]]a"', ""),
        ('"[[:ascii:]]a"%d', "m̃a"),
        ('"[[:graph:]]"', "٣ ˥ $"),
        ('"[[:print:]]"', "٣ ˥ $"),
        ('".*[[:space:][:blank:][:cntrl:]].*"', ""),
        (r'"\[:"', "[:"),
        ('"$" | "a^b" | "^ab$"', "ab $ a^b"),
        ('"a""b"', 'a"b'),
        ('"a""b"%l', 'a"b'),
        ("[word='ma''u' | word='a\"b'];", "ma'u a\"b"),
        (r"[word='ma\'u'%l]", "ma'u"),
    ],
    ids=ascii,
)
def test_values(archive, pattern, words):
    assert found(archive, "letters", pattern) == words.split()


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ('[`case set` contains "pl"]', "x w"),
        ('[`case set` contains "a.*l"]', ""),
        ('[`case set` not contains "ACC"%c]', "z w"),
        ('[`case set` matches "acc|nom"]', "y"),
        ('[`case set` matches ".*"]', "x y w"),
        ('a:[] :: a.`case set` contains "nom"', "w"),
        ('"x" :: speaker contains "B" & translation contains "river"', "x"),
        ('"x" :: match.speaker contains "A.B"', ""),
    ],
)
def test_sets(archive, pattern, words):
    assert found(archive, "sets", pattern) == words.split()


ROWS = {
    "a:[] b:[] :: a.word = b.word": ["ko ko", "sulo sulo"],
    "a:[] [word = a.word %c] within 1": ["ko ko", "ko Ko", "na na", "sulo sulo"],
    'a:"ko" []* b:[] :: a.word = b.word within text': ["ko ko", "ko Ko na na ti ko"],
    'a:"ko" b:"ko"%c c:[] :: a.word != b.word & c': ["ko Ko na"],
    "a:[] b:[] :: a.gloss = b.gloss": ["tilo sulo", "sulo sulo"],
    "a:[] b:[] :: a.gloss matches b.gloss": ["sulo sulo"],
    'a:[]? "ko" :: a.word != "ko"': ["ti ko"],
    'a:"ti"? "ko" :: !a | speaker="A"': ["ko", "ko", "ko"],
    '"ko" (a:[word != a.word | !a])+ :: a.word="na"': ["ko ko Ko na", "ko Ko na"],
    "a:[] [word = a.word] near/0 [tag contains 'go']": ["sulo sulo"],
    '"ko" []* "ti" within 4': ["ko Ko na na ti"],
    '"ko" []* "ti" within 3': [],
    '"Ko" []* [tag matches "go|PST"] within 3 s': ["Ko na na ti ko tilo"],
    '"Ko" []* "tilo" within 2 s': [],
}


@pytest.mark.parametrize(("pattern", "matches"), ROWS.items())
def test_rows(archive, pattern, matches):
    hits = found(archive, "rows", pattern)
    assert [hit.replace("-", "") for hit in hits] == matches


def test_the_explanations_give_the_same_totals(archive):
    chosen = {"text": "rows"}
    queries = [f"({archive.explain(pattern, limit=0)})" for pattern in ROWS]
    totals = archive.query(", ".join(queries), where=chosen).items
    assert [int(total.value) for total in totals] == [len(matches) for matches in ROWS.values()]


def test_counts_take_labels(archive):
    pattern = 'a:"ko" [word = a.word %c]'
    rows = archive.freq(pattern=pattern).rows
    assert {(row.value, row.count) for row in rows} == {("ko ko", 1), ("ko Ko", 1)}
    rows = archive.collocates(pattern, left=0, right=1)
    assert {(row.value, row.count) for row in rows} == {("Ko", 1), ("na", 1)}
    assert archive.public().count(pattern) == 2


def test_each_pattern_in_the_docs_has_its_hits(demo):
    page = (ROOT / "docs/cqp.md").read_text("utf-8")
    rows = re.findall(r"^\| `([^`]+)` \|.*\| (\d+) \|$", page, re.MULTILINE)
    listed = {pattern.replace("\\|", "|"): int(hits) for pattern, hits in rows}
    assert {pattern: demo.count(pattern) for pattern in listed} == listed
    assert listed and all(listed.values())
