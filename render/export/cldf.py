"""CLDF: one TextCorpus dataset, with a row per sentence."""

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from glossbase.render.export.interlinear import interlinear
from glossbase.render.export.job import Job, OutputFile
from glossbase.render.export.sheets import SHEETS
from glossbase.store.model.text import LANG, Element, form_of, times_of, value_of

_METADATA = "TextCorpus-metadata.json"
# `und` is "undetermined", and `qaa` to `qtz` are for private use.
_ISO_639_3 = re.compile("(?!und|q[a-t])[a-z]{3}")
_CLDF_ID = re.compile("[A-Za-z0-9-]+")
Row = dict[str, object]


class _Table:
    """A CSV file in memory."""

    def __init__(self, columns: Sequence[str]) -> None:
        self._file = io.StringIO()
        self._writer = csv.DictWriter(self._file, columns)
        self._writer.writeheader()

    def add(self, row: Row) -> None:
        self._writer.writerow(row)

    def content(self) -> bytes:
        return self._file.getvalue().encode()


def write_cldf(job: Job) -> Iterator[OutputFile]:
    description = (SHEETS / _METADATA).read_bytes()
    tables = _empty_tables(description)
    language_ids: dict[str, str] = {}
    for number, text in enumerate(job.elements, 1):
        text_id = f"t{number}"
        tables["contributions.csv"].add(_contribution(text, text_id))
        language_id = _language_id(text.get(LANG, "und"), language_ids)
        for position, sentence in enumerate(text.iterchildren("S"), 1):
            row = _example(sentence, language_ids, job.losses)
            row["ID"] = f"{text_id}-{position}"
            row["Contribution_ID"] = text_id
            row["Position"] = position
            row["Language_ID"] = language_id
            tables["examples.csv"].add(row)
    for code, language_id in language_ids.items():
        iso_code = code if _ISO_639_3.fullmatch(code) else ""
        tables["languages.csv"].add({"ID": language_id, "Name": code, "ISO639P3code": iso_code})
    yield OutputFile(job.names.claim(_METADATA), description)
    for name, table in tables.items():
        yield OutputFile(job.names.claim(name), table.content())


def _empty_tables(description: bytes) -> dict[str, _Table]:
    """The tables that the dataset's description lists, by the names of their files."""
    tables = {}
    for table in json.loads(description)["tables"]:
        columns = table["tableSchema"]["columns"]
        tables[table["url"]] = _Table([column["name"] for column in columns])
    return tables


def _contribution(text: Element, text_id: str) -> Row:
    title = value_of(text.find("HEADER/TITLE"))
    return {
        "ID": text_id,
        "Name": title or text.get("id"),
        "Corpus": text.get("corpus"),
        "Text": text.get("id"),
    }


def _example(sentence: Element, language_ids: dict[str, str], losses: Counter[str]) -> Row:
    rows = interlinear(sentence)
    losses["lines of glosses after the first"] += len(rows.glosses[1:])
    glosses = rows.glosses[0] if rows.glosses else []
    translation = sentence.find("TRANSL")
    meta_language_id = None
    if translation is not None and translation.get(LANG):
        meta_language_id = _language_id(translation.attrib[LANG], language_ids)
    notes = map(value_of, sentence.iterchildren("NOTE"))
    start, end = times_of(sentence)
    return {
        "Primary_Text": form_of(sentence),
        "Analyzed_Word": "\t".join(rows.forms),
        "Gloss": "\t".join(glosses),
        "Translated_Text": value_of(translation),
        "Meta_Language_ID": meta_language_id,
        "Comment": "\n".join(notes),
        "Sentence": sentence.get("id"),
        "Speaker": sentence.get("who"),
        "Start": start,
        "End": end,
    }


def _language_id(code: str, language_ids: dict[str, str]) -> str:
    """CLDF's ids are ASCII, and a source may name its language in any way."""
    if code not in language_ids:
        if _CLDF_ID.fullmatch(code):
            language_ids[code] = code
        else:
            language_ids[code] = f"_{len(language_ids) + 1}"
    return language_ids[code]
