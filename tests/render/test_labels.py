"""Naming tiers and speakers for other tools, and measuring Toolbox's columns."""

from collections import Counter

from lxml import etree

from glossbase.render.export.labels import label
from glossbase.render.export.toolbox_columns import measure_columns


def labelled(sentences):
    return label(etree.fromstring(f"<TEXT>{sentences}</TEXT>"), Counter())


def test_each_value_of_a_unit_has_a_tier_of_its_own():
    text = labelled(
        '<S id="s1"><FORM>a</FORM><FORM kindOf="phono">b</FORM>'
        '<TRANSL xml:lang="en">c</TRANSL><TRANSL xml:lang="en">d</TRANSL>'
        '<W class="n"><FORM>e</FORM></W></S>'
    )
    expected = ["tx", "tx.phono", "ft-en", "ft-en.2", "wd", "wps"]
    assert text.xpath("//@tier") == expected
    assert text.xpath("TIER/@name") == expected


def test_the_notes_of_a_unit_are_joined():
    text = labelled('<S id="s1"><NOTE>Laughs.</NOTE><NOTE>Unclear.</NOTE></S>')
    assert text.xpath("S/NOTE/text()") == ["Laughs. Unclear."]


def test_words_that_were_only_split_off_are_left_out():
    text = labelled(
        '<S id="s1"><W derived="true"><FORM>a</FORM></W></S>'
        '<S id="s2"><W derived="true"><FORM>b</FORM><TRANSL>dog</TRANSL></W></S>'
    )
    assert text.xpath("S/W/FORM/text()") == ["b"]


def test_sentences_and_speakers_get_xml_names_that_do_not_clash():
    text = labelled('<S id="A" who="A"/><S id="1 a" who="Ana Lí"/><S id="T1" who="B"/>')
    assert text.xpath("S/@name") == ["A", "u2", "u3"]
    assert text.xpath("WHO/@code") == ["spk1", "spk2", "B"]


def test_toolbox_columns_are_measured_in_bytes_with_two_spaces_between():
    text = labelled(
        '<S id="s1"><FORM>ŋaŋa.</FORM><W><FORM>ŋaŋa</FORM><TRANSL>grandmothers</TRANSL>'
        "<M><FORM>ŋaŋ</FORM></M><M><FORM>a</FORM></M></W></S>"
    )
    measure_columns(text, Counter())
    assert text.xpath("S/W/@token") == ["ŋaŋa."]
    assert text.xpath("S/W/@width") == ["14"]
    assert text.xpath("S/W/M/@width") == ["7", "7"]
