"""Carrying a transcription's `FOREIGN` marks over to the word forms that are derived from it."""

from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from lxml import etree

from glossbase.loader.text.words import places_of, split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, first_child, form_of, value_of
from glossbase.store.model.word_pairs import pair_words


class _Character(NamedTuple):
    written: str
    foreign: Element | None
    """The `FOREIGN` that it lies in."""


def carry_loans(sentence: Element, settings: Settings) -> None:
    """Mark in each derived form of a word what the transcription marks in that word."""
    transcription = first_child(sentence, "FORM")
    if transcription is None or not len(transcription):
        return
    spoken = split_words(value_of(transcription), settings)
    characters = _characters_of(spoken, transcription)
    words = sentence.findall("W")
    spellings = [form_of(word) for word in words]
    for place, partner in pair_words(spellings, spoken).items():
        form = _derived_form(words[place])
        if form is not None and characters[partner] and spellings[place] == spoken[partner]:
            _write(form, characters[partner])


def _derived_form(word: Element) -> Element | None:
    form = word.find("FORM")
    if form is not None and (form.get("derived") or word.get("derived")):
        return form
    return None


def _characters_of(spoken: list[str], transcription: Element) -> list[list[_Character]]:
    """For each word, its characters. It has none if it is not found just as it is spelled."""
    characters = [_Character(written, None) for written in transcription.text or ""]
    for foreign in transcription:
        characters += [_Character(written, foreign) for written in value_of(foreign)]
        characters += [_Character(written, None) for written in foreign.tail or ""]
    places = places_of(spoken, value_of(transcription))
    return [characters[place] if place else [] for place in places]


def _write(form: Element, characters: list[_Character]) -> None:
    del form[:]
    form.text = None
    for foreign, run in groupby(characters, key=attrgetter("foreign")):
        piece = "".join(character.written for character in run)
        if foreign is not None:
            etree.SubElement(form, "FOREIGN", dict(foreign.attrib)).text = piece
        elif len(form):
            form[-1].tail = piece
        else:
            form.text = piece
