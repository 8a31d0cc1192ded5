"""Whether one text fits into a segment, where every number must have a code."""

from typing import cast

from glossbase.store.index.codes import CAPACITY
from glossbase.store.index.segment_types import SegmentTypes
from glossbase.store.index.word_types import keys_of
from glossbase.store.index.writer import ROOM_FOR_A_MORPHEME, ROOM_FOR_EDGES
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, all_text, serialise

_UNITS = "count(S/W) + count(S/W/M)"
# No layer has more values than there are elements, or letters to make tags and marks of.
_MOST_VALUES = "count(S//*) + string-length()"


def excess_of(text: Element, settings: Settings) -> str:
    """What a text has too much of, or nothing if it fits."""
    most_units = (CAPACITY - 1) // ROOM_FOR_A_MORPHEME - ROOM_FOR_EDGES
    # Nearly every text is far below all the limits, which one quick count shows.
    elements = _number(text, "count(descendant::*)")
    if elements <= most_units and elements + len(all_text(text)) <= CAPACITY:
        return ""
    words = _number(text, "count(S/W)")
    sentences = _number(text, "count(S)")
    most = CAPACITY - ROOM_FOR_EDGES - 1
    if words + sentences > most:
        return (
            f"has {words:,} words in {sentences:,} sentences, "
            f"and a text can have {most:,} words and sentences together"
        )
    if _number(text, _UNITS) <= most_units and _number(text, _MOST_VALUES) <= CAPACITY:
        return ""
    # Words that are alike count once, and finding those takes as long as indexing them.
    keys = keys_of(serialise(text).decode(), settings)
    if len(keys.words) + keys.morphemes > most_units:
        return (
            f"has {len(keys.words):,} different words with {keys.morphemes:,} morphemes, "
            f"and a text can have {most_units:,} of those together"
        )
    if not keys.may_have_more_values(CAPACITY):
        return ""
    types = SegmentTypes()
    types.of_words(keys.words)
    for name, layer in (*types.words.layers.items(), *types.morphemes.layers.items()):
        if len(layer.types) > CAPACITY:
            return f"has {len(layer.types):,} values of “{name}”, and a text can have {CAPACITY:,}"
    return ""


def _number(text: Element, path: str) -> int:
    return int(cast(float, text.xpath(path)))
