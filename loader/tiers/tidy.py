"""Putting a text's units in order, without those that only filled a place."""

from glossbase.loader.text.model import Mark, Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.tiers.model import Annotation
from glossbase.loader.tiers.non_speech import mark_of
from glossbase.loader.tiers.units import Units


def in_order(units: Units) -> list[Sentence | Mark]:
    """The text's sentences, pauses and events by time. One without a time stays after the one before it."""
    placed: list[tuple[float, Sentence | Mark]] = []
    time = 0.0
    for source, item in units.items:
        time = next((above.extent[0] for above in source.lineage() if above.extent), time)
        if (
            kept := _tidied(item, source, units.document.text)
            if isinstance(item, Sentence)
            else item
        ):
            placed.append((time, kept))
    return [item for _, item in sorted(placed, key=lambda entry: entry[0])]


def _tidied(sentence: Sentence, source: Annotation, text: Unit) -> Sentence | Mark | None:
    """A sentence without the units that only filled a place; or the pause that it stands for."""
    for word in sentence.items:
        if isinstance(word, Word):
            word.morphemes = [morpheme for morpheme in word.morphemes if _keep(morpheme, word)]
    sentence.items = [
        i for i in sentence.items if isinstance(i, Mark) or i.morphemes or _keep(i, sentence)
    ]
    if (
        sentence.forms
        or sentence.translations
        or any(isinstance(item, Word) for item in sentence.items)
    ):
        return sentence
    if mark := mark_of(source.value, source.start, source.end):
        if all(
            isinstance(item, Mark) and item.tag == mark.tag and item.text == mark.text
            for item in sentence.items
        ):
            _hand_up(sentence, text)
            mark.attributes["who"] = sentence.speaker
            return mark
        return sentence
    return (
        sentence
        if source.value or sentence.items or sentence.notes or sentence.annotations
        else None
    )


def _keep(unit: Word | Morpheme, holder: Unit) -> bool:
    if unit.forms or unit.translations:
        return True
    holder.annotations += [
        Value(value, name=name) for name, value in unit.attributes.items() if name.isalpha()
    ]
    _hand_up(unit, holder)
    return False


def _hand_up(unit: Unit, holder: Unit) -> None:
    for value in unit.notes + unit.annotations:
        if (
            value.start is None
            and value.end is None
            and (unit.start, unit.end) != (holder.start, holder.end)
        ):
            value.start, value.end = unit.start, unit.end
    holder.notes += unit.notes
    holder.annotations += unit.annotations
