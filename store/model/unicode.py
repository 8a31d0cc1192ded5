"""The Unicode rules that loading and searching share. `xquery/letters.xqm` folds in the same way."""

import re
import unicodedata

# XML 1.0 can't hold these, and some of them end a message in BaseX's protocol.
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff\ufffe\uffff]")
# The generic combining blocks only: the vowel signs of Indic and other scripts lie outside them.
_ACCENTS = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]")
_TONE_MARKS = re.compile(
    "[\u0300-\u0302\u0304\u030b\u030c\u030f\u1dc4-\u1dc9"  # grave, acute, circumflex, macron, caron, contours
    "\u02e5-\u02e9\ua700-\ua71f\u2070\u00b9\u00b2\u00b3\u2074-\u2079]"  # tone letters, steps, raised digits
)
# A digit is a tone only after a letter, so that the 3 of `3SG` and the number `35` stay.
_TONE_DIGITS = re.compile("(?<=[^0-9 .:;=~>/-])[0-9]+")
_DIGITS = re.compile("[0-9]")
BOUNDARY_MARKS = "-=~"


def clean(value: str) -> str:
    """A value as it is stored: NFC, trimmed, with inner white space collapsed."""
    if not value.isprintable():
        value = _NOT_XML.sub("\ufffd", value).replace("\ufeff", "")
    return unicodedata.normalize("NFC", " ".join(value.split()))


def bare(value: str) -> str:
    """A morpheme or gloss without the boundary marks at its edges. One that is only marks stays as it is."""
    return value.strip(BOUNDARY_MARKS) or value


def side_of(form: str) -> str:
    """`prefix`, `suffix` or `infix`, by a morpheme's boundary marks; else empty."""
    if not form.strip(BOUNDARY_MARKS):
        return ""
    before, after = form[0] in BOUNDARY_MARKS, form[-1] in BOUNDARY_MARKS
    return "infix" if before and after else "suffix" if before else "prefix" if after else ""


def fold(value: str, flags: str) -> str:
    """Drop the distinctions that `flags` names: `c` case, `d` diacritics, `t` tone."""
    if "c" in flags:
        value = value.lower().replace("ς", "σ")
    if "d" in flags or "t" in flags:
        value = unicodedata.normalize("NFD", value)
        if "t" in flags:
            value = _TONE_DIGITS.sub("", _TONE_MARKS.sub("", value))
        if "d" in flags:
            value = _ACCENTS.sub("", value)
    return unicodedata.normalize("NFC", value)


def loosest(value: str) -> str:
    """A spelling that is the same for any two values that some flags make equal."""
    if value.isascii():
        return _DIGITS.sub("", value.lower())
    parts = unicodedata.normalize("NFD", value.lower().replace("ς", "σ"))
    return _DIGITS.sub("", _ACCENTS.sub("", _TONE_MARKS.sub("", parts)))


def letters(value: str) -> list[str]:
    """Split into letters: base characters, each with its combining marks."""
    found: list[str] = []
    for character in value:
        if found and unicodedata.category(character)[0] == "M":
            found[-1] += character
        else:
            found.append(character)
    return found


def escaped(value: str) -> str:
    """The regular expression, as a pattern writes it, that matches a value letter for letter."""
    return re.sub(r'[\\.^$*+?()\[\]{}|"]', r"\\\g<0>", value)
