"""DOCX: python-docx makes the package and its styles, and `docx.xsl` the body."""

import io
import zipfile
from collections import Counter

from glossbase.render.export.line_breaks import break_lines
from glossbase.render.export.sheets import render
from glossbase.store.model.text import Element

# Name, size, space before, left indent and first-line indent in points. `docx.xsl` uses the names without spaces.
_STYLES = (
    ("Fact", 9, 2, 0, 0),
    ("Example", 10.5, 12, 34, -34),
    ("Transcription", 10.5, 2, 34, 0),
    ("Interlinear", 10.5, 0, 0, 0),
    ("Interlinear Gap", 3, 0, 0, 0),
    ("Translation", 10.5, 2, 34, 0),
    ("Note", 9, 2, 34, 0),
    ("Source", 9, 2, 34, 0),
    ("Entry", 9, 3, 10, -10),
    ("Subentry", 9, 1, 20, -10),
)


def compose(document: Element, losses: Counter[str]) -> bytes:
    import docx
    from docx.enum.style import WD_STYLE_TYPE
    from docx.oxml.parser import parse_xml
    from docx.shared import Pt

    package = docx.Document()
    properties = package.core_properties
    properties.title, properties.author, properties.comments = (
        document.get("title", "")[:255],
        "",
        "",
    )
    normal = package.styles["Normal"]
    normal.font.name = "Noto Sans"
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(0), 1
    for name, size, before, indent, first in _STYLES:
        style = package.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style, style.font.size = normal, Pt(size)
        shape = style.paragraph_format
        shape.space_before, shape.left_indent, shape.first_line_indent = (
            Pt(before),
            Pt(indent),
            Pt(first),
        )
    for name in ("Title", "Subtitle", "Heading 1"):
        # These take the theme's font, which lacks many phonetic letters.
        for fonts in package.styles[name].element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
    break_lines(document)
    package.element.replace(package.element.body, parse_xml(render("docx", document)))
    saved = io.BytesIO()
    package.save(saved)
    return _undated(saved)


def _undated(saved: io.BytesIO) -> bytes:
    """The same zip without the time of writing, so that the same text gives the same bytes."""
    result = io.BytesIO()
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
