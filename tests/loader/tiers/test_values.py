"""Where translations, glosses, notes and other values land, and that none is lost."""

import pytest

from support import glossed


def two_words(tiers):
    """Add the sentence `namu keta-lo`, and return its tiers of words and of morphemes."""
    references = tiers.top("ref", "s1")
    words = tiers.below(references, "wd", "namu|ketalo")
    return words, tiers.below(words, "mb", "namu", "keta|-lo")


def test_the_parts_of_a_translation_are_joined(tiers):
    tiers.below(tiers.top("tx", "namu ketalo"), "ft", "The child|swam away.")
    assert tiers.text().xpath("S/TRANSL/text()") == ["The child swam away."]


def test_a_phonetic_transcription_comes_second_and_is_named(tiers):
    references = tiers.top("ref", "1")
    tiers.below(references, "ipa", "ŋe ʔao")
    tiers.below(references, "text", "nge ao")
    forms = tiers.text().findall("S/FORM")
    assert [(form.text, form.get("kindOf")) for form in forms] == [
        ("nge ao", None),
        ("ŋe ʔao", "ipa"),
    ]


@pytest.mark.parametrize(
    ("name", "given", "language"),
    [
        ("ft", "translation", "de"),
        ("ft-es", "translation", "es"),
        ("ft-es", "translation:fr", "fr"),
    ],
)
def test_the_language_is_the_users_or_else_the_names_or_else_the_files(
    tiers, name, given, language
):
    tiers.below(tiers.top("tx", "na ke"), name, "…", language="deu")
    assert tiers.text({name: given}).xpath("S/TRANSL/@xml:lang") == [language]


def test_a_translation_outside_every_sentence_is_kept_and_reported(tiers):
    tiers.timed("tx", (0, 2, "na ke"))
    tiers.timed("ft", (5, 6, "It rained."))
    assert tiers.text().findtext("ANNOT[@name='ft']") == "It rained."
    assert tiers.messages == [
        "“It rained.” on the tier “ft” belongs to no sentence; it is kept as an annotation"
    ]


def test_a_missing_gloss_does_not_shift_the_others(tiers):
    _, morphemes = two_words(tiers)
    tiers.below(morphemes, "gl", "child", "****", "-PST")
    assert glossed(tiers.text()) == ["namu/child", "keta/+-lo/-PST"]


def test_several_glosses_of_one_morpheme_are_joined_by_full_stops(tiers):
    _, morphemes = two_words(tiers)
    tiers.below(morphemes, "gl", "child", "swim", "PST|3SG")
    assert glossed(tiers.text()) == ["namu/child", "keta/swim+-lo/PST.3SG"]


def test_a_line_of_glosses_is_paired_with_a_line_of_morphemes(tiers):
    top = tiers.top("tx", "namu ketalo")
    tiers.below(top, "mb", "namu keta-lo")
    tiers.below(top, "gl", "child swim-PST")
    assert glossed(tiers.text()) == ["namu/child", "keta/swim+lo/PST"]


def test_a_gloss_with_too_many_parts_stays_on_its_word_and_is_reported(tiers):
    references = tiers.top("ref", "s1")
    words = tiers.below(references, "wd", "namu|ketalo")
    morphemes = tiers.below(words, "mb", "namu", "keta-lo")
    tiers.below(morphemes, "gl", "child", "swim-PST-3SG")
    text = tiers.text()
    assert text.xpath("S/W/M/TRANSL/text()") == ["child"]
    assert text.xpath("S/W[2]/TRANSL/text()") == ["swim-PST-3SG"]
    assert [str(finding) for finding in tiers.document.findings] == [
        "sentence s1: “swim-PST-3SG” on the tier “gl” has 3 parts for 2 morphemes; "
        "it is kept as the word's"
    ]


def test_a_line_with_too_few_word_glosses_stays_on_its_sentence_and_is_reported(tiers):
    tiers.below(tiers.top("tx", "namu ketalo ao"), "alpha", "child swam")
    text = tiers.text({"alpha": "word-gloss"})
    assert text.xpath("S/W/TRANSL") == []
    assert text.findtext("S/ANNOT[@name='alpha']") == "child swam"
    (message,) = tiers.messages
    assert "has 2 parts for 3 words" in message


def test_one_class_for_several_morphemes_is_the_words_class(tiers):
    morphemes = tiers.below(tiers.top("wd", "ketalo"), "mb", "keta-lo")
    tiers.below(morphemes, "ps", "v")
    assert tiers.text().xpath("S/W/@class") == ["v"]
    assert tiers.messages == []


def test_a_second_class_is_kept_as_an_annotation(tiers):
    words, _ = two_words(tiers)
    tiers.below(words, "pos", "n", "v")
    tiers.below(words, "upos", "NOUN", "VERB")
    text = tiers.text()
    assert text.xpath("S/W/@class") == ["n", "v"]
    assert text.xpath("S/W/ANNOT[@name='upos']/text()") == ["NOUN", "VERB"]


def test_flexs_morpheme_type_is_an_attribute(tiers):
    _, morphemes = two_words(tiers)
    tiers.below(morphemes, "morph-type", "stem", "stem", "suffix")
    text = tiers.text()
    assert text.xpath("S/W/M/@type") == ["stem", "stem", "suffix"]
    assert text.xpath("//ANNOT") == []


@pytest.mark.parametrize(("start", "end", "holder"), [(0.5, 1, "W"), (1, 3, "S"), (3, 5, "TEXT")])
def test_an_annotation_lands_on_the_smallest_unit_that_contains_it(tiers, start, end, holder):
    tiers.top("tx", "na ke")
    tiers.top("wd", "na|ke")
    tiers.timed("gesture", (start, end, "nods"))
    (kept,) = tiers.text().iter("ANNOT")
    assert kept.getparent().tag == holder
    assert (float(kept.get("start")), float(kept.get("end"))) == (start, end)


def test_a_tier_of_turns_names_the_speakers_by_time(tiers):
    tiers.top("tx", "na ke", "lo mu", "ao nge")
    tiers.timed("speaker", (0, 8, "Ana"), (8, 12, "Bo"), (20, 21, "Cy"))
    text = tiers.text()
    assert text.xpath("S/@who") == ["Ana", "Ana", "Bo"]
    assert text.xpath("ANNOT/text()") == ["Cy"]


def test_a_tier_can_give_the_times_and_a_value_that_is_no_time_is_kept(tiers):
    top = tiers.top("tx", "na ke")
    tiers.below(top, "from", "0:01,5")
    tiers.below(top, "to", "late")
    sentence = tiers.text({"from": "start", "to": "end"}).find("S")
    assert float(sentence.find("AUDIO").get("start")) == 1.5
    assert sentence.xpath("ANNOT/text()") == ["late"]
    (message,) = tiers.messages
    assert message.startswith("“late” is not a time")
