"""Users' XML, parsed within limits, with no network and no other file but a DTD in the same folder."""

import re
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.input import limits
from glossbase.loader.input.decoding import declared_encoding, line_at, wide_encoding
from glossbase.store.errors import InputError
from glossbase.store.model.text import Element

Beside = Callable[[str], bytes | None]

_COMMENT_OR_INSTRUCTION = r"<!--.*?-->|<\?.*?\?>"
_QUOTED = r""""[^"]*"|'[^']*'"""
_DOCTYPE = rf"""<!DOCTYPE(?>{_QUOTED}|[^\[>"'])*+(?:\[(?><!--.*?-->|{_QUOTED}|[^\]])*+\])?\s*>"""
_ROOT = re.compile(
    rf"(?>\s+|{_COMMENT_OR_INSTRUCTION}|{_DOCTYPE})*+<(?:[\w.-]+:)?([^\W\d][\w.-]*)[\s/>]",
    re.DOTALL,
)
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>", re.IGNORECASE)
_CONTROL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F])|0*(?:[0-8]|1[124-9]|2\d|3[01]));"
)
CUT_SHORT = "the file is cut short"


def root_name(head: str) -> str:
    """The local name of the root element, from the start of a file; empty if there is none."""
    found = _ROOT.match(head)
    return found[1] if found else ""


def declares_xml(head: str) -> bool:
    return head.lstrip()[:5].lower() == "<?xml"


def parse_clean(data: bytes, place: str, beside: Beside) -> Element | None:
    """Parse well-formed UTF-8 without decoding it first. None means that the file needs `parse_text`."""
    if wide_encoding(data) or declared_encoding(data).lower() not in ("", "utf-8", "utf_8", "utf8"):
        return None
    if re.search(rb"\r[^\n]", data[:4096]):  # libxml2 counts lines by their line feeds.
        return None
    try:
        return _parse(data, _OnlyDtdBeside(place, beside))
    except etree.XMLSyntaxError:
        return None


def parse_text(text: str, place: str, beside: Beside, findings: list[Finding]) -> Element:
    """Parse decoded XML, or say what is wrong with it. Markup is never repaired, since that can lose content."""
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    if control := _CONTROL.search(text):
        line = line_at(text, control.start())
        # Word writes a vertical tab or a form feed for a line or page break.
        text, count = _CONTROL.subn(lambda found: " " if found[0] in "\v\f" else "\ufffd", text)
        message = (
            f"control characters that XML forbids were replaced: {count}, the first on this line"
        )
        findings.append(Finding("encoding", message, line=line))
    resolver = _OnlyDtdBeside(place, beside)
    try:
        return _parse(text.encode(), resolver)
    except etree.XMLSyntaxError as error:
        if not (resolver.dtd and (error.filename or "").lower().endswith(".dtd")):
            raise _explain(error, text, place, resolver.missing) from error
        message = (
            f"its DTD {resolver.dtd} is not well-formed at line {error.lineno}, and was not used"
        )
        findings.append(Finding("content", message))
    return parse_text(text, place, lambda name: None, findings)


class _OnlyDtdBeside(etree.Resolver):
    """Answers every request itself, so libxml2 never opens a file or an address."""

    def __init__(self, place: str, beside: Beside) -> None:
        self.place, self.beside = place, beside
        self.dtd = self.missing = ""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        name = re.split(r"[/\\]", unquote(system_url or ""))[-1]
        content = None
        if name.lower().endswith(".dtd") and not (self.dtd or self.missing):
            content = self.beside(name)
            self.dtd, self.missing = ("", name) if content is None else (name, "")
        return self.resolve_string(content or b" ", context, base_url=name)


def _parse(data: bytes, resolver: _OnlyDtdBeside) -> Element:
    parser = etree.XMLParser(
        encoding="utf-8",
        load_dtd=True,
        attribute_defaults=True,
        resolve_entities=True,
        no_network=True,
        huge_tree=False,
        collect_ids=False,
        remove_comments=True,
        remove_pis=True,
    )
    parser.resolvers.add(resolver)
    root = etree.fromstring(data, parser)
    _refuse_included_files(root, data, resolver.place)
    return root


def _refuse_included_files(root: Element, data: bytes, place: str) -> None:
    """The resolver gave such an entity no content, so a part of the text would be missing in silence."""
    information = root.getroottree().docinfo
    for dtd in filter(None, (information.internalDTD, information.externalDTD)):
        for entity in dtd.iterentities():
            if entity.system_url and (position := data.find(f"&{entity.name};".encode())) >= 0:
                cause = f"the entity “{entity.name}” includes “{entity.system_url}”, and other files are never read"
                raise InputError(place, cause, data.count(b"\n", 0, position) + 1)


def _explain(error: etree.XMLSyntaxError, text: str, place: str, missing_dtd: str) -> InputError:
    problem = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip()
    last_line = line_at(text, len(text.rstrip()))
    root = root_name(text)
    if re.search("amplification|entity reference loop|entity nesting", problem, re.IGNORECASE):
        cause = f"its entities refer to themselves or grow past the limit of {limits.ENTITY_GROWTH} times its size"
        return InputError(place, cause)
    if "depth" in problem:
        cause = f"elements are nested deeper than the limit of {limits.XML_DEPTH}"
    elif re.search("XML_PARSE_HUGE|huge|too (long|big)", problem):
        cause = f"a value is longer than the limit of {limits.XML_VALUE_SIZE:,} bytes"
    elif (error.lineno or 0) >= last_line and not (
        root and re.search(rf"[/:]{re.escape(root)}\s*>", text[-4096:])
    ):
        return InputError(
            place,
            f"{CUT_SHORT}: it ends before {f'</{root}>' if root else 'any content'}",
            last_line,
        )
    elif missing_dtd and "not defined" in problem:
        cause = f"{problem}; put its DTD, {missing_dtd}, in the same folder"
    elif re.search("xmlParseEntityRef|EntityRef: expecting", problem):
        cause = "not well-formed XML: an “&” must be written “&amp;”"
    else:
        cause = f"not well-formed XML: {problem}"
    return InputError(place, cause, error.lineno)
