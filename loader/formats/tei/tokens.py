"""The words, punctuation and events that a TEI utterance marks with elements of their own."""

from dataclasses import dataclass, field

from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.loader.formats.tei.markup import is_event, mark_for, pointer, words_in
from glossbase.loader.text.model import Mark, punctuation
from glossbase.store.model.text import LANG, Element
from glossbase.store.model.unicode import clean

UNCLEAR = {"cert": "low"}
"""The attributes of a word that the transcriber could not hear well."""
_OPENING_PUNCTUATION = "([{«“„¿¡"


@dataclass
class Token:
    """A word or a mark. `start` and `end` name the anchors right beside it."""

    value: str
    line: int | None
    id: str = ""
    mark: Mark | None = None
    attributes: dict[str, str] = field(default_factory=dict)
    alternatives: list[str] = field(default_factory=list)
    morphemes: list[Element] = field(default_factory=list)
    start: str = ""
    end: str = ""
    who: str = ""
    """For an event, the pointer to the one who causes it, if it has its own."""

    @property
    def is_punctuation(self) -> bool:
        return self.mark is not None and self.mark.tag == "PUNC"

    @property
    def leans_on_next_word(self) -> bool:
        return self.mark is not None and self.mark.attributes.get("place") == "left"


def word_token(element: Element, inherited: dict[str, str]) -> Token:
    """A `w`, which is an event if it holds one and no letters.

    `inherited` are the attributes that it gets from the passage around it.
    """
    token = _spelled(element)
    if not token.value:
        event = next(filter(is_event, element.iterdescendants("*")), None)
        if event is not None:
            token.mark = mark_for(event)
    token.start = pointer(element.get("start"))
    token.end = pointer(element.get("end"))
    token.attributes = inherited | stored_attributes(element)
    if element.find(".//{*}unclear") is not None:
        token.attributes |= UNCLEAR
    token.morphemes = element.findall("{*}m")
    return token


def punctuation_token(element: Element) -> Token:
    """A `pc`."""
    token = _spelled(element)
    place = "left" if token.value in _OPENING_PUNCTUATION else "right"
    token.mark = punctuation(token.value, place)
    return token


def event_token(element: Element) -> Token:
    """A pause, an incident or another of the `EVENTS`."""
    return Token(
        value="",
        line=element.sourceline,
        id=element.get(XML_ID, ""),
        mark=mark_for(element),
        start=pointer(element.get("start")),
        end=pointer(element.get("end")),
        who=element.get("who", ""),
    )


def _spelled(element: Element) -> Token:
    """A token with its spelling. Of a `choice`, the first counts and the rest are alternatives."""
    preferred, *others = _choices(element) or [element]
    # An anchor inside a word is no boundary, even where indenting has put white space around it.
    spelling = "".join(piece.strip() for piece in preferred.itertext())
    return Token(
        value=clean(spelling),
        line=element.sourceline,
        id=element.get(XML_ID, ""),
        alternatives=[words_in(other) for other in others],
    )


def _choices(element: Element) -> list[Element]:
    """What is in the element's `choice`, if that is its only child."""
    if len(element) == 1 and local_name(element[0]) == "choice":
        return list(element[0])
    return []


def stored_attributes(word: Element) -> dict[str, str]:
    """The `xml:lang` of a `w` or `m`, and its attributes that have no namespace, but for times.

    TEI's `pos` is our `class`.
    """
    attributes = {}
    for name, value in word.items():
        if name in ("start", "end"):
            continue
        if name == "pos":
            attributes["class"] = value
        elif name == LANG or "}" not in name:
            attributes[name] = value
    return attributes
