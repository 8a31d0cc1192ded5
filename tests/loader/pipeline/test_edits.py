"""Corrections and times, applied to a stored text."""

import pytest

from glossbase import Edit, UsageError
from glossbase.loader.pipeline.edits import apply_edits
from glossbase.store.model.settings import Settings
from support import glossed, pangloss, text_of


def edited(sentence, *edits):
    text = text_of(pangloss(f'<S id="s">{sentence}</S>'))
    apply_edits(text, edits, Settings(), duration=None)
    return text.find("S")


@pytest.mark.parametrize("form", ["namu kota", "namu keta lo"])
def test_derived_words_follow_a_corrected_transcription(form):
    sentence = edited("<FORM>namu keta</FORM>", Edit("s", "form", form))
    assert glossed(sentence) == form.split()


def test_a_gloss_outlives_a_transcription_with_more_words():
    sentence = edited(
        "<FORM>namu keta</FORM>",
        Edit("s", "form", "mi namu keta"),
        Edit("s", "translation", "swim", word=1),
    )
    assert sentence.xpath("W[FORM='keta']/TRANSL/text()") == ["swim"]


def test_a_derived_transcription_follows_a_corrected_word():
    words = "<W><FORM>namu</FORM></W><W><FORM>keta</FORM></W>"
    sentence = edited(words, Edit("s", "form", "kota", word=1))
    assert sentence.findtext("FORM") == "namu kota"


def test_a_start_may_pass_the_old_end_if_the_end_moves_too():
    sentence = edited(
        '<AUDIO start="1" end="2"/><FORM>a</FORM>', Edit("s", "start", 5), Edit("s", "end", 6.5)
    )
    assert sentence.find("AUDIO").attrib == {"start": "5", "end": "6.5"}


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (Edit("x", "form", "b"), "no sentence “x”"),
        (Edit("s", "form", "b", word=1), "no word 2"),
        (Edit("s", "form", "b", word=0, morpheme=0), "no morpheme 1"),
        (Edit("s", "gloss", "b"), "no field “gloss”"),
        (Edit("s", "translation", "b", index=-1), "counts from 0"),
        (Edit("s", "form", " "), "can't be empty"),
        (Edit("s", "start", -1), "not a time"),
        (Edit("s", "start", 2), "must start before it ends"),
    ],
)
def test_an_impossible_edit_is_refused(edit, words):
    with pytest.raises(UsageError, match=words):
        edited('<AUDIO start="1" end="2"/><FORM>a</FORM>', edit)
