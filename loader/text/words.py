"""Splitting a transcription into words, and joining morphemes into one."""

from collections.abc import Iterable

from glossbase.loader.text.model import Mark, Word
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import BOUNDARY_MARKS

_BRACKETS = {")": "(", "]": "[", "}": "{"}


def split_token(token: str, settings: Settings) -> tuple[str, str, str]:
    """Split what stood between two spaces into punctuation before, the word, and punctuation after.

    The word is empty when the token is all punctuation.
    """
    end = len(token.rstrip(settings.trailing_punctuation))
    start = end - len(token[:end].lstrip(settings.leading_punctuation))
    if start == end or not token.strip(BOUNDARY_MARKS):
        return "", "", token
    # A bracket whose partner is inside the word, as in `ta(m)`, belongs to the word.
    for closing, opening in _BRACKETS.items():
        inside = token.count(opening, start, end) - token.count(closing, start, end)
        if inside > 0 and token.startswith(closing, end):
            end += 1
        elif inside < 0 and token.endswith(opening, 0, start):
            start -= 1
    return token[:start], token[start:end], token[end:]


def split_words(transcription: str, settings: Settings) -> list[str]:
    """The words of a sentence, without its punctuation."""
    return [word for token in transcription.split() if (word := split_token(token, settings)[1])]


def detach_punctuation(word: Word, settings: Settings) -> list[Word | Mark]:
    """A word that its source cut at spaces, with the punctuation at its edges as marks of their own."""
    if not word.forms or not (written := word.forms[0].text.strip()):
        return [word]
    before, form, after = split_token(written, settings)
    if not form:
        analysed = (
            word.morphemes or word.translations or word.annotations or word.notes or word.attributes
        )
        return [word if analysed else Mark("PUNC", written, attributes={"place": "free"})]
    word.forms[0].text = form
    left = [Mark("PUNC", before, attributes={"place": "left"})] if before else []
    right = [Mark("PUNC", after, attributes={"place": "right"})] if after else []
    return [*left, word, *right]


def join_morphemes(forms: Iterable[str]) -> str:
    """A word's form from its morphemes' forms, without their boundary marks."""
    parts = list(forms)
    return "".join([part.strip(BOUNDARY_MARKS) for part in parts]) or "".join(parts)
