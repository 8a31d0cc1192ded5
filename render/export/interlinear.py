"""A sentence as aligned rows, after the Leipzig Glossing Rules: segmented words over glosses."""

import copy
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

import regex

from glossbase.store.model.bracketed import has_infixes, put_infixes_back
from glossbase.store.model.text import LANG, Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

NO_VALUE = "***"
"""Stands for a morpheme's missing form or gloss, so that both rows have as many boundaries."""

# Capitals that touch no other letter. A lone `I` is the English pronoun, unless it follows a dot,
# a colon or a digit, as a class does.
_ABBREVIATION = regex.compile(
    r"""
    (?<! [\p{L}\p{M}] )                        # no letter before
    (?! (?<![.:\d]) I (?![\p{L}\p{M}\d]) )     # not the pronoun
    ( (?: \p{Lu} \p{M}*+ )++ )                 # capitals, with their accents
    (?! \p{L} )                                # no letter after
    """,
    regex.VERBOSE,
)


@dataclass(frozen=True)
class Interlinear:
    """Each row has one cell per word."""

    forms: list[str]
    glosses: list[list[str]]
    """A row per language. More follow where words have a gloss beside those of their morphemes."""
    segmented: bool
    """Whether any word has morphemes."""


class _Row(NamedTuple):
    language: str
    extra: bool
    """Whether it holds the glosses of whole words whose morphemes have glosses too."""


def interlinear(sentence: Element) -> Interlinear:
    if has_infixes(sentence):
        sentence = copy.deepcopy(sentence)
        put_infixes_back(sentence)
    words = sentence.findall("W")
    forms = []
    rows: dict[_Row, list[str]] = {}
    for place, word in enumerate(words):
        form, cells = _column(word)
        forms.append(form)
        for row, cell in cells.items():
            if row not in rows:
                rows[row] = [""] * len(words)
            rows[row][place] = cell
    extra_last = sorted(rows, key=attrgetter("extra"))
    return Interlinear(
        forms=forms,
        glosses=[rows[row] for row in extra_last],
        segmented=sentence.find("W/M") is not None,
    )


def split_abbreviations(gloss: str) -> list[str]:
    """Cut a gloss so that every second piece is an abbreviation, to be set in small capitals."""
    return _ABBREVIATION.split(gloss)


def _column(word: Element) -> tuple[str, dict[_Row, str]]:
    """A word's segmented form, and its cell in each row of glosses."""
    morphemes = word.findall("M")
    forms = [form_of(morpheme) for morpheme in morphemes]
    glosses = [_glosses_by_language(morpheme) for morpheme in morphemes]
    marks = _boundaries(forms, glosses)
    segmented = _joined(forms, marks) if any(forms) else form_of(word)
    cells = {}
    for language in _languages(glosses):
        parts = [by_language.get(language, "") for by_language in glosses]
        cells[_Row(language, extra=False)] = _joined(parts, marks)
    for language, gloss in _glosses_by_language(word).items():
        row = _Row(language, extra=False)
        if row not in cells:
            cells[row] = gloss
        elif cells[row] != gloss:
            cells[_Row(language, extra=True)] = gloss
    return segmented, cells


def _glosses_by_language(unit: Element) -> dict[str, str]:
    """Several glosses in one language are joined with a slash."""
    found: dict[str, str] = {}
    for gloss in unit.iterchildren("TRANSL"):
        language = gloss.get(LANG, "")
        if language in found:
            found[language] += "/" + value_of(gloss)
        else:
            found[language] = value_of(gloss)
    return found


def _languages(glosses: list[dict[str, str]]) -> list[str]:
    """In the order that they are met."""
    merged: dict[str, str] = {}
    for by_language in glosses:
        merged.update(by_language)
    return list(merged)


def _boundaries(forms: list[str], glosses: list[dict[str, str]]) -> list[str]:
    """The mark between each two morphemes.

    It is the one that the source gives on their forms, or on their first glosses, or else a hyphen.
    """
    marks = []
    for right in range(1, len(forms)):
        left = right - 1
        mark = _mark_between(forms[left], forms[right])
        if not mark:
            mark = _mark_between(_first_gloss(glosses[left]), _first_gloss(glosses[right]))
        marks.append(mark or "-")
    return marks


def _first_gloss(by_language: dict[str, str]) -> str:
    return next(iter(by_language.values()), "")


def _mark_between(left: str, right: str) -> str:
    for edge in (left[-1:], right[:1]):
        if edge and edge in BOUNDARY_MARKS:
            return edge
    return ""


def _joined(parts: list[str], marks: list[str]) -> str:
    """The parts with the marks between them. A mark that a part has already is not doubled."""
    joined = ""
    for part, before, after in zip(parts, ["", *marks], [*marks, ""], strict=True):
        bare = part.removeprefix(before).removesuffix(after)
        joined += bare or part or NO_VALUE
        joined += after
    return joined
