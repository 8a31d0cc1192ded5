"""A kind of word is rendered once. Each occurrence must still show what is its own."""

from dataclasses import replace

import pytest
from lxml import html

from glossbase.render.views.fragments import Line, Place, render_concordance, render_text

PLACE = Place(corpus="c", title="T", language="qaa", page="/t", concordance="/search?")
SWIM = "<M><FORM>ke</FORM><TRANSL>swim</TRANSL></M>"
PAST = "<M><FORM>-lo</FORM><TRANSL>-PST</TRANSL></M>"
KELO = f"<W><FORM>kelo</FORM>{SWIM}{PAST}</W>"
NA = "<W><FORM>na</FORM></W>"


def page_of(*sentences, view="interlinear", keys=None):
    content = "".join(f"<S>{sentence}</S>" for sentence in sentences)
    return html.fromstring(render_text(f"<TEXT>{content}</TEXT>".encode(), PLACE, view, keys).html)


def texts_of(page, name):
    return [element.text_content() for element in page.find_class(name)]


def test_repeated_words_and_morphemes_are_all_shown_in_their_order():
    page = page_of(KELO + NA + KELO, f"<W><FORM>loke</FORM>{PAST}{SWIM}{SWIM}</W>{KELO}")
    assert texts_of(page, "words") == [
        "kelokeswim-lo-PST" + "na" + "kelokeswim-lo-PST",
        "loke-lo-PSTkeswimkeswim" + "kelokeswim-lo-PST",
    ]
    assert page.xpath("//abbr/text()") == ["PST"] * 4


def test_the_same_word_has_a_cell_in_each_row_of_its_own_sentence():
    glossed = "<W><FORM>ti</FORM><TRANSL>go</TRANSL></W>"
    page = page_of(NA, NA + glossed, NA + glossed + KELO)
    words = page.xpath("//div[@class = 'word'][a = 'na']")
    assert [[cell.get("class") for cell in word] for word in words] == [
        ["word-form"],
        ["word-form", "several"],
        ["word-form", "morphemes", "several"],
    ]
    assert len(words[2].xpath("div/div[@class = 'morpheme']/span")) == 2


@pytest.mark.parametrize(
    "word",
    [
        "<W><FORM>ke</FORM><NOTE>unsure</NOTE></W>",
        "<W><FORM>kelo</FORM><M><FORM>ke</FORM><NOTE>unsure</NOTE></M></W>",
    ],
)
def test_a_repeated_note_is_under_each_sentence(word):
    assert texts_of(page_of(word, word), "note") == ["keunsure", "keunsure"]


def test_words_that_differ_only_in_an_attribute_or_a_time_stay_apart():
    page = page_of(
        NA
        + '<W xml:lang="nep"><FORM>na</FORM></W>'
        + '<W><AUDIO start="1" end="2"/><FORM>na</FORM></W>'
        + NA
    )
    shown = [(word.get("data-loan"), word.get("data-start")) for word in page.find_class("word")]
    assert shown == [(None, None), ("nep", None), (None, "1"), (None, None)]


def test_a_word_and_a_morpheme_with_the_same_content_stay_apart():
    page = page_of(NA + "<W><M><FORM>na</FORM></M></W>")
    assert page.xpath("//div[@class = 'words']//a/@href") == ["/search?word=na", "/search?morph=na"]


def test_empty_words_and_morphemes_keep_their_places():
    page = page_of(f"<W/>{NA}<W><M/>{SWIM}</W><W/>{NA}")
    assert texts_of(page, "word") == ["", "na", "keswim", "", "na"]


def test_a_value_that_looks_like_a_tag_stays_text():
    word = '<W><FORM>&lt;/W>&lt;W</FORM><M class="&lt;M"><FORM>&lt;/M></FORM></M></W>'
    assert texts_of(page_of(word + word), "word") == ["</W><W</M>"] * 2


def test_a_repeated_word_is_found_in_its_transcription():
    sentence = f'<FORM>na na</FORM>{NA}<PAUSE start="0" end="1"/>{NA}'
    assert texts_of(page_of(sentence, view="turns"), "form") == ["na (1.0)na"]


def test_each_line_marks_its_own_hit_and_links_to_its_own_concordance():
    sentence = f"<S>{NA}{NA}</S>"
    elsewhere = replace(PLACE, concordance="/search?corpus=d&")
    lines = [Line(PLACE, sentence, word=0, length=1), Line(elsewhere, sentence, word=1, length=1)]
    words = html.fromstring(render_concordance(lines)).find_class("word")
    assert [(word.get("class"), word[0].get("href")) for word in words] == [
        ("word matched", "/search?word=na"),
        ("word", "/search?word=na"),
        ("word", "/search?corpus=d&word=na"),
        ("word matched", "/search?corpus=d&word=na"),
    ]


def test_only_the_morpheme_that_matches_is_marked():
    marked = SWIM.replace("<M>", '<M matched="true">')
    line = Line(PLACE, f"<S><W>{SWIM}{marked}{SWIM}</W></S>")
    morphemes = html.fromstring(render_concordance([line])).find_class("morpheme")
    assert [item.get("class") for item in morphemes] == ["morpheme", "morpheme matched", "morpheme"]
