"""Rows as CSV, TSV, JSON or XLSX, streamed."""

import csv
import io
import itertools
import json
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from glossbase.store.errors import UsageError

if TYPE_CHECKING:
    from xlsxwriter import Workbook

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_DELIMITERS = {"csv": ",", "tsv": "\t"}
# A spreadsheet runs a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_CHUNK_SIZE = 64 * 1024
# All that an Excel sheet has, less the heading.
_SHEET_ROWS = 1_048_575
_COLUMN_CHARACTERS = 18
Row = Sequence[object]


def write_rows(
    format: str, columns: Sequence[str], rows: Iterable[Row], raw: bool = False
) -> Iterator[bytes]:
    """In CSV and TSV, a cell that looks like a formula gets an apostrophe first, unless `raw`."""
    if format not in MEDIA_TYPES:
        raise UsageError(f"“{format}” is not a table format; choose {', '.join(MEDIA_TYPES)}")
    if format == "json":
        return write_json(dict(zip(columns, row, strict=True)) for row in rows)
    if format == "xlsx":
        return _workbook(columns, rows)
    return _separated(columns, rows, delimiter=_DELIMITERS[format], raw=raw)


def write_json(items: Iterable[object], before: str = "", after: str = "") -> Iterator[bytes]:
    """A JSON array with an item a line."""
    yield f"{before}[".encode()
    separator = ""
    for item in items:
        line = json.dumps(item, ensure_ascii=False)
        yield f"{separator}\n{line}".encode()
        separator = ","
    yield f"\n]{after}\n".encode()


def _separated(
    columns: Sequence[str], rows: Iterable[Row], delimiter: str, raw: bool
) -> Iterator[bytes]:
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    for row in itertools.chain([columns], rows):
        if raw:
            writer.writerow(row)
        else:
            writer.writerow(map(_never_a_formula, row))
        if buffer.tell() > _CHUNK_SIZE:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def _never_a_formula(cell: object) -> object:
    if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS):
        return f"'{cell}"
    return cell


def _workbook(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[bytes]:
    from xlsxwriter import Workbook

    with tempfile.TemporaryFile() as file:
        with Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
            _fill_sheets(book, columns, rows)
        file.seek(0)
        while chunk := file.read(_CHUNK_SIZE):
            yield chunk


def _fill_sheets(book: "Workbook", columns: Sequence[str], rows: Iterable[Row]) -> None:
    bold = book.add_format({"bold": True})
    as_text = book.add_format({"num_format": "@"})
    # With an empty row at the end, a table with no rows still gets a sheet and its heading.
    for number, row in enumerate(itertools.chain(rows, [()])):
        line = number % _SHEET_ROWS + 1
        if line == 1:
            sheet = book.add_worksheet()
            sheet.set_column(first_col=0, last_col=len(columns) - 1, width=_COLUMN_CHARACTERS)
            sheet.freeze_panes(row=1, col=0)
            sheet.write_row(row=0, col=0, data=columns, cell_format=bold)
        for column, cell in enumerate(row):
            if isinstance(cell, str):
                sheet.write_string(line, column, cell, as_text)
            elif cell is not None:
                sheet.write(line, column, cell)
