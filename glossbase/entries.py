"""What the dictionary's methods return."""

from dataclasses import asdict, dataclass, replace
from typing import Any

from glossbase.store.model.text import Element, seconds_in, serialise, value_of
from glossbase.store.model.unicode import escaped


@dataclass(frozen=True)
class Example:
    """An entry's example.

    `text` and `sentence` are set where it points to a sentence that the caller may see.
    """

    quote: str
    translation: str | None
    source: str | None
    text: str | None = None
    sentence: str | None = None
    start: float | None = None
    end: float | None = None


@dataclass(frozen=True)
class Entry:
    """An entry or subentry of a dictionary."""

    corpus: str
    dictionary: str
    id: str
    headword: str
    homonym: str | None
    pos: str
    """Its parts of speech, joined by commas."""
    meaning: str
    """A short meaning for each sense, joined by semicolons."""
    forms: tuple[tuple[str, str], ...]
    """Each form's type and spelling, the headword first."""
    examples: tuple[Example, ...]
    xml: str
    """The stored `entry`, with what `stylesheets/dictionary/` needs for its links."""
    agreement: float | None = None
    """From 0 to 1: how well the gloss or meaning that was asked for agrees with this entry."""
    shares_id: bool = False
    """Whether the texts can link to an entry of another dictionary that has the same id."""

    @classmethod
    def from_xml(
        cls, corpus: str, dictionary: str, entry: Element, agreement: float | None = None
    ) -> "Entry":
        parts_of_speech = dict.fromkeys(value_of(pos) for pos in _own(entry, "pos"))
        forms = [(form.get("type", ""), value_of(form)) for form in _own(entry, "form")]
        return cls(
            corpus=corpus,
            dictionary=dictionary,
            id=entry.attrib["id"],
            headword=value_of(entry.find("form")),
            homonym=entry.get("n"),
            pos=", ".join(parts_of_speech),
            meaning="; ".join(_meanings(entry)),
            forms=tuple(forms),
            examples=tuple(_example(cit) for cit in _own(entry, "cit")),
            xml=serialise(entry).decode(),
            agreement=agreement,
        )

    @property
    def pattern(self) -> str:
        """The search for this entry's occurrences, under all its stems."""
        name = self.id
        if self.shares_id:
            name += f"@{self.corpus}/{self.dictionary}"
        return f'[entry.id="{escaped(name)}"]'

    def as_json(self) -> dict[str, Any]:
        row = asdict(self)
        row["forms"] = [{"type": kind, "form": form} for kind, form in self.forms]
        return row


@dataclass(frozen=True)
class IndexTerm:
    """A term of the reverse index, and the entries listed under it."""

    term: str
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Tally:
    """How many morphemes or words link. `linked`, `loan` and `missing` add up to `total`."""

    total: int = 0
    linked: int = 0
    ambiguous: int = 0
    """Those of `linked` that match several entries."""
    narrowed: int = 0
    """Those of `ambiguous` whose gloss agrees with one entry better than with any other."""
    loan: int = 0
    """Those marked as another language that no dictionary of that language has."""
    missing: int = 0


@dataclass(frozen=True)
class Missing:
    """A morpheme, or a word without morphemes, that matches no entry."""

    unit: str
    form: str
    pos: str
    gloss: str
    count: int


@dataclass(frozen=True)
class Coverage:
    """How a corpus's texts and dictionaries cover each other."""

    morphemes: Tally
    words: Tally
    """Only the words that have no morphemes."""
    missing: list[Missing]
    """Commonest first."""
    unattested: list[Entry]
    """The entries that nothing in the texts links to, in alphabetical order."""


@dataclass(frozen=True)
class Suggestion:
    """A possible analysis of a word. It is a guess, and is never stored."""

    morphemes: tuple[str, ...]
    glosses: tuple[str, ...]
    classes: tuple[str, ...]
    source: str
    """`corpus` if the texts analyse the word so; `parsed` if it was made of known morphemes."""
    count: int
    """How often the texts have this analysis."""


def _own(entry: Element, *tags: str) -> list[Element]:
    """An entry's elements, without those of its subentries."""
    return [item for item in entry.iter(*tags) if next(item.iterancestors("entry")) is entry]


def _meanings(entry: Element) -> list[str]:
    """One for each sense: its plain definition, or else its first gloss or other definition."""

    def is_plain_definition(item: Element) -> bool:
        return item.tag == "def" and "type" not in item.attrib

    candidates = _own(entry, "gloss", "def")
    candidates.sort(key=lambda item: not is_plain_definition(item))
    by_sense: dict[Element | None, str] = {}
    for item in candidates:
        by_sense.setdefault(item.getparent(), value_of(item))
    return list(by_sense.values())


def _example(cit: Element) -> Example:
    example = Example(
        quote=value_of(cit.find("quote")),
        translation=value_of(cit.find("trans")) or None,
        source=value_of(cit.find("bibl")) or None,
    )
    link = cit.find("bibl[@corpus]")
    if link is None:
        return example
    return replace(
        example,
        text=link.get("text"),
        sentence=link.get("sentence"),
        start=seconds_in(link, "start"),
        end=seconds_in(link, "end"),
    )
