"""Bytes to text.

What the bytes prove about their encoding counts first, then the user's `--encoding`, and last
what the file declares. A *legacy* encoding is one that isn't Unicode, such as cp1251. A *stray*
is a byte that is not valid UTF-8.
"""

import codecs
import re
from dataclasses import dataclass
from typing import NamedTuple

from glossbase.loader.findings import Finding
from glossbase.loader.input.encoding_signs import declared_encoding, wide_encoding
from glossbase.store.errors import InputError, UsageError

# Names that other programs use and Python doesn't know.
_CODEC_ALIASES = {
    "ansi": "cp1252",
    "macroman": "mac_roman",
    "x-mac-roman": "mac_roman",
    "unicode": "utf-16",
}

_STRAY = re.compile("[\udc80-\udcff]")
"""A stray byte, as the error handler `surrogateescape` decodes it."""
_VALID_PER_STRAY = 2
"""With this many valid characters beyond ASCII for each stray, a file is damaged UTF-8. The
bytes of a legacy code page seldom happen to form UTF-8 characters."""
_UNDEFINED_IN_CP1252 = re.compile(b"[\x81\x8d\x8f\x90\x9d]")

_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß"
# What another code page looks like when it is read as cp1252.
_NOT_WESTERN = re.compile(
    f"[^\0-\x7f{_WESTERN}{_WESTERN.upper()}‘’“”«»–—…•·°§©€¿¡´ªº\xa0]"  # an unusual character
    f"|[{_WESTERN}]{{4}}"  # four accented letters in a row
    "|(?<=[a-z])[À-Þ]"  # an accented capital after a small letter
    "|(?<=[a-z])[“”«»–—…•°§©€¿¡](?=[a-z])"  # punctuation inside a word
)
_STRAYS_PER_ODDITY = 50
"""Western text may match `_NOT_WESTERN` once for this many strays."""

_GUESS_SAMPLE = 1_000_000
"""How many bytes the likely code pages are guessed from."""
_GUESSES_SHOWN = 2
_USUAL_CODE_PAGES = ("cp1252", "cp1250", "mac_roman")

_WORD_BREAK = re.compile(r"""[\s<>"=,;]""")
_CONTEXT = 20
"""The most characters that a message quotes on each side of a bad byte."""
_CUT_IN_A_CHARACTER = "the file is cut short in the middle of a character"


@dataclass(frozen=True)
class Decoded:
    text: str
    """With no byte-order mark, and `\\n` line ends."""
    finding: Finding | None = None


class _StrayWord(NamedTuple):
    line: int
    word: str


def codec_named(name: str) -> str:
    """Python's name for the encoding that the user gave."""
    codec = _codec(name)
    if not codec:
        raise UsageError(
            f"“{name}” is not a known encoding; try one such as utf-8, cp1252, cp1251 or mac_roman"
        )
    return codec


def peek(start: bytes) -> str:
    """The start of a file, decoded well enough to know its format. Never fails."""
    encoding = wide_encoding(start) or "utf-8"
    return _tidy(start.decode(encoding, "replace"))


