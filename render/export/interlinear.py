"""A sentence as aligned rows, after the Leipzig Glossing Rules: segmented words, with their glosses below."""

from dataclasses import dataclass

import regex

from glossbase.store.model.text import LANG, Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

NO_VALUE = "***"
"""Stands for a morpheme's missing form or gloss, so that both rows have as many boundaries."""

# Capitals that touch no other letter. A lone `I` is the English pronoun, unless it follows a dot, as a class does.
_ABBREVIATION = regex.compile(
    r"(?<![\p{L}\p{M}])(?!(?<![.:\d])I(?![\p{L}\p{M}\d]))((?:\p{Lu}\p{M}*+)++)(?!\p{L})"
)


@dataclass(frozen=True)
class Interlinear:
    """Each row has one cell per word."""

    forms: list[str]
    glosses: list[list[str]]
    """A row per language; then, where words have a gloss beside their morphemes' glosses, a row per language."""
    segmented: bool
    """Whether any word has morphemes."""


def interlinear(sentence: Element) -> Interlinear:
    words = sentence.findall("W")
    forms = []
    rows: dict[tuple[bool, str], list[str]] = {}
    for place, word in enumerate(words):
        morphemes = word.findall("M")
        parts = [form_of(morpheme) for morpheme in morphemes]
        glosses = [_glosses(morpheme) for morpheme in morphemes]
        marks = _boundaries(parts, [next(iter(gloss.values()), "") for gloss in glosses])
        forms.append(_joined(parts, marks) if any(parts) else form_of(word))
        cells = {}
        for language in dict.fromkeys(language for gloss in glosses for language in gloss):
            cells[False, language] = _joined([gloss.get(language, "") for gloss in glosses], marks)
        for language, gloss in _glosses(word).items():
            if cells.get((False, language)) != gloss:
                cells[(False, language) in cells, language] = gloss
        for row, cell in cells.items():
            rows.setdefault(row, [""] * len(words))[place] = cell
    ordered = sorted(rows, key=lambda row: row[0])
    return Interlinear(forms, [rows[row] for row in ordered], sentence.find("W/M") is not None)


def split_abbreviations(gloss: str) -> list[str]:
    """Cut a gloss so that every second piece is an abbreviation, to be set in small capitals."""
    return _ABBREVIATION.split(gloss)


def _glosses(unit: Element) -> dict[str, str]:
    found: dict[str, str] = {}
    for gloss in unit.iterchildren("TRANSL"):
        language = gloss.get(LANG, "")
        found[language] = (
            f"{found[language]}/{value_of(gloss)}" if language in found else value_of(gloss)
        )
    return found


def _boundaries(forms: list[str], glosses: list[str]) -> list[str]:
    """The mark between each two morphemes: the one that the source gives on either, else a hyphen."""
    marks = []
    for place in range(1, len(forms)):
        edges = (
            forms[place - 1][-1:],
            forms[place][:1],
            glosses[place - 1][-1:],
            glosses[place][:1],
        )
        marks.append(next((edge for edge in edges if edge and edge in BOUNDARY_MARKS), "-"))
    return marks


def _joined(parts: list[str], marks: list[str]) -> str:
    joined = ""
    for part, before, after in zip(parts, ["", *marks], [*marks, ""], strict=True):
        joined += (part.removeprefix(before).removesuffix(after) or part or NO_VALUE) + after
    return joined
