"""Printing rows. Tables are aligned by what a terminal shows, so combining marks and wide letters don't shift them."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

from glossbase.render.export.tables import MEDIA_TYPES, Row, write_rows
from glossbase.store.errors import UsageError


def note(message: str) -> None:
    print(message, file=sys.stderr)


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    from wcwidth import wcwidth

    return sum(max(wcwidth(character), 0) for character in text)


def padded(text: str, size: int, right: bool = False) -> str:
    gap = " " * (size - width(text))
    return gap + text if right else text + gap


def settle_format(options: Namespace) -> None:
    if options.output and options.format == "table":
        suffix = Path(options.output).suffix[1:].lower()
        options.format = suffix if suffix in MEDIA_TYPES else "table"
    if options.format == "xlsx" and not options.output and sys.stdout.isatty():
        raise UsageError("XLSX needs a file: add --output hits.xlsx")


def write(options: Namespace, chunks: Iterable[bytes]) -> None:
    if not options.output:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(chunks)
        return
    with open(options.output, "wb") as file:
        # Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        file.write(b"\xef\xbb\xbf" if options.format in ("csv", "tsv") and not options.raw else b"")
        file.writelines(chunks)


def write_lines(options: Namespace, lines: Iterable[str]) -> None:
    write(options, (f"{line.rstrip()}\n".encode(errors="backslashreplace") for line in lines))


def print_rows(options: Namespace, columns: Sequence[str], rows: Iterable[Row]) -> None:
    if options.format == "table":
        write_lines(options, table(columns, list(rows)))
    else:
        write(options, write_rows(options.format, columns, rows, options.raw))


def table(columns: Sequence[str], rows: Sequence[Row]) -> list[str]:
    if not rows:
        return []
    numeric = [
        any(isinstance(cell, int | float) for cell in column) for column in zip(*rows, strict=True)
    ]
    cells = [[_shown(cell) for cell in row] for row in (columns, *rows)]
    sizes = [max(map(width, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(padded, row, sizes, numeric)).rstrip() for row in cells]


def _shown(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:,.2f}"
    return "" if cell is None else f"{cell:,}" if isinstance(cell, int) else str(cell)
