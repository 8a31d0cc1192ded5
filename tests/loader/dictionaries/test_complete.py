"""What every dictionary gets after its reader: ids, cross-references, keys and a reverse index."""

import pytest

from support import read


def mdf(*fields):
    return read("".join(f"\\{field}\n" for field in fields))


def test_an_id_is_made_of_the_headword_and_its_number_and_is_unique():
    root = mdf("lx keta mi", "lx sila", "hm 1", "lx ao", "lx ao", "lx ao").dictionary
    assert root.xpath("entry/@id") == ["keta_mi", "sila_1", "ao", "ao.2", "ao.3"]


def test_a_blank_record_goes_but_one_that_only_lacks_its_headword_stays():
    reading = mdf("lx", "dt 01/Jan/2001", "lx", "ge swim")
    (entry,) = reading.dictionary.findall("entry")
    assert entry.findtext("sense/gloss") == "swim"
    assert entry.find("form").get("key") is None
    assert [(finding.kind, finding.line) for finding in reading.findings] == [("content", 3)]


def test_a_reference_must_lead_to_a_single_entry():
    reading = mdf(
        "lx keta", "cf sila2, sila, mi, ao", "lx sila", "hm 1", "lx sila", "hm 2", "lx mi"
    )
    targets = {xr.text: xr.get("target") for xr in reading.dictionary.iter("xr")}
    assert targets == {"sila2": "sila_2", "sila": None, "mi": "mi", "ao": None}
    (finding,) = reading.findings
    assert finding.message.endswith("2 (“sila”, “ao”)")


def test_an_empty_subentry_that_is_also_a_main_entry_becomes_a_reference():
    root = mdf("lx keta", "se keta mi", "se keta ao", "lx keta mi", "ge dive").dictionary
    assert root.xpath("entry[1]/xr[@type='subentry']/@target") == ["keta_mi"]
    assert root.xpath("entry[1]/entry/form/text()") == ["keta ao"]


@pytest.mark.parametrize(
    ("headword", "key", "side"),
    [
        ("Két", "két", None),
        ("-lo", "lo", "suffix"),
        ("a=", "a", "prefix"),
        ("-um-", "um", "infix"),
        ("*ke-ta", "ke-ta", None),
        ("ke\u200cta", "keta", None),
        ("-", "-", None),
    ],
)
def test_a_form_has_a_key_and_a_side(headword, key, side):
    form = mdf(f"lx {headword}").dictionary.find("entry/form")
    assert (form.text, form.get("key"), form.get("side")) == (headword, key, side)


@pytest.mark.parametrize(
    ("fields", "terms"),
    [
        (["ge go.out; 1SG.PST"], ["go out", "1SG.PST"]),
        (["de to swim (of fish), a dive; move along under the water"], ["swim", "dive"]),
        (["ge swim", "de to float"], ["swim"]),
        (["ge swim", "re float", "gn nager"], ["float", "nager"]),
        (["ge swim", "re *"], []),
        (["de to swim", "lx mi", "re I"], []),
    ],
    ids=["glosses", "definition", "both", "by language", "kept out", "the author has an index"],
)
def test_the_reverse_index(fields, terms):
    root = mdf("lx keta", *fields).dictionary
    assert root.xpath("entry[1]//index/text()") == terms
