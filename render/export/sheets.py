"""Functions that the export stylesheets call as `gb:…`, for the string work that XSLT 1.0 lacks."""

import mimetypes
import re
import uuid
from collections.abc import Callable
from typing import SupportsBytes, cast
from urllib.parse import quote, unquote

from lxml import etree

from glossbase.render.export.toolbox_columns import cell
from glossbase.render.xslt import STYLESHEETS, transform
from glossbase.store.folder.manifest import now
from glossbase.store.model.text import Element

SHEETS = STYLESHEETS / "export"

_LATEX = {
    **{special: "\\" + special for special in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
}


def _latex(value: str) -> str:
    # `--` and `,,` are ligatures, and `//` ends a line in expex.
    return re.sub(r"([-,/'])(?=\1)", r"\1{}", value.translate(str.maketrans(_LATEX)))


def _latex_form(value: str) -> str:
    """In a transcription `'` is a letter, which TeX must not curl."""
    return _latex(value).replace("'", r"\textquotesingle{}")


def _rtf(value: str) -> str:
    """RTF writes other than ASCII as signed UTF-16 units, each with a `?` for readers that know no Unicode."""

    def units(found: re.Match[str]) -> str:
        data = found[0].encode("utf-16-be")
        return "".join(
            f"\\u{int.from_bytes(data[at : at + 2], signed=True)}?" for at in range(0, len(data), 2)
        )

    return re.sub(r"[^ -~]+", units, re.sub(r"[\\{}]", r"\\\g<0>", value))


def _vtt(value: str) -> str:
    return value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


_FUNCTIONS: dict[str, Callable[[str], str]] = {
    "code": lambda code: (
        code if re.fullmatch("(?!und)[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*", code) else ""
    ),
    "file-url": lambda href: quote(unquote(re.split(r"[/\\]", href)[-1])),
    "guid": lambda name: str(uuid.uuid5(uuid.NAMESPACE_URL, name)),
    "media-type": lambda name: mimetypes.guess_type(name)[0] or "unknown",
    "now": lambda _: now(),
    "latex": _latex,
    "latex-form": _latex_form,
    "lower": str.lower,
    "praat": lambda value: '"' + value.replace('"', '""') + '"',
    "rtf": _rtf,
    "vtt": _vtt,
    # A block that starts with one of these words is not a cue.
    "vtt-id": lambda value: re.sub("^(?=NOTE|STYLE|REGION)", "_", value.replace("-->", "->")),
}
for _name, _function in _FUNCTIONS.items():
    etree.FunctionNamespace("urn:glossbase:export")[_name] = lambda _, value, function=_function: (
        function(str(value))
    )
etree.FunctionNamespace("urn:glossbase:export")["cell"] = lambda _, value, width, needed: cell(
    str(value) or "***" * needed, int(width)
)


def render(sheet: str, element: Element, **params: str) -> bytes:
    """The output of a stylesheet in `sheets/`."""
    return bytes(cast(SupportsBytes, transform(SHEETS / f"{sheet}.xsl", element, **params)))
