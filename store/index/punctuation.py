"""The punctuation after each word, which patterns ask for as `punct.after`."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from glossbase.store.model.attributes import PUNCTUATION_AFTER
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.tokens import split_token, tokens_of
from glossbase.store.model.unicode import visible
from glossbase.store.model.word_pairs import pair_words

_MARK = re.compile(r"\.{2,}|\S")
"""A row of dots is one mark, so that it isn't found as a full stop."""


def mark_punctuation(text: Element, settings: Settings) -> None:
    """Put on each `W` of a tree what follows it, up to the next word's own opening marks."""
    for sentence in text.iterchildren("S"):
        # A corrected transcription has the latest punctuation, so it comes first.
        following = _in_transcription(sentence, settings) or _in_elements(sentence)
        for word, marks in following.items():
            if marks:
                word.set(PUNCTUATION_AFTER, marks)


def marks_of(punctuation: str) -> Iterator[str]:
    """`?` and `”` for `?”`."""
    for found in _MARK.finditer(visible(punctuation)):
        yield found[0]


def _in_elements(sentence: Element) -> dict[Element, str]:
    following: dict[Element, str] = defaultdict(str)
    for mark in sentence.iterchildren("PUNC"):
        word = next(mark.itersiblings("W", preceding=True), None)
        if word is not None and mark.get("place") != "left":
            following[word] += mark.text or ""
    return following


def _in_transcription(sentence: Element, settings: Settings) -> dict[Element, str]:
    form = next(sentence.iterchildren("FORM"), None)
    if form is None or form.get("derived"):
        return {}
    transcription = value_of(form)
    if _marks_in(settings.trailing_punctuation).isdisjoint(transcription):
        return {}
    spoken, afters = _words_and_marks(transcription, settings)
    words = list(sentence.iterchildren("W"))
    forms = [form_of(word) for word in words]
    pairs = pair_words(spoken, forms)
    following: dict[Element, str] = defaultdict(str)
    # The marks after a word that has no `W`, such as a clitic, go to the `W` before it.
    partner = None
    for place, after in enumerate(afters):
        partner = pairs.get(place, partner)
        if partner is not None and after:
            # In the word's own form, such a mark is a letter: `ka:` for a long vowel.
            in_form = split_token(forms[partner], settings).after
            following[words[partner]] += after.removeprefix(in_form)
    return following


@cache
def _marks_in(punctuation: str) -> frozenset[str]:
    return frozenset(punctuation)


def _words_and_marks(transcription: str, settings: Settings) -> tuple[list[str], list[str]]:
    """A transcription's words, and for each the marks after it, with those that stand alone."""
    words: list[str] = []
    afters: list[str] = []
    for token in tokens_of(transcription, settings):
        parts = split_token(token, settings)
        if parts.word:
            words.append(parts.word)
            afters.append(parts.after)
        elif afters:
            afters[-1] += parts.after
    return words, afters
