"""What the first bytes of a file say about its encoding."""

import codecs
import re

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DECLARATION = re.compile(
    rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']\s*(?P<encoding>[\w.:-]+)""", re.IGNORECASE
)
_DECLARATION_WITHIN = 512
"""Bytes from the start of the file."""

_ZEROS_SAMPLE = 256
"""How many bytes are searched for zeros."""
_UTF32_WIDTH = 4
# Shares of zero bytes.
_NEARLY_ALL = 0.9
_FEW = 0.2
_UTF16_LEAST_ZEROS = 0.4
"""Two of the four shares added up, so a fifth of the characters must be ASCII or Latin-1."""
_UTF16_CONTRAST = 4
"""The high bytes must be zero more than this many times as often as the low bytes."""


def wide_encoding(data: bytes) -> str | None:
    """The kind of UTF-16 or UTF-32 that the file is in, if it is in one."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    return _shown_by_zeros(data[:_ZEROS_SAMPLE])


def declared_encoding(data: bytes) -> str:
    """The encoding in an XML declaration, as written. Empty if there is none."""
    start = data[:_DECLARATION_WITHIN].removeprefix(codecs.BOM_UTF8)
    found = _DECLARATION.match(start)
    return found["encoding"].decode("ascii") if found else ""


def _shown_by_zeros(start: bytes) -> str | None:
    """The high bytes of an ASCII character are zero, so their places show width and byte order."""
    if len(start) < _UTF32_WIDTH or 0 not in start:
        return None
    first, second, third, fourth = (
        _share_of_zeros(start[offset::_UTF32_WIDTH]) for offset in range(_UTF32_WIDTH)
    )
    if fourth == 1 and third > _NEARLY_ALL and first < _FEW:
        return "utf-32-le"
    if first == 1 and second > _NEARLY_ALL and fourth < _FEW:
        return "utf-32-be"
    leading = first + third
    trailing = second + fourth
    if trailing > _UTF16_LEAST_ZEROS and leading < trailing / _UTF16_CONTRAST:
        return "utf-16-le"
    if leading > _UTF16_LEAST_ZEROS and trailing < leading / _UTF16_CONTRAST:
        return "utf-16-be"
    return None


def _share_of_zeros(data: bytes) -> float:
    return data.count(0) / len(data)
