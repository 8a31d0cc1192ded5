"""Whatever the readers give and an archive stores is valid by the schema of the stored text."""

import re
import shutil

import pytest
from lxml import etree
from stored_schema import SCHEMA, check

from glossbase import Archive, Edit
from glossbase.store.model.text import parse_stored
from samples import TEXT_READERS, TEXTS, text_files
from support import CORPORA, DEMO, ROOT, read, text_of, write

FAULTS = CORPORA.parent / "faults"

# Every element, with the attributes that the schema requires or restricts.
VALID = """<TEXT id="t" xml:lang="qaa" corpus="c">
<HEADER>
  <TITLE>River</TITLE><SOUNDFILE href="t.wav"/><SPEAKER id="A">Ana</SPEAKER>
  <META name="genre">song</META>
</HEADER>
<PAUSE end="0.25"/>
<S id="s1" who="A">
  <AUDIO start="0.5" end="2"/>
  <FORM>Keta <FOREIGN xml:lang="spa">rio</FOREIGN>.</FORM>
  <TRANSL xml:lang="en">Swim the river.</TRANSL>
  <NOTE>sung</NOTE>
  <ANNOT name="mood" start="1">calm</ANNOT>
  <W derived="true"><FORM>Keta</FORM><M guessed="true"><FORM>keta</FORM></M></W>
  <EVENT type="noise">laughs</EVENT><ANNOT name="gl" under="noise">ha</ANNOT>
  <W lemma="rio"><FORM>rio</FORM></W>
  <PUNC place="right">.</PUNC>
</S>
</TEXT>"""

# A fault is a regular expression that matches one place of VALID, and what to put there.
FAULTS_OF_A_TEXT = {
    "a namespace": ("<TEXT ", '<TEXT xmlns="http://example.org/x" '),
    "a text without id": (' id="t"', ""),
    "a text without language": (' xml:lang="qaa"', ""),
    "no header": ("<HEADER>.*</HEADER>", ""),
    "two headers": ("<HEADER>", "<HEADER/><HEADER>"),
    "a header that is not first": ("<HEADER>", "<PAUSE/><HEADER>"),
    "a note in the header": ("<HEADER>", "<HEADER><NOTE>a</NOTE>"),
    "a recording without href": (' href="t.wav"', ""),
    "a speaker without id": (' id="A"', ""),
    "a fact without name": (' name="genre"', ""),
    "a transcription and no sentence": ("<S .*</S>", "<FORM>a</FORM>"),
    "a sentence without id": (' id="s1"', ""),
    "a sentence with words and no form": ("<FORM>Keta <.*?</FORM>", ""),
    "a sentence in a sentence": ("</S>", '<S id="s2"/></S>'),
    "a word outside a sentence": ("</TEXT>", "<W><FORM>a</FORM></W></TEXT>"),
    "a word in a word": ("</M>", "</M><W><FORM>a</FORM></W>"),
    "a word without form": ("<FORM>rio</FORM>", ""),
    "a morpheme outside a word": ("</S>", "<M><FORM>a</FORM></M></S>"),
    "a pause in a word": ("</M>", "</M><PAUSE/>"),
    "punctuation outside a sentence": ("</TEXT>", "<PUNC>.</PUNC></TEXT>"),
    "punctuation in an unknown place": ('place="right"', 'place="above"'),
    "an unknown element": ("</S>", "<AREA/></S>"),
    "loose text": ("</S>", "loose</S>"),
    "markup in a translation": ("the river", "the <FOREIGN>river</FOREIGN>"),
    "an annotation without name": (' name="mood"', ""),
    "two AUDIO": ("</S>", '<AUDIO start="3"/></S>'),
    "AUDIO without times": (' start="0.5" end="2"', ""),
    "a decimal comma": ('"0.5"', '"0,5"'),
    "a clock time": ('"0.25"', '"0:25"'),
    "an exponent": ('start="1"', 'start="1e0"'),
    "a trailing zero": ('"0.5"', '"0.50"'),
    "a time finer than a microsecond": ('"0.5"', '"0.5000001"'),
    "an empty value": ("sung", ""),
    "an empty form that is not derived": ("<FORM>rio</FORM>", "<FORM/>"),
    "a value that is not trimmed": ("sung", "sung "),
    "two spaces in a value": ("the river", "the  river"),
    "a line break in a value": ("the river", "the\nriver"),
    "an empty attribute": ('lemma="rio"', 'lemma=""'),
    "an attribute in a namespace": ('lemma="rio"', 'xml:id="w2"'),
    "derived with another value": ('derived="true"', 'derived="false"'),
    "guessed with another value": ('guessed="true"', 'guessed="1"'),
}


