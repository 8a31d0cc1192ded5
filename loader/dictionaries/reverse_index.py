"""The terms of the reverse index, for entries whose author gave none."""

import re

from lxml import etree

from glossbase.loader.dictionaries.build import parent_of
from glossbase.store.model.text import LANG, Element, value_of

_ASIDE = re.compile(r"\([^()]*\)|‹[^‹›]*›")
_ENGLISH_PARTICLE = re.compile(r"^(?:to|an?|the) (?=\S)")
_MOST_WORDS_IN_TERM = 4
# In MDF, `\re *` keeps an entry out of the index.
_NOT_INDEXED = "*"


def derive_index(root: Element) -> None:
    """Index each entry under its glosses.

    Definitions serve only in a dictionary that has no index of its own.
    """
    has_index = root.find(".//index") is not None
    tags = ["gloss"] if has_index else ["gloss", "def"]
    for entry in root.iter("entry"):
        values = _own_values(entry)
        given = [value for value in values if value.tag == "index"]
        indexed_languages = {index.get(LANG) for index in given}
        for tag in tags:
            indexed_languages |= _index_by(tag, values, skip=indexed_languages)
        for index in given:
            if index.text == _NOT_INDEXED:
                parent_of(index).remove(index)


def _own_values(unit: Element) -> list[Element]:
    """Those of an entry and its senses, but not of its subentries."""
    values = list(unit.iterchildren("gloss", "def", "index"))
    for sense in unit.iterchildren("sense"):
        values += _own_values(sense)
    return values


def _index_by(tag: str, values: list[Element], skip: set[str | None]) -> set[str | None]:
    """Add terms after each plain value with this tag. Returns the languages that got any."""
    languages = set()
    for value in values:
        if value.tag != tag or value.get("type") or value.get(LANG) in skip:
            continue
        for term in reversed(_terms(value)):
            index = etree.Element("index", {**value.attrib, "derived": "true"})
            index.text = term
            value.addnext(index)
            languages.add(value.get(LANG))
    return languages


def _terms(value: Element) -> list[str]:
    terms = []
    without_asides = _ASIDE.sub(" ", value_of(value))
    for part in re.split("[;,]", without_asides):
        if value.tag == "gloss" and not part.isupper():
            # A gloss is one token, so its words are joined by `.` or `_`.
            part = re.sub("[._]", " ", part)
        term = " ".join(part.split()).strip("-=[] ")
        if value.get(LANG, "en") == "en":
            term = _ENGLISH_PARTICLE.sub("", term)
        if _is_usable(term) and term not in terms:
            terms.append(term)
    return terms


def _is_usable(term: str) -> bool:
    has_letters = any(map(str.isalnum, term))
    return has_letters and len(term.split()) <= _MOST_WORDS_IN_TERM
