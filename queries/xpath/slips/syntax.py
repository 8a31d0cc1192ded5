"""Slips that keep an expression from being read."""

from collections.abc import Iterable

from glossbase.queries.xpath.outline import (
    CLOSERS,
    KEYWORDS,
    NOTHING,
    Piece,
    path_from,
    path_to,
    typed,
)
from glossbase.queries.xpath.slips.corrections import COMPARISONS, Slip, inserting, replacing
from glossbase.queries.xpath.slips.vocabulary import STRING_TESTS

_OPERATORS = {
    "==": "=",
    "===": "=",
    "!==": "!=",
    "<>": "!=",
    "≠": "!=",
    "=<": "<=",
    "≤": "<=",
    "≥": ">=",
    "&&": "and",
    "&": "and",
    "AND": "and",
    "OR": "or",
}
_STARTS_OF_VALUES = ("variable", "name", "string", "number", "markup")


def foreign_operator(query: str, piece: Piece) -> Slip | None:
    """One from another language."""
    meant = _operator_meant(piece)
    if not meant or not piece.before.ends_value:
        return None
    written = meant
    if meant.isalpha() and piece.before.end == piece.start:
        written = f" {written}"
    if meant.isalpha() and piece.after.start == piece.end:
        written = f"{written} "
    return Slip(f"XPath writes “{meant}”, not “{piece.text}”.", replacing([piece], written))


def _operator_meant(piece: Piece) -> str | None:
    if piece.text == "=>" and piece.after.kind == "number":
        return ">="
    if piece.text in ("|", "||"):
        before = reversed(piece.row[: piece.index])
        after = piece.row[piece.index + 1 :]
        return "or" if _compares(before) and _compares(after) else None
    return _OPERATORS.get(piece.text)


def _compares(pieces: Iterable[Piece]) -> bool:
    """Whether a comparison comes before the end of the condition."""
    for piece in pieces:
        if piece.text in COMPARISONS:
            return True
        if piece.text in KEYWORDS or piece.text == ",":
            break
    return False


def exclamation_mark(query: str, piece: Piece) -> Slip | None:
    if piece.text != "!" or piece.before.ends_value or piece.after is NOTHING:
        return None
    operand = path_from(piece.after)
    edit = replacing([piece, *operand], f"not({typed(query, operand)})")
    is_compared = operand[-1].after.text in COMPARISONS
    return Slip("XPath writes “not(…)”, not “!”.", None if is_compared else edit)


def function_as_operator(query: str, piece: Piece) -> Slip | None:
    """`FORM contains 'ke'`."""
    if piece.text not in STRING_TESTS or piece.after.kind != "string":
        return None
    if not piece.before.ends_value:
        return None
    path = path_to(piece.before)
    test = f"{piece.text}(., {piece.after.text})"
    if piece.before.text != ".":
        test = f"{typed(query, path)}[{test}]"
    explanation = f"{piece.text}() is a function: what it compares goes in its brackets."
    return Slip(explanation, replacing([*path, piece.after], test))


def slash_before_condition(query: str, piece: Piece) -> Slip | None:
    if piece.text != "/" or piece.after.text != "[" or not piece.before.ends_value:
        return None
    if not any(inner.text in COMPARISONS for inner in piece.after.inside):
        return None
    explanation = "A condition in [ ] comes right after its name, with no / between."
    return Slip(explanation, replacing([piece], ""))


def unpaired_bracket(query: str, piece: Piece) -> Slip | None:
    if piece.kind == "sign" and piece.text in CLOSERS.values():
        return Slip(f"A “{piece.text}” closes nothing.")
    if piece.is_closed or not all(inner.is_closed for inner in piece.inside):
        return None
    explanation = f"A “{piece.text}” is never closed."
    # `count(W > 3` and `//S[W/FORM` may be meant to close sooner.
    ends = [*COMPARISONS, *KEYWORDS] if piece.text == "(" else ["return", "where"]
    if not piece.inside or any(inner.text in ends for inner in piece.inside):
        return Slip(explanation)
    return Slip(explanation, inserting(piece.inside[-1].end, CLOSERS[piece.text]))


def equals_in_let(query: str, piece: Piece) -> Slip | None:
    if piece.text != "=" or piece.before.before.text != "let":
        return None
    return Slip("“let” gives a value with “:=”.", replacing([piece], ":="))


def missing_return(query: str, piece: Piece) -> Slip | None:
    if piece.text not in ("for", "let") or piece.after.kind != "variable":
        return None
    rest = piece.row[piece.index + 1 :]
    if any(later.text == "return" for later in rest):
        return None
    explanation = f"“{piece.text}” needs a “return”, which says what to give."
    for later in reversed(rest):
        starts_value = later.kind in _STARTS_OF_VALUES and later.text not in KEYWORDS
        is_after_value = later.before.ends_value or later.before.text.endswith("scending")
        if starts_value and is_after_value:
            return Slip(explanation, inserting(later.start, "return "))
    return Slip(explanation, inserting(rest[-1].end, f" return {piece.after.text}"))
