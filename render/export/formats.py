"""The formats that Glossbase writes. docs/export.md has the table of what each holds."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib.util import find_spec

from glossbase.render.export import documents, docx, pdf
from glossbase.render.export.bagit import write_bag
from glossbase.render.export.cldf import write_cldf
from glossbase.render.export.features import FEATURES, count_missing, features
from glossbase.render.export.job import Job, OutputFile, Writer
from glossbase.render.export.labels import label
from glossbase.render.export.originals import write_originals
from glossbase.render.export.sheets import render
from glossbase.render.export.tiers import as_tiers
from glossbase.render.export.timing import elan, flex, praat, subtitles, tei, transcriber
from glossbase.render.export.toolbox_columns import measure_columns
from glossbase.store.errors import GlossbaseError
from glossbase.store.model.bracketed import put_infixes_back
from glossbase.store.model.text import Element

Preparer = Callable[[Element, Counter[str]], Element]
"""A step on a text's way to a stylesheet. It may change the text, and counts what it loses."""


@dataclass(frozen=True)
class Format:
    description: str
    media_type: str
    writer: Writer
    holds: frozenset[str]
    """The features that it has room for. All others are counted as losses."""
    takes: tuple[str, ...] = ("texts", "hits")
    needs: str = ""
    """A module of the `print` extra."""

    def write(self, job: Job) -> Iterator[OutputFile]:
        if self.needs and not find_spec(self.needs):
            raise GlossbaseError(
                "this format needs more libraries: in Glossbase's folder, pip install '.[print]'"
            )
        job.elements = (self._prepared(element, job) for element in job.elements)
        return self.writer(job)

    def _prepared(self, element: Element, job: Job) -> Element:
        if element.tag == "TEXT":
            put_infixes_back(element)
            job.losses.update(count_missing(element, self.holds))
        return element


def _by_stylesheet(name: str, suffix: str, steps: Sequence[Preparer] = ()) -> Writer:
    """A writer of one file per text, which goes through `steps` and then the stylesheet."""

    def write(job: Job) -> Iterator[OutputFile]:
        for text in job.elements:
            prepared = text
            for step in steps:
                prepared = step(prepared, job.losses)
            yield job.file_for(text, suffix, render(name, prepared))

    return write


_EVERYTHING = frozenset(FEATURES)
_GLOSSED = features(
    "titles",
    "names of recordings",
    "sentence ids",
    "speakers",
    "sentence times",
    "translations",
    "word divisions",
    "morphemes",
    "morpheme glosses",
    "further morpheme glosses",
    "morpheme classes",
)
_TIERS = _GLOSSED | features(
    "language codes of texts",
    "further transcriptions",
    "further translations",
    "notes on sentences",
    "other tiers of sentences",
    "word glosses",
    "word classes",
    "languages of translations and glosses",
)
_ALL_TIERS = _TIERS | features(
    "further forms of words and morphemes",
    "notes on words and morphemes",
    "other tiers of words and morphemes",
    "word times",
    "morpheme times",
)
_METADATA = features("metadata", "further titles")
_PRINTED = _METADATA | features(
    "titles",
    "speakers' full names",
    "values of a whole text",
    "speakers",
    "further transcriptions",
    "translations",
    "further translations",
    "notes on sentences",
    "word divisions",
    "word glosses",
    "morphemes",
    "morpheme glosses",
    "further morpheme glosses",
    "notes on words and morphemes",
)

_XML = "application/xml"
_PLAIN_TEXT = "text/plain; charset=utf-8"
_ANYTHING = ("texts", "hits", "dictionary")

