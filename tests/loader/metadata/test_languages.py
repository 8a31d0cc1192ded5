"""Names and codes of languages become ISO 639-3 codes and BCP 47 tags."""

import pytest

from glossbase.loader.metadata.languages import iso_code, language_name, language_tag


@pytest.mark.parametrize("written", ["fr", "fra", "fre", "FR", " French ", "français", "fr-CA"])
def test_a_usual_language_however_it_is_written(written):
    assert iso_code(written) == "fra"


@pytest.mark.parametrize(
    ("written", "code"),
    [("Limbu", "lif"), ("x-sil-LIF", "lif"), ("bo", "bod"), ("tib", "bod"), ("con-Latn-EC", "con")],
)
def test_other_languages_are_found_in_the_iso_table(written, code):
    assert iso_code(written) == code


def test_a_capital_tells_a_name_from_a_code():
    assert iso_code("Mon") == "mnw"
    assert iso_code("mon") == "mon"  # Mongolian
    assert iso_code("MON") == "mon"


def test_a_tag_is_short_and_keeps_its_script_and_region():
    assert language_tag("English") == "en"
    assert language_tag("bod") == "bo"
    assert language_tag("spa_Latn_EC") == "es-Latn-EC"


def test_a_code_for_private_use_is_a_language_without_a_name():
    assert iso_code("QAA-x-river") == "qaa"
    assert language_name("qaa") == "qaa"


def test_a_code_gives_the_english_name():
    assert language_name("deu") == "German"
    assert language_name("lif") == "Limbu"


@pytest.mark.parametrize("convert", [iso_code, language_tag, language_name])
def test_an_unknown_language_is_kept_as_it_was_written(convert):
    assert convert("Upper River speech") == "Upper River speech"
    assert convert("") == ""
