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

PANGLOSS_GENERATIONS = {
    "first": """
        <TEXT id="t"><HEAD><TITLE>T</TITLE></HEAD><BODY><S id="s1">
          <TRANSCR><W><FORM>a</FORM><GLS>one</GLS></W><PUNCT type="period"/></TRANSCR>
          <TRADUC lang="French">un</TRADUC>
        </S></BODY></TEXT>""",
    "second": """
        <ARCHIVE><TEXT id="t"><S id="s1">
          <TRANSL lang="French">un</TRANSL>
          <W><FORM>a</FORM><TRANSL>one</TRANSL></W><PUNC type="period"/>
        </S></TEXT></ARCHIVE>""",
    "today": """
        <TEXT xmlns="http://example.org/x" id="t"><S id="s1">
          <AUDIO start="" end=""/><TRANSL xml:lang="fr">un</TRANSL>
          <W><FORM>a</FORM><TRANSL>one</TRANSL></W>
        </S></TEXT>""",
}


def tei(body, timeline=""):
    """The stored text of a TEI body."""
    return text_of(f"<TEI><text>{timeline}<body>{body}</body></text></TEI>")


@pytest.mark.parametrize("format", TEXTS)
def test_a_format_is_known_by_its_content(format):
    reading = read(TEXTS[format])
    sentence = reading.texts[0].element.find("S")
    assert reading.format == format
    assert form_of(sentence) == SAID
    assert times_of(sentence) == (1, 2.5)
    if format in WITH_GLOSSES:
        assert glossed(sentence) == GLOSSED
    else:
        assert glossed(sentence) == ["Nam̃u", "ketalo"]
    if format != "transcriber":  # It has no place for a translation.
        assert value_of(sentence.find("TRANSL")) == MEANT


@pytest.mark.parametrize("generation", PANGLOSS_GENERATIONS)
def test_the_generations_of_pangloss(generation):
    sentence = text_of(PANGLOSS_GENERATIONS[generation]).find("S[@id='s1']")
    assert sentence.xpath("TRANSL[@xml:lang='fr']/text()") == ["un"]
    assert sentence.xpath("W/*/text()") == ["a", "one"]


def test_a_word_list_has_words():
    text = text_of("<WORDLIST><W><FORM>a</FORM></W><W><FORM>b</FORM></W></WORDLIST>")
    assert [glossed(sentence) for sentence in text.iter("S")] == [["a"], ["b"]]


def test_a_text_without_sentences_has_words():
    text = text_of('<TEXT id="t"><FORM>a b.</FORM></TEXT>')
    assert glossed(text) == ["a", "b"]


def test_splitting_removes_only_sentence_punctuation_at_the_edges():
    text = text_of(pangloss("<S><FORM>“!Xóõ, ke:tso ma’u ǂa ma⁵⁵ (a·b) 'o!”</FORM></S>"))
    assert glossed(text) == ["!Xóõ", "ke:tso", "ma’u", "ǂa", "ma⁵⁵", "a·b", "'o"]


def test_the_settings_say_what_is_punctuation():
    text = text_of(pangloss("<S><FORM>ka: ka.</FORM></S>"), trailing_punctuation=".")
    assert glossed(text) == ["ka:", "ka"]


def test_no_tier_is_dropped_and_a_guess_can_be_overridden():
    assert text_of(ELAN).xpath("S/ANNOT[@name='mood']/text()") == ["calm"]
    reading = read(ELAN, tiers={"mood": "translation:fr"})
    assert reading.texts[0].element.xpath("S/TRANSL[@xml:lang='fr']/text()") == ["calm"]
    assert [tier.name for tier in reading.tiers if not tier.guessed] == ["mood@A"]


def test_flex_keeps_every_language_and_marks_guesses():
    text = text_of(FLEX)
    assert text.xpath("//M/TRANSL[@xml:lang='fr']/text()") == ["enfant"]
    guessed, confirmed = text.iter("W")
    assert guessed.xpath("descendant-or-self::*[@guessed]")
    assert not confirmed.xpath("descendant-or-self::*[@guessed]")


