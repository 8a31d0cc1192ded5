"""The Unicode rules that loading and searching share.

`xquery/letters.xqm` has the same rules, and `tests/xquery/test_same_rules.py` compares the two.
"""

import re
import unicodedata

# XML 1.0 can't hold these, and some of them end a message in BaseX's protocol.
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff\ufffe\uffff]")
# The generic combining blocks only: the vowel signs of Indic and other scripts lie outside them.
_ACCENTS = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]")
_TONE_MARKS = re.compile(
    "["
    "\u0300-\u0302\u0304"  # grave, acute, circumflex, macron
    "\u030b\u030c\u030f"  # double acute, caron, double grave
    "\u1dc4-\u1dc9"  # contours
    "\u02e5-\u02e9\ua700-\ua71f"  # tone letters and steps
    "\u2070\u00b9\u00b2\u00b3\u2074-\u2079"  # raised digits
    "]"
)
# A digit is a tone only after a letter, so that the 3 of `3SG` and the number `35` stay.
_TONE_DIGITS = re.compile("(?<=[^0-9 .:;=~>/-])[0-9]+")
_DIGITS = re.compile("[0-9]")
_REGEX_SYNTAX = re.compile(r'[\\.^$*+?()\[\]{}|"]')
_REPLACEMENT_CHARACTER = "\ufffd"
_BYTE_ORDER_MARK = "\ufeff"
BOUNDARY_MARKS = "-=~"


def clean(value: str) -> str:
    """A value as it is stored: NFC, trimmed, with inner white space collapsed."""
    if not value.isprintable():
        value = _NOT_XML.sub(_REPLACEMENT_CHARACTER, value).replace(_BYTE_ORDER_MARK, "")
    return unicodedata.normalize("NFC", " ".join(value.split()))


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
    """Drop the distinctions that `flags` names: `c` case, `d` diacritics, `t` tone."""
    if "c" in flags:
        value = _lower(value)
    if "d" in flags or "t" in flags:
        value = unicodedata.normalize("NFD", value)
        if "t" in flags:
            value = _TONE_MARKS.sub("", value)
            value = _TONE_DIGITS.sub("", value)
        if "d" in flags:
            value = _ACCENTS.sub("", value)
    return unicodedata.normalize("NFC", value)


def loosest(value: str) -> str:
    """A spelling that is the same for any two values that some flags make equal."""
    if value.isascii():
        return _DIGITS.sub("", value.lower())
    value = unicodedata.normalize("NFD", _lower(value))
    value = _TONE_MARKS.sub("", value)
    value = _ACCENTS.sub("", value)
    return _DIGITS.sub("", value)


def _lower(value: str) -> str:
    """Greek has two small sigmas for one capital."""
    return value.lower().replace("ς", "σ")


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
