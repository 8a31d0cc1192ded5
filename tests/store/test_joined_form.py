"""A word's form, joined from its morphemes."""

from xml.sax.saxutils import escape

import pytest
from lxml import etree

from glossbase.store.model.morphemes import is_null, joined_form


def word_of(forms, before="", sentence=""):
    morphemes = "".join(f"<M><FORM>{escape(form)}</FORM></M>" for form in forms.split())
    return etree.fromstring(f"<S>{sentence}<W>{before}{morphemes}</W></S>").findall("W")[-1]


@pytest.mark.parametrize(
    ("forms", "joined"),
    [
        ("keta -lo =m", "ketalom"),
        ("pe~ pelu", "pepelu"),
        ("=", "="),
        ("puer -∅", "puer"),
        ("∅- tan -i", "tani"),
        ("tan -Ø -i", "tani"),
        ("tan -ø", "tan"),
        ("tan 0", "tan"),
        ("tan -⌀", "tan"),
        ("tan -^0", "tan"),
        ("tan -[∅]", "tan"),
        ("puer-∅", "puer"),
        ("∅", ""),
        ("Ø", ""),
        ("ø", "ø"),
        ("0", "0"),
        ("10 -ta", "10ta"),
        ("ma0 -ta", "ma0ta"),
        ("søt -a", "søta"),
        ("søt -ø", "søtø"),
        ("n<um>ari -ta", "numarita"),
        ("n⟨um⟩ar⟨in⟩i", "numarini"),
        ("n<∅>ari", "nari"),
        ("<<fs>>", "<<fs>>"),
        ("<nari>", "<nari>"),
        ("<x>nari", "<x>nari"),
    ],
)
def test_morphemes_are_joined(forms, joined):
    assert joined_form(word_of(forms)) == joined


@pytest.mark.parametrize(
    ("forms", "spelling", "joined"),
    [
        ("tan -ø", "tanø", "tanø"),
        ("tan -ø", "tan", "tan"),
        ("søt -ø", "søt", "søt"),
        ("ma 0", "ma0", "ma0"),
        ("tan -ø", "tan-ø", "tan"),
    ],
)
@pytest.mark.parametrize("level", ["before", "sentence"])
def test_the_spelling_tells_a_letter_from_a_null(forms, spelling, joined, level):
    assert joined_form(word_of(forms, **{level: f"<FORM>{spelling}</FORM>"})) == joined


def test_only_the_null_morpheme_is_null():
    assert [is_null(morpheme) for morpheme in word_of("tan -∅ -i")] == [False, True, False]


INFIX = '<M host="{}"><FORM>-um-</FORM></M>'
HOST = '<M><FORM>{}</FORM><FORM kindOf="infixed">n&lt;um&gt;ari</FORM></M>'


@pytest.mark.parametrize(
    ("morphemes", "joined"),
    [
        (HOST.format("nari") + INFIX.format("previous"), "numarita"),
        (INFIX.format("next") + HOST.format("nari"), "numarita"),
        (HOST.format("sulat") + INFIX.format("previous"), "sulatumta"),
    ],
)
def test_an_infix_stands_in_its_host_while_their_forms_agree(morphemes, joined):
    assert joined_form(word_of("-ta", before=morphemes)) == joined
