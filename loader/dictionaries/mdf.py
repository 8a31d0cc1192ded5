"""Toolbox and Shoebox dictionaries with the markers of MDF, and FLEx's export of them (`\\g_Eng`)."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from glossbase.loader.dictionaries.build import add, new_entry, node, styled
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import database_type, parse_fields
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

_HEADWORDS = ("lx", "lex", "lexeme", "hw", "headword", "lem", "lemma")
_TEXT_MARKERS = {"tx", "t", "ref", "mb", "ft", "ELANBegin"}
_FORMS = {
    "lx": "lexeme",
    "lc": "citation",
    "va": "variant",
    "a": "alternate",
    "u": "underlying",
    **{name: name for name in ("sg", "pl", "rd")},
    **{person + number: person + number for person in "1234" for number in "sdpei"},
}
# The last letter of these markers gives the language: English, national, regional or vernacular.
_BY_LANGUAGE = {"g": "gloss", "d": "def", "r": "index", "u": "usg", "x": "trans"}
_LANGUAGES = {"e": "en", "n": "x-national", "r": "x-regional", "v": ""}
_ALIASES = {
    "xv": "xv",
    "rf": "rf",
    "rd": "rd",
    "rex": "re",
    "gl": "ge",
    "df": "de",
    "def": "de",
    "pos": "ps",
}
_REFERENCES = {"cf": "cf", "sy": "synonym", "an": "antonym", "mn": "main entry"}
_NOTES = {
    "nt": "",
    "na": "anthropology",
    "nd": "discourse",
    "ng": "grammar",
    "np": "phonology",
    "nq": "question",
}
_OF_SENSE = {"sd": "sem", "th": "sem", "sc": "def"}
_OF_ENTRY = {"ph": "pron", "et": "etym"}


def recognises(source: Source) -> bool:
    if source.root_name:
        return False
    fields = parse_fields(re.sub("\r\n?", "\n", source.head))
    markers = [field.marker for field in fields if field.marker and field.marker[0] != "_"]
    if markers and markers[0] in _HEADWORDS:
        return True
    named = re.search("mdf|dict|lexi", database_type(fields), re.IGNORECASE)
    return bool("lx" in markers or named and markers) and _TEXT_MARKERS.isdisjoint(markers)


def read(source: Source, settings: Settings) -> Reading:
    own = {
        name.lstrip("\\"): marker.lstrip("\\")
        for name, marker in settings.dictionary.get("markers", {}).items()
    }
    fields = [field for field in parse_fields(source.text) if not field.marker.startswith("_")]
    markers = [own.get(field.marker, field.marker) for field in fields]
    record = next((name for name in _HEADWORDS if name in markers), None) or next(
        filter(None, markers), ""
    )
    pairs = Counter((first[:1] == "x" or first, second) for first, second in pairwise(markers))
    root = node(None, "dictionary")
    entry: _Entry | None = None
    for marker, field in zip(markers, fields, strict=True):
        if marker == record:
            entry = _Entry(
                root, field.value, field.line, source_follows=pairs[True, "rf"] > pairs["rf", "xv"]
            )
        elif entry:
            entry.read(marker, field.value, field.marker, settings.dictionary.get("languages", {}))
        else:
            add(root, "field", field.value, name=field.marker or "preface")
    return complete(root, source, settings)


def _split_marker(marker: str, languages: Mapping[str, str]) -> tuple[str, str]:
    """A marker's meaning and the language of its value."""
    name, _, suffix = marker.partition("_")
    if suffix[:1].isupper() or len(suffix) in (2, 3):
        # FLEx cuts a language's name to three letters, which are its code only by luck: `Mal` is not Malayalam.
        known = suffix.lower() == "eng" or suffix.islower() and iso_code(suffix) != suffix
        language = languages.get(suffix) or (suffix if known else f"x-{suffix.lower()}")
        return _BY_LANGUAGE.get("r" if name == "re" else name, name), language
    marker = _ALIASES.get(marker, marker)
    if (
        marker not in _ALIASES
        and len(marker) == 2
        and marker[0] in _BY_LANGUAGE
        and marker[1] in _LANGUAGES
    ):
        language = _LANGUAGES[marker[1]]
        return _BY_LANGUAGE[marker[0]], languages.get(language.removeprefix("x-"), language)
    return marker, ""


