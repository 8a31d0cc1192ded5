"""A stored text's header, and the facts about it that the manifest keeps."""

import re
from typing import Any

from lxml import etree

from glossbase.loader.metadata.languages import iso_code
from glossbase.store.model.records import Metadata
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

_GLOSSED = etree.XPath("boolean(S[W/TRANSL[not(@derived)] or W/M/TRANSL][1])")
_ENDS = etree.XPath("S/AUDIO/@end | S/AUDIO/@start | PAUSE/@end", smart_strings=False)


def safe_id(name: str) -> str:
    """An id is a part of a URL, where it must not pass for a folder or for another page's JSON twin."""
    name = re.sub(r"[/\\]", "_", clean(name))[:200].strip()
    return re.sub(r"\.(?=json$)|^\.(?=\.?$)", "_", name) or "text"


def set_metadata(text: Element, metadata: Metadata) -> None:
    """Replace the header's values of each of these fields."""
    header = next(text.iterchildren("HEADER"))
    for name, values in metadata.items():
        for old in header.findall("TITLE" if name == "title" else "META"):
            if name in ("title", old.get("name")):
                header.remove(old)
        for value in filter(None, map(clean, values)):
            fact = (
                etree.SubElement(header, "TITLE")
                if name == "title"
                else etree.SubElement(header, "META", name=name)
            )
            fact.text = value
    if languages := metadata.get("language"):
        text.set(LANG, iso_code(clean(languages[0])) or "und")


def describe(text: Element, stored: bytes) -> dict[str, Any]:
    """The fields of a `TextInfo` that follow from the text itself."""
    titles = [value_of(title) for title in text.iterfind("HEADER/TITLE")]
    names = {
        speaker.get("id", ""): value_of(speaker) for speaker in text.iterfind("HEADER/SPEAKER")
    }
    sentences = text.findall("S")
    speakers = [names.get(who) or who for sentence in sentences if (who := sentence.get("who"))]
    facts = {
        "title": titles,
        "language": [text.get(LANG, "und")],
        "speaker": speakers or list(names.values()),
    }
    for fact in text.iterfind("HEADER/META"):
        facts.setdefault(fact.get("name", ""), []).append(value_of(fact))
    return {
        "corpus": text.get("corpus", ""),
        "id": text.get("id", ""),
        "title": next(iter(titles), ""),
        "language": text.get(LANG, "und"),
        "metadata": {name: list(dict.fromkeys(values)) for name, values in facts.items() if values},
        "sentences": len(sentences),
        "words": stored.count(b"<W>") + stored.count(b"<W "),
        "morphemes": stored.count(b"<M>") + stored.count(b"<M ") + stored.count(b"<M/>"),
        "glossed": bool(_GLOSSED(text)),
        "duration": max(map(float, _ENDS(text)), default=0.0),
    }
