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
    return [
        Value(
            _KINDS[str(item.tag)],
            value_of(item),
            item.get(LANG),
            item.get("name") or item.get("kindOf"),
        )
        for item in unit.iterchildren(*_KINDS)
    ]


def _fields(unit: Element) -> tuple[float | None, float | None, list[Value], dict[str, str]]:
    attributes = {"language" if name == LANG else name: value for name, value in unit.items()}
    return *times_of(unit), values_of(unit), attributes


def sentence_of(sentence: Element) -> Sentence:
    words = [
        Word(*_fields(word), [Morpheme(*_fields(morpheme)) for morpheme in word.iterchildren("M")])
        for word in sentence.iterchildren("W")
    ]
    return Sentence(*_fields(sentence), sentence.get("id", ""), sentence.get("who"), words)
