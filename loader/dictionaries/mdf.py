"""Toolbox and Shoebox dictionaries with the markers of MDF, and FLEx's export of them."""

import re
from collections.abc import Mapping
from itertools import pairwise

from glossbase.loader.dictionaries.build import add, new_dictionary
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.dictionaries.mdf_record import Marker, Record
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import (
    content_markers,
    database_type,
    parse_fields,
    with_plain_line_ends,
    without_header,
)
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings

_HEADWORDS = ("lx", "lex", "lexeme", "hw", "headword", "lem", "lemma")
_TEXT_MARKERS = {"tx", "t", "ref", "mb", "ft", "ELANBegin"}
_DICTIONARY_TYPE = re.compile("mdf|dict|lexi", re.IGNORECASE)
_ALIASES = {"rex": "re", "gl": "ge", "df": "de", "def": "de", "pos": "ps"}
# In a marker such as `\gn`, the first letter says what it holds, and the second its language:
# English, national, regional or vernacular.
_BY_FIRST_LETTER = {"g": "gloss", "d": "def", "r": "index", "u": "usg", "x": "trans"}
_BY_SECOND_LETTER = {"e": "en", "n": "x-national", "r": "x-regional", "v": ""}
_LENGTHS_OF_LANGUAGE_CODE = (2, 3)


def recognises(source: Source) -> bool:
    if source.root_name:
        return False
    fields = parse_fields(with_plain_line_ends(source.head))
    markers = content_markers(fields)
    if not markers:
        return False
    if markers[0] in _HEADWORDS:
        return True
    if _TEXT_MARKERS.intersection(markers):
        return False
    return "lx" in markers or bool(_DICTIONARY_TYPE.search(database_type(fields)))


def read(source: Source, settings: Settings) -> Reading:
    fields = without_header(parse_fields(source.text))
    own_names = _own_names(settings)
    names = [own_names.get(field.marker, field.marker) for field in fields]
    record_name = _record_name(names)
    source_follows = _source_follows_example(names)
    languages = settings.dictionary.get("languages", {})
    root = new_dictionary()
    record: Record | None = None
    for name, field in zip(names, fields, strict=True):
        if name == record_name:
            record = Record(root, field.value, field.line, source_follows=source_follows)
        elif record:
            marker = _parse_marker(name, field.marker, languages)
            record.read(marker, field.value)
        else:
            add(root, "field", field.value, name=field.marker or "preface")
    return complete(root, source, settings)


def _own_names(settings: Settings) -> dict[str, str]:
    """For each marker of the user's own, the usual one that it stands for."""
    given = settings.dictionary.get("markers", {})
    return {own.lstrip("\\"): usual.lstrip("\\") for own, usual in given.items()}


def _record_name(names: list[str]) -> str:
    """The marker that starts a record: a usual one for headwords, or else the file's first."""
    for name in _HEADWORDS:
        if name in names:
            return name
    return next((name for name in names if name), "")


def _source_follows_example(names: list[str]) -> bool:
    """Whether this file more often has `\\rf` after an example than before one."""
    after = before = 0
    for first, second in pairwise(names):
        if second == "rf" and first.startswith("x"):
            after += 1
        elif first == "rf" and second == "xv":
            before += 1
    return after > before


def _parse_marker(name: str, written: str, languages: Mapping[str, str]) -> Marker:
    """Part a marker's meaning from its language. `languages` is the user's map of them."""
    # FLEx puts the language after the marker: `\g_Eng`.
    stem, _, suffix = name.partition("_")
    if suffix[:1].isupper() or len(suffix) in _LENGTHS_OF_LANGUAGE_CODE:
        meaning = "index" if stem == "re" else _BY_FIRST_LETTER.get(stem, stem)
        language = languages.get(suffix) or _flex_language(suffix)
        return Marker(meaning, language, written)
    name = _ALIASES.get(name, name)
    first = name[:1]
    rest = name[1:]
    # `\xv` is the example itself, and no translation of it.
    if first in _BY_FIRST_LETTER and rest in _BY_SECOND_LETTER and name != "xv":
        usual = _BY_SECOND_LETTER[rest]
        language = languages.get(usual.removeprefix("x-"), usual)
        return Marker(_BY_FIRST_LETTER[first], language, written)
    return Marker(name, "", written)


def _flex_language(suffix: str) -> str:
    """FLEx cuts a language's name to three letters, which are its code only by luck.

    `Mal` is not Malayalam.
    """
    if suffix.lower() == "eng":
        return suffix
    if suffix.islower() and iso_code(suffix) != suffix:
        return suffix
    return f"x-{suffix.lower()}"
