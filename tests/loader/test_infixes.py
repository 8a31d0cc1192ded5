"""Infixes become morphemes, and are written in brackets again when they are printed."""

import copy
from importlib.resources import files
from xml.sax.saxutils import escape

import pytest
from lxml import etree

from glossbase.loader.reading import ReadText
from glossbase.loader.text.derive import complete_text
from glossbase.render.export.formats import FORMATS
from glossbase.render.export.interlinear import interlinear
from glossbase.render.export.job import Job
from glossbase.store.model.bracketed import put_infixes_back
from glossbase.store.model.morphemes import joined_form
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import form_of, serialise
from glossbase.store.model.unicode import side_of
from support import glossed, pangloss, text_of

SCHEMA = etree.RelaxNG(file=str(files("glossbase.store.model") / "stored-text.rng"))
TOOLBOX = """\\_sh v3.0 400 Text
\\ref a.1
\\tx numarita    pepelu  bumili
\\mb n<um>ari-ta pe~pelu b<um>ili
\\ge dig<AV>-PST PL~crab <AV>buy
"""


def text_with(form, *glosses, attributes=""):
    languages = zip(("en", "fr"), glosses, strict=False)
    values = "".join(f'<TRANSL xml:lang="{a}">{escape(b)}</TRANSL>' for a, b in languages)
    morpheme = f"<M {attributes}><FORM>{escape(form)}</FORM>{values}</M>"
    return text_of(pangloss(f"<S><W>{morpheme}</W></S>"))


@pytest.mark.parametrize(
    ("form", "gloss", "morphemes", "spoken"),
    [
        ("n<um>ari", "dig<AV>", "nari/dig+-um-/AV", "numari"),
        ("n<um>ari", "<AV>dig", "-um-/AV+nari/dig", "numari"),
        ("<um>alis", "<AV>leave", "-um-/AV+alis/leave", "umalis"),
        ("s<um><in>ulat", "<AV><PFV>write", "-um-/AV+-in-/PFV+sulat/write", "suminulat"),
        ("s<um>ul<ar>at", "<AV>write<PL>", "-um-/AV+sulat/write+-ar-/PL", "sumularat"),
        ("m<in>ag-", "AV<PFV>-", "mag-/AV-+-in-/PFV", "minag"),
        ("reli<n>qu-ere", "leave<PRS>-INF", "reliqu-ere/leave-INF+-n-/PRS", "relinqu-ere"),
        ("wa<ya>ŋke", "see<1>3>", "waŋke/see+-ya-/1>3", "wayaŋke"),
        ("n<um>ari", "dig.AV", "nari/dig.AV+-um-/", "numari"),
        ("n<um>ari", "1>2", "nari/1>2+-um-/", "numari"),
        ("s<um><in>ulat", "<AV>write", "sulat/<AV>write+-um-/+-in-/", "suminulat"),
    ],
)
def test_an_infix_becomes_a_morpheme_and_is_printed_as_written(form, gloss, morphemes, spoken):
    text = text_with(form, gloss)
    word = text.find("S/W")
    assert glossed(text) == [morphemes]
    assert (form_of(word), joined_form(word)) == (spoken, spoken)
    assert {side_of(form_of(infix)) for infix in word.iterfind("M[@host]")} == {"infix"}
    SCHEMA.assertValid(text)

    stored = serialise(text)
    complete_text(ReadText(text), Settings())
    printed = interlinear(text.find("S"))
    assert (printed.forms, printed.glosses) == ([form], [[gloss]])
    assert serialise(text) == stored


@pytest.mark.parametrize(
    ("form", "gloss"),
    [
        ("ka", "1>2"),
        ("nari", "dig<AV>"),
        ("<<fs>>", "<<fs>>"),
        ("<<fm>problem>", "problem"),
        ("<nari>", "<dig>"),
        ("<laughs>nari", "dig"),
        ("na<ri", "dig"),
        ("<i>nari</i>", "dig"),
    ],
)
def test_other_angle_brackets_are_no_infix(form, gloss):
    assert glossed(text_with(form, gloss)) == [f"{form}/{gloss}"]


def test_each_language_and_the_class_are_shared_out_and_put_back():
    text = text_with("n⟨um⟩ari", "dig⟨AV⟩PST", "creuser⟨VA⟩", attributes='class="v&lt;ifx>"')
    morphemes = [(m.get("class"), m.xpath("TRANSL/text()")) for m in text.iter("M")]
    assert morphemes == [("v", ["dig.PST", "creuser"]), ("ifx", ["AV", "VA"])]
    put_infixes_back(text)
    (host,) = text.iter("M")
    assert host.xpath("@class | */text()") == ["v<ifx>", "n⟨um⟩ari", "dig.PST<AV>", "creuser<VA>"]


def test_an_infix_that_has_more_than_brackets_can_hold_stays_apart():
    text = text_with("n<um>ari", "dig<AV>")
    etree.SubElement(text.find("S/W/M[@host]"), "NOTE").text = "rare"
    put_infixes_back(text)
    assert glossed(text) == ["nari/dig+-um-/AV"]


@pytest.mark.parametrize(
    "to", ["toolbox", "pangloss", "elan", "eopas", "tei", "flextext", "textgrid"]
)
@pytest.mark.parametrize("in_brackets", [True, False])
def test_every_format_gives_infixes_and_reduplication(to, in_brackets):
    text = text_of(TOOLBOX)
    expected = ["nari/dig+-um-/AV+ta/PST", "pe/PL+~pelu/~crab", "-um-/AV+bili/buy"]
    assert glossed(text) == expected
    written = copy.deepcopy(text)
    if in_brackets:
        put_infixes_back(written)
    job = Job("text", [written], pattern=None, records=[], folder=None, manifest=None)
    (file,) = FORMATS[to].write(job)
    assert glossed(text_of(file.content)) == expected
