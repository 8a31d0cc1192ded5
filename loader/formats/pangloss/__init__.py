"""Pangloss/LACITO XML in its three generations, and Glossbase's own stored text.

The stored format is today's Pangloss, made strict. So this reader builds no new tree, as the others
do: it tidies the source's own, in place.
"""

import copy
import re
from typing import NamedTuple

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import local_name
from glossbase.loader.formats.pangloss.header import tidy_header
from glossbase.loader.formats.pangloss.units import tidy_units
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading, ReadText, TierUse
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element


class _Tier(NamedTuple):
    name: str
    role: str
    count_in: etree.XPath


_TEXTS = ("TEXT", "WORDLIST")
_OWN_ELEMENT = re.compile(r"<(?:[\w.-]+:)?(?:HEADER|HEAD|BODY|S|W|FORM|TRANSL|NOTE)[\s/>]")
_TIERS = (
    _Tier("S/FORM", "transcription", etree.XPath("count(S/FORM)")),
    _Tier("S/TRANSL", "translation", etree.XPath("count(S/TRANSL)")),
    _Tier("W/FORM", "word", etree.XPath("count(S/W/FORM)")),
    _Tier("W/TRANSL", "word-gloss", etree.XPath("count(S/W/TRANSL)")),
    _Tier("M/FORM", "morpheme", etree.XPath("count(S/W/M/FORM)")),
    _Tier("M/TRANSL", "gloss", etree.XPath("count(S/W/M/TRANSL)")),
)


def recognises(source: Source) -> bool:
    return source.root_name in (*_TEXTS, "ARCHIVE") and bool(_OWN_ELEMENT.search(source.head))


def read(source: Source, settings: Settings) -> Reading:
    root = source.xml
    findings: list[Finding] = []
    if local_name(root) in _TEXTS:
        elements = [root]
    else:
        elements = _archived_texts(root, findings)
    if not elements:
        raise source.error("this ARCHIVE holds no TEXT or WORDLIST", root.sourceline)
    texts = [_read_text(element, source, findings) for element in elements]
    return Reading(texts, tiers=_tiers_used(elements), findings=findings)


def _archived_texts(archive: Element, findings: list[Finding]) -> list[Element]:
    """A copy of each text in an `ARCHIVE`."""
    texts = []
    for child in archive.iterchildren("*"):
        if local_name(child) in _TEXTS:
            text = copy.deepcopy(child)
            text.tail = None
            texts.append(text)
        else:
            message = f"<{local_name(child)}> is outside every text, and is not loaded"
            findings.append(Finding("content", message, line=child.sourceline))
    return texts


def _read_text(root: Element, source: Source, findings: list[Finding]) -> ReadText:
    # Past line 65,535, libxml2 knows an element's line only from white space that tidying removes.
    source_lines = {sentence: sentence.sourceline for sentence in root.iter("{*}S")}
    tidy_units(root, findings)
    for header in root.findall("HEADER"):
        tidy_header(header, source)
    etree.cleanup_namespaces(root)
    sentences = root.iterchildren("S")
    lines = [source_lines.get(sentence) or _inner_line(sentence) for sentence in sentences]
    return ReadText(root, lines)


def _inner_line(sentence: Element) -> int | None:
    """The line of the first word or morpheme, for a sentence that the source doesn't have."""
    for unit in sentence.iter("W", "M"):
        if unit.sourceline:
            return unit.sourceline
    return None


def _tiers_used(texts: list[Element]) -> list[TierUse]:
    used = []
    for tier in _TIERS:
        count = sum(int(tier.count_in(text)) for text in texts)
        if count:
            used.append(TierUse(tier.name, tier.role, count, guessed=False))
    return used
