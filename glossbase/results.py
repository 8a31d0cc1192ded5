"""What searches and counts return."""

from dataclasses import dataclass
from typing import Any

from glossbase.store.model.text import Element, parse_stored, serialise, value_of

HIT_COLUMNS = (
    "corpus",
    "text",
    "sentence",
    "speaker",
    "start",
    "end",
    "left",
    "match",
    "right",
    "translation",
)
GLOSS_COLUMNS = ("left_gloss", "match_gloss", "right_gloss")


def _sentence(holder: Element) -> str | None:
    return next((serialise(sentence).decode() for sentence in holder.iterchildren("S")), None)


@dataclass(frozen=True)
class Hit:
    """One line of a concordance."""

    corpus: str
    text: str
    sentence: str
    speaker: str | None
    start: float | None
    end: float | None
    left: str
    match: str
    right: str
    translation: str | None
    word: int = 0
    """Which `W` of the sentence starts the match, from 0."""
    length: int = 1
    """How many words match. Under `within text` they can run on into later sentences."""
    glosses: tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]] | None = None
    """With `glosses=True`: a gloss for each word of `left`, `match` and `right`."""
    words: tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]] | None = None
    """With `glosses=True`: the words that those glosses belong to."""
    xml: str | None = None
    """With `xml=True`: the stored `S` that the match starts in."""

    @classmethod
    def from_xml(cls, line: str, glosses: bool) -> "Hit":
        """From a `hit` of the XQuery library."""
        hit = parse_stored(line)
        left, match, right = hit[:3]
        start, end = (float(time) if time else None for time in (hit.get("start"), hit.get("end")))
        words, glossed = (
            (tuple(map(read, left)), tuple(map(read, match)), tuple(map(read, right)))
            if glosses
            else None
            for read in (value_of, lambda word: word.get("gloss") or "?")
        )
        before, found, after = (
            map(" ".join, words) if words else map(value_of, (left, match, right))
        )
        place = (
            hit.attrib["corpus"],
            hit.attrib["text"],
            hit.attrib["sentence"],
            hit.get("speaker"),
            start,
            end,
        )
        return cls(
            *place,
            left=before,
            match=found,
            right=after,
            translation=hit.findtext("translation"),
            word=int(hit.attrib["word"]),
            length=int(hit.attrib["length"]),
            glosses=glossed,
            words=words,
            xml=_sentence(hit),
        )

    def as_json(self) -> dict[str, Any]:
        """The hit as the command line and the site give it."""
        row = {key: getattr(self, key) for key in HIT_COLUMNS}
        if self.glosses:
            row.update(zip(GLOSS_COLUMNS, map(" ".join, self.glosses), strict=True))
        return row


@dataclass(frozen=True)
class SearchResult:
    """The exact number of hits, and one page of them."""

    total: int
    hits: list[Hit]

    def as_json(self) -> dict[str, Any]:
        return {"total": self.total, "hits": [hit.as_json() for hit in self.hits]}


@dataclass(frozen=True)
class Frequency:
    """How often a value occurs. `per_million` is per million words of its group."""

    value: str
    count: int
    per_million: float
    group: str | None = None


@dataclass(frozen=True)
class FrequencyResult:
    """The number of rows in the whole list, and one page of them, commonest first."""

    total: int
    rows: list[Frequency]


@dataclass(frozen=True)
class Collocate:
    """A value that stands near a pattern's hits `count` times, of its `frequency` in the chosen texts."""

    value: str
    count: int
    frequency: int
    log_dice: float
    mi: float


@dataclass(frozen=True)
class Spread:
    """Where a pattern's hits fall in one text."""

    corpus: str
    text: str
    words: int
    positions: list[int]
    """The word that each hit starts at, from 0."""


@dataclass(frozen=True)
class QueryItem:
    """One item of an XPath's or XQuery's result."""

    value: str
    """A node as XML; any other item as a string."""
    kind: str
    """An element's name, or `attribute`, `text`, `document` or `value`."""
    corpus: str | None = None
    text: str | None = None
    sentence: str | None = None
    """The id of the sentence that a stored node is or lies in."""
    sentence_xml: str | None = None

    @classmethod
    def from_xml(cls, line: str) -> "QueryItem":
        item = parse_stored(line)
        place = (item.get("corpus"), item.get("text"), item.get("sentence"))
        return cls(item.text or "", item.attrib["kind"], *place, _sentence(item))


@dataclass(frozen=True)
class QueryResult:
    """The number of items in a result, and one page of them."""

    total: int
    items: list[QueryItem]
