"""Files of backslash markers (SIL's Standard Format), as Toolbox, Shoebox and MDF write them."""

import re
from dataclasses import dataclass

# Editors indent a marker now and then. A marker starts with a letter, a digit or one of Toolbox's own `_+-`.
_MARKER = re.compile(r"[ \t\ufeff]*\\([\w+-][^\s\\]*)[ \t]?")


@dataclass(frozen=True, slots=True)
class Field:
    """One marker with its value."""

    marker: str
    """Without the backslash. Empty for whatever stands before the first marker."""
    value: str
    """From after the one space that follows the marker, so that columns keep their place. Lines end in `\\n`."""
    line: int


def parse_fields(text: str) -> list[Field]:
    """Split a decoded file with `\\n` line ends. A field runs to the next marker, less its trailing white space."""
    found: list[tuple[str, list[str], int]] = []
    # DOS editors end a file with Ctrl-Z.
    for number, line in enumerate(text.rstrip("\x1a").split("\n"), 1):
        if start := _MARKER.match(line):
            found.append((start[1], [line[start.end() :]], number))
        elif found:
            found[-1][1].append(line)
        elif line.strip():
            found.append(("", [line], number))
    return [Field(marker, "\n".join(lines).rstrip(), line) for marker, lines, line in found]


def database_type(fields: list[Field]) -> str:
    """The type that Toolbox names in a file's first line, as in `\\_sh v3.0  400  MDF 4.0`."""
    header = next((field.value for field in fields if field.marker == "_sh"), "")
    return " ".join(header.partition("\n")[0].split()[2:])
