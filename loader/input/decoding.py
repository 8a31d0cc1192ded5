"""Bytes to text. What a file proves about its encoding comes first, then the user's word, then the file's own."""

import codecs
import re
from dataclasses import dataclass

from glossbase.loader.findings import Finding
from glossbase.store.errors import InputError, UsageError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']\s*([\w.:-]+)""", re.IGNORECASE)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß"
_NOT_WESTERN = re.compile(
    f"[^\0-\x7f{_WESTERN}{_WESTERN.upper()}‘’“”«»–—…•·°§©€¿¡´ªº\xa0]"
    f"|[{_WESTERN}]{{4}}|(?<=[a-z])[À-Þ]|(?<=[a-z])[“”«»–—…•°§©€¿¡](?=[a-z])"
)
_NAMES = {
    "ansi": "cp1252",
    "macroman": "mac_roman",
    "x-mac-roman": "mac_roman",
    "unicode": "utf-16",
}


@dataclass(frozen=True)
class Decoded:
    text: str
    """With no byte-order mark, and `\\n` line ends."""
    finding: Finding | None = None


def codec_named(name: str) -> str:
    """Python's name for the encoding that the user gave."""
    if codec := _codec(name):
        return codec
    raise UsageError(
        f"“{name}” is not a known encoding; try one such as utf-8, cp1252, cp1251 or mac_roman"
    )


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes of ASCII characters fall."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:256]
    if len(start) < 4 or 0 not in start:
        return None
    zeros = [start[offset::4].count(0) / len(start[offset::4]) for offset in range(4)]
    if zeros[3] == 1 and zeros[2] > 0.9 and zeros[0] < 0.2:
        return "utf-32-le"
    if zeros[0] == 1 and zeros[1] > 0.9 and zeros[3] < 0.2:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) > 0.4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def declared_encoding(data: bytes) -> str:
    """The encoding in an XML declaration, as written."""
    found = _DECLARATION.match(data[:512].removeprefix(codecs.BOM_UTF8))
    return found[1].decode("ascii") if found else ""


def peek(start: bytes) -> str:
    """The start of a file, well enough to know its format. Never fails."""
    return _tidy(start.decode(wide_encoding(start) or "utf-8", "replace"))


def decode(data: bytes, place: str, encoding: str | None = None) -> Decoded:
    """A whole file. `encoding` is for files that aren't Unicode, so that one load can hold both kinds."""
    chosen = codec_named(encoding) if encoding else None
    if wide := wide_encoding(data):
        return Decoded(_strictly(data, wide, place))
    written = declared_encoding(data)
    declared = _legacy(_codec(written))
    try:
        text = _tidy(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        return _not_utf8(data, error, place, chosen, declared)
    if declared and data.isascii() and declared.startswith("iso2022"):
        return Decoded(_strictly(data, declared, place))
    if declared and not data.isascii():
        return Decoded(
            text, Finding("encoding", f"declares {written} but is UTF-8, and was read so", line=1)
        )
    return Decoded(text)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _not_utf8(
    data: bytes, error: UnicodeDecodeError, place: str, chosen: str | None, declared: str | None
) -> Decoded:
    text = _tidy(data.decode("utf-8", "surrogateescape"))
    strays = _STRAY_BYTE.subn("", text)[1]
    valid = len(text) - len(text.encode("ascii", "ignore")) - strays
    legacy = _legacy(chosen) or (None if chosen else declared)
    # In a legacy code page, bytes seldom happen to form UTF-8 characters.
    if (
        valid >= 2 * strays
        or data.startswith(codecs.BOM_UTF8)
        and not legacy
        or chosen in ("utf-8", "utf-8-sig")
    ):
        if error.reason == "unexpected end of data":
            raise InputError(
                place,
                "the file is cut short in the middle of a character",
                line_at(text, len(text)),
            )
        return _mended(text, strays, _legacy(chosen))
    if legacy:
        # Windows programs write curly quotes into what they call Latin-1.
        if legacy == "iso8859-1" and not re.search(b"[\x81\x8d\x8f\x90\x9d]", data):
            legacy = "cp1252"
        return Decoded(_strictly(data, legacy, place))
    return _guessed(data, text, strays, place)


def _mended(text: str, strays: int, legacy: str | None) -> Decoded:
    def mend(value: str) -> str:
        return _STRAY_BYTE.sub(
            lambda stray: _bytes(stray[0]).decode(legacy or "ascii", "replace"), value
        )

    line, word = _first_stray(text)
    others = f" (the first of {strays:,} such bytes)" if strays > 1 else ""
    advice = (
        f"it was read as {legacy}"
        if legacy
        else "correct it, or name its code page with --encoding"
    )
    message = f"“{mend(word)}” has a byte that is not UTF-8{others}; {advice}"
    return Decoded(mend(text), Finding("encoding", message, line=line))


def _guessed(data: bytes, text: str, strays: int, place: str) -> Decoded:
    """Western European text is read with a warning. Any other code page is too hard to tell from its neighbours."""
    line, word = _first_stray(text)
    western = _tidy(data.decode("cp1252", "replace"))
    shown = _bytes(word).decode("cp1252", "replace")
    if "\ufffd" not in western and len(_NOT_WESTERN.findall(western)) <= strays / 50:
        message = f"is not UTF-8, and was read as cp1252; if “{shown}” is wrong, name the code page with --encoding"
        return Decoded(western, Finding("encoding", message, line=line))
    from charset_normalizer import from_bytes

    likely = [match.encoding for match in from_bytes(data[:1_000_000])][:2]
    readings = [
        f"“{_bytes(word).decode(codec, 'replace')}” in {codec}"
        for codec in dict.fromkeys([*likely, "cp1252", "cp1250", "mac_roman"])
    ]
    cause = f"is not UTF-8: a word here reads {', '.join(readings)}; name the right code page with --encoding"
    raise InputError(place, cause, line)


def _first_stray(text: str) -> tuple[int, str]:
    position = len(_STRAY_BYTE.split(text, maxsplit=1)[0])
    separators = r"""[\s<>"=,;]"""
    before = re.split(separators, text[max(position - 20, 0) : position])[-1]
    return line_at(text, position), before + re.split(separators, text[position : position + 20])[0]


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _strictly(data: bytes, encoding: str, place: str) -> str:
    try:
        return _tidy(data.decode(encoding))
    except UnicodeDecodeError as error:
        before = _tidy(data[: error.start].decode(encoding, "replace"))
        if error.end == len(data) and re.search("truncated|incomplete|end of data", error.reason):
            cause = "the file is cut short in the middle of a character"
        else:
            cause = f"the byte {data[error.start]:#04x} after “{before[-20:].strip()}” is not valid in {encoding}"
            cause += (
                "; the file is damaged"
                if encoding.startswith("utf")
                else "; name the right one with --encoding"
            )
        raise InputError(place, cause, line_at(before, len(before))) from error


def _codec(name: str) -> str | None:
    try:
        codec = codecs.lookup(_NAMES.get(name.strip().lower(), name)).name
        b"text".decode(
            codec, "replace"
        )  # Python also has codecs that aren't text encodings, such as zlib.
    except (LookupError, ValueError):
        return None
    return None if "escape" in codec or codec == "punycode" else codec


def _legacy(codec: str | None) -> str | None:
    return None if not codec or codec.startswith("utf") or codec == "ascii" else codec


def _tidy(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS ended a file with Ctrl-Z.
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text
