"""The HTML of texts and concordances."""

import pytest
from lxml import etree, html

from glossbase.render.views.fragments import Line, Place, render_concordance, render_text

PLACE = Place(corpus="c", title="T", language="qaa", page="/t", concordance="/search?")


def rendered(sentences, view=None, keys=None):
    return render_text(etree.fromstring(f"<TEXT>{sentences}</TEXT>"), PLACE, view, keys)


def texts_of_class(page, name):
    return [element.text_content() for element in html.fromstring(page).find_class(name)]


@pytest.mark.parametrize(
    ("content", "view"),
    [
        ("", "transcription"),
        ("<TRANSL>A dog.</TRANSL>", "translated"),
        ("<TRANSL>A dog.</TRANSL><W><FORM>kuro</FORM><TRANSL>dog</TRANSL></W>", "interlinear"),
    ],
)
def test_a_text_opens_in_the_fullest_view_that_it_can_fill(content, view):
    assert rendered(f"<S><FORM>kuro</FORM>{content}</S>").view == view


def test_only_the_chosen_tiers_are_shown():
    rendering = rendered(
        '<S><FORM>kuro</FORM><TRANSL xml:lang="en">dog</TRANSL>'
        '<TRANSL xml:lang="fr">chien</TRANSL></S>',
        keys=["translation:fr"],
    )
    assert texts_of_class(rendering.html, "rows") == ["chien"]


def test_an_overlap_is_shown_unless_it_is_only_a_few_milliseconds():
    rendering = rendered(
        '<S who="A"><AUDIO start="0" end="2"/></S>'
        '<S who="B"><AUDIO start="1.5" end="3"/></S>'
        '<S who="A"><AUDIO start="2.99" end="4"/></S>',
        view="turns",
    )
    assert texts_of_class(rendering.html, "overlap") == ["overlaps A for 0.5 s"]


def test_timed_words_and_pauses_are_found_in_the_transcription_as_written():
    rendering = rendered(
        "<S><FORM>Na, kuro!</FORM>"
        '<W><AUDIO start="0" end="1"/><FORM>Na</FORM></W><PAUSE start="1" end="1.5"/>'
        '<W><AUDIO start="1.5" end="2"/><FORM>kuro</FORM></W></S>',
        view="turns",
    )
    assert texts_of_class(rendering.html, "form") == ["Na, (0.5)kuro!"]
    assert texts_of_class(rendering.html, "spoken") == ["Na", "kuro"]


def test_a_concordance_marks_the_words_of_the_hit():
    words = "".join(f"<W><FORM>{form}</FORM></W>" for form in "abcd")
    line = Line(PLACE, f"<S>{words}</S>", word=1, length=2, context=("a", "b c", "d"))
    assert texts_of_class(render_concordance([line]), "matched") == ["b", "c"]
