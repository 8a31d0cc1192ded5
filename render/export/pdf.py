"""PDF, typeset by Typst."""

import re
from collections import Counter
from functools import cache
from typing import TYPE_CHECKING

from lxml import etree

from glossbase.render.export.sheets import SHEETS
from glossbase.store.errors import GlossbaseError
from glossbase.store.model.text import Element, value_of
from glossbase.store.model.unicode import letters

if TYPE_CHECKING:
    import typst

_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')


def typeset(document: Element, losses: Counter[str]) -> bytes:
    """The document's words reach Typst as data, never as markup."""
    import typst

    _report_missing_letters(value_of(document), losses)
    try:
        return _compile(document, [])
    except typst.TypstError as error:
        raise GlossbaseError(
            f"“{document.get('title')}” could not be typeset: {error.message}"
        ) from error


def _report_missing_letters(content: str, losses: Counter[str]) -> None:
    """Typst draws an empty box for a letter that no font has, and objects only when it writes PDF/A."""
    import typst

    counts = Counter(letter for letter in letters(content) if not letter.isascii())
    probe = etree.Element("document", title="Letters")
    etree.SubElement(probe, "p", style="fact").text = " x ".join(counts)
    try:
        _compile(probe, ["a-2b"])
    except typst.TypstError as error:
        escaped = "".join(_NO_GLYPH.findall(error.diagnostic))
        characters = set(re.sub(r"\\u\{(\w+)\}", lambda found: chr(int(found[1], 16)), escaped))
        missing = [letter for letter in counts if characters.issuperset(letter)]
        if missing:
            shown = ", ".join(f"{letter} U+{ord(letter[-1]):04X}" for letter in missing[:5])
            what = f"letters that no installed font has, such as {shown}; install a font for them and export again"
            known = next((loss for loss in losses if loss.startswith("letters that no")), what)
            losses[known] += sum(counts[letter] for letter in missing)


def _compile(document: Element, standards: "typst.PDFStandards") -> bytes:
    import typst

    pdf: bytes = typst.compile(  # type: ignore[type-var]
        (SHEETS / "pdf.typ").read_bytes(),
        root=SHEETS,
        font_paths=_fonts(),
        sys_inputs={
            "document": etree.tostring(document, encoding="unicode"),
            "dated": str(bool(standards)),
        },
        pdf_standards=standards,
    )
    return pdf


@cache
def _fonts() -> "typst.Fonts":
    import fontpkg_noto_sans
    import typst

    return typst.Fonts(font_paths=[str(fontpkg_noto_sans.ROOT)])
