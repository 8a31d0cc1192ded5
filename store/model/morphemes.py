"""A word as its morphemes spell it."""

from glossbase.store.model.text import Element, form_of
from glossbase.store.model.unicode import BOUNDARY_MARKS


def joined_form(word: Element) -> str:
    """The forms of a word's morphemes in a row, without boundary marks if anything is left."""
    parts = [form_of(morpheme) for morpheme in word.iterchildren("M")]
    joined = "".join([part.strip(BOUNDARY_MARKS) for part in parts])
    return joined or "".join(parts)
