"""The columns of Toolbox's interlinear lines, which it measures in UTF-8 bytes."""

import re
from collections import Counter

from glossbase.store.model.text import Element, form_of, value_of

_MARKERS = {"gl-en": "ge", "ft-en": "fte"}
_GAP = 2
_EDGE = re.compile(r"""[.,;:?!"“”«»()\[\]…]*""")


def measure_columns(text: Element, losses: Counter[str]) -> Element:
    """Give words and morphemes a `width`, and tiers their `marker`.

    If every transcription has a token for each word, the text is `aligned`, and each word has that `token`.
    """
    sentences = [
        (words, form_of(sentence).split())
        for sentence in text.iterchildren("S")
        if (words := sentence.findall("W"))
    ]
    if all(
        len(words) == len(tokens) and all(map(_spells, tokens, words))
        for words, tokens in sentences
    ):
        text.set("aligned", "true")
    for words, tokens in sentences:
        for place, word in enumerate(words):
            word.set("token", tokens[place] if text.get("aligned") else form_of(word))
            morphemes = word.findall("M")
            widths = [
                _width([*map(value_of, morpheme.iterchildren("FORM", "TRANSL", "CLASS"))])
                for morpheme in morphemes
            ]
            whole = max(
                sum(widths),
                _width(
                    [word.attrib["token"], *map(value_of, word.iterchildren("TRANSL", "CLASS"))]
                ),
            )
            word.set("width", str(whole))
            for morpheme, width in zip(morphemes, widths, strict=True):
                morpheme.set(
                    "width", str(width + (whole - sum(widths) if morpheme is morphemes[-1] else 0))
                )
    for tier in text.iterchildren("TIER"):
        tier.set("marker", _MARKERS.get(tier.attrib["name"], tier.attrib["name"]))
    return text


def _spells(token: str, word: Element) -> bool:
    before, form, after = token.partition(form_of(word) or " ")
    return bool(form and _EDGE.fullmatch(before + after))


def cell(value: str, width: int) -> str:
    """A no-break space keeps a gloss of several words in one column."""
    value = value.replace(" ", "\u00a0")
    return value + " " * (width - len(value.encode()))


def _width(values: list[str]) -> int:
    return max([3, *(len(cell(value, 0).encode()) for value in values)]) + _GAP
