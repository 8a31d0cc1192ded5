"""Metadata from a spreadsheet with a row for each text."""

import os
import re
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath

from glossbase.loader.findings import Finding
from glossbase.loader.input.source import Source
from glossbase.loader.input.spreadsheet import Row, read_sheets
from glossbase.loader.metadata.dates import date_doubt, day_comes_first, iso_date
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.store.model.metadata_terms import OLAC_ROLES
from glossbase.store.model.records import Metadata
from glossbase.store.model.unicode import clean

# Columns that say which text a row is about. The first kind says nothing else, so it isn't kept as metadata.
_POINTERS = ("file", "filename", "path", "text", "textid")
_NAMES = ("name", "id", "identifier", "session", "item")
_LISTS = {*OLAC_ROLES, "creator", "contributor", "subject", "genre", "language"}
_EXTENSION = re.compile(
    r"\.(xml|eaf|trs|txt|tbt|ixt|tei|exb|flextext|textgrid|wav|mp3|mp4|ogg|flac)$"
)


@dataclass
class MetadataTable:
    rows: dict[str, Metadata] = field(default_factory=dict)
    """By each name that a row gives its text, in lower case. Rows with one name are merged."""
    findings: list[Finding] = field(default_factory=list)

    def row_for(self, file_name: str, text_id: str) -> Metadata | None:
        """The row that names the text or its file, or else the longest end of either: `pear` in `namu_pear`."""
        file, stem, text = (
            clean(name).casefold() for name in (file_name, PurePath(file_name).stem, text_id)
        )
        # A text that only has its file's name is named more closely by that name with its extension.
        whole = [file, text] if text == stem else [text, file, stem]
        ends = [
            name[found.end() :] for name in (stem, text) for found in re.finditer("[-_ ]", name)
        ]
        # A bare number may be only the row's own number.
        for name in whole + sorted(
            (end for end in ends if not re.fullmatch(r"[1-9]\d*", end)), key=len, reverse=True
        ):
            if name in self.rows:
                return {key: list(values) for key, values in self.rows[name].items()}
        return None


def read_table(path: str | os.PathLike[str], encoding: str | None = None) -> MetadataTable:
    """Read a CSV, TSV or Excel table. Titles above its header and empty rows are passed over."""
    source = Source.from_path(Path(path), encoding)
    header, body = _find_header(source, read_sheets(source))
    keys = _key_columns(header) or [
        next(column for column, name in enumerate(header.cells) if name)
    ]
    fields = {
        column: term(name.lower())
        for column, name in enumerate(header.cells)
        if name and _plain(name) not in _POINTERS
    }
    day_first = day_comes_first(
        cell
        for row in body
        for column, cell in enumerate(row.cells)
        if fields.get(column) == "date"
    )
    table = MetadataTable()
    for row in body:
        names = [
            name for column in keys if column < len(row.cells) for name in _names(row.cells[column])
        ]
        if len(row.cells) > len(header.cells):
            doubts = [
                f"the row has {len(row.cells)} cells for {len(header.cells)} columns, and was not used"
            ]
        elif not names:
            doubts = [f"the row has no “{header.cells[keys[0]]}”, and was not used"]
        else:
            facts, doubts = _facts(row, fields, day_first)
            for name in names:
                _merge(table.rows.setdefault(name, {}), facts)
        source.findings += [Finding("content", doubt, line=row.line) for doubt in doubts]
    table.findings = [replace(finding, file=source.place) for finding in source.findings]
    return table


def _find_header(source: Source, sheets: list[list[Row]]) -> tuple[Row, list[Row]]:
    """A title fills a cell or two of its row; the header fills most of it, and usually has a column that we know."""
    candidates = []
    for rows in sheets:
        filled = [sum(map(bool, row.cells)) for row in rows[:50]]
        candidates += [
            (rows, index) for index, count in enumerate(filled) if count > max(1, max(filled) / 2)
        ]
    if not candidates:
        raise source.error(
            "has no header: a table needs a column that names the file, and a column for each field"
        )
    rows, index = next(
        ((rows, index) for rows, index in candidates if _key_columns(rows[index])), candidates[0]
    )
    if index == len(rows) - 1:
        raise source.error("has no rows below its header", rows[index].line)
    return rows[index], [row for row in rows[index + 1 :] if row.cells != rows[index].cells]


def _key_columns(header: Row) -> list[int]:
    """Beside a column of files, `name` and `id` could be a speaker's."""
    pointers, names = (
        [column for column, name in enumerate(header.cells) if _plain(name) in kind]
        for kind in (_POINTERS, _NAMES)
    )
    return pointers or names


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.lower())


def _names(cell: str) -> list[str]:
    name = re.split(r"[/\\]", cell.casefold())[-1]
    return [
        spelling
        for spelling in dict.fromkeys((cell.casefold(), name, _EXTENSION.sub("", name)))
        if spelling
    ]


def _facts(row: Row, fields: dict[int, str], day_first: bool | None) -> tuple[Metadata, list[str]]:
    facts: Metadata = {}
    doubts: list[str] = []
    for column, cell in enumerate(row.cells):
        if not cell or column not in fields:
            continue
        name = fields[column]
        values = [value.strip() for value in cell.split(";")] if name in _LISTS else [cell]
        if name == "language":
            values = [iso_code(value) for value in values]
        elif name == "date":
            values = [iso_date(cell, day_first)]
            doubts += filter(None, [date_doubt(cell, day_first)])
        _merge(facts, {name: values})
    return facts, doubts


def _merge(facts: Metadata, more: Metadata) -> None:
    for name, values in more.items():
        facts[name] = list(dict.fromkeys(filter(None, facts.get(name, []) + values)))
