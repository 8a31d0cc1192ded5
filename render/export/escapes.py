"""Writing a value so that a format takes all of it as text."""

import re
import struct

_LATEX_SPECIALS = str.maketrans(
    {
        "#": r"\#",
        "$": r"\$",
        "%": r"\%",
        "&": r"\&",
        "_": r"\_",
        "{": r"\{",
        "}": r"\}",
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        '"': r"\textquotedbl{}",
    }
)
# `--`, `,,` and `''` are ligatures, and `//` ends a line in expex.
_LATEX_DOUBLED = re.compile(r"([-,/'])(?=\1)")
_RTF_SPECIAL = re.compile(r"[\\{}]")
_NOT_PRINTABLE_ASCII = re.compile(r"[^ -~]+")
# A block that starts with one of these words is not a cue.
_VTT_KEYWORDS = ("NOTE", "STYLE", "REGION")


def latex(value: str) -> str:
    escaped = value.translate(_LATEX_SPECIALS)
    return _LATEX_DOUBLED.sub(r"\1{}", escaped)


def latex_form(value: str) -> str:
    """In a transcription `'` is a letter, which TeX must not curl."""
    return latex(value).replace("'", r"\textquotesingle{}")


def praat(value: str) -> str:
    """A string in quotes. A quote inside it is doubled."""
    escaped = value.replace('"', '""')
    return f'"{escaped}"'


def rtf(value: str) -> str:
    escaped = _RTF_SPECIAL.sub(r"\\\g<0>", value)
    return _NOT_PRINTABLE_ASCII.sub(_rtf_unicode, escaped)


def _rtf_unicode(found: re.Match[str]) -> str:
    """Signed UTF-16 units, each with a `?` for readers that know no Unicode."""
    data = found.group().encode("utf-16-be")
    units = struct.iter_unpack(">h", data)
    return "".join(f"\\u{unit}?" for (unit,) in units)


def vtt(value: str) -> str:
    return value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def vtt_id(value: str) -> str:
    """A cue's identifier. An arrow would make it the line of the cue's times."""
    value = value.replace("-->", "->")
    if value.startswith(_VTT_KEYWORDS):
        return f"_{value}"
    return value
