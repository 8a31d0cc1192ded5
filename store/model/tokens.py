"""Telling words from punctuation. A text and the plain words of a search are split alike."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from glossbase.store.model import characters
from glossbase.store.model.notation import without_notations
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import BOUNDARY_MARKS, visible

LETTER_SIGNS = frozenset(":?!")
"""Punctuation that some spellings use as letters: for length, a glottal stop and a click."""

_SEPARATORS = BOUNDARY_MARKS + "/\\#§%|¦<>\u00b7\u2010\u2011\u2212"
"""Signs that can be letters of a word, but are no word by themselves."""
# A quotation starts with `<<`. DoReCo and GAT put a label there: `<<fm>radio>`, `<<p> so soft>`.
_ANGLE_OPENING = re.compile(r"<<(?:[^<>]+>(?!>))?")

_OPENING_BRACKETS = characters.BRACKETS[::2]
_CLOSING_BRACKETS = characters.BRACKETS[1::2]
_OPENING_OF = dict(zip(_CLOSING_BRACKETS, _OPENING_BRACKETS, strict=True))
_CLOSING_OF = dict(zip(_OPENING_BRACKETS, _CLOSING_BRACKETS, strict=True))

_JOINERS = "\u200c\u200d"
_VIRAMA_CLASS = 9
_ONLY_INSIDE = "\u180e\ufffd"
"""Mongolian's vowel separator, and what `clean` makes of a control: no word starts or ends so."""
_GREEK_SEMICOLON = "\u0387"
_RAISED_DOT = "\u00b7"
"""What NFC makes of the Greek semicolon. After other letters it marks length."""
_GREEK_WORD = re.compile("[\u0370-\u03ff\u1f00-\u1fff]{2,}")
_BEYOND_16_BITS = "\U00010000"
_CACHED_TOKENS = 100_000


class TokenParts(NamedTuple):
    """A word and the punctuation at its edges. A token that is all punctuation is all `after`."""

    before: str
    word: str
    after: str


def tokens_of(text: str, settings: Settings) -> list[str]:
    """Cut a text at white space, and where a script parts its words in another way.

    That is after a mark that needs no space, such as Ethiopic `፡` or Chinese `，`, and after a
    zero-width space in a script such as Khmer. Each token keeps its punctuation. Pauses and
    events, such as `((laughs))`, are left out.
    """
    text = without_notations(text)
    if text.isascii() or not _may_divide().search(text):
        return text.split()
    divider = _divider(settings.trailing_punctuation)
    return divider.sub(r"\g<0> ", text).split()


@cache
def _may_divide() -> re.Pattern[str]:
    """A class that lists characters beyond U+FFFF is searched slowly, so this one has them all."""
    listed = "".join(mark for mark in characters.DIVIDERS if mark < _BEYOND_16_BITS)
    return re.compile(f"[{listed}\u200b{_BEYOND_16_BITS}-\U0010ffff]")


@cache
def _divider(trailing: str) -> re.Pattern[str]:
    """Matches what ends a token though no space follows, with any closing marks after it."""
    dividers = "".join(mark for mark in characters.DIVIDERS if mark in trailing)
    closing = "".join(mark for mark in trailing if unicodedata.category(mark) in ("Pe", "Pf"))
    zero_width = f"\u200b(?<=[{characters.UNSPACED}]\u200b)"
    if not dividers:
        return re.compile(zero_width)
    return re.compile(f"[{dividers}][{dividers}{re.escape(closing)}]*|{zero_width}")


def split_token(token: str, settings: Settings) -> TokenParts:
    """Split one of `tokens_of` into a word and what is around it: punctuation, or invisible."""
    return _split(token, settings.leading_punctuation, settings.trailing_punctuation)


def is_separator(token: str) -> bool:
    """Whether it is only signs such as `/`, `#` or a hyphen."""
    return bool(token) and not token.strip(_SEPARATORS)


@lru_cache(maxsize=_CACHED_TOKENS)
def _split(token: str, leading: str, trailing: str) -> TokenParts:
    end = _end_of_word(token, trailing)
    start = _start_of_word(token, end, leading)
    if "<" in token or ">" in token:
        start, end = _inside_angle_brackets(token, start, end, leading, trailing)
    if not visible(token[start:end]).strip(_SEPARATORS):
        return TokenParts("", "", token)
    if end - start == len(token):
        return TokenParts("", token, "")
    start, end = _with_own_brackets(token, start, end)
    return TokenParts(token[:start], token[start:end], token[end:])


def _inside_angle_brackets(
    token: str, start: int, end: int, leading: str, trailing: str
) -> tuple[int, int]:
    """Take off `<<` and what closes it. An infix, as in `n<um>ari`, keeps its brackets."""
    opening = _ANGLE_OPENING.match(token, start, end)
    if opening:
        start = opening.end() + _start_of_word(token[opening.end() :], end - opening.end(), leading)
    while end > start and token[end - 1] == ">":
        word = token[start:end]
        if word.count("<") >= word.count(">") or not (opening or word.endswith(">>")):
            break
        end = max(start, _end_of_word(token[:end].rstrip(">"), trailing))
    return start, end


def _end_of_word(token: str, trailing: str) -> int:
    end = len(token)
    while end and (token[end - 1] in trailing or _is_blank(token[end - 1])):
        end -= 1
    if end == len(token):
        return _without_greek_semicolon(token, trailing)
    # In Malayalam or Sinhala, a joiner after a virama gives the last consonant another shape.
    if end and token[end] in _JOINERS and unicodedata.combining(token[end - 1]) == _VIRAMA_CLASS:
        return end + 1
    return end


def _without_greek_semicolon(token: str, trailing: str) -> int:
    if not token.endswith(_RAISED_DOT) or _GREEK_SEMICOLON not in trailing:
        return len(token)
    if _GREEK_WORD.fullmatch(token[:-1]):
        return len(token) - 1
    return len(token)


def _start_of_word(token: str, end: int, leading: str) -> int:
    start = 0
    while start < end and (token[start] in leading or _is_blank(token[start])):
        start += 1
    return start


def _is_blank(character: str) -> bool:
    """Whether a character is no letter at a word's edge, whatever the settings say."""
    if character.isalnum():
        return False
    return character in _JOINERS or character in _ONLY_INSIDE or not visible(character)


def _with_own_brackets(token: str, start: int, end: int) -> tuple[int, int]:
    """A bracket whose partner is inside the word, as in `ta(m)`, belongs to the word."""
    while end < len(token) and _has_partner(token[end], token[start:end], _OPENING_OF):
        end += 1
    while start and _has_partner(token[start - 1], token[start:end], _CLOSING_OF):
        start -= 1
    return start, end


def _has_partner(bracket: str, word: str, partners: dict[str, str]) -> bool:
    return bracket in partners and word.count(partners[bracket]) > word.count(bracket)
