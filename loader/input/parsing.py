"""Users' XML, parsed within limits.

The parser never touches the network, and reads no other file but a DTD in the same folder.
"""

import re
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.input import limits
from glossbase.loader.input.decoding import line_at
from glossbase.loader.input.encoding_signs import declared_encoding, wide_encoding
from glossbase.loader.input.folders import last_name
from glossbase.store.errors import InputError
from glossbase.store.model.text import Element

Beside = Callable[[str], bytes | None]
"""Gives the bytes of the file with this name in the same folder, if it is there."""

CUT_SHORT = "the file is cut short"

# Atomic groups and possessive repeats keep these from backtracking on a damaged file.
_QUOTED = r""""[^"]*"|'[^']*'"""
_DOCTYPE = rf"""
    <!DOCTYPE (?> {_QUOTED} | [^\[>"'] )*+
    (?: \[ (?> <!--.*?--> | {_QUOTED} | [^\]] )*+ \] )?  # declarations in the file itself
    \s* >
"""
_ROOT = re.compile(
    rf"""
    (?> \s+ | <!--.*?--> | <\?.*?\?> | {_DOCTYPE} )*+  # all that may stand before the root
    < (?: [\w.-]+ : )?                                 # a namespace's prefix
    (?P<name> [^\W\d][\w.-]* ) [\s/>]
    """,
    re.DOTALL | re.VERBOSE,
)
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>", re.IGNORECASE)
# XML allows no character below the space but the tab (9), line feed (10) and return (13).
_FORBIDDEN_CHARACTER = re.compile(
    r"""
    [\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]
    | &\# (?:
        x0* (?: [0-8bcefBCEF] | 1[0-9a-fA-F] )       # as a hexadecimal reference
        | 0* (?: [0-8] | 1[124-9] | 2\d | 3[01] )    # as a decimal reference
    ) ;
    """,
    re.VERBOSE,
)
_LONE_RETURN = re.compile(rb"\r[^\n]")
_LINE_END_SAMPLE = 4096
"""How many bytes from its start show a file's kind of line end."""
_END_TAG_WITHIN = 4096
"""How many characters from a file's end are searched for the root's end tag."""

# What libxml2's messages say. Their wording differs between its versions.
_POSITION = re.compile(r",? line \d+, column \d+$")
_ENTITIES_GROW = re.compile("amplification|entity reference loop|entity nesting", re.IGNORECASE)
_VALUE_TOO_LONG = re.compile("XML_PARSE_HUGE|huge|too (long|big)")
_BARE_AMPERSAND = re.compile("xmlParseEntityRef|EntityRef: expecting")


def root_name(head: str) -> str:
    """The local name of the root element, from the start of a file; empty if there is none."""
    found = _ROOT.match(head)
    return found["name"] if found else ""


def declares_xml(head: str) -> bool:
    opening = "<?xml"
    return head.lstrip()[: len(opening)].lower() == opening


def parse_clean(data: bytes, place: str, beside: Beside) -> Element | None:
    """Parse well-formed UTF-8 without decoding it first.

    None means that the file needs `parse_text`.
    """
    if wide_encoding(data):
        return None
    if declared_encoding(data).lower() not in ("", "utf-8", "utf_8", "utf8"):
        return None
    if _LONE_RETURN.search(data[:_LINE_END_SAMPLE]):  # libxml2 counts lines by their line feeds.
        return None
    try:
        return _parse(data, _OnlyDtdBeside(beside), place)
    except etree.XMLSyntaxError:
        return None


def parse_text(text: str, place: str, beside: Beside, findings: list[Finding]) -> Element:
    """Parse decoded XML and add to `findings`, or say what is wrong with it.

    Markup is never repaired, since that can lose content.
    """
    text = _without_declaration(text)
    text = _without_forbidden_characters(text, findings)
    resolver = _OnlyDtdBeside(beside)
    try:
        return _parse(text.encode(), resolver, place)
    except etree.XMLSyntaxError as error:
        is_in_dtd = resolver.dtd and _is_dtd(error.filename or "")
        if not is_in_dtd:
            raise _explain(error, text, place, resolver.missing_dtd) from error
        message = (
            f"its DTD {resolver.dtd} is not well-formed at line {error.lineno}, and was not used"
        )
        findings.append(Finding("content", message))
    return parse_text(text, place, beside=lambda name: None, findings=findings)


