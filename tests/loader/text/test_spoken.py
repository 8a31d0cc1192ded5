"""A word that has only morphemes takes its form from the sentence's transcription."""

import pytest

from glossbase.store.model.text import form_of
from support import analysed, pangloss, text_of


def forms(transcription, words):
    sentence = f"<S><FORM>{transcription}</FORM>{analysed(words)}</S>"
    return [form_of(word) for word in text_of(pangloss(sentence)).iter("W")]


@pytest.mark.parametrize(
    ("transcription", "words", "expected"),
    [
        ("Tanigo wera.", "tanik-o ∅-wera", ["Tanigo", "wera"]),
        ("eee, sulugo — lobze?", "suluk-o lops-e", ["sulugo", "lobze"]),
        ("sulugo lobze", "suluk-o mi lops-e", ["sulugo", "mi", "lobze"]),
        ("sulugo ni lobze", "suluk-o-ni lops-e", ["sulugo", "lobze"]),
        ("eee lobze", "∅ lops-e", ["", "lobze"]),
        ("meŋgoro lobze", "men koro lops-e", ["men", "koro", "lobze"]),
        ("ปลากินข้าว", "ปลา กิน ข้าว", ["ปลา", "กิน", "ข้าว"]),
        ("…", "tanik-o", ["taniko"]),
    ],
    ids=[
        "in order",
        "a filler",
        "a word that was not said",
        "a clitic written apart",
        "a silent word",
        "a contraction",
        "no spaces",
        "no words",
    ],
)
def test_spoken_forms(transcription, words, expected):
    assert forms(transcription, words) == expected


def test_a_word_keeps_the_form_that_its_source_gives_it():
    words = f"<W><FORM>suluko</FORM></W>{analysed('lops-e')}"
    text = text_of(pangloss(f"<S><FORM>sulugo lobze</FORM>{words}</S>"))
    assert text.xpath("//W/FORM/text()") == ["suluko", "lobze"]
    assert text.xpath("//W/FORM[@derived]/text()") == ["lobze"]


def test_a_word_with_only_a_gloss_gets_its_form_by_its_place():
    words = "<W><TRANSL>crab</TRANSL></W><W><TRANSL>rested</TRANSL></W>"
    text = text_of(pangloss(f"<S><FORM>sulugo lobze</FORM>{words}</S>"))
    assert text.xpath("//W[TRANSL='rested']/FORM/text()") == ["lobze"]


def test_without_a_transcription_the_morphemes_are_joined():
    text = text_of(pangloss(f"<S>{analysed('tanik-o ∅-wera')}</S>"))
    assert form_of(text.find("S")) == "taniko wera"
