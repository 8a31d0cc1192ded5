"""Running the package's own XSLT 1.0 stylesheets."""

import threading
from collections.abc import Callable, Mapping
from pathlib import Path

from lxml import etree

from glossbase.store.model.text import Element

STYLESHEETS = Path(__file__).parent.parent / "stylesheets"


class _PerThread(threading.local):
    """libxslt's compiled stylesheets share a string table with the thread that parsed them."""

    def __init__(self) -> None:
        self.compiled: dict[Path, etree.XSLT] = {}


_this_thread = _PerThread()


def transform(path: str | Path, element: Element, **params: str) -> etree._XSLTResultTree:
    """Apply a stylesheet, named by its path from `stylesheets/`, with `element` as the root.

    `str()` and `bytes()` of the result follow its `xsl:output`; `.getroot()` gives it as XML.
    Parameters are bound as strings, never evaluated. A stylesheet can import its neighbours, but
    opens no file or address as it runs.
    """
    bound = {name: etree.XSLT.strparam(value) for name, value in params.items()}
    stylesheet = _compiled(STYLESHEETS / path)
    return stylesheet(element, profile_run=False, **bound)


def offer_functions(namespace: str, functions: Mapping[str, Callable[[str], str]]) -> None:
    """Let stylesheets call functions from a string to a string, by their names in `namespace`."""
    offered = etree.FunctionNamespace(namespace)
    for name, function in functions.items():
        offered[name] = _for_lxml(function)


def _for_lxml(function: Callable[[str], str]) -> Callable[[object, object], str]:
    """lxml passes a context first, and a string of its own kind that keeps its tree alive."""
    return lambda _context, value: function(str(value))


def _compiled(path: Path) -> etree.XSLT:
    compiled = _this_thread.compiled
    if path not in compiled:
        parser = etree.XMLParser(collect_ids=False)
        sheet = etree.fromstring(path.read_bytes(), parser, base_url=path.as_uri())
        compiled[path] = etree.XSLT(sheet, access_control=etree.XSLTAccessControl.DENY_ALL)
    return compiled[path]