def decode(data: bytes, place: str, encoding: str | None = None) -> Decoded:
    """Decode a whole file.

    `encoding` is used only if the file isn't Unicode, so that one load can hold both kinds.
    """
    chosen = codec_named(encoding) if encoding else None
    wide = wide_encoding(data)
    if wide:
        return Decoded(_decode_strictly(data, wide, place))
    declaration = declared_encoding(data)
    declared = _legacy(_codec(declaration))
    try:
        text = _tidy(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        return _decode_not_utf8(data, error, place, chosen=chosen, declared=declared)
    if declared and not data.isascii():
        message = f"declares {declaration} but is UTF-8, and was read so"
        return Decoded(text, Finding("encoding", message, line=1))
    # ISO 2022 writes every script with ASCII bytes, so it is always valid UTF-8 as well.
    if declared and declared.startswith("iso2022"):
        return Decoded(_decode_strictly(data, declared, place))
    return Decoded(text)


def line_at(text: str, position: int) -> int:
    """The number, from 1, of the line that holds this position."""
    return text.count("\n", 0, position) + 1


def _decode_not_utf8(
    data: bytes, error: UnicodeDecodeError, place: str, *, chosen: str | None, declared: str | None
) -> Decoded:
    """Decode a file that is either damaged UTF-8 or in a legacy code page."""
    text = _tidy(data.decode("utf-8", "surrogateescape"))
    _, strays = _STRAY.subn("", text)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    legacy = _legacy(chosen) if chosen else declared

    mostly_utf8 = beyond_ascii - strays >= _VALID_PER_STRAY * strays
    marked_as_utf8 = data.startswith(codecs.BOM_UTF8) and not legacy
    if mostly_utf8 or marked_as_utf8 or chosen in ("utf-8", "utf-8-sig"):
        if error.reason == "unexpected end of data":
            raise InputError(place, _CUT_IN_A_CHARACTER, line_at(text, len(text)))
        return _mend_strays(text, strays, _legacy(chosen))
    if not legacy:
        return _guess_code_page(data, text, strays, place)
    # Windows programs write curly quotes into what they call Latin-1.
    if legacy == "iso8859-1" and not _UNDEFINED_IN_CP1252.search(data):
        legacy = "cp1252"
    return Decoded(_decode_strictly(data, legacy, place))


def _mend_strays(text: str, strays: int, legacy: str | None) -> Decoded:
    """Read each stray in the user's code page, or put U+FFFD in its place if there is none."""

    def mend(stray: re.Match[str]) -> str:
        return _read_as(stray[0], legacy or "ascii")

    first = _first_stray(text)
    message = f"“{_STRAY.sub(mend, first.word)}” has a byte that is not UTF-8"
    if strays > 1:
        message += f" (the first of {strays:,} such bytes)"
    if legacy:
        message += f"; it was read as {legacy}"
    else:
        message += "; correct it, or name its code page with --encoding"
    return Decoded(_STRAY.sub(mend, text), Finding("encoding", message, line=first.line))


def _guess_code_page(data: bytes, text: str, strays: int, place: str) -> Decoded:
    """Read Western European text with a warning, and refuse any other.

    Other code pages are too hard to tell from their neighbours.
    """
    first = _first_stray(text)
    western = _tidy(data.decode("cp1252", "replace"))
    if _looks_western(western, strays):
        shown = _read_as(first.word, "cp1252")
        message = (
            "is not UTF-8, and was read as cp1252; "
            f"if “{shown}” is wrong, name the code page with --encoding"
        )
        return Decoded(western, Finding("encoding", message, line=first.line))
    readings = [f"“{_read_as(first.word, codec)}” in {codec}" for codec in _likely_codecs(data)]
    cause = (
        f"is not UTF-8: a word here reads {', '.join(readings)}; "
        "name the right code page with --encoding"
    )
    raise InputError(place, cause, first.line)


def _looks_western(text: str, strays: int) -> bool:
    if "\ufffd" in text:
        return False
    oddities = len(_NOT_WESTERN.findall(text))
    return oddities <= strays / _STRAYS_PER_ODDITY


def _likely_codecs(data: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    guesses = [match.encoding for match in from_bytes(data[:_GUESS_SAMPLE])]
    return list(dict.fromkeys([*guesses[:_GUESSES_SHOWN], *_USUAL_CODE_PAGES]))


def _first_stray(text: str) -> _StrayWord:
    before = _STRAY.split(text, maxsplit=1)[0]
    position = len(before)
    after = text[position : position + _CONTEXT]
    word_start = _WORD_BREAK.split(before[-_CONTEXT:])[-1]
    word_end = _WORD_BREAK.split(after)[0]
    return _StrayWord(line_at(text, position), word_start + word_end)


def _read_as(text: str, codec: str) -> str:
    """Turn text with strays back into its bytes, and decode them in another way."""
    return text.encode("utf-8", "surrogateescape").decode(codec, "replace")


def _decode_strictly(data: bytes, encoding: str, place: str) -> str:
    try:
        return _tidy(data.decode(encoding))
    except UnicodeDecodeError as error:
        raise _explain(error, data, encoding, place) from error


def _explain(error: UnicodeDecodeError, data: bytes, encoding: str, place: str) -> InputError:
    before = _tidy(data[: error.start].decode(encoding, "replace"))
    line = line_at(before, len(before))
    at_the_end = error.end == len(data)
    if at_the_end and re.search("truncated|incomplete|end of data", error.reason):
        return InputError(place, _CUT_IN_A_CHARACTER, line)
    if encoding.startswith("utf"):
        advice = "the file is damaged"
    else:
        advice = "name the right one with --encoding"
    byte = data[error.start]
    context = before[-_CONTEXT:].strip()
    cause = f"the byte {byte:#04x} after “{context}” is not valid in {encoding}; {advice}"
    return InputError(place, cause, line)


def _codec(name: str) -> str | None:
    """Python's name for an encoding that a file can be in; None for any other name."""
    name = _CODEC_ALIASES.get(name.strip().lower(), name)
    try:
        codec = codecs.lookup(name).name
        # This fails for codecs that aren't text encodings, such as zlib.
        b"text".decode(codec, "replace")
    except (LookupError, ValueError):
        return None
    if "escape" in codec or codec == "punycode":
        return None
    return codec


def _legacy(codec: str | None) -> str | None:
    """The codec if it is a legacy one."""
    if not codec or codec.startswith("utf") or codec == "ascii":
        return None
    return codec


def _tidy(text: str) -> str:
    """Take off the byte-order mark, and make every line end in `\\n`."""
    text = text.lstrip("\ufeff")
    text = text.rstrip("\x1a")  # DOS ended a file with Ctrl-Z.
    if "\r" in text:
        for line_end in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(line_end, "\n")
    return text
