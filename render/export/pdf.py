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

# Typst's message for a missing letter. It writes some characters there as `\u{301}`.
_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')
_ESCAPED_CHARACTER = re.compile(r"\\u\{(?P<hex>\w+)\}")
_MISSING_LETTERS_LOSS = "letters that no installed font has"
_LETTERS_SHOWN = 5


def typeset(document: Element, losses: Counter[str]) -> bytes:
    """The document's words reach Typst as data, never as markup."""
    import typst

    _report_missing_letters(value_of(document), losses)
    try:
        return _compile(document, standards=[])
    except typst.TypstError as error:
        title = document.get("title")
        raise GlossbaseError(f"“{title}” could not be typeset: {error.message}") from error


def _report_missing_letters(content: str, losses: Counter[str]) -> None:
    counts = Counter(letter for letter in letters(content) if not letter.isascii())
    missing = _letters_without_a_font(list(counts))
    if missing:
        loss = _name_of_loss(missing, losses)
        losses[loss] += sum(counts[letter] for letter in missing)


def _letters_without_a_font(candidates: list[str]) -> list[str]:
    """Typst draws an empty box for such a letter, and objects only when it writes PDF/A."""
    import typst

    probe = etree.Element("document", title="Letters")
    etree.SubElement(probe, "p", style="fact").text = " x ".join(candidates)
    try:
        _compile(probe, standards=["a-2b"])
    except typst.TypstError as error:
        escaped = "".join(_NO_GLYPH.findall(error.diagnostic))
        characters = set(_ESCAPED_CHARACTER.sub(_unescaped, escaped))
        return [letter for letter in candidates if characters.issuperset(letter)]
    return []


def _unescaped(found: re.Match[str]) -> str:
    return chr(int(found["hex"], base=16))


def _name_of_loss(missing: list[str], losses: Counter[str]) -> str:
    """An export has one such loss, with examples from the first document that lacked letters."""
    for loss in losses:
        if loss.startswith(_MISSING_LETTERS_LOSS):
            return loss
    examples = []
    for letter in missing[:_LETTERS_SHOWN]:
        code_point = ord(letter[-1])
        examples.append(f"{letter} U+{code_point:04X}")
    shown = ", ".join(examples)
    return f"{_MISSING_LETTERS_LOSS}, such as {shown}; install a font for them and export again"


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
