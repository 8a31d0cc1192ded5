"""The names of metadata fields, and the header that holds their values."""

import pytest
from lxml import etree

from glossbase.loader.metadata.fields import standardise_header, term
from glossbase.loader.metadata.header import describe, safe_id, set_metadata
from glossbase.store.model.text import serialise
from support import pangloss


def text_with(header, *sentences):
    return etree.fromstring(pangloss(*sentences, header=header))


def described(text):
    return describe(text, serialise(text))


@pytest.mark.parametrize(
    ("written", "stored"),
    [
        ("Title", "title"),
        ("Título", "title"),
        ("Rec. date", "date"),
        ("recording_date", "date"),
        ("dc:creator", "creator"),
        ("DCTERMS.spatial", "spatial"),
        ("{http://purl.org/dc/elements/1.1/}subject", "subject"),
        ("Recorded by", "recorder"),
        ("ISO 639-3", "language"),
    ],
)
def test_a_field_gets_its_standard_name(written, stored):
    assert term(written) == stored


def test_another_field_keeps_its_own_name():
    assert term(" Tape side ") == "Tape side"


def test_only_dates_and_languages_are_standardised():
    text = text_with(
        '<META name="date">21 June 2004</META>'
        '<META name="language">French</META>'
        '<META name="subject">French</META>'
    )
    assert standardise_header(text) == []
    assert text.xpath("HEADER/META/text()") == ["2004-06-21", "fra", "French"]


def test_a_doubtful_date_is_kept_and_reported_with_its_text():
    text = text_with('<META name="date">1/2/2004</META>')
    (finding,) = standardise_header(text)
    assert finding.text == "t"
    assert "1/2/2004" in finding.message
    assert text.findtext("HEADER/META") == "1/2/2004"


def test_setting_fields_replaces_their_values_and_leaves_the_others():
    text = text_with(
        '<TITLE>Old</TITLE><META name="genre">tale</META>'
        '<META name="rights">free</META><META name="date">2004</META>'
    )
    set_metadata(text, {"title": ["New"], "genre": ["song", " ", "lament"], "date": []})
    assert described(text)["metadata"] == {
        "title": ["New"],
        "language": ["qaa"],
        "rights": ["free"],
        "genre": ["song", "lament"],
    }


def test_the_first_language_that_is_set_becomes_the_texts():
    text = text_with("")
    set_metadata(text, {"language": ["Nepali", "English"]})
    assert described(text)["language"] == "nep"


def test_the_speakers_are_those_who_speak_or_else_those_in_the_header():
    header = '<SPEAKER id="A">Ana</SPEAKER><SPEAKER id="B">Bo</SPEAKER>'
    spoken = text_with(header, '<S who="B"/>', '<S who="C"/>', '<S who="B"/>')
    assert described(spoken)["metadata"]["speaker"] == ["Bo", "C"]
    assert described(text_with(header, "a"))["metadata"]["speaker"] == ["Ana", "Bo"]


def test_a_field_called_title_stands_in_for_a_missing_title():
    field = '<META name="title">Rain</META>'
    assert described(text_with(field))["title"] == "Rain"
    assert described(text_with(field + "<TITLE>River</TITLE>"))["title"] == "River"


def test_a_text_is_counted():
    timed = '<S><AUDIO start="1" end="2.5"/><W id="w"><FORM>mi</FORM></W></S>'
    facts = described(text_with("", "keta-lo/swim-PST na", timed))
    assert facts["sentences"] == 2
    assert facts["words"] == 3
    assert facts["morphemes"] == 2
    assert facts["duration"] == 2.5
    assert facts["glossed"]


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("tape 1.2", "tape 1.2"),
        ("a/b\\c", "a_b_c"),
        ("rain.json", "rain_json"),
        ("..", "_."),
        (" ", "text"),
    ],
)
def test_an_id_is_safe_in_an_address(name, safe):
    assert safe_id(name) == safe
