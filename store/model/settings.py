"""A corpus's settings, kept in one small TOML file."""

import re
import tomllib
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from glossbase.store.errors import InputError
from glossbase.store.model.characters import LEADING_PUNCTUATION, TRAILING_PUNCTUATION
from glossbase.store.model.unicode import clean

INDEX_LAYOUT = 3
_PLACE_IN_TOML = re.compile(r"\(at line (?P<line>\d+), (?P<column>column \d+)\)$")


@dataclass(frozen=True)
class Settings:
    """How one corpus is read, matched and sorted. Each field is a key of the file."""

    language: str = ""
    """The ISO 639-3 code for texts that name no language."""
    tiers: Mapping[str, str] = field(default_factory=dict)
    """Roles by tier name (`*` is a wildcard), overriding the guess."""
    markers: Mapping[str, str] = field(default_factory=dict)
    """Roles by Toolbox marker, overriding the guess."""
    leading_punctuation: str = LEADING_PUNCTUATION
    """Removed from the start of a word. `!` is not here, since it is a click."""
    trailing_punctuation: str = TRAILING_PUNCTUATION
    """Removed from the end of a word."""
    equivalents: tuple[tuple[str, ...], ...] = ()
    """Groups of spellings that a search treats as one."""
    alphabet: tuple[str, ...] = ()
    """Letters and digraphs in order.

    Spellings that sort as one letter share an item, separated by spaces.
    """
    dictionary: Mapping[str, Any] = field(default_factory=dict)
    """The rules that link morphemes to entries."""

    @property
    def index(self) -> str:
        """Names the search index's layout and the settings that go into it.

        A segment that has another name is made again.
        """
        alphabet = "|".join(self.alphabet)
        checksum = zlib.crc32(alphabet.encode())
        return f"{INDEX_LAYOUT}-{checksum:08x}"

    def overridden(self, language: str | None, tiers: Mapping[str, str]) -> "Settings":
        """These settings under one load's options. `tiers` maps markers too."""
        return replace(
            self,
            language=language or self.language,
            tiers={**self.tiers, **tiers},
            markers={**self.markers, **tiers},
        )


class _WrongValue(Exception):
    """Its message says what the value must be."""


def parse_settings(content: str, file: str) -> Settings:
    """Read a settings file. Keys and values that would be ignored in silence are refused."""
    values: dict[str, Any] = {}
    for key, value in parse_toml(content, file).items():
        line = line_of(content, key)
        check_key(key, Settings, file, line)
        read = _READERS.get(key, _string)
        try:
            values[key] = read(value)
        except _WrongValue as wanted:
            raise InputError(file, f"“{key}” must be {wanted}", line) from wanted
    return Settings(**values)


def parse_toml(content: str, file: str) -> dict[str, Any]:
    try:
        return tomllib.loads(content)
    except tomllib.TOMLDecodeError as error:
        place = _PLACE_IN_TOML.search(str(error))
        last_line = content.rstrip().count("\n") + 1
        line = int(place["line"]) if place else last_line
        cause = _PLACE_IN_TOML.sub(r"(at \g<column>)", str(error))
        raise InputError(file, f"not valid TOML: {cause}", line) from error


def line_of(content: str, *keys: str) -> int | None:
    """The line of a TOML file that has a key. Each further key lies inside the one before."""
    line = None
    start = 0
    for key in keys:
        written = rf"""^(?:[^#\n]*?[\[{{.,])??[ \t]*(?P<key>["']?{re.escape(key)}["']?)\s*[.=\]]"""
        found = re.compile(written, re.MULTILINE).search(content, start)
        if found:
            start = content.rfind("\n", 0, found.start("key")) + 1
            line = content.count("\n", 0, start) + 1
    return line


def check_key(key: str, record: type, file: str, line: int | None = None) -> None:
    """Refuse a key that is not a field of the dataclass `record`."""
    known = [item.name for item in fields(record)]
    if key not in known:
        cause = f"unknown setting “{key}”; the settings are {', '.join(known)}"
        raise InputError(file, cause, line)


def _string(value: object) -> str:
    if not isinstance(value, str):
        raise _WrongValue("a string in quotes")
    return value


def _table(value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _WrongValue("a table")
    return value


def _roles(value: object) -> dict[str, str]:
    roles = _table(value)
    if not all(map(_is_filled_string, roles.values())):
        raise _WrongValue('a table of roles, such as mb = "morpheme"')
    return roles


def _alphabet(value: object) -> tuple[str, ...]:
    return _spellings(value, wanted='a list of letters, such as ["a", "b", "ng"]')


def _equivalents(value: object) -> tuple[tuple[str, ...], ...]:
    wanted = 'a list of lists of spellings, such as [["ts", "ʦ"]]'
    if not isinstance(value, list):
        raise _WrongValue(wanted)
    groups = [_spellings(item, wanted) for item in value]
    return tuple(group for group in groups if group)


def _spellings(value: object, wanted: str) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(map(_is_filled_string, value)):
        raise _WrongValue(wanted)
    return tuple(clean(item) for item in value)


def _is_filled_string(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


_READERS: dict[str, Callable[[object], object]] = {
    "tiers": _roles,
    "markers": _roles,
    "equivalents": _equivalents,
    "alphabet": _alphabet,
    "dictionary": _table,
}
"""What checks and converts each key's value. Any other key's is a string."""
