"""Subtitles have a cue only for a sentence that has times."""

from collections import Counter

from glossbase.render.export.timing.spans import TO_MILLISECONDS, place_sentences
from glossbase.store.model.text import Element


def count_untimed(text: Element, losses: Counter[str]) -> Element:
    losses["sentences without times"] += len(place_sentences(text, TO_MILLISECONDS))
    return text
