"""Running the package's own XSLT 1.0 stylesheets."""

import threading
from pathlib import Path

from lxml import etree

from glossbase.store.model.text import Element

STYLESHEETS = Path(__file__).parent.parent / "stylesheets"
# libxslt's compiled stylesheets share a string table with the thread that parsed them.
_thread = threading.local()


def transform(path: str | Path, element: Element, **params: str) -> etree._XSLTResultTree:
    """Apply a stylesheet, named by its path from `stylesheets/`, with `element` as the root element.

    `str()` and `bytes()` of the result follow its `xsl:output`; `.getroot()` gives it as XML. Parameters are bound
    as strings, never evaluated. A stylesheet can import its neighbours, but opens no file or address as it runs.
    """
    bound = {name: etree.XSLT.strparam(value) for name, value in params.items()}
    return _compiled(STYLESHEETS / path)(element, profile_run=False, **bound)


def _compiled(path: Path) -> etree.XSLT:
    cache: dict[Path, etree.XSLT] = vars(_thread).setdefault("compiled", {})
    if path not in cache:
        sheet = etree.fromstring(
            path.read_bytes(), etree.XMLParser(collect_ids=False), base_url=path.as_uri()
        )
        cache[path] = etree.XSLT(sheet, access_control=etree.XSLTAccessControl.DENY_ALL)
    return cache[path]
