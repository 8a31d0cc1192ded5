"""Which units are loans, by the marks on them, on their word and on their transcription."""

import pytest
from lxml import etree

from glossbase.store.model.loans import loan_language
from glossbase.store.model.text import parse_stored
from support import pangloss, text_of


def marked(form):
    """Brackets stand for a loan from Nepali."""
    return form.replace("[", '<FOREIGN xml:lang="nep">').replace("]", "</FOREIGN>")


def morphemes(forms):
    return "".join(f"<M><FORM>{form}</FORM></M>" for form in forms.split())


@pytest.mark.parametrize(
    ("form", "parts", "loans"),
    [
        ("[basstop]", "bas stop", [1, 2]),
        ("ku[basstop]s", "ku- bas stop -s", [2, 3]),
        ("[ma]ma", "ma ma", [1]),
        ("[bas]e", "bas -ille -aŋ", [1]),
        ("ku[ndokan]ha", "ku- dokaan -haʔ", [2]),
        ("[bas]kul", "baskul", [1]),
        ("[bas]", "∅", [1]),
    ],
)
def test_the_morphemes_that_a_foreign_part_stands_for(form, parts, loans):
    word = parse_stored(f"<W><FORM>{marked(form)}</FORM>{morphemes(parts)}</W>")
    found = [place for place, unit in enumerate(word.iter("M"), 1) if loan_language(unit) == "nep"]
    assert found == loans


def test_a_foreign_with_no_language_has_that_of_its_word():
    word = parse_stored('<W xml:lang="eng"><M><FORM><FOREIGN>bas</FOREIGN></FORM></M></W>')
    assert loan_language(word[0]) == "eng"


def word_forms(transcription, words=""):
    text = text_of(pangloss(f"<S><FORM>{marked(transcription)}</FORM>{words}</S>"))
    sentence = text.find("S")
    forms = sentence.iterfind("W/FORM")
    written = [etree.tostring(form, encoding="unicode", with_tail=False) for form in forms]
    return [xml.partition(">")[2].removesuffix("</FORM>") for xml in written]


def test_derived_words_keep_the_marks_of_their_transcription():
    expected = ["bas", "[bas]", "[stop]ha", "ku[ra]-m"]
    assert word_forms("bas, [bas stop]ha ku[ra]-m.") == list(map(marked, expected))


def test_a_spoken_form_is_marked_but_not_a_form_that_the_source_gives():
    words = f"<W>{morphemes('bas -ko')}</W><W><FORM>tren</FORM></W>"
    assert word_forms("[bas]go [tren]", words) == [marked("[bas]go"), "tren"]
