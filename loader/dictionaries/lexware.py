"""Robert Hsu's LEXWARE, where each line is a band: a name and a value.

A dot before the name opens an entry, two dots open a subentry, and a digit names a sense.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from glossbase.loader.dictionaries.build import (
    DIALECT,
    SCIENTIFIC_NAME,
    Slot,
    add,
    new_dictionary,
    new_entry,
    node,
    styled,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import DOS_END_OF_FILE
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

_BAND = re.compile(
    r"""
    (?P<dots>\.*) (?P<sense>[0-9]*) (?P<name>[A-Za-z][\w.-]*)
    (?: [ \t]+ (?P<value>.*) )?
    """,
    re.VERBOSE,
)
# A star marks a term for the index, and a bar ends it: `*run|ning` files a definition under “run”.
_INDEX_TERM = re.compile(r"(?<!\w)\*(?P<term>[^\s,;:.()\[\]|*]+)\|?")
_LIST_SEPARATOR = re.compile("[;,]")
# In a LEXWARE file, so many of the lines that are not indented are bands.
_SHARE_OF_BANDS = 0.8

_HEADINGS = ("title", "pretitle", "subtitle", "author", "hdr", "file", "date")
_HEADWORDS = ("hw", "lx", "lex", "entry", "sub", "subentry", "se")
_HOMONYM_NUMBERS = ("hix", "hm")
_FORMS = ("var", "poss", "fem", "root", "stem", "pastem", "prstem", "allom", "neg", "pl", "alt")
_EXAMPLES = ("il", "ex", "eg")
_EXAMPLE_TRANSLATIONS = ("tr", "ilt")
# So is every band whose name starts with `cf`.
_REFERENCES = ("syn", "ant", "xr", "see")
_DEFINITION_LANGUAGES = {
    **dict.fromkeys(("df", "def"), ""),
    **dict.fromkeys(("edf", "dfe", "eng"), "en"),
    **dict.fromkeys(("fdf", "dff", "fr"), "fr"),
    **dict.fromkeys(("ndf", "dfn"), "x-national"),
}
_OF_SENSE = {
    "gl": Slot("gloss"),
    "sem": Slot("sem"),
    "par": Slot("def", "par"),
    **dict.fromkeys(("dfbot", "dfzoo", "binom", "bot", "sci"), SCIENTIFIC_NAME),
}
_OF_ENTRY_OR_SENSE = {
    **dict.fromkeys(("ps", "pos"), Slot("pos")),
    **dict.fromkeys(("rem", "note", "nt", "comm"), Slot("note")),
    **dict.fromkeys(("et", "etym"), Slot("etym")),
    "dial": DIALECT,
    "ph": Slot("pron"),
    "fam": Slot("family"),
}
_TELLING_NAMES = {*_DEFINITION_LANGUAGES, *_OF_SENSE, *_OF_ENTRY_OR_SENSE}


@dataclass
class _Band:
    name: str
    value: str
    line: int
    depth: int = 0
    """The number of dots."""
    sense: str = ""


def recognises(source: Source) -> bool:
    lines = [line for line in source.head.splitlines() if line and not line[0].isspace()]
    matches = [_BAND.fullmatch(line.rstrip()) for line in lines]
    bands = [found for found in matches if found]
    if len(bands) < _SHARE_OF_BANDS * len(lines):
        return False
    has_entry = any(band["dots"] == "." and band["value"] for band in bands)
    return has_entry and any(band["name"] in _TELLING_NAMES for band in bands)


def read(source: Source, settings: Settings) -> Reading:
    bands = _bands(source.text)
    entry_names = _entry_names(bands)
    root = new_dictionary()
    open_entries: list[Element] = []
    title = ""
    for band in bands:
        if band.depth == 1 and band.name not in entry_names:
            if band.name == "title":
                title = band.value
            add(root, "field", band.value, name=band.name)
            open_entries.clear()
        elif band.depth:
            del open_entries[band.depth - 1 :]
            parent = open_entries[-1] if open_entries else root
            open_entries.append(_start_entry(parent, band))
        elif open_entries:
            _read_band(band, open_entries[-1], settings)
        else:
            add(root, "field", band.value, name=band.name)
    return complete(root, source, settings, title)


def _bands(text: str) -> list[_Band]:
    """A line that is no band continues the one before it."""
    bands: list[_Band] = []
    lines = text.rstrip(DOS_END_OF_FILE).split("\n")
    for number, line in enumerate(lines, 1):
        found = _BAND.fullmatch(line.rstrip())
        if found:
            value = found["value"] or ""
            depth = len(found["dots"])
            bands.append(_Band(found["name"], value, number, depth, found["sense"]))
        elif bands:
            bands[-1].value += " " + line
        elif line.strip():
            bands.append(_Band("preface", line, number))
    return bands


def _entry_names(bands: list[_Band]) -> set[str]:
    """The names that open entries.

    Beside the usual ones, a dotted name is a heading if no plain band or subentry ever follows it.
    """
    names = set(_HEADWORDS)
    for band, following in pairwise(bands):
        if band.depth == 1 and following.depth != 1:
            names.add(band.name)
    return names.difference(_HEADINGS)


def _start_entry(parent: Element, band: _Band) -> Element:
    headword, _, homonym_number = band.value.partition("%")
    entry = new_entry(parent, band.line, n=homonym_number)
    add(entry, "form", headword, type="headword")
    return entry


def _sense(entry: Element, number: str) -> Element:
    """The entry's sense with this number, or with none. It is made when it is first named."""
    for sense in entry.iterchildren("sense"):
        if sense.get("n", "") == number:
            return sense
    return node(entry, "sense", n=number)


