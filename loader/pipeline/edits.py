"""Applying a person's corrections and times to a stored text."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lxml import etree

from glossbase.loader.checks.text import check_text
from glossbase.loader.findings import Finding
from glossbase.loader.pipeline.agreement import Agreement
from glossbase.loader.reading import ReadText
from glossbase.loader.text.derive import complete_text
from glossbase.store.errors import UsageError
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import (
    SAID_AFTER,
    SAID_BEFORE,
    Element,
    form_of,
    seconds,
    sentences_of,
    times_of,
)
from glossbase.store.model.unicode import clean

_TIME_FIELDS = ("start", "end")
_FIELDS = (*_TIME_FIELDS, "form", "translation")
_TIME_LIMIT = 1_000_000
"""In seconds, which is over eleven days."""
_LONGEST_QUOTE = 40
"""How many characters of a transcription a message shows."""


@dataclass(frozen=True)
class Edit:
    """A new value for one field of a sentence, or of one of its words or morphemes.

    The places `word`, `morpheme` and `index` count from 0.
    """

    sentence: str
    """The sentence's id."""
    field: Literal["start", "end", "form", "translation"]
    """On a word or a morpheme, `translation` is its gloss."""
    value: str | float | None
    """None or an empty string removes a time or a translation."""
    word: int | None = None
    morpheme: int | None = None
    index: int = 0
    """Which of the unit's forms or translations."""


class _Target(NamedTuple):
    """An edit, and what it changes."""

    edit: Edit
    unit: Element
    """The sentence, word or morpheme."""
    element: Element | None
    """The unit's `FORM` or `TRANSL` that gets the value, if it has that one yet."""


def apply_edits(
    text: Element, edits: Iterable[Edit], settings: Settings, duration: float | None
) -> list[Finding]:
    """Change a text in place, and return the new doubts about its times and its words.

    Impossible times are refused. `duration` is the recording's length in seconds.
    """
    before = set(check_text(ReadText(text), settings, duration))
    sentences = sentences_of(text)
    # Places refer to the text as it was, so every target is found before any is changed.
    targets = [_target(edit, sentences) for edit in edits]
    respelt = dict.fromkeys(
        target.edit.sentence for target in targets if target.edit.field == "form"
    )
    agreements = {name: Agreement(sentences[name], settings) for name in respelt}
    for target in targets:
        if target.edit.field in _TIME_FIELDS:
            _set_time(target.unit, target.edit)
        else:
            _set_value(target)
    for target in targets:
        if target.edit.field in _TIME_FIELDS:
            _refuse_empty_span(target.unit, target.edit)
    disagreements = _restore(agreements, text.get("id", ""))
    complete_text(ReadText(text), settings)
    after = check_text(ReadText(text), settings, duration)
    doubts = [finding for finding in after if finding.kind == "time" and finding not in before]
    return doubts + disagreements


def _restore(agreements: dict[str, Agreement], text_id: str) -> list[Finding]:
    """`agreements` are by their sentences' ids."""
    findings = []
    for sentence, agreement in agreements.items():
        for message in agreement.restore():
            findings.append(Finding("alignment", message, text=text_id, sentence=sentence))
    return findings


def _target(edit: Edit, sentences: dict[str, Element]) -> _Target:
    if edit.field not in _FIELDS:
        raise UsageError(
            f"an edit has no field “{edit.field}”; the fields are {', '.join(_FIELDS)}"
        )
    if edit.index < 0:
        raise UsageError(f"an edit's index counts from 0, so it can't be {edit.index}")
    unit = sentences.get(edit.sentence)
    if unit is None:
        raise UsageError(f"the text has no sentence “{edit.sentence}”")
    if edit.word is not None:
        unit = _part(unit.findall("W"), edit.word, "word", edit)
    if edit.morpheme is not None:
        unit = _part(unit.findall("M"), edit.morpheme, "morpheme", edit)
    elements = unit.findall(_tag_of(edit))
    exists = edit.index < len(elements)
    return _Target(edit, unit, elements[edit.index] if exists else None)


def _part(parts: list[Element], place: int, level: str, edit: Edit) -> Element:
    if not 0 <= place < len(parts):
        raise UsageError(f"sentence {edit.sentence} has no {level} {place + 1}")
    return parts[place]


def _tag_of(edit: Edit) -> str:
    return "FORM" if edit.field == "form" else "TRANSL"


def _set_time(unit: Element, edit: Edit) -> None:
    audio = unit.find("AUDIO")
    if audio is None:
        audio = etree.Element("AUDIO")
        unit.insert(0, audio)
    if edit.value in (None, ""):
        audio.attrib.pop(edit.field, "")
    else:
        audio.set(edit.field, seconds(_time_of(edit)))
    if not audio.attrib:
        unit.remove(audio)
    _confirm(unit)


def _time_of(edit: Edit) -> float:
    time = edit.value
    if isinstance(time, int | float) and math.isfinite(time) and 0 <= time < _TIME_LIMIT:
        return time
    raise UsageError(f"in sentence {edit.sentence}, “{time}” is not a time in seconds")


def _refuse_empty_span(unit: Element, edit: Edit) -> None:
    start, end = times_of(unit)
    if start is not None and end is not None and start >= end:
        quoted = form_of(unit)[:_LONGEST_QUOTE]
        raise UsageError(f"in sentence {edit.sentence}, “{quoted}” must start before it ends")


def _set_value(target: _Target) -> None:
    edit, unit, element = target
    value = clean(str(edit.value or ""))
    if edit.field == "form" and not value:
        raise UsageError(f"in sentence {edit.sentence}, a transcription can't be empty")
    if element is None:
        element = etree.Element(_tag_of(edit))
        unit.insert(place_for(unit, _tag_of(edit)), element)
    _overwrite(element, value)
    element.attrib.pop("guessed", "")
    if not value:
        unit.remove(element)
    _confirm(unit)


def place_for(unit: Element, tag: str) -> int:
    """Where a new value goes: the time first, then the forms, and any other after its own kind."""
    earlier = list(unit.iterchildren("AUDIO", "FORM", tag))
    if tag == "AUDIO" or not earlier:
        return 0
    return unit.index(earlier[-1]) + 1


def _overwrite(element: Element, value: str) -> None:
    """Replace a value and its inline markup. It no longer counts as derived."""
    del element[:]
    element.text = value
    for name in ("derived", SAID_BEFORE, SAID_AFTER):
        element.attrib.pop(name, "")


def _confirm(unit: Element) -> None:
    """After an edit to a word, mark no word of its sentence as derived.

    Exports leave derived words out, and these now hold someone's work.
    """
    sentence = unit.getparent()
    if unit.tag == "W" and sentence is not None:
        for word in sentence.iterchildren("W"):
            word.attrib.pop("derived", "")
