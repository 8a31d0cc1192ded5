"""What stands under an event, and tiers with names in any script, on the page and in exports."""

import copy

import pympi
import pytest
from lxml import html

from glossbase.render.export.formats import FORMATS
from glossbase.render.export.job import Job
from glossbase.render.views.fragments import Place, render_text
from support import pangloss, text_of, words, write

PLACE = Place("c", "Title", "qaa", page="/t", concordance="/search?")
FALSE_STARTS = pangloss(
    '<S id="s1"><FORM>na</FORM><EVENT type="fs">false start</EVENT>'
    '<ANNOT name="mb" under="fs">ke</ANNOT><ANNOT name="gl" under="fs">sw</ANNOT>'
    f'<PAUSE/>{words("na/she")}<EVENT>hums</EVENT><ANNOT name="mb" under="event">mm</ANNOT></S>',
    '<PAUSE/><ANNOT name="gl" under="pause">3PL</ANNOT>',
)
TIERS = pangloss(
    '<S id="s1"><AUDIO start="0" end="1"/><FORM>na</FORM>'
    '<ANNOT name="жест">nod</ANNOT><ANNOT name="тон">high</ANNOT>'
    '<ANNOT name="a b">one</ANNOT><ANNOT name="a_b">two</ANNOT></S>'
)


def exported(text, to):
    job = Job("text", [copy.deepcopy(text)], pattern=None, records=[], folder=None, manifest=None)
    (file,) = FORMATS[to].write(job)
    return file.content, job.losses


@pytest.mark.parametrize("keys", [None, ["word", "annotation:mb"]])
def test_the_page_shows_each_mark_with_what_is_under_it(keys):
    page = html.fromstring(render_text(text_of(FALSE_STARTS), PLACE, "interlinear", keys).html)
    notes = [" ".join(" ".join(note.itertext()).split()) for note in page.find_class("note")]
    assert notes == ["((false start)) · mb ke · gl sw", "((hums)) · mb mm", "(.) · gl 3PL"]


def test_pangloss_keeps_what_is_under_a_mark():
    content, losses = exported(text_of(FALSE_STARTS), "pangloss")
    after = text_of(content).xpath("S/EVENT[1]/following-sibling::*[1][@under = 'fs']/text()")
    assert after == ["ke"]
    assert not losses


@pytest.mark.parametrize("to", ["elan", "tei", "textgrid", "toolbox", "flextext"])
def test_other_tools_get_the_values_without_their_marks(to):
    content, losses = exported(text_of(FALSE_STARTS), to)
    assert text_of(content).xpath("S/ANNOT[@name = 'gl']/text()") == ["sw"]
    assert losses["links of values to their pauses and events"] == 4
    assert losses["other tiers and times of a whole text"] == 1


@pytest.mark.parametrize("to", ["elan", "tei", "textgrid", "toolbox"])
def test_tiers_stay_apart_whatever_their_names(to):
    content, _ = exported(text_of(TIERS), to)
    values = {value.get("name"): value.text for value in text_of(content).iter("ANNOT")}
    assert values == {"жест": "nod", "тон": "high", "a_b-2": "one", "a_b": "two"}


def test_another_reader_finds_a_tier_by_its_own_name(tmp_path):
    content, _ = exported(text_of(TIERS), "elan")
    eaf = pympi.Eaf(str(write(tmp_path, "a.eaf", content)))
    assert eaf.get_annotation_data_for_tier("an.тон") == [(0, 1000, "high", "s1")]
