"""Cutting values into words and morphemes, and telling speech from other signs."""

import pytest

from glossbase.loader.text.model import Mark
from glossbase.loader.text.words import split_words
from glossbase.loader.tiers.non_speech import mark_of, unlabel
from glossbase.loader.tiers.tokens import split_line, split_morphemes, word_settings
from glossbase.store.model.settings import Settings


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("keta-lo na", ["keta-lo", "na"]),
        ("a= mur -i na", ["a= mur -i", "na"]),
        ("keta - lo na", ["keta - lo", "na"]),
        ("-lo na", ["-lo", "na"]),
        ("", []),
    ],
)
def test_a_line_is_cut_at_the_spaces_that_have_no_boundary_mark(line, words):
    assert split_line(line) == words


@pytest.mark.parametrize(
    ("word", "morphemes"),
    [
        ("keta", ["keta"]),
        ("keta-lo=m", ["keta", "lo", "=m"]),
        ("ke~keta", ["ke", "~keta"]),
        ("a= mur -i", ["a=", "mur", "-i"]),
        ("keta - lo", ["keta", "lo"]),
        ("-lo-", ["-lo-"]),
        ("go out-PST", ["go out", "PST"]),
        ("-", ["-"]),
    ],
)
def test_a_word_is_cut_at_its_boundary_marks(word, morphemes):
    assert split_morphemes(word) == morphemes


def as_read(word, among):
    """What is left of a word on a tier that also has the words `among`."""
    (form,) = split_words(word, word_settings([word, *among], Settings()))
    return form


@pytest.mark.parametrize("sign", ":?!")
def test_a_sign_that_occurs_inside_words_is_a_letter(sign):
    assert as_read(f"ma{sign}", among=[f"ke{sign}ta"]) == f"ma{sign}"
    assert as_read(f"ma{sign}", among=["keta"]) == "ma"


def test_on_a_tier_with_full_stops_every_sign_is_punctuation():
    assert as_read("ma?", among=["ke?ta", "lo."]) == "ma"


def test_on_a_long_tier_without_punctuation_a_final_colon_is_length():
    assert as_read("ma:", among=["keta"] * 49) == "ma:"
    assert as_read("ma:", among=["keta"] * 48) == "ma"


def test_an_underscore_is_a_pause_only_as_an_interval():
    assert mark_of("_", 1, 2) == Mark("PAUSE", start=1, end=2)
    assert mark_of("_", None, None) is None


def test_dorecos_label_alone_is_an_event_and_with_a_word_is_not():
    assert mark_of("<<fs>>", 1, 2) == Mark("EVENT", "false start", 1, 2, {"type": "fs"})
    assert mark_of("<<fm>radio>", 1, 2) is None
    assert unlabel("<<fm>radio>") == ("fm", "radio")
