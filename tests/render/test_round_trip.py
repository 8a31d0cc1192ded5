"""Exporting to other tools' formats, and reading the result again."""

import copy
import json
from collections import Counter
from functools import cache

import pympi
import pytest
from lxml import etree
from praatio import textgrid

from glossbase.loader.text.words import split_token
from glossbase.render.export.formats import FORMATS
from glossbase.render.export.job import Job
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import form_of, times_of, value_of
from support import CORPORA, DEMO, needs_corpora, pangloss, read, text_of, write

SETTINGS = Settings()
TOOLS = ["pangloss", "elan", "eopas", "transcriber", "toolbox", "tei", "flextext", "textgrid"]
FOLDERS = [
    "elan",
    "eopas",
    "exmaralda",
    "flextext",
    "pangloss",
    "tei-spoken",
    "textgrid",
    "toolbox",
    "toolbox-xml",
    "transcriber",
]
SCHEMAS = {
    "elan": "elan/EAFv2.8.xsd",
    "eopas": "eopas/eopas.xsd",
    "flextext": "flextext/FlexInterlinear.xsd",
    "tei": "iso-tei/morphemebasedISOTEI.xsd",
    "transcriber": "transcriber/trans-14.dtd",
}
AWKWARD = pangloss(
    '<S id="1 &amp; 2" who="Ana Lí"><AUDIO start="1" end="3"/><FORM>a "b" \\c</FORM>'
    '<TRANSL xml:lang="en">x &lt; "y"</TRANSL>'
    '<W><AUDIO start="1.5" end="2"/><FORM>a</FORM><M><FORM>a</FORM><TRANSL>go out</TRANSL></M><M><FORM>∅</FORM></M></W>'
    "<W><FORM>b</FORM></W><W><FORM>\\c</FORM><M><FORM>\\c</FORM><TRANSL>1>2</TRANSL></M></W></S>",
    '<S id="T1" who="Ana Lí"><AUDIO start="2" end="4"/><FORM>over herself</FORM></S>',
    '<S id="u1"><FORM>no times</FORM></S>',
)


def exported(text, to):
    job = Job("text", [copy.deepcopy(text)], None, [], None, None)
    (file,) = FORMATS[to].write(job)
    return file.content, job.losses


def summary(text, holds, with_times):
    """What a format promises to keep of each sentence. Formats with a timeline put sentences in its order."""
    names = {speaker.get("id"): speaker.text for speaker in text.iterfind("HEADER/SPEAKER")}
    rows = Counter()
    for sentence in text.iterchildren("S"):
        row = {
            "form": form_of(sentence),
            "speaker": names.get(sentence.get("who")) or sentence.get("who"),
        }
        if "speakers' full names" not in holds:
            row["speaker"] = sentence.get("who")
        if with_times:
            row["times"] = [time and round(time, 3) for time in times_of(sentence)]
        if "translations" in holds:
            translations = [value_of(value) for value in sentence.iterchildren("TRANSL")]
            row["translations"] = (
                sorted(translations) if "further translations" in holds else translations[:1]
            )
        if "morphemes" in holds:
            # Most formats can't tell punctuation at a word's edge from the word.
            forms = (
                (split_token(form_of(word), SETTINGS)[1], word)
                for word in sentence.iterchildren("W")
            )
            row["words"] = [
                [
                    form,
                    *(
                        [form_of(m), *sorted(m.xpath("TRANSL[. != '***']/text()"))]
                        for m in word.iterchildren("M")
                    ),
                ]
                for form, word in forms
                if form or word.find("M/TRANSL") is not None
            ]
        if row["form"] or row.get("translations"):
            rows[json.dumps(row, ensure_ascii=False)] += 1
    return rows


@cache
def schema(to):
    path = CORPORA / "schema" / SCHEMAS[to]
    if path.suffix == ".dtd":
        return etree.DTD(path)

    class XmlNamespace(etree.Resolver):
        def resolve(self, url, _, context):
            declared = '<attribute name="id" type="ID"/><attribute name="lang" type="string"/>'
            head = 'xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace"'
            return (
                self.resolve_string(f"<schema {head}>{declared}</schema>", context)
                if url.endswith("/xml.xsd")
                else None
            )

    parser = etree.XMLParser(recover=True)  # EOPAS published its schema with a mistyped end tag.
    parser.resolvers.add(XmlNamespace())
    return etree.XMLSchema(etree.fromstring(path.read_bytes(), parser))


def check_round_trip(text, to):
    content, losses = exported(text, to)
    if to in SCHEMAS and CORPORA.is_dir():
        schema(to).assertValid(etree.fromstring(content))
    with_times = not any(
        count
        for loss, count in losses.items()
        if loss.startswith(("missing times of sentences", "ends of"))
    )
    before, after = (
        summary(item, FORMATS[to].holds, with_times) for item in (text, text_of(content))
    )
    assert list(after - before)[:1] == list(before - after)[:1], (to, text.get("id"))


@pytest.mark.parametrize("to", TOOLS)
@pytest.mark.parametrize(
    "source",
    ["namu/river.xml", "namu/fishing.eaf", "namu/moon.txt", "tala/market.xml", AWKWARD],
    ids=range(5),
)
def test_a_text_comes_back(source, to):
    check_round_trip(text_of(source if source is AWKWARD else DEMO / source), to)


@needs_corpora
@pytest.mark.parametrize("folder", FOLDERS)
def test_every_real_text_comes_back(folder, pytestconfig):
    """To save time, all but the first texts of a corpus take one format each, in turn, unless `--thorough`."""
    seen = Counter()
    for path in sorted(path for path in (CORPORA / folder).rglob("*") if path.is_file()):
        reading = read(path)
        for text in (text.element for text in reading.texts) if reading else ():
            seen[path.parent] += 1
            every = seen[path.parent] <= 2 or pytestconfig.getoption("thorough")
            for to in TOOLS if every else [TOOLS[seen[path.parent] % len(TOOLS)]]:
                if text.find("S/FORM") is not None:
                    check_round_trip(text, to)
    assert seen


@pytest.mark.parametrize("to", ["elan", "tei", "textgrid", "pangloss"])
def test_word_times_come_back(to):
    text = text_of(DEMO / "namu/fishing.eaf")
    assert [times_of(word) for word in text_of(exported(text, to)[0]).iter("W")] == [
        times_of(w) for w in text.iter("W")
    ]


def test_independent_readers_open_the_files(tmp_path):
    text = text_of(DEMO / "namu/fishing.eaf")
    said = [(*times_of(sentence), form_of(sentence)) for sentence in text.iterfind("S[@who='A']")]
    eaf = pympi.Eaf(str(write(tmp_path, "a.eaf", exported(text, "elan")[0])))
    assert [
        (start / 1000, end / 1000, form)
        for start, end, form, _ in eaf.get_annotation_data_for_tier("tx@A")
    ] == said
    grid = textgrid.openTextgrid(
        str(write(tmp_path, "a.TextGrid", exported(text, "textgrid")[0])), False
    )
    assert [tuple(entry) for entry in grid.getTier("tx@A").entries] == said


def test_what_a_format_cannot_hold_is_counted():
    losses = exported(text_of(DEMO / "namu/river.xml"), "transcriber")[1]
    assert losses["translations"] == 12 and losses["morpheme glosses"] > 50
    assert not +exported(text_of(DEMO / "namu/river.xml"), "pangloss")[1]