def check_files(top):
    """Check the texts in a folder and all below it, and return the formats that they were in."""
    formats = set()
    for path in text_files(top):
        reading = read(path)
        formats.add(reading.format)
        for text in reading.texts:
            check(text.element, path)
    return formats


def check_versions(archive, corpus, id):
    """Check every version of a text, and return their number."""
    versions = archive.history(corpus, id)
    for version in versions:
        check(parse_stored(archive.file(version.stored).read_bytes()), version.change)
    return len(versions)


def test_the_schema_takes_a_text_with_every_element():
    check(etree.fromstring(VALID))


@pytest.mark.parametrize("fault", FAULTS_OF_A_TEXT)
def test_the_schema_refuses(fault):
    place, replacement = FAULTS_OF_A_TEXT[fault]
    wrong, changes = re.subn(place, replacement, VALID, flags=re.DOTALL)
    assert changes == 1
    assert not SCHEMA.validate(etree.fromstring(wrong))


def test_every_text_reader_has_a_sample():
    assert set(TEXTS) == TEXT_READERS


@pytest.mark.parametrize("format", TEXTS)
def test_a_sample_is_valid(format):
    check(text_of(TEXTS[format]))


@pytest.mark.parametrize(
    "content",
    [
        "<TEXT><HEADER/></TEXT>",
        "<TEXT><FORM>a b</FORM><TRANSL>c</TRANSL></TEXT>",
        '<WORDLIST><W id="a"><FORM>a</FORM><TRANSL>b</TRANSL></W><M>c</M></WORDLIST>',
        "<TEXT><S><TRANSL>only a translation</TRANSL></S><S><FORM>...</FORM></S></TEXT>",
        "<TEXT><S><W><TRANSL>only a gloss</TRANSL></W></S></TEXT>",
        '<TEXT><S id="a"/><S id="a"><AUDIO start="-1,50" end="1:02"/><AUDIO end="3"/></S></TEXT>',
        '<TEXT><S> a <AREA x="1"/><FORM> b  <FOREIGN> c</FOREIGN> </FORM></S><HEADER/></TEXT>',
    ],
    ids=[
        "empty",
        "no sentences",
        "word list",
        "no words",
        "no forms",
        "ids and times",
        "untidy",
    ],
)
def test_what_a_source_leaves_out_or_misplaces_is_made_valid(content):
    check(text_of(content))


def test_the_demo_is_valid():
    assert check_files(DEMO) >= {"pangloss", "elan", "toolbox"}


def test_the_example_in_the_docs_is_valid():
    page = (ROOT / "docs/stored-text.md").read_text("utf-8")
    example = re.search(r"```xml\n(.*?)```", page, re.DOTALL)[1]
    check(etree.fromstring(example))


def test_a_text_is_valid_after_a_load_edits_and_new_metadata(archive, tmp_path):
    assert archive.load(write(tmp_path, "t.txt", TEXTS["toolbox"]), "c").ok
    edits = [
        Edit("s1", "start", 1 / 3),
        Edit("s1", "end", None),
        Edit("s1", "translation", None),
        Edit("s1", "form", " Nam̃u  kelalo. "),
        Edit("s1", "start", 1.5, word=1),
        Edit("s1", "translation", "swam", word=1),
        Edit("s1", "form", "kela", word=1, morpheme=0),
    ]
    archive.edit("c", "t", edits)
    archive.set_metadata("c", "t", {"title": " A  river ", "genre": ["song", ""], "language": "fr"})
    assert check_versions(archive, "c", "t") == 3


def test_the_texts_of_an_archive_of_format_1_are_valid(tmp_path):
    folder = shutil.copytree(ROOT / "tests/archives/format-1", tmp_path / "archive")
    with Archive(folder) as archive:
        for id in ("t", "u", "gone"):
            assert check_versions(archive, "c", id) > 0


@pytest.mark.skipif(not FAULTS.is_dir(), reason="the faulty inputs are not beside the project")
def test_the_inputs_that_show_faults_are_valid():
    assert check_files(FAULTS)
