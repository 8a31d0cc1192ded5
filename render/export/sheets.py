"""Running the export stylesheets, with the functions `gb:…` for string work that XSLT 1.0 lacks."""

import mimetypes
import re
import uuid
from typing import SupportsBytes, cast
from urllib.parse import quote, unquote

from lxml import etree

from glossbase.render.export import escapes
from glossbase.render.export.interlinear import NO_VALUE
from glossbase.render.export.toolbox_columns import cell
from glossbase.render.xslt import STYLESHEETS, offer_functions, transform
from glossbase.store.folder.manifest import now
from glossbase.store.model.text import Element

SHEETS = STYLESHEETS / "export"

_KNOWN_LANGUAGE = re.compile("(?!und)[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")
_PATH_SEPARATOR = re.compile(r"[/\\]")


def render(sheet: str, element: Element, **params: str) -> bytes:
    """The output of a stylesheet in `stylesheets/export/`."""
    result = transform(SHEETS / f"{sheet}.xsl", element, **params)
    return bytes(cast(SupportsBytes, result))


def _language_code(code: str) -> str:
    """Empty if the language is unknown, or if its name can't stand as a code."""
    return code if _KNOWN_LANGUAGE.fullmatch(code) else ""


def _file_url(href: str) -> str:
    """A recording's file name as a relative URL. The source may have given a path or a URL."""
    name = _PATH_SEPARATOR.split(href)[-1]
    return quote(unquote(name))


def _guid(name: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_URL, name))


def _media_type(name: str) -> str:
    media_type, _ = mimetypes.guess_type(name)
    return media_type or "unknown"


def _toolbox_cell(_context: object, value: str, width: float, mark_if_missing: bool) -> str:
    if mark_if_missing and not value:
        value = NO_VALUE
    return cell(str(value), int(width))


_NAMESPACE = "urn:glossbase:export"
offer_functions(
    _NAMESPACE,
    {
        "code": _language_code,
        "file-url": _file_url,
        "guid": _guid,
        "latex": escapes.latex,
        "latex-form": escapes.latex_form,
        "lower": str.lower,
        "media-type": _media_type,
        "praat": escapes.praat,
        "rtf": escapes.rtf,
        "vtt": escapes.vtt,
        "vtt-id": escapes.vtt_id,
    },
)
etree.FunctionNamespace(_NAMESPACE)["cell"] = _toolbox_cell
etree.FunctionNamespace(_NAMESPACE)["now"] = lambda _context: now()
