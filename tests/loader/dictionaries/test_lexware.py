"""LEXWARE's bands nest by their dots and digits."""

from support import read


def dictionary(*bands, **settings):
    reading = read("\n".join(bands), dictionary=settings)
    assert reading.format == "lexware"
    return reading.dictionary


def test_dots_open_entries_and_subentries_but_a_heading_is_neither():
    root = dictionary(".title Namu words", ".hw keta%2", "ps v", "..sub keta mi", ".hw mi", "ps n")
    assert root.findtext("title") == "Namu words"
    assert root.xpath("entry/@id") == ["keta_2", "mi"]
    assert root.xpath("entry[1]/entry/form/text()") == ["keta mi"]


def test_a_digit_names_a_sense_in_any_order():
    root = dictionary(".hw keta", "ps v", "1dfe swim", "2dfe drift", "1il Ketalo.", "tr She swam.")
    assert root.findtext("entry/pos") == "v"
    assert root.xpath("entry/sense[@n='1']/cit/*/text()") == ["Ketalo.", "She swam."]
    assert root.findtext("entry/sense[@n='2']/def") == "drift"


def test_an_indented_line_continues_a_band():
    assert dictionary(".hw keta", "dfe to swim", "  fast").findtext(".//def") == "to swim fast"


def test_a_star_marks_a_term_of_the_index():
    root = dictionary(".hw keta", "dfe *swim|ming or *going_out")
    assert root.findtext(".//def") == "swimming or going out"
    assert root.xpath(".//index/text()") == ["swim", "going out"]


def test_the_user_names_bands_and_languages():
    root = dictionary(
        ".hw keta", "ps v", "zz nager", markers={"zz": "dfn"}, languages={"national": "fr"}
    )
    assert root.xpath(".//def[@xml:lang='fr']/text()") == ["nager"]


def test_an_entry_needs_no_plain_band_of_its_own():
    root = dictionary(".part K", ".root ket", "..sub keta", "ps v", ".sub keta mi")
    assert root.xpath("entry/@id") == ["ket", "keta_mi"]
    assert root.xpath("entry/entry/@id") == ["keta"]
    assert root.xpath("field/text()") == ["K"]
