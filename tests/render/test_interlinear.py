"""Rows after the Leipzig Glossing Rules."""

import pytest
from lxml import etree

from glossbase.render.export.interlinear import interlinear, split_abbreviations


def rows_of(words):
    return interlinear(etree.fromstring(f"<S>{words}</S>"))


def morpheme(form, gloss=""):
    translation = f"<TRANSL>{gloss}</TRANSL>" if gloss else ""
    return f"<M><FORM>{form}</FORM>{translation}</M>"


def test_both_rows_have_the_boundary_that_either_gives():
    morphemes = [
        morpheme("keta", "swim"),
        morpheme("lo", "PST"),
        morpheme("=na", "TOP"),
        morpheme("na", "~PL"),
    ]
    rows = rows_of(f"<W>{''.join(morphemes)}</W>")
    assert rows.forms == ["keta-lo=na~na"]
    assert rows.glosses == [["swim-PST=TOP~PL"]]


def test_a_missing_gloss_keeps_its_place():
    rows = rows_of(f"<W><FORM>a</FORM></W><W>{morpheme('keta')}{morpheme('lo', 'PST')}</W>")
    assert rows.glosses == [["", "***-PST"]]


def test_a_words_gloss_gets_a_row_of_its_own_only_beside_those_of_its_morphemes():
    rows = rows_of(
        f"<W><TRANSL>swam</TRANSL>{morpheme('keta', 'swim')}{morpheme('lo', 'PST')}</W>"
        "<W><FORM>na</FORM><TRANSL>she</TRANSL></W>"
    )
    assert rows.glosses == [["swim-PST", "she"], ["swam", ""]]


@pytest.mark.parametrize(
    ("gloss", "abbreviations"),
    [("go.PST-3SG", ["PST", "SG"]), ("Siliguri", []), ("I", []), ("dog.I", ["I"])],
)
def test_abbreviations_are_capitals_that_touch_no_other_letter(gloss, abbreviations):
    assert split_abbreviations(gloss)[1::2] == abbreviations
