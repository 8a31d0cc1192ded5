"""The formats that Glossbase writes. docs/export.md has the table of what each holds."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.util import find_spec

from glossbase.render.export import documents, docx, pdf, timing
from glossbase.render.export.bagit import write_bag
from glossbase.render.export.cldf import write_cldf
from glossbase.render.export.features import FEATURES, count_missing, features
from glossbase.render.export.job import Job, OutputFile, Writer
from glossbase.render.export.labels import as_tiers, label
from glossbase.render.export.originals import write_originals
from glossbase.render.export.sheets import render
from glossbase.render.export.toolbox_columns import measure_columns
from glossbase.store.errors import GlossbaseError
from glossbase.store.model.text import Element

_EVERYTHING = frozenset(FEATURES)
_GLOSSED = features(
    "titles, sentence ids, speakers, sentence times, translations, word divisions, morphemes, morpheme glosses,"
    " further morpheme glosses, morpheme classes, names of recordings"
)
_TIERS = _GLOSSED | features(
    "language codes of texts, further transcriptions, further translations, notes on sentences,"
    " other tiers of sentences, word glosses, word classes, languages of translations and glosses"
)
_ALL_TIERS = _TIERS | features(
    "further forms of words and morphemes, notes on words and morphemes, other tiers of words and morphemes,"
    " word times, morpheme times"
)
_PRINTED = features(
    "titles, further titles, speakers' full names, metadata, values of a whole text, speakers, further transcriptions,"
    " translations, further translations, notes on sentences, word divisions, word glosses, morphemes,"
    " morpheme glosses, further morpheme glosses, notes on words and morphemes"
)
Preparer = Callable[[Element, Counter[str]], Element]


@dataclass(frozen=True)
class Format:
    description: str
    media_type: str
    writer: Writer
    holds: frozenset[str]
    takes: tuple[str, ...] = ("texts", "hits")
    needs: str = ""
    """A module of the `print` extra."""

    def write(self, job: Job) -> Iterator[OutputFile]:
        if self.needs and not find_spec(self.needs):
            raise GlossbaseError(
                "this format needs more libraries: in Glossbase's folder, pip install '.[print]'"
            )
        job.elements = (self._counted(element, job) for element in job.elements)
        return self.writer(job)

    def _counted(self, element: Element, job: Job) -> Element:
        if element.tag == "TEXT":
            job.losses.update(count_missing(element, self.holds))
        return element


def _sheet(name: str, suffix: str, *steps: Preparer) -> Writer:
    def write(job: Job) -> Iterator[OutputFile]:
        for text in job.elements:
            prepared = text
            for step in steps:
                prepared = step(prepared, job.losses)
            yield job.file_for(text, suffix, render(name, prepared))

    return write


_XML, _TEXT, _ALL = "application/xml", "text/plain; charset=utf-8", ("texts", "hits", "dictionary")
_DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
FORMATS = {
    "pangloss": Format("Pangloss XML", _XML, _sheet("pangloss", ".xml"), _EVERYTHING),
    "elan": Format(
        "ELAN",
        _XML,
        _sheet("elan", ".eaf", label, timing.for_elan, as_tiers),
        _ALL_TIERS | {"metadata", "further titles"},
    ),
    "eopas": Format(
        "EOPAS",
        _XML,
        _sheet("eopas", ".xml", label),
        _GLOSSED
        | features("language codes of texts, metadata, further titles, speakers' full names"),
    ),
    "transcriber": Format(
        "Transcriber",
        _XML,
        _sheet("transcriber", ".trs", label, timing.for_transcriber),
        features(
            "language codes of texts, names of recordings, speakers, speakers' full names, sentence times,"
            " notes on sentences"
        ),
    ),
    "toolbox": Format(
        "Toolbox",
        _TEXT,
        _sheet("toolbox", ".txt", label, measure_columns),
        _TIERS | {"metadata", "further titles"},
    ),
    "tei": Format(
        "TEI for speech (ISO 24624)",
        _XML,
        _sheet("tei", ".xml", label, timing.for_tei),
        _ALL_TIERS - {"morpheme times"} | {"speakers' full names"},
    ),
    "flextext": Format(
        "FLEx",
        _XML,
        _sheet("flextext", ".flextext", label, timing.for_flex),
        _TIERS
        | features(
            "metadata, further titles, punctuation between words, marks of guessed analyses"
        ),
    ),
    "textgrid": Format(
        "Praat TextGrid",
        _TEXT,
        _sheet("textgrid", ".TextGrid", label, timing.for_praat, as_tiers, timing.fill_gaps),
        _ALL_TIERS - features("titles, names of recordings, language codes of texts"),
    ),
    "original": Format(
        "The file that was loaded",
        "application/octet-stream",
        write_originals,
        _EVERYTHING,
        ("texts", "dictionary"),
    ),
    "pdf": Format(
        "PDF", "application/pdf", documents.documents(".pdf", pdf.typeset), _PRINTED, _ALL, "typst"
    ),
    "docx": Format(
        "Word", _DOCX, documents.documents(".docx", docx.compose), _PRINTED, _ALL, "docx"
    ),
    "rtf": Format(
        "Rich Text", "application/rtf", documents.documents(".rtf", documents.rtf), _PRINTED, _ALL
    ),
    "html": Format(
        "A web page",
        "text/html; charset=utf-8",
        documents.documents(".html", documents.html),
        _PRINTED,
        _ALL,
    ),
    "latex": Format("LaTeX (gb4e)", _TEXT, documents.documents(".tex", documents.gb4e), _PRINTED),
    "latex-expex": Format(
        "LaTeX (expex)", _TEXT, documents.documents(".tex", documents.expex), _PRINTED
    ),
    "cldf": Format(
        "CLDF",
        "application/zip",
        write_cldf,
        _GLOSSED - features("further morpheme glosses, morpheme classes, names of recordings")
        | features("language codes of texts, notes on sentences"),
    ),
    "vtt": Format(
        "WebVTT subtitles",
        "text/vtt; charset=utf-8",
        _sheet("vtt", ".vtt", timing.for_subtitles),
        features("sentence ids, speakers, sentence times, translations, further translations"),
    ),
    "bagit": Format("A BagIt package", "application/zip", write_bag, _EVERYTHING, ("texts",)),
}