def _read_band(band: _Band, entry: Element, settings: Settings) -> None:
    own_names = settings.dictionary.get("markers", {})
    name = own_names.get(band.name, band.name)
    holder = _sense(entry, band.sense) if band.sense else entry
    value = clean(band.value)
    if name in _HOMONYM_NUMBERS and value:
        entry.set("n", value)
    elif name in _FORMS:
        for part in _LIST_SEPARATOR.split(value):
            add(entry, "form", styled(part), type=name)
    elif name in _DEFINITION_LANGUAGES:
        language = _definition_language(name, settings)
        _add_definition(_sense(entry, band.sense), value, language)
    elif name in _OF_SENSE:
        slot = _OF_SENSE[name]
        add(_sense(entry, band.sense), slot.tag, styled(value), type=slot.type)
    elif name in _EXAMPLES:
        example = node(_sense(entry, band.sense), "cit")
        add(example, "quote", styled(value))
    elif name in _EXAMPLE_TRANSLATIONS and entry.find("sense/cit") is not None:
        example = entry.findall("sense/cit")[-1]
        add(example, "trans", styled(value))
    else:
        _add_to_entry_or_sense(holder, name, value, written_name=band.name)


def _add_to_entry_or_sense(holder: Element, name: str, value: str, written_name: str) -> None:
    if name in _OF_ENTRY_OR_SENSE:
        slot = _OF_ENTRY_OR_SENSE[name]
        add(holder, slot.tag, styled(value), type=slot.type)
    elif name.startswith("cf") or name in _REFERENCES:
        for part in _LIST_SEPARATOR.split(value):
            add(holder, "xr", part, type=name)
    else:
        add(holder, "field", styled(value), name=written_name)


def _definition_language(name: str, settings: Settings) -> str:
    usual = _DEFINITION_LANGUAGES[name]
    own_languages: dict[str, str] = settings.dictionary.get("languages", {})
    return own_languages.get(usual.removeprefix("x-"), usual)


def _add_definition(sense: Element, value: str, language: str) -> None:
    definition = _INDEX_TERM.sub(_term, value)
    add(sense, "def", styled(definition), lang=language)
    for found in _INDEX_TERM.finditer(value):
        add(sense, "index", _term(found), lang=language)


def _term(found: re.Match[str]) -> str:
    return found["term"].replace("_", " ")
