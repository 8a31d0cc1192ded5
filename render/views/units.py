"""Sentences, words and morphemes as plain data, for JSON."""

from dataclasses import dataclass

from glossbase.store.model.text import LANG, Element, times_of, value_of

_KINDS = {"FORM": "form", "TRANSL": "translation", "NOTE": "note", "ANNOT": "annotation"}


@dataclass(frozen=True)
class Value:
    kind: str
    """`form`, `translation` (on a word or morpheme, a gloss), `note` or `annotation`."""
    value: str
    language: str | None
    name: str | None


@dataclass(frozen=True)
class Morpheme:
    start: float | None
    end: float | None
    values: list[Value]
    attributes: dict[str, str]


@dataclass(frozen=True)
class Word(Morpheme):
    morphemes: list[Morpheme]


@dataclass(frozen=True)
class Sentence(Morpheme):
    id: str
    speaker: str | None
    words: list[Word]


def values_of(unit: Element) -> list[Value]:
    values = []
    for item in unit.iterchildren(*_KINDS):
        value = Value(
            kind=_KINDS[str(item.tag)],
            value=value_of(item),
            language=item.get(LANG),
            name=item.get("name") or item.get("kindOf"),
        )
        values.append(value)
    return values


def sentence_of(sentence: Element) -> Sentence:
    start, end = times_of(sentence)
    return Sentence(
        start=start,
        end=end,
        values=values_of(sentence),
        attributes=_attributes(sentence),
        id=sentence.get("id", ""),
        speaker=sentence.get("who"),
        words=[_word(word) for word in sentence.iterchildren("W")],
    )


def _word(word: Element) -> Word:
    start, end = times_of(word)
    return Word(
        start=start,
        end=end,
        values=values_of(word),
        attributes=_attributes(word),
        morphemes=[_morpheme(morpheme) for morpheme in word.iterchildren("M")],
    )


def _morpheme(morpheme: Element) -> Morpheme:
    start, end = times_of(morpheme)
    return Morpheme(start, end, values_of(morpheme), _attributes(morpheme))


def _attributes(unit: Element) -> dict[str, str]:
    attributes = {}
    for name, value in unit.items():
        key = "language" if name == LANG else name
        attributes[key] = value
    return attributes
