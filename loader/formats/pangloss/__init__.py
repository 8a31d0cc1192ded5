"""Pangloss/LACITO XML in its three generations, and Glossbase's own stored text."""

import copy
import re
from pathlib import PurePosixPath

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import local_name
from glossbase.loader.formats.pangloss.units import Tidier, clean_attributes
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.reading import Reading, ReadText, TierUse
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

_TEXTS = ("TEXT", "WORDLIST")
_OWN_ELEMENT = re.compile(r"<(?:[\w.-]+:)?(?:HEADER|HEAD|BODY|S|W|FORM|TRANSL|NOTE)[\s/>]")
_TIERS = {
    "S/FORM": "transcription",
    "S/TRANSL": "translation",
    "S/W/FORM": "word",
    "S/W/TRANSL": "word-gloss",
    "S/W/M/FORM": "morpheme",
    "S/W/M/TRANSL": "gloss",
}
_COUNTS = {path: etree.XPath(f"count({path})") for path in _TIERS}
_RECORDING_TERMS = {"date": "date", "place": "spatial"}


def recognises(source: Source) -> bool:
    return source.root_name in (*_TEXTS, "ARCHIVE") and bool(_OWN_ELEMENT.search(source.head))


def read(source: Source, settings: Settings) -> Reading:
    root = source.xml
    reading = Reading()
    elements = [root] if local_name(root) in _TEXTS else _archived_texts(root, reading)
    if not elements:
        raise source.error("this ARCHIVE holds no TEXT or WORDLIST", root.sourceline)
    for element in elements:
        # Past line 65,535 libxml2 knows an element's line only from the white space that tidying removes.
        lines = {unit: unit.sourceline for unit in element.iter("{*}S")}
        tidier = Tidier(reading.findings)
        tidier.text(element)
        for header in element.findall("HEADER"):
            _header(header, source, tidier)
        etree.cleanup_namespaces(element)
        sentences = element.iterchildren("S")
        reading.texts.append(
            ReadText(element, [lines.get(unit) or _inner_line(unit) for unit in sentences])
        )
    for path, role in _TIERS.items():
        if count := sum(int(_COUNTS[path](element)) for element in elements):
            reading.tiers.append(
                TierUse("/".join(path.split("/")[-2:]), role, count, guessed=False)
            )
    return reading


def _inner_line(sentence: Element) -> int | None:
    return next(filter(None, (unit.sourceline for unit in sentence.iter("W", "M"))), None)


def _archived_texts(archive: Element, reading: Reading) -> list[Element]:
    texts = []
    for child in archive.iterchildren("*"):
        if local_name(child) in _TEXTS:
            texts.append(copy.deepcopy(child))
            texts[-1].tail = None
        else:
            message = f"<{local_name(child)}> is outside every text, and is not loaded"
            reading.findings.append(Finding("content", message, line=child.sourceline))
    return texts


def _header(header: Element, source: Source, tidier: Tidier) -> None:
    """Keep titles, recordings, speakers and notes; whatever else a header holds becomes `META`."""
    children = list(header.iterchildren("*"))
    loose = clean(" ".join([header.text or "", *(child.tail or "" for child in children)]))
    header.clear()
    _add_fact(header, "description", loose)
    for child in children:
        child.tag, child.tail = local_name(child), None
        if child.tag == "SOUNDFILE":
            _recording(child, source)
            if child.get("href"):
                header.append(child)
        elif child.tag in ("TITLE", "META", "SPEAKER") and not len(child) and tidier.value(child):
            if child.tag == "SPEAKER" and not child.get("id"):
                child.set("id", value_of(child))
            header.append(child)
        else:
            _add_facts(header, child)


def _recording(element: Element, source: Source) -> None:
    clean_attributes(element)
    entity = element.attrib.pop("src", "")
    if (
        href := element.get("href")
        or (entity and _entity_file(entity, source))
        or clean(value_of(element))
    ):
        element.set("href", href)
    element.text = None
    del element[:]


def _entity_file(name: str, source: Source) -> str:
    """The first generation names its recording by an entity, declared in the text or in the project's DTD."""
    declaration = re.compile(rf"""<!ENTITY\s+{re.escape(name)}\s+SYSTEM\s+["']([^"']*)""")
    found = declaration.search(source.head)
    if not found and (
        dtd := re.search(r"""<!DOCTYPE\s+\S+\s+SYSTEM\s+["']([^"']+)""", source.head)
    ):
        found = declaration.search(
            (source.beside(PurePosixPath(dtd[1]).name) or b"").decode("utf-8", "replace")
        )
    return clean(found[1]) if found else name


def _add_facts(header: Element, element: Element) -> None:
    for part in element.iter("*"):
        clean_attributes(part)
        tag, language = local_name(part), part.attrib.pop(LANG, "")
        own_text = " ".join([part.text or "", *(child.tail or "" for child in part)])
        if tag == "META":
            tag = part.attrib.pop("name", tag)
        _add_fact(
            header, term(tag.lower()), own_text + " " + part.attrib.pop("message", ""), language
        )
        for name, value in part.attrib.items():
            known = _RECORDING_TERMS.get(name) if tag == "RECORDING" else None
            _add_fact(header, term(known) if known else f"{tag.lower()} {name}", value)


def _add_fact(header: Element, name: str, value: str, language: str = "") -> None:
    if value := clean(value):
        fact = etree.SubElement(header, "META", name=name)
        fact.text = value
        if language:
            fact.set(LANG, language)
