"""Applying a person's corrections and times to a stored text."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from lxml import etree

from glossbase.loader.checks.text import check_text
from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.loader.text.derive import finish
from glossbase.loader.text.words import split_words
from glossbase.store.errors import UsageError
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of, seconds, times_of
from glossbase.store.model.unicode import clean


@dataclass(frozen=True)
class Edit:
    """A new value for one field of a sentence, or of one of its words or morphemes. Places count from 0."""

    sentence: str
    field: Literal["start", "end", "form", "translation"]
    """On a word or a morpheme, `translation` is its gloss."""
    value: str | float | None
    """None or an empty string removes a time or a translation."""
    word: int | None = None
    morpheme: int | None = None
    index: int = 0
    """Which of the unit's forms or translations."""


def apply_edits(
    text: Element, edits: Iterable[Edit], settings: Settings, duration: float | None
) -> list[Finding]:
    """Change a text in place, and return the doubts about times that the edits bring. Impossible times are refused."""
    before = set(check_text(ReadText(text), settings, duration))
    sentences = {sentence.get("id"): sentence for sentence in text.iterchildren("S")}
    # Places refer to the text as it was, so every unit and value is found before any is changed.
    placed = [(edit, unit := _unit(sentences, edit), _value(unit, edit)) for edit in edits]
    for edit, unit, value in sorted(placed, key=lambda item: item[0].word is None):
        if edit.field in ("start", "end"):
            _set_time(unit, edit)
        else:
            _set_value(unit, value, edit, settings)
    for edit, unit, _ in placed:
        start, end = times_of(unit)
        if (
            edit.field in ("start", "end")
            and start is not None
            and end is not None
            and start >= end
        ):
            raise UsageError(
                f"in sentence {edit.sentence}, “{form_of(unit)[:40]}” must start before it ends"
            )
    finish(ReadText(text), settings)
    return [
        found
        for found in check_text(ReadText(text), settings, duration)
        if found.kind == "time" and found not in before
    ]


def _unit(sentences: dict[str | None, Element], edit: Edit) -> Element:
    if (unit := sentences.get(edit.sentence)) is None:
        raise UsageError(f"the text has no sentence “{edit.sentence}”")
    for tag, place in (("W", edit.word), ("M", edit.morpheme)):
        if place is not None:
            if not 0 <= place < len(parts := unit.findall(tag)):
                raise UsageError(
                    f"sentence {edit.sentence} has no {'word' if tag == 'W' else 'morpheme'} {place + 1}"
                )
            unit = parts[place]
    return unit


def _value(unit: Element, edit: Edit) -> Element | None:
    values = unit.findall("FORM" if edit.field == "form" else "TRANSL")
    return values[edit.index] if 0 <= edit.index < len(values) else None


def _set_time(unit: Element, edit: Edit) -> None:
    if (audio := unit.find("AUDIO")) is None:
        unit.insert(0, audio := etree.Element("AUDIO"))
    if edit.value in (None, ""):
        audio.attrib.pop(edit.field, "")
    elif (
        isinstance(edit.value, int | float)
        and math.isfinite(edit.value)
        and 0 <= edit.value < 10**6
    ):
        audio.set(edit.field, seconds(edit.value))
    else:
        raise UsageError(f"in sentence {edit.sentence}, “{edit.value}” is not a time in seconds")
    if not audio.attrib:
        unit.remove(audio)
    _confirm(unit)


def _set_value(unit: Element, element: Element | None, edit: Edit, settings: Settings) -> None:
    value, words = clean(str(edit.value or "")), split_words(form_of(unit), settings)
    if not value and edit.field == "form":
        raise UsageError(f"in sentence {edit.sentence}, a transcription can't be empty")
    if element is None:
        element = etree.Element("FORM" if edit.field == "form" else "TRANSL")
        earlier = [*unit.iterchildren("AUDIO", "FORM", str(element.tag))]
        unit.insert(unit.index(earlier[-1]) + 1 if earlier else 0, element)
    del element[:]
    element.text = value
    for name in ("derived", "guessed"):
        element.attrib.pop(name, "")
    if not value:
        unit.remove(element)
    _confirm(unit)
    if edit.field == "form" and unit.tag == "S":
        _follow_transcription(unit, words, split_words(form_of(unit), settings))
    elif edit.field == "form":
        for above in unit.iterancestors("W", "S"):
            for derived in above.findall("FORM[@derived]"):
                above.remove(derived)


def _follow_transcription(sentence: Element, old: list[str], new: list[str]) -> None:
    """Words that only repeat the transcription change with it, so that a search finds the correction."""
    words = sentence.findall("W")
    if len(old) == len(new) == len(words):
        for word, was, now in zip(words, old, new, strict=True):
            if was != now and form_of(word) == was and (form := word.find("FORM")) is not None:
                del form[:]
                form.text = now
                form.attrib.pop("derived", "")
    elif all(word.get("derived") and len(word) == 1 for word in words):
        for word in words:
            sentence.remove(word)


def _confirm(unit: Element) -> None:
    """Exports leave derived words out, and these now hold someone's work."""
    if unit.tag == "W" and (sentence := unit.getparent()) is not None:
        for word in sentence.iterchildren("W"):
            word.attrib.pop("derived", "")
