"""Rows as CSV, TSV, JSON or XLSX, streamed."""

import csv
import io
import itertools
import json
import tempfile
from collections.abc import Iterable, Iterator, Sequence

from glossbase.store.errors import UsageError

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_SHEET_ROWS = 1_048_575
Row = Sequence[object]


def write_rows(
    format: str, columns: Sequence[str], rows: Iterable[Row], raw: bool = False
) -> Iterator[bytes]:
    """In CSV and TSV, a cell that a spreadsheet would run as a formula gets an apostrophe first, unless `raw`."""
    if format not in MEDIA_TYPES:
        raise UsageError(f"“{format}” is not a table format; choose {', '.join(MEDIA_TYPES)}")
    if format == "json":
        return write_json(dict(zip(columns, row, strict=True)) for row in rows)
    return _workbook(columns, rows) if format == "xlsx" else _separated(format, columns, rows, raw)


def write_json(items: Iterable[object], before: str = "", after: str = "") -> Iterator[bytes]:
    """A JSON array with an item a line."""
    yield f"{before}[".encode()
    for number, item in enumerate(items):
        yield f"{',' if number else ''}\n{json.dumps(item, ensure_ascii=False)}".encode()
    yield f"\n]{after}\n".encode()


def _separated(
    format: str, columns: Sequence[str], rows: Iterable[Row], raw: bool
) -> Iterator[bytes]:
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter="," if format == "csv" else "\t", lineterminator="\n")
    for row in itertools.chain([columns], rows):
        writer.writerow(row if raw else map(_as_text, row))
        if buffer.tell() > 1 << 16:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def _as_text(cell: object) -> object:
    return (
        f"'{cell}"
        if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
        else cell
    )


def _workbook(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[bytes]:
    from xlsxwriter import Workbook

    with tempfile.TemporaryFile() as file:
        with Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
            bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
            for number, row in enumerate(itertools.chain(rows, [()])):
                if not number % _SHEET_ROWS:
                    sheet = book.add_worksheet()
                    sheet.set_column(0, len(columns) - 1, 18)
                    sheet.freeze_panes(1, 0)
                    sheet.write_row(0, 0, columns, bold)
                for column, cell in enumerate(row):
                    if isinstance(cell, str):
                        sheet.write_string(number % _SHEET_ROWS + 1, column, cell, text)
                    elif cell is not None:
                        sheet.write(number % _SHEET_ROWS + 1, column, cell)
        file.seek(0)
        while block := file.read(1 << 16):
            yield block
