"""The terms of the reverse index, for entries whose author gave none."""

import re

from lxml import etree

from glossbase.store.model.text import LANG, Element, value_of

_ASIDE = re.compile(r"\([^()]*\)|‹[^‹›]*›")
_PARTICLE = re.compile(r"^(?:to|an?|the) (?=\S)")
_LONGEST_TERM = 4


def derive_index(root: Element) -> None:
    """Index each entry under its glosses. Definitions serve only in a dictionary that has no index of its own."""
    tags = ("gloss",) if root.find(".//index") is not None else ("gloss", "def")
    for entry in root.iter("entry"):
        values = _own_values(entry)
        indexed = {value.get(LANG) for value in values if value.tag == "index"}
        for tag in tags:
            chosen = [
                v
                for v in values
                if v.tag == tag and not v.get("type") and v.get(LANG) not in indexed
            ]
            for value in chosen:
                for term in reversed(_terms(value)):
                    index = etree.Element("index", {**value.attrib, "derived": "true"})
                    index.text = term
                    value.addnext(index)
                    indexed.add(value.get(LANG))
        # In MDF, `\re *` keeps an entry out of the index.
        for value in values:
            if value.tag == "index" and value.text == "*":
                next(value.iterancestors()).remove(value)


def _own_values(unit: Element) -> list[Element]:
    own = list(unit.iterchildren("gloss", "def", "index"))
    return own + [value for sense in unit.iterchildren("sense") for value in _own_values(sense)]


def _terms(value: Element) -> list[str]:
    terms = []
    for part in re.split("[;,]", _ASIDE.sub(" ", value_of(value))):
        if value.tag == "gloss" and not part.isupper():
            # A gloss is one token, so its words are joined by `.` or `_`.
            part = re.sub("[._]", " ", part)
        term = " ".join(part.split()).strip("-=[] ")
        if value.get(LANG, "en") == "en":
            term = _PARTICLE.sub("", term)
        if any(map(str.isalnum, term)) and len(term.split()) <= _LONGEST_TERM:
            terms.append(term)
    return list(dict.fromkeys(terms))
