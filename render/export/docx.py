"""DOCX: python-docx makes the package and its styles, and `docx.xsl` the body."""

import io
import zipfile
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from glossbase.render.export.line_breaks import break_lines
from glossbase.render.export.sheets import render
from glossbase.store.model.text import Element

if TYPE_CHECKING:
    from docx.document import Document

# python-docx refuses a longer value for a document's property.
_LONGEST_TITLE = 255


class _Style(NamedTuple):
    """A paragraph style, with its lengths in points. `docx.xsl` uses its name without spaces."""

    name: str
    size: float
    space_before: float = 0
    indent: float = 0
    first_line_indent: float = 0


_BODY_SIZE = 10.5
_SMALL_SIZE = 9
# Room for an example's number.
_EXAMPLE_INDENT = 34
_STYLES = (
    _Style("Fact", size=_SMALL_SIZE, space_before=2),
    _Style(
        "Example",
        size=_BODY_SIZE,
        space_before=12,
        indent=_EXAMPLE_INDENT,
        first_line_indent=-_EXAMPLE_INDENT,
    ),
    _Style("Transcription", size=_BODY_SIZE, space_before=2, indent=_EXAMPLE_INDENT),
    _Style("Interlinear", size=_BODY_SIZE),
    _Style("Interlinear Gap", size=3),
    _Style("Translation", size=_BODY_SIZE, space_before=2, indent=_EXAMPLE_INDENT),
    _Style("Note", size=_SMALL_SIZE, space_before=2, indent=_EXAMPLE_INDENT),
    _Style("Source", size=_SMALL_SIZE, space_before=2, indent=_EXAMPLE_INDENT),
    _Style("Entry", size=_SMALL_SIZE, space_before=3, indent=10, first_line_indent=-10),
    _Style("Subentry", size=_SMALL_SIZE, space_before=1, indent=20, first_line_indent=-10),
)


def compose(document: Element, losses: Counter[str]) -> bytes:
    import docx
    from docx.oxml.parser import parse_xml

    package = docx.Document()
    properties = package.core_properties
    properties.title = document.get("title", "")[:_LONGEST_TITLE]
    properties.author = ""
    properties.comments = ""
    _set_styles(package)
    break_lines(document)
    # python-docx needs its own classes of element, which only its parser makes.
    body = parse_xml(render("docx", document))
    package.element.replace(package.element.body, body)
    saved = io.BytesIO()
    package.save(saved)
    return _undated(saved)


def _set_styles(package: "Document") -> None:
    from docx.enum.style import WD_STYLE_TYPE
    from docx.shared import Pt

    normal = package.styles["Normal"]
    normal.font.name = "Noto Sans"
    normal.paragraph_format.space_after = Pt(0)
    normal.paragraph_format.line_spacing = 1
    for wanted in _STYLES:
        style = package.styles.add_style(wanted.name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = normal
        style.font.size = Pt(wanted.size)
        paragraph = style.paragraph_format
        paragraph.space_before = Pt(wanted.space_before)
        paragraph.left_indent = Pt(wanted.indent)
        paragraph.first_line_indent = Pt(wanted.first_line_indent)
    for name in ("Title", "Subtitle", "Heading 1"):
        # These take the theme's font, which lacks many phonetic letters.
        for fonts in package.styles[name].element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)


def _undated(saved: io.BytesIO) -> bytes:
    """The same zip without the time of writing, so that the same text gives the same bytes."""
    result = io.BytesIO()
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
