"""TEI's dictionary markup, and LACITO's, which grew from it."""

import pytest

from support import read


def tei(inside):
    reading = read(
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text xml:lang="en"><body><entry>'
        f'<form xml:lang="sw"><orth>keta</orth></form>{inside}</entry></body></text></TEI>'
    )
    assert reading.format == "tei-dictionary"
    return reading.dictionary


def lacito(inside, spelling="pron"):
    headword = f'<form><{spelling} type="headword">keta</{spelling}></form>'
    reading = read(f"<DICO><entry>{headword}{inside}</entry></DICO>")
    assert reading.format == "lacito-dictionary"
    return reading.dictionary.find("entry")


def test_the_language_is_that_of_the_headwords():
    assert tei("").xpath("@xml:lang") == ["swa"]


def test_a_translation_is_a_gloss_and_its_grammar_is_not_the_headwords():
    root = tei(
        '<sense><cit type="trans" xml:lang="fr"><quote>nage</quote>'
        "<gramGrp><pos>n</pos></gramGrp></cit></sense>"
    )
    assert root.xpath("entry/sense/gloss[@xml:lang='fr']/text()") == ["nage"]
    assert root.find(".//pos") is None
    assert root.findtext(".//field") == "n"


def test_a_translation_in_an_example_is_no_gloss():
    root = tei(
        '<cit type="example"><quote>Ketalo.</quote>'
        '<cit type="translation"><quote>She swam.</quote></cit></cit>'
    )
    assert [(value.tag, value.text) for value in root.find(".//cit")] == [
        ("quote", "Ketalo."),
        ("trans", "She swam."),
    ]


@pytest.mark.parametrize(
    ("markup", "path"),
    [
        ("<sense>value</sense>", "sense/def"),
        ('<gramGrp><gram type="pos">value</gram></gramGrp>', "pos"),
        ('<gramGrp><gram type="gender">value</gram></gramGrp>', "field[@name='gender']"),
        ('<usg type="geo">value</usg>', "usg[@type='dialect']"),
        ('<usg type="dom">value</usg>', "sem"),
        ("<re><form><orth>value</orth></form></re>", "entry/form"),
    ],
)
def test_tei_markup_has_its_place(markup, path):
    assert tei(markup).xpath(f"entry/{path}/text()") == ["value"]


@pytest.mark.parametrize("spelling", ["phon", "pron"])
def test_lacito_spells_a_form_in_either_element(spelling):
    assert lacito("", spelling).findtext("form") == "keta"


@pytest.mark.parametrize(
    ("markup", "path"),
    [
        ('<form><pron type="pastem">value</pron></form>', "form[@type='pastem']"),
        ('<gramGrp><pos class="V">value</pos></gramGrp>', "pos[@class='v']"),
        ("<usg><dial>value</dial></usg>", "usg[@type='dialect']"),
        ('<def valid="doubt">value</def>', "def[@cert='low']"),
        ("<invertkey>value</invertkey>", "index"),
        ('<wordFamily family="value"/>', "family"),
    ],
)
def test_lacito_markup_has_its_place(markup, path):
    assert lacito(markup).xpath(f"{path}/text()") == ["value"]


@pytest.mark.parametrize(
    ("address", "place"),
    [
        ("texts/river.xml#xpointer(/TEXT/S[3])", {"text": "river", "position": "3"}),
        ("river.xml#xpointer(id('s3'))", {"text": "river", "sentence": "s3"}),
        ("oai:archive:big%20river#s3", {"text": "big river", "sentence": "s3"}),
        ("river.xml", {}),
    ],
)
def test_an_examples_source_points_into_a_text(address, place):
    source = lacito(f'<eg><q>Ketalo.</q><link href="{address}"/></eg>').find("cit/bibl")
    assert dict(source.attrib) == {"href": address, **place}


def test_a_source_in_print_keeps_its_name_and_what_is_quoted():
    assert lacito('<xptr target="Smith">keeta</xptr>').findtext("bibl") == "Smith: keeta"
