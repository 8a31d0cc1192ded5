"""Printing rows.

Tables are aligned by what a terminal shows, so combining marks and wide letters don't shift them.
"""

import codecs
import sys
import unicodedata
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

from glossbase.render.export.tables import MEDIA_TYPES, Row, write_rows
from glossbase.store.errors import UsageError

COLUMN_GAP = "  "
# Hangul's letters start here. They are the first that are wide, or that join into one syllable.
_FIRST_WIDE = "\u1100"
_USUAL_MARKS = " …‘’“”–—"


def note(message: str) -> None:
    print(message, file=sys.stderr)


def width(text: str) -> int:
    """How many of a terminal's columns the text takes."""
    if text.isascii():
        return len(text)
    return sum(map(_columns, text))


def _columns(character: str) -> int:
    """Importing `wcwidth` is a large part of a command's time, and most alphabets don't need it."""
    category = unicodedata.category(character)
    if category == "Mn" and unicodedata.combining(character):
        return 0
    if character < _FIRST_WIDE and category[0] in "LNPS":
        return 1
    if category in ("Lu", "Ll", "Lm") and unicodedata.east_asian_width(character) in ("N", "A"):
        return 1
    if character in _USUAL_MARKS:
        return 1
    from wcwidth import wcwidth

    return max(wcwidth(character), 0)


def padded(text: str, size: int, *, right: bool = False) -> str:
    """The text with spaces up to `size` columns; with `right`, aligned to the right."""
    gap = " " * (size - width(text))
    return gap + text if right else text + gap


def settle_format(options: Namespace) -> None:
    """If no format was asked for, take it from the extension of --output."""
    if options.output and options.format == "table":
        extension = Path(options.output).suffix.removeprefix(".").lower()
        if extension in MEDIA_TYPES:
            options.format = extension
    if options.format == "xlsx" and not options.output and sys.stdout.isatty():
        raise UsageError("XLSX needs a file: add --output hits.xlsx")


def write(options: Namespace, chunks: Iterable[bytes]) -> None:
    if not options.output:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(chunks)
        return
    with open(options.output, "wb") as file:
        if options.format in ("csv", "tsv") and not options.raw:
            # Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
            file.write(codecs.BOM_UTF8)
        file.writelines(chunks)


def write_lines(options: Namespace, lines: Iterable[str]) -> None:
    ended = (f"{line.rstrip()}\n" for line in lines)
    write(options, (line.encode(errors="backslashreplace") for line in ended))


def print_rows(options: Namespace, columns: Sequence[str], rows: Iterable[Row]) -> None:
    if options.format == "table":
        write_lines(options, table(columns, list(rows)))
    else:
        write(options, write_rows(options.format, columns, rows, raw=options.raw))


def table(columns: Sequence[str], rows: Sequence[Row]) -> list[str]:
    """The lines of a table. A column that has a number is aligned to the right."""
    if not rows:
        return []
    cells_by_column = zip(*rows, strict=True)
    laid_out = [
        _column(heading, cells) for heading, cells in zip(columns, cells_by_column, strict=True)
    ]
    return [COLUMN_GAP.join(row).rstrip() for row in zip(*laid_out, strict=True)]


def _column(heading: str, cells: Sequence[object]) -> list[str]:
    """The heading and the cells, all padded to one width."""
    has_number = any(isinstance(cell, int | float) for cell in cells)
    texts = [heading, *map(_shown, cells)]
    size = max(map(width, texts))
    return [padded(text, size, right=has_number) for text in texts]


def _shown(cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, float):
        return f"{cell:,.2f}"
    if isinstance(cell, int):
        return f"{cell:,}"
    return str(cell)
