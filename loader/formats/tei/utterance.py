"""The inside of a TEI utterance: words, bare text, anchors, pauses, incidents and unclear passages."""

import re
from dataclasses import dataclass, field

from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.loader.formats.tei.header import words_in
from glossbase.loader.formats.tei.timeline import pointer
from glossbase.loader.text.model import Mark
from glossbase.loader.text.words import split_token
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

EVENTS = ("pause", "incident", "vocal", "kinesic", "gap", "shift", "writing")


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


@dataclass
class Stretch:
    """An utterance, or one of its segments."""

    element: Element
    start: str = ""
    end: str = ""
    tokens: list[Token] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    spelling: str = ""


def mark_for(element: Element) -> Mark:
    tag = local_name(element)
    if tag == "pause":
        length = re.sub(r"^PT([\d.]+)S$", r"\1 s", element.get("dur", ""))
        return Mark(
            "PAUSE", element.get("rend") or length, attributes={"type": element.get("type", "")}
        )
    described = words_in(element) or element.get("reason") or element.get("new") or tag
    return Mark("EVENT", described, attributes={"type": element.get("type") or tag})


def stretches(utterance: Element, settings: Settings) -> list[Stretch]:
    """A sentence for each segment, if all that is said lies in segments."""
    reader = _Reader(utterance, settings)
    outside = [utterance.text, *(child.tail for child in utterance)]
    outside += [
        value_of(child) for child in utterance if local_name(child) not in ("seg", "note", *EVENTS)
    ]
    reader.read(utterance, {}, divides=not "".join(filter(None, outside)).strip())
    reader.flush()
    return reader.found


class _Reader:
    def __init__(self, utterance: Element, settings: Settings) -> None:
        self.found, self._settings = [Stretch(utterance)], settings
        self._anchor = self._bare = ""
        self._bare_attributes: dict[str, str] = {}

    def read(self, parent: Element, attributes: dict[str, str], divides: bool = False) -> None:
        self._text(parent.text, attributes)
        for child in parent.iterchildren("*"):
            if divides and local_name(child) == "seg" and words_in(child):
                self._start_segment(child)
            self._element(child, attributes)
            self._text(child.tail, attributes)

    def _start_segment(self, segment: Element) -> None:
        self.flush()
        if self.found[-1].spelling.strip():
            self.found[-1].end = self.found[-1].end or self._anchor
            self.found.append(Stretch(segment))
        self.found[-1].element, self.found[-1].start = segment, self._anchor or self.found[-1].start

    def _element(self, element: Element, attributes: dict[str, str]) -> None:
        tag, stretch = local_name(element), self.found[-1]
        if tag == "anchor":
            self._reach(pointer(element.get("synch")))
        elif tag in ("w", "pc"):
            self._add(self._word(element, attributes))
        elif tag in EVENTS:
            token = Token("", element.sourceline, element.get(XML_ID, ""), mark_for(element))
            token.start, token.end = pointer(element.get("start")), pointer(element.get("end"))
            self._add(token)
        elif tag == "note":
            stretch.notes.append(words_in(element))
        elif tag == "choice" and len(element):
            self.flush()
            first = len(stretch.tokens)
            self._element(element[0], attributes)
            self.flush()
            others = [words_in(other) for other in element[1:]]
            (
                stretch.tokens[first].alternatives if stretch.tokens[first:] else stretch.notes
            ).extend(others)
        elif tag != "spanGrp":
            more = (
                {"cert": "low"}
                if tag == "unclear"
                else {LANG: element.get(LANG, "")}
                if tag == "foreign"
                else {}
            )
            self.read(element, attributes | more)
            self._text(" " if tag == "seg" else "", attributes)

    def _word(self, element: Element, attributes: dict[str, str]) -> Token:
        inner = (
            element[0]
            if len(element) == 1 and local_name(element[0]) == "choice" and len(element[0])
            else None
        )
        pieces = (element if inner is None else inner[0]).itertext()
        # An anchor inside a word is no boundary, even where indenting has put white space around it.
        token = Token(
            clean("".join(piece.strip() for piece in pieces)),
            element.sourceline,
            element.get(XML_ID, ""),
        )
        token.alternatives = [] if inner is None else [words_in(other) for other in inner[1:]]
        if local_name(element) == "pc":
            token.mark = Mark(
                "PUNC",
                token.value,
                attributes={"place": "left" if token.value in "([{«“„¿¡" else "right"},
            )
            return token
        own = {
            "class" if name == "pos" else name: value
            for name, value in element.items()
            if name == LANG or "}" not in name
        }
        token.start, token.end = pointer(own.pop("start", "")), pointer(own.pop("end", ""))
        token.attributes = (
            attributes
            | own
            | ({"cert": "low"} if element.find(".//{*}unclear") is not None else {})
        )
        token.morphemes = element.findall("{*}m")
        return token

    def _reach(self, anchor: str) -> None:
        if self._bare and not self._bare[-1].isspace():
            self.found[-1].end = anchor
            return
        self.flush()
        stretch = self.found[-1]
        if not stretch.tokens:
            stretch.start = anchor
        elif not self._anchor:
            last = next(
                (
                    token
                    for token in reversed(stretch.tokens)
                    if not token.mark or token.mark.tag != "PUNC"
                ),
                None,
            )
            if last:
                last.end = last.end or anchor
            stretch.end = anchor
        self._anchor = anchor

    def _text(self, text: str | None, attributes: dict[str, str]) -> None:
        if (
            text
            and attributes != self._bare_attributes
            and (text[0].isspace() or self._bare[-1:].isspace())
        ):
            self.flush()
        if text and text.strip():
            self.found[-1].end = ""
            self._bare_attributes = (
                attributes if not self._bare.strip() else self._bare_attributes | attributes
            )
        self._bare += text or ""

    def flush(self) -> None:
        """Make words of the bare text so far."""
        bare, self._bare, stretch = self._bare, "", self.found[-1]
        end = stretch.end
        for written in bare.split():
            _, word, after = split_token(written, self._settings)
            if word:
                self._add(
                    Token(
                        clean(word),
                        stretch.element.sourceline,
                        attributes={"derived": "true"} | self._bare_attributes,
                    ),
                    written,
                )
            else:
                stretch.spelling += f" {after}"
        stretch.end = end

    def _add(self, token: Token, written: str = "") -> None:
        self.flush()
        stretch = self.found[-1]
        stretch.tokens.append(token)
        if token.mark and token.mark.tag == "PUNC":
            left = token.mark.attributes["place"] == "left"
            stretch.spelling += f" {token.value}\0" if left else token.value
            return
        stretch.spelling = f"{stretch.spelling} {written or token.value}".replace("\0 ", "")
        token.start, self._anchor, stretch.end = token.start or self._anchor, "", ""
