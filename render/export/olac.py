"""A text's metadata as an OLAC or a Dublin Core record."""

import re
from typing import NamedTuple

from lxml import etree

from glossbase.render.xslt import transform
from glossbase.store.model.dates import is_impossible
from glossbase.store.model.metadata_terms import (
    DISCOURSE_TYPES,
    DUBLIN_CORE,
    LINGUISTIC_TYPES,
    OLAC_ROLES,
    TERMS_BEYOND_ELEMENTS,
)
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import Element

# Names of ours that Dublin Core lacks, and the term that takes each in.
_BROADER_TERMS = {"country": "spatial", "genre": "type"}
# A year, a month or a day: 2020, 2020-01 or 2020-01-31.
_DATE = re.compile(r"\d{4}(-\d\d){0,2}")
# `qaa` to `qtz` are for private use.
_PUBLIC_LANGUAGE_CODE = re.compile("(?!q[a-t])[a-z]{3}")


class Fact(NamedTuple):
    term: str
    """A Dublin Core term."""
    value: str
    vocabulary: str = ""
    """The OLAC role or the vocabulary that the value belongs to, if any."""


def facts_of(text: TextInfo, url: str = "") -> list[Fact]:
    facts = []
    if "title" not in text.metadata:
        facts.append(Fact("title", text.id))
    if url:
        facts.append(Fact("identifier", url, vocabulary="URI"))
    facts += _facts_of_metadata(text)
    if text.language != "und" and _PUBLIC_LANGUAGE_CODE.fullmatch(text.language):
        facts.append(Fact("subject", text.language, vocabulary="language"))
    facts.append(Fact("type", "Text", vocabulary="DCMIType"))
    if text.recording:
        facts.append(Fact("type", "Sound", vocabulary="DCMIType"))
    if not any(fact.vocabulary == "linguistic-type" for fact in facts):
        facts.append(Fact("type", "primary_text", vocabulary="linguistic-type"))
    return facts


def record_of(text: TextInfo, prefix: str, url: str = "") -> Element:
    """`prefix` is `olac` or `oai_dc`."""
    root = etree.Element(prefix)
    for fact in facts_of(text, url):
        item = etree.SubElement(root, "fact", term=fact.term, vocabulary=fact.vocabulary)
        item.set("element", TERMS_BEYOND_ELEMENTS.get(fact.term, fact.term))
        item.text = fact.value
    return transform("olac/record.xsl", root).getroot()


def _facts_of_metadata(text: TextInfo) -> list[Fact]:
    facts = []
    for name, values in text.metadata.items():
        term = "contributor" if name in OLAC_ROLES else _BROADER_TERMS.get(name, name)
        if term not in DUBLIN_CORE:
            continue
        for value in values:
            if value != "und":
                facts.append(Fact(term, value, _vocabulary(name, value)))
    return facts


def _vocabulary(name: str, value: str) -> str:
    if name in OLAC_ROLES:
        return name
    if name == "language" and _PUBLIC_LANGUAGE_CODE.fullmatch(value):
        return "language"
    if name in ("type", "genre"):
        if value in LINGUISTIC_TYPES:
            return "linguistic-type"
        if value in DISCOURSE_TYPES:
            return "discourse-type"
    if name == "date" and _DATE.fullmatch(value) and not is_impossible(value):
        return "W3CDTF"
    return ""
