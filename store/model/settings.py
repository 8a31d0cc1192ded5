"""A corpus's settings, kept in one small TOML file."""

import tomllib
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from glossbase.store.errors import InputError
from glossbase.store.model.unicode import clean

INDEX_LAYOUT = 1


@dataclass(frozen=True)
class Settings:
    """How one corpus is read, matched and sorted. Each field is a key of the file."""

    language: str = ""
    """The ISO 639-3 code for texts that name no language."""
    tiers: Mapping[str, str] = field(default_factory=dict)
    """Roles by tier name (`*` is a wildcard), overriding the guess."""
    markers: Mapping[str, str] = field(default_factory=dict)
    """Roles by Toolbox marker, overriding the guess."""
    leading_punctuation: str = '.,;:?"“”„‟«»‹›()[]{}…¿¡—–「」『』（）《》〈〉，。、'
    """Removed from the start of a word. `!` is not here, since it is a click."""
    trailing_punctuation: str = '.,;:?!"“”„‟«»‹›()[]{}…—–「」『』（）《》〈〉，。、！？：；।॥،؛؟'
    """Removed from the end of a word."""
    equivalents: tuple[tuple[str, ...], ...] = ()
    """Groups of spellings that a search treats as one."""
    alphabet: tuple[str, ...] = ()
    """Letters and digraphs in order. Spellings that sort as one letter share an item, separated by spaces."""
    dictionary: Mapping[str, Any] = field(default_factory=dict)
    """The rules that link morphemes to entries."""

    @property
    def index(self) -> str:
        """Names the search index's layout and the settings that go into it. A segment with another is made again."""
        return f"{INDEX_LAYOUT}-{zlib.crc32('|'.join(self.alphabet).encode()):08x}"

    def overridden(self, language: str | None, tiers: Mapping[str, str]) -> "Settings":
        """These settings under one load's options. `tiers` maps markers too."""
        return replace(
            self,
            language=language or self.language,
            tiers={**self.tiers, **tiers},
            markers={**self.markers, **tiers},
        )


def parse_settings(content: str, file: str) -> Settings:
    """Read a settings file, refusing keys and values that would otherwise be ignored in silence."""
    try:
        table = tomllib.loads(content)
    except tomllib.TOMLDecodeError as error:
        raise InputError(file, f"not valid TOML: {error}") from error
    known = [item.name for item in fields(Settings)]
    values: dict[str, Any] = {}
    for key, value in table.items():
        if key not in known:
            raise InputError(file, f"unknown setting “{key}”; the settings are {', '.join(known)}")
        try:
            values[key] = _checked(key, value)
        except TypeError as error:
            raise InputError(file, f"“{key}” must be {error}") from error
    return Settings(**values)


def _checked(key: str, value: Any) -> Any:
    if key == "alphabet":
        return _strings(value, 'a list of letters, such as ["a", "b", "ng"]')
    if key == "equivalents":
        wanted = 'a list of lists of spellings, such as [["ts", "ʦ"]]'
        if not isinstance(value, list):
            raise TypeError(wanted)
        return tuple(group for item in value if (group := _strings(item, wanted)))
    if key in ("tiers", "markers", "dictionary"):
        if not isinstance(value, dict):
            raise TypeError("a table")
        if key != "dictionary":
            _strings(list(value.values()), 'a table of roles, such as mb = "morpheme"')
        return value
    if not isinstance(value, str):
        raise TypeError("a string in quotes")
    return value


def _strings(value: Any, wanted: str) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(
        isinstance(item, str) and item.strip() for item in value
    ):
        raise TypeError(wanted)
    return tuple(clean(item) for item in value)