def test_transcriber_keeps_overlaps_events_and_topics():
    text = text_of(TRANSCRIBER)
    _, *overlapping = text.iter("S")
    assert [sentence.get("who") for sentence in overlapping] == ["A", "B"]
    assert [form_of(sentence) for sentence in overlapping] == ["ao", "nge"]
    assert [times_of(sentence) for sentence in overlapping] == [(2.5, 4), (2.5, 4)]
    assert text.findtext("S/EVENT") == "laughs"
    assert text.findtext("S/ANNOT[@name='topic']") == "swimming"


def test_tei_keeps_pauses_incidents_and_doubt():
    text = text_of(TEI)
    assert text.find("S/PAUSE").get("type") == "short"
    assert text.findtext(".//EVENT") == "rain"
    assert [word.get("cert") for word in text.iter("W")] == [None, "low"]


def test_a_tei_point_can_be_counted_from_one_that_comes_later():
    timeline = """<timeline unit="ms">
        <when xml:id="a" absolute="00:01:00"/>
        <when xml:id="c" interval="500" since="#b"/>
        <when xml:id="b" interval="2000" since="#a"/>
        </timeline>"""
    text = tei('<u start="#b" end="#c">keta</u>', timeline)
    assert times_of(text.find("S")) == (62, 62.5)


def test_tei_segments_are_sentences_only_if_all_speech_is_in_them():
    divided = tei("<u><seg>na keta</seg> <seg>mi</seg></u>")
    assert divided.xpath("S/FORM/text()") == ["na keta", "mi"]
    whole = tei("<u><seg>na keta</seg> mi</u>")
    assert whole.xpath("S/FORM/text()") == ["na keta mi"]


def test_tei_punctuation_leans_on_its_word():
    text = tei("<u><w>na</w><pc>(</pc><w>keta</w><pc>)</pc><w>mi</w></u>")
    assert form_of(text.find("S")) == "na (keta) mi"


def test_the_other_options_of_a_tei_choice_are_kept_on_the_word():
    text = tei("<u>na <choice><seg>keta</seg><seg>kela</seg></choice></u>")
    assert glossed(text) == ["na", "keta"]
    assert text.xpath("S/W[2]/ANNOT/text()") == ["kela"]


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
    text = text_of(f"\\id t\n\\ref 1\n{lines}\n")
    assert glossed(text) == ["ŋɛŋɛ/fish", "ka/go out+-lo/-PST"]


def test_toolbox_takes_the_users_markers_and_several_texts():
    first = TOOLBOX.replace("\\ge", "\\aa").replace("\\mb", "\\bb")
    _, _, without_file_header = first.partition("\n")
    second = without_file_header.replace("\\id t", "\\id u")
    reading = read(first + second, markers={"aa": "gloss", "bb": "morpheme"})
    texts = [text.element for text in reading.texts]
    assert [text.get("id") for text in texts] == ["t", "u"]
    assert [glossed(text) for text in texts] == [GLOSSED, GLOSSED]


@pytest.mark.parametrize("format", DICTIONARIES)
def test_a_dictionary_keeps_variants_and_unknown_fields(format):
    reading = read(DICTIONARIES[format])
    first, second = reading.dictionary.findall("entry")
    assert reading.format == format
    assert first.xpath("form/text()") == ["keta", "két"]
    assert first.findtext(".//pos") == "vi"
    assert first.xpath(".//gloss/text() | .//def/text()") == ["swim"]
    assert first.xpath(".//*[@name = 'zz' or @type = 'zz']/text()") == ["odd"]
    assert first.get("id") != second.get("id")


@needs_corpora
@pytest.mark.parametrize("folder", ["doreco-dolg1241", "doreco-even1259", "doreco-sout2856"])
def test_doreco_gives_the_same_words_and_glosses_as_elan_and_as_tei(folder):
    (tei_file,) = (CORPORA / "tei-spoken" / folder).glob("*.xml")
    elan_file = CORPORA / "elan" / folder / f"{tei_file.stem}.eaf"
    from_elan = glossed(text_of(elan_file))
    with_glosses = [word for word in from_elan if "/" in word]
    assert len(with_glosses) > 50
    assert glossed(text_of(tei_file)) == from_elan
