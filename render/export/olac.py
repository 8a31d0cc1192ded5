"""A text's metadata as an OLAC or a Dublin Core record."""

import re

from lxml import etree

from glossbase.render.xslt import transform
from glossbase.store.model.metadata_terms import (
    DISCOURSE_TYPES,
    DUBLIN_CORE,
    LINGUISTIC_TYPES,
    OLAC_ROLES,
    TERMS_BEYOND_ELEMENTS,
)
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import Element

_BROADER = {"country": "spatial", "genre": "type"}
_DATE = re.compile(r"\d{4}(-\d\d){0,2}")


def facts_of(text: TextInfo, url: str = "") -> list[tuple[str, str, str]]:
    """Each fact as a Dublin Core term, a value, and the OLAC role or vocabulary that the value belongs to, if any."""
    facts = [] if "title" in text.metadata else [("title", text.id, "")]
    facts += [("identifier", url, "URI")] if url else []
    for name, values in text.metadata.items():
        term = "contributor" if name in OLAC_ROLES else _BROADER.get(name, name)
        facts += [
            (term, value, _vocabulary(name, value))
            for value in values
            if term in DUBLIN_CORE and value != "und"
        ]
    if text.language != "und" and (vocabulary := _vocabulary("language", text.language)):
        facts.append(("subject", text.language, vocabulary))
    facts += [
        ("type", kind, "DCMIType") for kind in ("Text", "Sound")[: 2 if text.recording else 1]
    ]
    if not any(kind == "linguistic-type" for *_, kind in facts):
        facts.append(("type", "primary_text", "linguistic-type"))
    return facts


def _vocabulary(name: str, value: str) -> str:
    if name in OLAC_ROLES:
        return name
    if name == "language":
        return "language" if re.fullmatch("(?!q[a-t])[a-z]{3}", value) else ""
    if name in ("type", "genre"):
        return (
            "linguistic-type"
            if value in LINGUISTIC_TYPES
            else "discourse-type"
            if value in DISCOURSE_TYPES
            else ""
        )
    return "W3CDTF" if name == "date" and _DATE.fullmatch(value) else ""


def record_of(text: TextInfo, prefix: str, url: str = "") -> Element:
    """`prefix` is `olac` or `oai_dc`."""
    root = etree.Element(prefix)
    for term, value, vocabulary in facts_of(text, url):
        element = TERMS_BEYOND_ELEMENTS.get(term, term)
        etree.SubElement(
            root, "fact", term=term, element=element, vocabulary=vocabulary
        ).text = value
    return transform("olac/record.xsl", root).getroot()
