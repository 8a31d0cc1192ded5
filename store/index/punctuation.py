"""The punctuation after each word, which patterns ask for as `punct.after`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, first_child, form_of, value_of
from glossbase.store.model.tokens import split_token, tokens_of
from glossbase.store.model.unicode import visible
from glossbase.store.model.word_pairs import pair_words

_MARK = re.compile(r"\.{2,}|\S")
"""A row of dots is one mark, so that it isn't found as a full stop."""


def punctuation_in(
    sentence: Element, words: Sequence[Element], settings: Settings
) -> dict[int, str]:
    """By a `W`'s place in `words`: what follows it, up to the next word's own opening marks."""
    # A corrected transcription has the latest punctuation, so it comes first.
    return _in_transcription(sentence, words, settings) or _in_elements(sentence)


def marks_of(punctuation: str) -> Iterator[str]:
    """`?` and `”` for `?”`."""
    for found in _MARK.finditer(visible(punctuation)):
        yield found[0]


def _in_elements(sentence: Element) -> dict[int, str]:
    following: dict[int, str] = defaultdict(str)
    if first_child(sentence, "PUNC") is None:
        return following
    words_before = 0
    for item in sentence.iterchildren("W", "PUNC"):
        if item.tag == "W":
            words_before += 1
        elif words_before and item.get("place") != "left":
            following[words_before - 1] += item.text or ""
    return following


def _in_transcription(
    sentence: Element, words: Sequence[Element], settings: Settings
) -> dict[int, str]:
    form = first_child(sentence, "FORM")
    if form is None or form.get("derived"):
        return {}
    transcription = value_of(form)
    if _marks_in(settings.trailing_punctuation).isdisjoint(transcription):
        return {}
    spoken, afters = _words_and_marks(transcription, settings)
    forms = list(map(form_of, words))
    pairs = pair_words(spoken, forms)
    following: dict[int, str] = defaultdict(str)
    # The marks after a word that has no `W`, such as a clitic, go to the `W` before it.
    partner = None
    for place, after in enumerate(afters):
        partner = pairs.get(place, partner)
        if partner is not None and after:
            # In the word's own form, such a mark is a letter: `ka:` for a long vowel.
            in_form = split_token(forms[partner], settings).after
            following[partner] += after.removeprefix(in_form)
    return following


@cache
def _marks_in(punctuation: str) -> frozenset[str]:
    return frozenset(punctuation)


def _words_and_marks(transcription: str, settings: Settings) -> tuple[list[str], list[str]]:
    """A transcription's words, and for each the marks after it, with those that stand alone."""
    words: list[str] = []
    afters: list[str] = []
    for token in tokens_of(transcription, settings):
        _, word, after = split_token(token, settings)
        if word:
            words.append(word)
            afters.append(after)
        elif afters:
            afters[-1] += after
    return words, afters