def _without_declaration(text: str) -> str:
    """The declaration's line ends stay, so that lines keep their numbers."""
    declaration = _DECLARATION.match(text)
    if not declaration:
        return text
    line_ends = "\n" * declaration[0].count("\n")
    return line_ends + text[declaration.end() :]


def _without_forbidden_characters(text: str, findings: list[Finding]) -> str:
    first = _FORBIDDEN_CHARACTER.search(text)
    if not first:
        return text
    line = line_at(text, first.start())
    text, count = _FORBIDDEN_CHARACTER.subn(_replacement, text)
    message = f"control characters that XML forbids were replaced: {count}, the first on this line"
    findings.append(Finding("encoding", message, line=line))
    return text


def _replacement(forbidden: re.Match[str]) -> str:
    # Word writes a vertical tab or a form feed for a line or page break.
    return " " if forbidden[0] in "\v\f" else "\ufffd"


def _is_dtd(name: str) -> bool:
    return name.lower().endswith(".dtd")


class _OnlyDtdBeside(etree.Resolver):
    """Answers every request itself, so libxml2 never opens a file or an address.

    The first DTD that is asked for is looked up beside the file. All else gets a blank.
    """

    def __init__(self, beside: Beside) -> None:
        self._beside = beside
        self.dtd = ""
        """The name of the DTD, if it was found."""
        self.missing_dtd = ""
        """The name of the DTD, if it was not."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        name = last_name(unquote(system_url or ""))
        is_first = not (self.dtd or self.missing_dtd)
        content = None
        if is_first and _is_dtd(name):
            content = self._beside(name)
            if content is None:
                self.missing_dtd = name
            else:
                self.dtd = name
        return self.resolve_string(content or b" ", context, base_url=name)


def _parse(data: bytes, resolver: _OnlyDtdBeside, place: str) -> Element:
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
    _refuse_included_files(root, data, place)
    return root


def _refuse_included_files(root: Element, data: bytes, place: str) -> None:
    """Refuse a file that uses an entity which stands for another file.

    The resolver gave that entity no content, so a part of the text would be missing unnoticed.
    """
    information = root.getroottree().docinfo
    for dtd in filter(None, (information.internalDTD, information.externalDTD)):
        for entity in dtd.iterentities():
            if not entity.system_url:
                continue
            position = data.find(f"&{entity.name};".encode())
            if position >= 0:
                cause = (
                    f"the entity “{entity.name}” includes “{entity.system_url}”, "
                    "and other files are never read"
                )
                line = data.count(b"\n", 0, position) + 1
                raise InputError(place, cause, line)


def _explain(error: etree.XMLSyntaxError, text: str, place: str, missing_dtd: str) -> InputError:
    """libxml2's error in the user's terms."""
    problem = _POSITION.sub("", error.msg or "").strip()
    if _ENTITIES_GROW.search(problem):
        cause = (
            "its entities refer to themselves or grow past the limit of "
            f"{limits.ENTITY_GROWTH} times its size"
        )
        return InputError(place, cause)
    line = error.lineno
    last_line = line_at(text, len(text.rstrip()))
    is_on_last_line = (line or 0) >= last_line
    root = root_name(text)
    if "depth" in problem:
        cause = f"elements are nested deeper than the limit of {limits.XML_DEPTH}"
    elif _VALUE_TOO_LONG.search(problem):
        cause = f"a value is longer than the limit of {limits.XML_VALUE_SIZE:,} bytes"
    elif is_on_last_line and not _is_closed(text, root):
        lacking = f"</{root}>" if root else "any content"
        cause = f"{CUT_SHORT}: it ends before {lacking}"
        line = last_line
    elif missing_dtd and "not defined" in problem:
        cause = f"{problem}; put its DTD, {missing_dtd}, in the same folder"
    elif _BARE_AMPERSAND.search(problem):
        cause = "not well-formed XML: an “&” must be written “&amp;”"
    else:
        cause = f"not well-formed XML: {problem}"
    return InputError(place, cause, line)


def _is_closed(text: str, root: str) -> bool:
    """Whether the root's end tag, with or without a prefix, is near the end of the file."""
    if not root:
        return False
    end_tag = rf"[/:]{re.escape(root)}\s*>"
    return bool(re.search(end_tag, text[-_END_TAG_WITHIN:]))
