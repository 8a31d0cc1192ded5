"""The cells of a CSV, TSV or Excel file, as text."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple

from glossbase.loader.findings import Finding
from glossbase.loader.input import limits
from glossbase.loader.input.folders import beyond_limits
from glossbase.loader.input.source import Source
from glossbase.store.errors import InputError
from glossbase.store.model.unicode import clean

_SAVE_AS = "save it as .xlsx or as CSV"
_TOO_LARGE = f"has more than the limit of {limits.TABLE_CELLS:,} cells"


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_sheets(source: Source) -> list[list[Row]]:
    """The rows of each sheet, without the empty ones and without the empty cells at their ends."""
    if source.start.startswith(b"\xd0\xcf\x11\xe0"):
        raise source.error(f"is an old Excel file, or one with a password; {_SAVE_AS}")
    sheets = _workbook(source) if source.start.startswith(b"PK\x03\x04") else [_delimited(source)]
    for rows in sheets:
        for row in rows:
            while row.cells and not row.cells[-1]:
                row.cells.pop()
    return [[row for row in rows if row.cells] for rows in sheets]


def _delimited(source: Source) -> list[Row]:
    text = source.text
    if text[:4].lower() == "sep=" and text[5:6] == "\n":  # Excel's way to name the separator
        text, separator = text[5:], text[4]
    else:
        separator = max("\t;,|", key=lambda separator: _regularity(text[:65536], separator))
    if text.count(separator) > limits.TABLE_CELLS:
        raise source.error(_TOO_LARGE)
    try:
        rows = list(_rows(source, text, separator, quoted=True))
    except InputError:
        if separator != "\t":
            raise
        rows = list(
            _rows(source, text, separator, quoted=False)
        )  # In plain TSV, a quote is only a quote.
    if len(rows) > 1 and not text.endswith("\n") and 0 < len(rows[-1].cells) < len(rows[-2].cells):
        message = "the last row has fewer cells than the one above; the file may be cut short"
        source.findings.append(Finding("content", message, line=rows[-1].line))
    return rows


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many rows the separator splits into one same number of cells, and that number."""
    rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    widths = [len(row) for row in rows if len(row) > 1]
    return max(((widths.count(width), width) for width in set(widths)), default=(0, 0))


def _rows(source: Source, text: str, separator: str, quoted: bool) -> Iterator[Row]:
    reader = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
    )
    line = 1
    try:
        for cells in reader:
            yield Row(line, [clean(cell) for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        raise source.error(
            f"a quotation mark is not closed where its cell ends ({error})", line
        ) from error


def _workbook(source: Source) -> list[list[Row]]:
    from openpyxl import load_workbook

    sheets: list[list[Row]] = []
    cells = 0
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as file:
            if cause := beyond_limits(file, len(source.data)):
                raise source.error(cause)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            for sheet in load_workbook(
                io.BytesIO(source.data), read_only=True, data_only=True
            ).worksheets:
                sheet.reset_dimensions()  # Some programs declare too few rows, which would hide the rest.
                sheets.append([])
                for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    if (cells := cells + max(len(values), 1)) > limits.TABLE_CELLS:
                        raise source.error(_TOO_LARGE)
                    sheets[-1].append(Row(line, [_written(value) for value in values]))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML libraries raise
        raise source.error(f"is not an Excel workbook, or is damaged; {_SAVE_AS}") from error
    return sheets


def _written(value: object) -> str:
    if isinstance(value, datetime | date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else clean(str(value))
