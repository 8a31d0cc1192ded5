"""A Pangloss header. It keeps titles, recordings and speakers, and all else becomes `META`."""

import re
from pathlib import PurePosixPath

from lxml import etree

from glossbase.loader.formats.elements import local_name, own_text
from glossbase.loader.formats.pangloss.values import clean_attributes, tidy_value
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

_PLAIN_VALUES = ("TITLE", "META", "SPEAKER")
_FIELDS_BY_RECORDING_ATTRIBUTE = {"date": "date", "place": "spatial"}
_DOCTYPE = re.compile(r"""<!DOCTYPE\s+\S+\s+SYSTEM\s+["'](?P<file>[^"']+)""")


def tidy_header(header: Element, source: Source) -> None:
    children = list(header.iterchildren("*"))
    pieces = [header.text or ""]
    pieces += [child.tail or "" for child in children]
    header.clear()
    _add_fact(header, "description", " ".join(pieces))
    for child in children:
        child.tag = local_name(child)
        child.tail = None
        is_plain = child.tag in _PLAIN_VALUES and not len(child)
        if child.tag == "SOUNDFILE":
            _add_recording(header, child, source)
        elif is_plain and tidy_value(child):
            if child.tag == "SPEAKER" and not child.get("id"):
                child.set("id", value_of(child))
            header.append(child)
        else:
            for part in child.iter("*"):
                _add_facts(header, part)


def _add_recording(header: Element, sound_file: Element, source: Source) -> None:
    """Keep a `SOUNDFILE` that names a file: in `href`, by an entity in `src`, or as its content."""
    clean_attributes(sound_file)
    entity = sound_file.attrib.pop("src", "")
    href = sound_file.get("href")
    if not href and entity:
        href = _entity_file(entity, source)
    if not href:
        href = clean(value_of(sound_file))
    if href:
        sound_file.set("href", href)
        sound_file.text = None
        del sound_file[:]
        header.append(sound_file)


def _entity_file(name: str, source: Source) -> str:
    """The first generation names its recording by an entity, declared in the text or its DTD."""
    declaration = re.compile(rf"""<!ENTITY\s+{re.escape(name)}\s+SYSTEM\s+["'](?P<file>[^"']*)""")
    found = declaration.search(source.head) or declaration.search(_dtd(source))
    return clean(found["file"]) if found else name


def _dtd(source: Source) -> str:
    """The DTD that a text names, if it lies beside the text."""
    doctype = _DOCTYPE.search(source.head)
    if not doctype:
        return ""
    name = PurePosixPath(doctype["file"]).name
    content = source.beside(name) or b""
    return content.decode("utf-8", "replace")


def _add_facts(header: Element, element: Element) -> None:
    """Add a fact for an element's own text, and one for each of its attributes."""
    clean_attributes(element)
    name = local_name(element)
    if name == "META":
        name = element.attrib.pop("name", name)
    language = element.attrib.pop(LANG, "")
    message = element.attrib.pop("message", "")
    _add_fact(header, term(name.lower()), f"{own_text(element)} {message}", language)
    for attribute, value in element.items():
        if name == "RECORDING" and attribute in _FIELDS_BY_RECORDING_ATTRIBUTE:
            field = term(_FIELDS_BY_RECORDING_ATTRIBUTE[attribute])
        else:
            field = f"{name.lower()} {attribute}"
        _add_fact(header, field, value)


def _add_fact(header: Element, name: str, written: str, language: str = "") -> None:
    value = clean(written)
    if not value:
        return
    fact = etree.SubElement(header, "META", name=name)
    fact.text = value
    if language:
        fact.set(LANG, language)
