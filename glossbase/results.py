"""What searches and counts return."""

from dataclasses import dataclass
from typing import Any

from glossbase.store.model.text import Element, parse_stored, seconds_in, serialise, value_of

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

_NO_GLOSS = "?"
_ByPart = tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]
"""A string for each word of the left context, of the match and of the right context."""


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
    glosses: _ByPart | None = None
    """With `glosses=True`: a gloss for each word of `left`, `match` and `right`."""
    words: _ByPart | None = None
    """With `glosses=True`: the words that those glosses belong to."""
    xml: str | None = None
    """With `xml=True`: the stored `S` that the match starts in."""

    @classmethod
    def from_xml(cls, line: str, glosses: bool) -> "Hit":
        """From a `hit` of the XQuery library."""
        return hit_of(parse_stored(line), glosses)

    def as_json(self) -> dict[str, Any]:
        """The hit as the command line and the site give it."""
        row = {key: getattr(self, key) for key in HIT_COLUMNS}
        if self.glosses:
            for column, glosses in zip(GLOSS_COLUMNS, self.glosses, strict=True):
                row[column] = " ".join(glosses)
        return row


@dataclass(frozen=True)
class SearchResult:
    """The exact number of hits, and one page of them."""

    total: int
    hits: list[Hit]

    def as_json(self) -> dict[str, Any]:
        return {"total": self.total, "hits": [hit.as_json() for hit in self.hits]}


@dataclass(frozen=True)
class Hint:
    """A search that has hits, offered in place of one that has none."""

    label: str
    """How it differs, such as `Without the quotes`."""
    pattern: str
    flags: str | None
    """For `search`. None where the usual ones will do."""
    all_texts: bool
    """Whether it searches all texts, and not the chosen ones."""
    total: int


@dataclass(frozen=True)
class Hints:
    """What a search with no hits may have meant."""

    offers: list[Hint]
    """The likeliest first."""
    tried: list[str]
    """The labels of the searches that had no hits either."""
    has_texts: bool
    """Whether any text was chosen to search in."""


@dataclass(frozen=True)
class Frequency:
    """How often a value occurs. `per_million` is per million words of its group."""

    value: str
    count: int
    per_million: float
    group: str | None = None

    @classmethod
    def from_xml(cls, line: str) -> "Frequency":
        row = parse_stored(line)
        return cls(
            value=row.text or "",
            count=int(row.attrib["count"]),
            per_million=float(row.attrib["per-million"]),
            group=row.get("group"),
        )


@dataclass(frozen=True)
class FrequencyResult:
    """The number of rows in the whole list, and one page of them, commonest first."""

    total: int
    rows: list[Frequency]


@dataclass(frozen=True)
class Collocate:
    """A value that stands near a pattern's hits `count` times, of `frequency` times in all."""

    value: str
    count: int
    frequency: int
    log_dice: float
    mi: float

    @classmethod
    def from_xml(cls, line: str) -> "Collocate":
        row = parse_stored(line)
        return cls(
            value=row.text or "",
            count=int(row.attrib["count"]),
            frequency=int(row.attrib["frequency"]),
            log_dice=float(row.attrib["log-dice"]),
            mi=float(row.attrib["mi"]),
        )


@dataclass(frozen=True)
class Spread:
    """Where a pattern's hits fall in one text."""

    corpus: str
    text: str
    words: int
    positions: list[int]
    """The word that each hit starts at, from 0."""

    @classmethod
    def from_xml(cls, line: str) -> "Spread":
        row = parse_stored(line)
        positions = (row.text or "").split()
        return cls(
            corpus=row.attrib["corpus"],
            text=row.attrib["id"],
            words=int(row.attrib["words"]),
            positions=[int(position) for position in positions],
        )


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
    word: int | None = None
    """Which `W` of that sentence the node is or lies in, from 0."""
    morpheme: int | None = None
    """Which `M` of that word the node is or lies in, from 0."""

    @classmethod
    def from_xml(cls, line: str) -> "QueryItem":
        item = parse_stored(line)
        return cls(
            value=item.text or "",
            kind=item.attrib["kind"],
            corpus=item.get("corpus"),
            text=item.get("text"),
            sentence=item.get("sentence"),
            sentence_xml=_sentence_xml(item),
            word=_number(item, "word"),
            morpheme=_number(item, "morpheme"),
        )


@dataclass(frozen=True)
class QueryResult:
    """The number of items in a result, and one page of them."""

    total: int
    items: list[QueryItem]
    used_index: bool = False
    """Whether an index found the matches, and not a scan of all the chosen texts."""
    warnings: tuple[str, ...] = ()
    """Why the result may not be what was meant, and how to ask exactly."""


def hit_of(hit: Element, glosses: bool) -> Hit:
    """From a `hit` of the XQuery library."""
    left, match, right, *others = hit
    optional = {element.tag: element for element in others}
    attributes = dict(hit.items())
    words: _ByPart | None = None
    word_glosses: _ByPart | None = None
    if glosses:
        words = (_words(left), _words(match), _words(right))
        word_glosses = (_glosses(left), _glosses(match), _glosses(right))
    spell = _joined_words if glosses else value_of
    return Hit(
        corpus=attributes["corpus"],
        text=attributes["text"],
        sentence=attributes["sentence"],
        speaker=attributes.get("speaker"),
        start=seconds_in(hit, "start"),
        end=seconds_in(hit, "end"),
        left=spell(left),
        match=spell(match),
        right=spell(right),
        translation=value_of(optional["translation"]) if "translation" in optional else None,
        word=int(attributes["word"]),
        length=int(attributes["length"]),
        glosses=word_glosses,
        words=words,
        xml=_sentence_xml(hit) if "S" in optional else None,
    )


def _number(element: Element, attribute: str) -> int | None:
    digits = element.get(attribute)
    return None if digits is None else int(digits)


def _words(part: Element) -> tuple[str, ...]:
    return tuple(value_of(word) for word in part)


def _joined_words(part: Element) -> str:
    return " ".join(_words(part))


def _glosses(part: Element) -> tuple[str, ...]:
    return tuple(word.get("gloss") or _NO_GLOSS for word in part)


def _sentence_xml(holder: Element) -> str | None:
    sentence = holder.find("S")
    if sentence is None:
        return None
    return serialise(sentence).decode()
