"""How to parse the stored text and read its values. docs/stored-text.md describes the format."""

from lxml import etree

Element = etree._Element
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
CLASS_ATTRIBUTES = ("class", "sclass", "type")
"""Each of these gives a word or a morpheme a class."""
SAID_BEFORE = "said-before"
SAID_AFTER = "said-after"
"""On a word's derived form: the words of the transcription beside it that have no `W`."""


def parse_stored(content: bytes | str) -> Element:
    """Parse XML that Glossbase wrote itself. Users' files go through `loader/input/source.py`."""
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True, collect_ids=False)
    return etree.fromstring(content, parser)


def serialise(element: Element) -> bytes:
    """The bytes that are stored: UTF-8, with no white space added."""
    return etree.tostring(element, encoding="utf-8", with_tail=False)


def value_of(element: Element | None) -> str:
    """An element's string value, inline markup included."""
    if element is None:
        return ""
    if len(element):
        return "".join(element.itertext())
    return element.text or ""


def first_child(parent: Element, tag: str) -> Element | None:
    """What `find` gives, in half the time."""
    return next(parent.iterchildren(tag), None)


def all_text(element: Element) -> bytes:
    """The values under an element in a row, as UTF-8: a quick way to see that a sign is absent."""
    return etree.tostring(element, encoding="utf-8", method="text", with_tail=False)


def form_of(unit: Element) -> str:
    """The first transcription of a sentence, word or morpheme."""
    # A load calls this for every word, and `find` is several times slower.
    for child in unit:
        if child.tag == "FORM":
            return value_of(child)
    return ""


def sentences_of(text: Element) -> dict[str, Element]:
    """A text's sentences by their ids."""
    return {sentence.get("id", ""): sentence for sentence in text.iterchildren("S")}


def times_of(unit: Element) -> tuple[float | None, float | None]:
    """A unit's start and end in seconds. Either can be unknown."""
    audio = first_child(unit, "AUDIO")
    if audio is None:
        return None, None
    return seconds_in(audio, "start"), seconds_in(audio, "end")


def seconds_in(element: Element, name: str) -> float | None:
    """The time in an attribute, if it has one."""
    time = element.get(name)
    return float(time) if time else None


def seconds(value: float) -> str:
    """A time as it is stored: to the microsecond, with no trailing zeros."""
    return f"{value:.6f}".rstrip("0").rstrip(".")