class _Entry:
    """One record. MDF nests subentry, part of speech and sense by the order of markers alone."""

    def __init__(self, root: Element, headword: str, line: int, source_follows: bool) -> None:
        self.line, self.source_follows = line, source_follows
        self.main = self._start(root, headword)

    def _start(self, parent: Element, headword: str) -> Element:
        self.entry = self.group = new_entry(parent, self.line)
        self.sense: Element | None = None
        self.example: Element | None = None
        self.label = ""
        self.is_variant = False
        add(self.entry, "form", headword, type="headword")
        return self.entry

    def _sense(self) -> Element:
        if self.sense is None:
            self.sense = node(self.group, "sense")
        return self.sense

    def read(self, marker: str, value: str, written: str, languages: Mapping[str, str]) -> None:
        name, language = _split_marker(marker, languages)
        if not clean(value) and name != "sn":
            return
        if re.fullmatch("se[0-9]?", name):
            self._start(self.main, value)
        elif name == "hm":
            self.entry.set("n", clean(value))
        elif name == "sn":
            self.sense, self.example = node(self.group, "sense", n=value), None
        elif name == "ps":
            self._read_class(value)
        elif name in ("rf", "xv", "trans"):
            self._read_example(name, value, language)
        elif name in ("lf", "pdl", "lv", "pdv"):
            self._read_labelled(name, value)
        elif name in _FORMS:
            self._read_forms(_FORMS[name], value)
        elif name in _REFERENCES:
            kind = "variant of" if name == "mn" and self.is_variant else _REFERENCES[name]
            for part in re.split("[;,]", value):
                add(
                    self.entry if name == "mn" or self.sense is None else self.sense,
                    "xr",
                    part,
                    type=kind,
                )
        else:
            self._read_value(name, value, written, language)

    def _read_value(self, name: str, value: str, written: str, language: str) -> None:
        nearest = self.group if self.sense is None else self.sense
        if name in ("gloss", "index"):
            for part in value.split(";"):
                add(self._sense(), name, styled(part), lang=language)
        elif name in ("def", "usg", *_OF_SENSE):
            kind = "binom" if name == "sc" else None
            add(self._sense(), _OF_SENSE.get(name, name), styled(value), lang=language, type=kind)
        elif name in _OF_ENTRY:
            add(self.entry, _OF_ENTRY[name], styled(value))
        elif name in _NOTES:
            add(nearest, "note", styled(value), type=_NOTES[name], lang=language)
        elif name in ("dia", "dial", "dl"):
            add(nearest, "usg", value, type="dialect")
        else:
            self.is_variant |= name == "vt"
            add(self.main if name == "dt" else nearest, "field", styled(value), name=written)

    def _read_forms(self, kind: str, value: str) -> None:
        for part in value.split(";"):
            # FLEx repeats the headword as the lexeme form, without its affix marks.
            if kind != "lexeme" or clean(part) != (self.entry.findtext("form") or "").strip("-=*"):
                add(self.entry, "form", styled(part), type=kind)

    def _read_class(self, value: str) -> None:
        numbered = self.sense is not None and self.sense.get("n")
        holder = self.sense if self.sense is not None and numbered else self.group
        classed = holder.find("pos") is not None or self.group.find("pos") is not None
        if classed and self.sense is not None and any(child.tag != "pos" for child in self.sense):
            if self.group is self.entry and self.entry.find("pos") is not None:
                # The first part of speech turns out to cover only the senses so far.
                node(self.entry, "sense").extend(list(self.entry.iterchildren("pos", "sense"))[:-1])
            holder = self.group = node(self.entry, "sense")
            self.sense = self.example = None
        add(holder, "pos", value)

    def _read_example(self, name: str, value: str, language: str) -> None:
        example = self.example
        if example is None:
            starts = True
        elif name == "xv":
            starts = example.find("quote") is not None or example.find("trans") is not None
        else:
            starts = name == "rf" and (not self.source_follows or example.find("bibl") is not None)
        if starts or example is None:
            example = self.example = node(self._sense(), "cit")
        tag = {"rf": "bibl", "xv": "quote"}.get(name, name)
        add(example, tag, styled(value), lang=language if name == "trans" else None)

    def _read_labelled(self, name: str, value: str) -> None:
        """A lexical function or a cell of a paradigm: a label and a value, in two fields or as `label = value`."""
        if name in ("lf", "pdl"):
            self.label, _, value = clean(value).partition(" = ")
        if name in ("pdl", "pdv"):
            self._read_forms(self.label or "paradigm", value)
        else:
            for part in value.split(";"):
                add(
                    self.group if self.sense is None else self.sense,
                    "xr",
                    styled(part),
                    type=self.label,
                )
