"""The Unicode rules that loading and searching share.

`xquery/letters.xqm` has the same rules, and `tests/xquery/test_same_rules.py` compares the two.
"""

import re
import unicodedata
from functools import cache

from glossbase.store.model import characters

# XML 1.0 can't hold these, and some of them end a message in BaseX's protocol.
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff\ufffe\uffff]")
# A joiner is spelling in Persian or Hindi. After a Latin, Greek or Cyrillic letter it is not seen.
_INVISIBLE = re.compile(f"[{characters.INVISIBLE}]|(?<=[ -\u058f])[\u200c\u200d]+")
_SMALL_LETTERS = str.maketrans(characters.UNFOLDED, characters.FOLDED)
# A digit is a tone only after a letter, so that the 3 of `3SG` and the number `35` stay.
_TONE_DIGITS = re.compile("(?<=[^0-9 .:;=~>/-])[0-9]+")
_REGEX_SYNTAX = re.compile(r'[\\.^$*+?()\[\]{}|"]')
_REPLACEMENT_CHARACTER = "\ufffd"
_BYTE_ORDER_MARK = "\ufeff"
BOUNDARY_MARKS = "-=~"


def clean(value: str) -> str:
    """A value as it is stored: NFC, trimmed, with inner white space collapsed."""
    if not value.isprintable():
        value = _NOT_XML.sub(_REPLACEMENT_CHARACTER, value).replace(_BYTE_ORDER_MARK, "")
    return unicodedata.normalize("NFC", " ".join(value.split()))


def visible(value: str) -> str:
    """A value without the controls and format characters that a reader can't see."""
    if value.isprintable():
        return value
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", value))


def bare(value: str) -> str:
    """A morpheme or gloss without the boundary marks at its edges, unless it is only marks."""
    return value.strip(BOUNDARY_MARKS) or value


def side_of(form: str) -> str:
    """`prefix`, `suffix` or `infix`, by a morpheme's boundary marks; else empty."""
    if not form.strip(BOUNDARY_MARKS):
        return ""
    marked_before = form[0] in BOUNDARY_MARKS
    marked_after = form[-1] in BOUNDARY_MARKS
    if marked_before and marked_after:
        return "infix"
    if marked_before:
        return "suffix"
    if marked_after:
        return "prefix"
    return ""


def fold(value: str, flags: str) -> str:
    """Drop the distinctions that `flags` names: `c` case, `d` diacritics, `t` tone.

    What is invisible is always dropped.
    """
    value = visible(value)
    if "c" in flags:
        value = _lower(value)
    if "d" in flags or "t" in flags:
        value = unicodedata.normalize("NFD", value)
        if "t" in flags:
            value = _any_of(characters.TONES).sub("", value)
            value = _TONE_DIGITS.sub("", value)
        if "d" in flags:
            value = _any_of(characters.ACCENTS).sub("", value)
    return unicodedata.normalize("NFC", value)


def loosest(value: str) -> str:
    """A spelling that is the same for any two values that some flags make equal."""
    parts = unicodedata.normalize("NFD", _lower(value))
    return parts.translate(_IN_KEY)


class _InKey(dict[int, str]):
    """What a key keeps of each code point so far. A large class is slow to try on every one."""

    def __missing__(self, code_point: int) -> str:
        self[code_point] = _any_of(characters.NOT_IN_KEY).sub("", chr(code_point))
        return self[code_point]


_IN_KEY = _InKey()


@cache
def _any_of(members: str) -> re.Pattern[str]:
    """A large class is slow to compile, and most commands need none."""
    return re.compile(f"[{members}]")


def _lower(value: str) -> str:
    """Each letter stays one letter, so that `.` still matches it: `ß` doesn't become `ss`."""
    if value.isascii():
        return value.lower()
    # Lower-casing `İ` leaves its dot as an accent.
    return value.lower().translate(_SMALL_LETTERS).replace("i\u0307", "i")


def letters(value: str) -> list[str]:
    """Split into letters: base characters, each with its combining marks."""
    found: list[str] = []
    for character in value:
        is_mark = unicodedata.category(character).startswith("M")
        if is_mark and found:
            found[-1] += character
        else:
            found.append(character)
    return found


def escaped(value: str) -> str:
    """The regular expression, as a pattern writes it, that matches a value letter for letter."""
    return _REGEX_SYNTAX.sub(r"\\\g<0>", value)
