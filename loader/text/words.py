"""Splitting a transcription into words."""

from typing import NamedTuple

from glossbase.loader.text.model import Mark, Word, punctuation
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import BOUNDARY_MARKS

_BRACKETS = (("(", ")"), ("[", "]"), ("{", "}"))


class TokenParts(NamedTuple):
    """A word and the punctuation at its edges. A token that is all punctuation is all `after`."""

    before: str
    word: str
    after: str


def split_token(token: str, settings: Settings) -> TokenParts:
    """Split what stood between two spaces into a word and the punctuation around it."""
    end = len(token.rstrip(settings.trailing_punctuation))
    word = token[:end].lstrip(settings.leading_punctuation)
    if not word or not token.strip(BOUNDARY_MARKS):
        return TokenParts("", "", token)
    if word == token:
        return TokenParts("", token, "")
    start = end - len(word)
    # A bracket whose partner is inside the word, as in `ta(m)`, belongs to the word.
    for opening, closing in _BRACKETS:
        unclosed = token.count(opening, start, end) - token.count(closing, start, end)
        if unclosed > 0 and token.startswith(closing, end):
            end += 1
        elif unclosed < 0 and token.endswith(opening, 0, start):
            start -= 1
    return TokenParts(token[:start], token[start:end], token[end:])


def split_words(transcription: str, settings: Settings) -> list[str]:
    """The words of a sentence, without its punctuation."""
    words = [split_token(token, settings).word for token in transcription.split()]
    return [word for word in words if word]


def detach_punctuation(word: Word, settings: Settings) -> list[Word | Mark]:
    """A word that its source cut at spaces, with the punctuation at its edges as separate marks."""
    if not word.forms:
        return [word]
    main_form = word.forms[0]
    written = main_form.text.strip()
    if not written:
        return [word]
    parts = split_token(written, settings)
    if not parts.word:
        if _is_analysed(word):
            return [word]
        return [punctuation(written, "free")]
    main_form.text = parts.word
    items: list[Word | Mark] = [word]
    if parts.before:
        items.insert(0, punctuation(parts.before, "left"))
    if parts.after:
        items.append(punctuation(parts.after, "right"))
    return items


def _is_analysed(word: Word) -> bool:
    """Whether a word has anything that would be lost if it were stored as punctuation."""
    return any((word.morphemes, word.translations, word.annotations, word.notes, word.attributes))
