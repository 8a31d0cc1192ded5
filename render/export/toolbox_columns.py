"""The columns of Toolbox's interlinear lines, which it measures in UTF-8 bytes."""

import re
from collections import Counter
from collections.abc import Iterable

from glossbase.render.export.interlinear import NO_VALUE
from glossbase.store.model.text import Element, form_of, value_of

# Toolbox's usual markers for English. Any other tier's marker is its name.
_MARKERS = {"gl-en": "ge", "ft-en": "fte"}
_SPACES_BETWEEN = 2
_EDGE_PUNCTUATION = re.compile(r"""[.,;:?!"“”«»()\[\]…]*""")
_NO_BREAK_SPACE = "\u00a0"


def measure_columns(text: Element, losses: Counter[str]) -> Element:
    """Give words a `token` and a `width`, morphemes a `width`, and tiers their `marker`.

    If every transcription has a token for each word, the text is `aligned`, and a word's `token`
    is that one, with its punctuation. Otherwise it is the word's form.
    """
    sentences = text.findall("S[W]")
    if all(map(_has_a_token_for_each_word, sentences)):
        text.set("aligned", "true")
    for sentence in sentences:
        words = sentence.findall("W")
        if text.get("aligned"):
            tokens = form_of(sentence).split()
        else:
            tokens = [form_of(word) for word in words]
        for place, word in enumerate(words):
            _measure_word(word, tokens[place])
    for tier in text.iterchildren("TIER"):
        name = tier.attrib["name"]
        tier.set("marker", _MARKERS.get(name, name))
    return text


def cell(value: str, width: int) -> str:
    """A value padded to its column. A no-break space keeps a gloss of several words in one."""
    value = value.replace(" ", _NO_BREAK_SPACE)
    padding = width - len(value.encode())
    return value + " " * padding


def _has_a_token_for_each_word(sentence: Element) -> bool:
    words = sentence.findall("W")
    tokens = form_of(sentence).split()
    return len(words) == len(tokens) and all(map(_spells, tokens, words))


def _spells(token: str, word: Element) -> bool:
    """Whether the token is the word's form, with at most some punctuation around it."""
    form = form_of(word)
    if not form or form not in token:
        return False
    rest = token.replace(form, "", 1)
    return _EDGE_PUNCTUATION.fullmatch(rest) is not None


def _measure_word(word: Element, token: str) -> None:
    morphemes = word.findall("M")
    widths = []
    for morpheme in morphemes:
        values = morpheme.iterchildren("FORM", "TRANSL", "CLASS")
        widths.append(_column_width(map(value_of, values)))
    own_values = map(value_of, word.iterchildren("TRANSL", "CLASS"))
    word_width = max(sum(widths), _column_width([token, *own_values]))
    word.set("token", token)
    word.set("width", str(word_width))
    if morphemes:
        # The last morpheme takes what is left of its word's column.
        widths[-1] += word_width - sum(widths)
    for morpheme, width in zip(morphemes, widths, strict=True):
        morpheme.set("width", str(width))


def _column_width(values: Iterable[str]) -> int:
    """Every column has room for the mark of a missing value."""
    widest = len(NO_VALUE)
    for value in values:
        unpadded = cell(value, width=0)
        widest = max(widest, len(unpadded.encode()))
    return widest + _SPACES_BETWEEN
