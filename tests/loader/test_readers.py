"""Every format becomes the same stored text."""

import pytest

from glossbase.store.model.text import form_of, times_of, value_of
from samples import (
    DICTIONARIES,
    ELAN,
    FLEX,
    GLOSSED,
    MEANT,
    SAID,
    TEI,
    TEXTS,
    TOOLBOX,
    TRANSCRIBER,
    WITH_GLOSSES,
)
from support import CORPORA, glossed, needs_corpora, pangloss, read, text_of


@pytest.mark.parametrize("format", TEXTS)
def test_a_format_is_known_by_its_content(format):
    reading = read(TEXTS[format])
    sentence = reading.texts[0].element.find("S")
    assert (reading.format, form_of(sentence), times_of(sentence)) == (format, SAID, (1, 2.5))
    assert glossed(sentence) == (GLOSSED if format in WITH_GLOSSES else ["Nam̃u", "ketalo"])
    assert format == "transcriber" or value_of(sentence.find("TRANSL")) == MEANT


@pytest.mark.parametrize(
    "content",
    [
        '<TEXT id="t"><HEAD><TITLE>T</TITLE></HEAD><BODY><S id="s1"><TRANSCR><W><FORM>a</FORM><GLS>one</GLS></W>'
        '<PUNCT type="period"/></TRANSCR><TRADUC lang="French">un</TRADUC></S></BODY></TEXT>',
        '<ARCHIVE><TEXT id="t"><S id="s1"><TRANSL lang="French">un</TRANSL><W><FORM>a</FORM><TRANSL>one</TRANSL></W>'
        '<PUNC type="period"/></S></TEXT></ARCHIVE>',
        '<TEXT xmlns="http://example.org/x" id="t"><S id="s1"><AUDIO start="" end=""/><TRANSL xml:lang="fr">un</TRANSL>'
        "<W><FORM>a</FORM><TRANSL>one</TRANSL></W></S></TEXT>",
    ],
    ids=["first", "second", "today"],
)
def test_the_generations_of_pangloss(content):
    assert text_of(content).xpath("S[@id='s1'][TRANSL[@xml:lang='fr'] = 'un']/W/*/text()") == [
        "a",
        "one",
    ]


def test_a_word_list_and_a_text_without_sentences_have_words():
    assert glossed(text_of("<WORDLIST><W><FORM>a</FORM></W><W><FORM>b</FORM></W></WORDLIST>")) == [
        "a",
        "b",
    ]
    assert glossed(text_of('<TEXT id="t"><FORM>a b.</FORM></TEXT>')) == ["a", "b"]


def test_splitting_removes_only_sentence_punctuation_at_the_edges():
    text = text_of(pangloss("<S><FORM>“!Xóõ, ke:tso ma’u ǂa ma⁵⁵ (a·b) 'o!”</FORM></S>"))
    assert glossed(text) == ["!Xóõ", "ke:tso", "ma’u", "ǂa", "ma⁵⁵", "a·b", "'o"]
    assert glossed(text_of(pangloss("<S><FORM>ka: ka.</FORM></S>"), trailing_punctuation=".")) == [
        "ka:",
        "ka",
    ]


def test_no_tier_is_dropped_and_a_guess_can_be_overridden():
    assert text_of(ELAN).xpath("S/ANNOT[@name='mood']/text()") == ["calm"]
    reading = read(ELAN, tiers={"mood": "translation:fr"})
    assert reading.texts[0].element.xpath("S/TRANSL[@xml:lang='fr']/text()") == ["calm"]
    assert [tier.name for tier in reading.tiers if not tier.guessed] == ["mood@A"]


def test_flex_keeps_every_language_and_marks_guesses():
    text = text_of(FLEX)
    assert text.xpath("//M/TRANSL[@xml:lang='fr']/text()") == ["enfant"]
    assert [bool(word.xpath("descendant-or-self::*[@guessed]")) for word in text.iter("W")] == [
        True,
        False,
    ]


def test_transcriber_keeps_overlaps_events_and_topics():
    text = text_of(TRANSCRIBER)
    assert [(s.get("who"), form_of(s), times_of(s)) for s in text.findall("S")[1:]] == [
        ("A", "ao", (2.5, 4)),
        ("B", "nge", (2.5, 4)),
    ]
    assert text.findtext("S/EVENT") == "laughs" and text.xpath("//*[. = 'swimming']")


def test_tei_keeps_pauses_incidents_and_doubt():
    text = text_of(TEI)
    assert (text.find("S/PAUSE").get("type"), text.findtext(".//EVENT")) == ("short", "rain")
    assert [
        bool(word.xpath("ANNOT[@name='unclear'] | @unclear | @cert")) for word in text.iter("W")
    ] == [False, True]


@pytest.mark.parametrize(
    "lines",
    [
        "\\tx ŋɛŋɛ kalo\n\\mb ŋɛŋɛ ka     -lo\n\\ge fish     go out -PST",
        "\\tx ŋɛŋɛ kalo\n\\mb ŋɛŋɛ ka     -lo\n\\ge fish go out -PST",
        "\\tx ŋɛŋɛ\n\\mb ŋɛŋɛ\n\\ge fish\n\n\\tx kalo\n\\mb ka     -lo\n\\ge go out -PST",
    ],
    ids=["by bytes", "by characters", "wrapped"],
)
def test_toolbox_columns(lines):
    assert glossed(text_of(f"\\id t\n\\ref 1\n{lines}\n")) == ["ŋɛŋɛ/fish", "ka/go out+-lo/-PST"]


def test_toolbox_takes_the_users_markers_and_several_texts():
    own = TOOLBOX.replace("\\ge", "\\aa").replace("\\mb", "\\bb")
    reading = read(
        own + own.partition("\n")[2].replace("\\id t", "\\id u"),
        markers={"aa": "gloss", "bb": "morpheme"},
    )
    assert [(text.element.get("id"), glossed(text.element)) for text in reading.texts] == [
        ("t", GLOSSED),
        ("u", GLOSSED),
    ]


@pytest.mark.parametrize("format", DICTIONARIES)
def test_a_dictionary_keeps_variants_and_unknown_fields(format):
    reading = read(DICTIONARIES[format])
    first, second = reading.dictionary.findall("entry")
    assert (reading.format, first.xpath("form/text()"), first.findtext(".//pos")) == (
        format,
        ["keta", "két"],
        "vi",
    )
    assert first.xpath(".//gloss/text() | .//def/text()") == ["swim"]
    assert first.xpath(".//*[@name = 'zz' or @type = 'zz']/text()") == ["odd"]
    assert first.get("id") != second.get("id")


@needs_corpora
@pytest.mark.parametrize("folder", ["doreco-dolg1241", "doreco-even1259", "doreco-sout2856"])
def test_doreco_gives_the_same_words_and_glosses_as_elan_and_as_tei(folder):
    (tei,) = (CORPORA / "tei-spoken" / folder).glob("*.xml")
    from_elan = glossed(text_of(CORPORA / "elan" / folder / f"{tei.stem}.eaf"))
    assert glossed(text_of(tei)) == from_elan and sum("/" in word for word in from_elan) > 50
