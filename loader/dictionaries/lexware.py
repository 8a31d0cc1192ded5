"""Robert Hsu's LEXWARE: a band a line. A dot opens an entry, two dots a subentry, and a digit names a sense."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from glossbase.loader.dictionaries.build import add, new_entry, node, styled
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

_BAND = re.compile(r"(\.*)([0-9]*)([A-Za-z][\w.-]*)(?:[ \t]+(.*))?")
# `*run|ning` files a definition under “run”.
_INDEX_KEY = re.compile(r"(?<!\w)\*([^\s,;:.()\[\]|*]+)\|?")
_HEADINGS = ("title", "pretitle", "subtitle", "author", "hdr", "file", "date")
_FORMS = ("var", "poss", "fem", "root", "stem", "pastem", "prstem", "allom", "neg", "pl", "alt")
_DEFINITIONS = {
    **dict.fromkeys(("df", "def"), ""),
    **dict.fromkeys(("edf", "dfe", "eng"), "en"),
    **dict.fromkeys(("fdf", "dff", "fr"), "fr"),
    **dict.fromkeys(("ndf", "dfn"), "x-national"),
}
_OF_SENSE = {
    "gl": ("gloss", None),
    "sem": ("sem", None),
    "par": ("def", "par"),
    **dict.fromkeys(("dfbot", "dfzoo", "binom", "bot", "sci"), ("def", "binom")),
}
_OF_ANY = {
    **dict.fromkeys(("ps", "pos"), ("pos", None)),
    **dict.fromkeys(("rem", "note", "nt", "comm"), ("note", None)),
    **dict.fromkeys(("et", "etym"), ("etym", None)),
    "dial": ("usg", "dialect"),
    "ph": ("pron", None),
    "fam": ("family", None),
}


@dataclass
class _Band:
    depth: int
    sense: str
    name: str
    value: str
    line: int


def recognises(source: Source) -> bool:
    lines = [line for line in source.head.splitlines() if line.strip() and not line[0].isspace()]
    bands = [found for line in lines if (found := _BAND.fullmatch(line.rstrip()))]
    opening = [band for band in bands if len(band[1]) == 1 and band[4]]
    known = {*_DEFINITIONS, *_OF_SENSE, *_OF_ANY}
    return (
        bool(opening) and len(bands) >= 0.8 * len(lines) and any(band[3] in known for band in bands)
    )


def read(source: Source, settings: Settings) -> Reading:
    own = settings.dictionary.get("markers", {})
    bands = _bands(source.text)
    with_content = Counter(
        first.name for first, second in pairwise(bands) if first.depth == 1 and not second.depth
    )
    root = node(None, "dictionary")
    open_entries: list[Element] = []
    title = ""
    for band in bands:
        if band.depth == 1 and (band.name in _HEADINGS or band.name not in with_content):
            title = band.value if band.name == "title" else title
            add(root, "field", band.value, name=band.name)
            open_entries.clear()
        elif band.depth:
            del open_entries[band.depth - 1 :]
            headword, _, number = band.value.partition("%")
            open_entries.append(
                new_entry(open_entries[-1] if open_entries else root, band.line, n=number)
            )
            add(open_entries[-1], "form", headword, type="headword")
        elif open_entries:
            _read_band(own.get(band.name, band.name), band, open_entries[-1], settings)
        else:
            add(root, "field", band.value, name=band.name)
    return complete(root, source, settings, title)


def _bands(text: str) -> list[_Band]:
    bands: list[_Band] = []
    for number, line in enumerate(text.rstrip("\x1a").split("\n"), 1):
        if found := _BAND.fullmatch(line.rstrip()):
            bands.append(_Band(len(found[1]), found[2], found[3], found[4] or "", number))
        elif bands:
            bands[-1].value += " " + line
        elif line.strip():
            bands.append(_Band(0, "", "preface", line, number))
    return bands


def _sense(entry: Element, number: str) -> Element:
    found = next(
        (sense for sense in entry.iterchildren("sense") if sense.get("n", "") == number), None
    )
    return node(entry, "sense", n=number) if found is None else found


def _read_band(name: str, band: _Band, entry: Element, settings: Settings) -> None:
    holder = _sense(entry, band.sense) if band.sense else entry
    value = clean(band.value)
    if name in ("hix", "hm") and value:
        entry.set("n", value)
    elif name in _FORMS:
        for part in re.split("[;,]", value):
            add(entry, "form", styled(part), type=name)
    elif name in _DEFINITIONS:
        language, sense = _DEFINITIONS[name], _sense(entry, band.sense)
        language = settings.dictionary.get("languages", {}).get(
            language.removeprefix("x-"), language
        )
        add(
            sense,
            "def",
            styled(_INDEX_KEY.sub(lambda key: key[1].replace("_", " "), value)),
            lang=language,
        )
        for key in _INDEX_KEY.findall(value):
            add(sense, "index", key.replace("_", " "), lang=language)
    elif name in _OF_SENSE or name in _OF_ANY:
        tag, kind = _OF_SENSE.get(name) or _OF_ANY[name]
        add(
            _sense(entry, band.sense) if name in _OF_SENSE else holder,
            tag,
            styled(value),
            type=kind,
        )
    elif name in ("il", "ex", "eg"):
        add(node(_sense(entry, band.sense), "cit"), "quote", styled(value))
    elif name in ("tr", "ilt") and (examples := entry.findall("sense/cit")):
        add(examples[-1], "trans", styled(value))
    elif name.startswith("cf") or name in ("syn", "ant", "xr", "see"):
        for part in re.split("[;,]", value):
            add(holder, "xr", part, type=name)
    else:
        add(holder, "field", styled(value), name=band.name)