FORMATS = {
    "pangloss": Format(
        description="Pangloss XML",
        media_type=_XML,
        writer=_by_stylesheet("pangloss", ".xml"),
        holds=_EVERYTHING,
    ),
    "elan": Format(
        description="ELAN",
        media_type=_XML,
        writer=_by_stylesheet("elan", ".eaf", steps=[label, elan.add_slots, as_tiers]),
        holds=_ALL_TIERS | _METADATA,
    ),
    "eopas": Format(
        description="EOPAS",
        media_type=_XML,
        writer=_by_stylesheet("eopas", ".xml", steps=[label]),
        holds=_GLOSSED | _METADATA | features("language codes of texts", "speakers' full names"),
    ),
    "transcriber": Format(
        description="Transcriber",
        media_type=_XML,
        writer=_by_stylesheet("transcriber", ".trs", steps=[label, transcriber.add_turns]),
        holds=features(
            "language codes of texts",
            "names of recordings",
            "speakers",
            "speakers' full names",
            "sentence times",
            "notes on sentences",
        ),
    ),
    "toolbox": Format(
        description="Toolbox",
        media_type=_PLAIN_TEXT,
        writer=_by_stylesheet("toolbox", ".txt", steps=[label, measure_columns]),
        holds=_TIERS | _METADATA,
    ),
    "tei": Format(
        description="TEI for speech (ISO 24624)",
        media_type=_XML,
        writer=_by_stylesheet("tei", ".xml", steps=[label, tei.add_points]),
        holds=(_ALL_TIERS - features("morpheme times")) | features("speakers' full names"),
    ),
    "flextext": Format(
        description="FLEx",
        media_type=_XML,
        writer=_by_stylesheet("flextext", ".flextext", steps=[label, flex.use_milliseconds]),
        holds=(
            _TIERS | _METADATA | features("punctuation between words", "marks of guessed analyses")
        ),
    ),
    "textgrid": Format(
        description="Praat TextGrid",
        media_type=_PLAIN_TEXT,
        writer=_by_stylesheet(
            "textgrid", ".TextGrid", steps=[label, praat.add_intervals, as_tiers, praat.fill_gaps]
        ),
        holds=_ALL_TIERS - features("titles", "names of recordings", "language codes of texts"),
    ),
    "original": Format(
        description="The file that was loaded",
        media_type="application/octet-stream",
        writer=write_originals,
        holds=_EVERYTHING,
        takes=("texts", "dictionary"),
    ),
    "pdf": Format(
        description="PDF",
        media_type="application/pdf",
        writer=documents.writer(".pdf", pdf.typeset),
        holds=_PRINTED,
        takes=_ANYTHING,
        needs="typst",
    ),
    "docx": Format(
        description="Word",
        media_type="application/vnd.openxmlformats-officedocument.wordprocessingml.document",
        writer=documents.writer(".docx", docx.compose),
        holds=_PRINTED,
        takes=_ANYTHING,
        needs="docx",
    ),
    "rtf": Format(
        description="Rich Text",
        media_type="application/rtf",
        writer=documents.writer(".rtf", documents.rtf),
        holds=_PRINTED,
        takes=_ANYTHING,
    ),
    "html": Format(
        description="A web page",
        media_type="text/html; charset=utf-8",
        writer=documents.writer(".html", documents.html),
        holds=_PRINTED,
        takes=_ANYTHING,
    ),
    "latex": Format(
        description="LaTeX (gb4e)",
        media_type=_PLAIN_TEXT,
        writer=documents.writer(".tex", documents.gb4e),
        holds=_PRINTED,
    ),
    "latex-expex": Format(
        description="LaTeX (expex)",
        media_type=_PLAIN_TEXT,
        writer=documents.writer(".tex", documents.expex),
        holds=_PRINTED,
    ),
    "cldf": Format(
        description="CLDF",
        media_type="application/zip",
        writer=write_cldf,
        holds=features(
            "titles",
            "language codes of texts",
            "sentence ids",
            "speakers",
            "sentence times",
            "translations",
            "notes on sentences",
            "word divisions",
            "morphemes",
            "morpheme glosses",
        ),
    ),
    "vtt": Format(
        description="WebVTT subtitles",
        media_type="text/vtt; charset=utf-8",
        writer=_by_stylesheet("vtt", ".vtt", steps=[subtitles.count_untimed]),
        holds=features(
            "sentence ids", "speakers", "sentence times", "translations", "further translations"
        ),
    ),
    "bagit": Format(
        description="A BagIt package",
        media_type="application/zip",
        writer=write_bag,
        holds=_EVERYTHING,
        takes=("texts",),
    ),
}
