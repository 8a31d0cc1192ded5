"""Files of backslash markers (SIL's Standard Format), as Toolbox, Shoebox and MDF write them."""

import re
from dataclasses import dataclass

HEADER = "_sh"
"""The marker of the first line that Toolbox writes."""
# In the header, a version and a number come before the name of the type.
_WORDS_BEFORE_TYPE = 2

_MARKER = re.compile(
    r"""
    [ \t\ufeff]*                    # editors indent a marker now and then
    \\ (?P<marker>[\w+-][^\s\\]*)   # starts with a letter, a digit or one of Toolbox's own `_+-`
    [ \t]?
    """,
    re.VERBOSE,
)
# DOS editors end a file with Ctrl-Z.
DOS_END_OF_FILE = "\x1a"


@dataclass(frozen=True, slots=True)
class Field:
    """One marker with its value."""

    marker: str
    """Without the backslash. Empty for whatever stands before the first marker."""
    value: str
    """From after the one space that follows the marker, so that columns keep their place.

    Lines end in `\\n`.
    """
    line: int


def parse_fields(text: str) -> list[Field]:
    """Split a decoded file with `\\n` line ends.

    A field runs to the next marker, less its trailing white space.
    """
    started: list[tuple[str, list[str], int]] = []
    rows: list[str] = []
    lines = text.rstrip(DOS_END_OF_FILE).split("\n")
    for number, line in enumerate(lines, 1):
        found = _MARKER.match(line)
        if found:
            rows = [line[found.end() :]]
            started.append((found["marker"], rows, number))
        elif started:
            rows.append(line)
        elif line.strip():
            rows = [line]
            started.append(("", rows, number))
    fields = []
    for marker, rows, number in started:
        value = "\n".join(rows).rstrip()
        fields.append(Field(marker, value, number))
    return fields


def with_plain_line_ends(text: str) -> str:
    """The text with the `\\n` line ends that `parse_fields` needs."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def without_header(fields: list[Field]) -> list[Field]:
    """Leave out what Toolbox notes for itself, under markers that start with `_`."""
    return [field for field in fields if not field.marker.startswith("_")]


def content_markers(fields: list[Field]) -> list[str]:
    """The marker of each field that has one and is not part of the header."""
    return [field.marker for field in without_header(fields) if field.marker]


def database_type(fields: list[Field]) -> str:
    """The type that Toolbox names in a file's first line: `MDF 4.0` in `\\_sh v3.0 400 MDF 4.0`."""
    for field in fields:
        if field.marker == HEADER:
            first_line, _, _ = field.value.partition("\n")
            after_numbers = first_line.split()[_WORDS_BEFORE_TYPE:]
            return " ".join(after_numbers)
    return ""
