"""MDF's markers nest by their order."""

import pytest

from support import read


def entry_with(*fields, **settings):
    content = "".join(f"\\{field}\n" for field in ("lx keta", *fields))
    return read(content, dictionary=settings).dictionary.find("entry")


def texts(elements, path):
    return [element.xpath(f"{path}/text()") for element in elements]


@pytest.mark.parametrize(
    ("marker", "path"),
    [
        ("ge", "sense/gloss[@xml:lang='en']"),
        ("gl", "sense/gloss[@xml:lang='en']"),
        ("dn", "sense/def[@xml:lang='x-national']"),
        ("rr", "sense/index[@xml:lang='x-regional']"),
        ("g_Eng", "sense/gloss[@xml:lang='en']"),
        ("g_Mal", "sense/gloss[@xml:lang='x-mal']"),
        ("sc", "sense/def[@type='binom']"),
        ("xv", "sense/cit/quote"),
        ("1s", "form[@type='1s']"),
        ("ph", "pron"),
        ("ng", "note[@type='grammar']"),
        ("dia", "usg[@type='dialect']"),
        ("sy", "xr[@type='synonym']"),
    ],
)
def test_a_marker_has_its_place(marker, path):
    assert entry_with(f"{marker} value").xpath(f"{path}/text()") == ["value"]


def test_the_user_names_markers_and_languages():
    entry = entry_with("zz nager", markers={"zz": "\\g_Fre"}, languages={"Fre": "fr"})
    assert entry.xpath("sense/gloss[@xml:lang='fr']/text()") == ["nager"]


def test_one_part_of_speech_covers_all_senses():
    entry = entry_with("ps v", "sn 1", "ge swim; float", "sn 2", "ge drift")
    assert entry.findtext("pos") == "v"
    assert texts(entry.findall("sense"), "gloss") == [["swim", "float"], ["drift"]]


def test_a_second_part_of_speech_puts_the_senses_in_groups():
    groups = entry_with("ps v", "ge swim", "ps n", "ge swimmer").findall("sense")
    assert texts(groups, "pos") == [["v"], ["n"]]
    assert texts(groups, "sense/gloss") == [["swim"], ["swimmer"]]


def test_a_part_of_speech_after_a_number_is_that_senses():
    senses = entry_with("sn 1", "ps v", "ge swim", "sn 2", "ps n", "ge swimmer").findall("sense")
    assert texts(senses, "pos") == [["v"], ["n"]]


def test_subentries_stand_side_by_side_and_the_date_is_the_records():
    entry = entry_with("se keta mi", "ge dive", "se keta ao", "ge wade", "dt 01/Jan/2001")
    assert texts(entry.findall("entry"), "sense/gloss") == [["dive"], ["wade"]]
    assert entry.findtext("field[@name='dt']") == "01/Jan/2001"


@pytest.mark.parametrize(
    "fields",
    [
        ("rf A", "xv One.", "xe 1", "rf B", "xv Two.", "xe 2"),
        ("xv One.", "xe 1", "rf A", "xv Two.", "xe 2", "rf B"),
    ],
    ids=["before", "after"],
)
def test_a_source_goes_with_its_example_on_either_side(fields):
    examples = entry_with(*fields).findall("sense/cit")
    assert texts(examples, "quote") == [["One."], ["Two."]]
    assert texts(examples, "bibl") == [["A"], ["B"]]


def test_a_label_and_its_value_come_in_one_field_or_two():
    entry = entry_with("lf Syn = sila", "lf Ant", "lv kuro", "pdl past", "pdv ketalo")
    assert {xr.get("type"): xr.text for xr in entry.iter("xr")} == {"Syn": "sila", "Ant": "kuro"}
    assert entry.findtext("form[@type='past']") == "ketalo"


def test_a_word_in_another_language_is_marked():
    definition = entry_with("de like fv:mi_ao, but |i{fast}").find("sense/def")
    assert list(definition.itertext()) == ["like ", "mi ao", ", but fast"]
    assert definition.findtext("foreign") == "mi ao"


def test_a_label_with_no_value_is_kept_as_a_field():
    entry = entry_with("lf Syn", "lf Ant =", "lv", "lf Gen", "lv kuro", "lv mi", "pdl past")
    fields = [(field.get("name"), field.text) for field in entry.iter("field")]
    assert fields == [("lf", "Syn"), ("lf", "Ant"), ("pdl", "past")]
    assert entry.xpath("xr[@type='Gen']/text()") == ["kuro", "mi"]


@pytest.mark.parametrize(
    ("field", "variants"),
    [
        ("va kita, keto; =ta", ["kita", "keto", "=ta"]),
        ("va kita (north, west), k(e,i)t", ["kita (north, west)", "k(e,i)t"]),
    ],
)
def test_variants_may_be_listed_with_commas(field, variants):
    assert entry_with(field).xpath("form[@type='variant']/text()") == variants


def test_the_variant_of_a_phrase_keeps_its_comma():
    entry = entry_with("se ao, mi", "va o, mi")
    assert entry.xpath("entry/form/text()") == ["ao, mi", "o, mi"]
