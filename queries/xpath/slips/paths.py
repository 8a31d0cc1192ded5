"""Paths that can find nothing in a stored text, and so give no error either."""

import re

from glossbase.queries.xpath.outline import KEYWORDS, Piece, path_to
from glossbase.queries.xpath.slips.corrections import (
    COMPARISONS,
    Slip,
    inserting,
    quoted,
    replacing,
)
from glossbase.queries.xpath.slips.vocabulary import ATTRIBUTES, ELEMENTS, OTHER_NAMES, UNITS

_BEFORE_STEP = ("", "/", "//", "::", ",", "|", "and", "or", "in", ":=", *COMPARISONS)
_IN_HEADER = ("TITLE", "SOUNDFILE", "SPEAKER", "META")
_TIMES = ("start", "end")
_GRAMMATICAL = re.compile(r"[0-9]*[A-Z][A-Z0-9.]+")


def unknown_element(query: str, piece: Piece) -> Slip | None:
    """`//w`, `//word` or `S[id = 's1']`."""
    if not _is_element(piece) or piece.text in ELEMENTS:
        return None
    cause = f"The texts have no element {piece.text}."
    meant = _name_meant(piece)
    if piece.text == query.strip() and not meant:
        edit = replacing([piece], f"//W[FORM = {quoted(piece.text)}]")
        return Slip(f"{cause} To find a word, compare it with the FORM of each W.", edit)
    if not meant:
        return Slip(f"{cause} They have {', '.join(ELEMENTS)}.")
    return Slip(f"{cause} Write {meant}.", replacing([piece], meant))


def _name_meant(piece: Piece) -> str | None:
    name = piece.text.lower()
    owner = _owner(piece)
    in_owner = {
        ("W", "word"): "FORM",
        ("W", "gloss"): "M/TRANSL",
        ("W", "morph"): "M/FORM" if piece.after.text in COMPARISONS else "M",
        ("M", "morph"): "FORM",
        ("S", "speaker"): "@who",
    }
    if (owner, name) in in_owner:
        return in_owner[owner, name]
    for spelling in (name, name.removesuffix("s")):
        if spelling.upper() in ELEMENTS:
            return spelling.upper()
        if spelling in OTHER_NAMES:
            return OTHER_NAMES[spelling]
    return f"@{piece.text}" if piece.text in ATTRIBUTES else None


def unknown_attribute(query: str, piece: Piece) -> Slip | None:
    """Other names than these can be a source's own attributes."""
    if piece.text != "@":
        return None
    name = piece.after.text
    owner = _owner(piece)
    if name in _TIMES and owner in UNITS:
        explanation = f"The times of {owner} are in its AUDIO."
        return Slip(explanation, inserting(piece.start, "AUDIO/"))
    if name in ATTRIBUTES:
        return None
    meant = _name_meant(piece.after)
    if not meant:
        return None
    return Slip(f"Texts usually have {meant}, not @{name}.", replacing([piece, piece.after], meant))


def skipped_level(query: str, piece: Piece) -> Slip | None:
    """`//S/M` or `TEXT/TITLE`."""
    if not _is_element(piece) or piece.before.text in ("//", "::"):
        return None
    owner = _owner(piece)
    if owner == "TEXT" and piece.text in _IN_HEADER:
        between: tuple[str, ...] = ("HEADER",)
    elif owner in UNITS and piece.text in UNITS:
        between = UNITS[UNITS.index(owner) + 1 : UNITS.index(piece.text)]
    else:
        return None
    if not between:
        return None
    explanation = f"{piece.text} is not right inside {owner}, but inside {between[-1]}."
    return Slip(explanation, inserting(piece.start, "/".join(between) + "/"))


def not_at_the_top(query: str, piece: Piece) -> Slip | None:
    """`/S`, or `S` with nothing before it."""
    if not _is_element(piece) or piece.text == "TEXT" or piece.text not in ELEMENTS:
        return None
    explanation = f"Only TEXT is at the top. // finds {piece.text} at any depth."
    if piece.before.text == "/" and not piece.before.before.ends_value:
        return Slip(explanation, inserting(piece.start, "/"))
    if _starts_at_the_top(piece):
        return Slip(explanation, inserting(piece.start, "//"))
    return None


def _starts_at_the_top(piece: Piece) -> bool:
    """Whether nothing but calls and `for … in` stand before a path."""
    while piece.parent and piece.before.text in ("", "in"):
        around = piece.parent
        if not around.parent:
            return True
        if not around.before.is_call:
            return False
        piece = around.before
    return False


def gloss_without_hyphen(query: str, piece: Piece) -> Slip | None:
    """`M[TRANSL = 'PST']`, where the source has `-PST`."""
    label = piece.after.text[1:-1]
    if piece.text != "=" or piece.after.kind != "string" or not _GRAMMATICAL.fullmatch(label):
        return None
    if piece.before.text != "TRANSL" or _owner(piece.before) != "M":
        return None
    spellings = [label, f"-{label}", f"{label}-", f"={label}", f"{label}="]
    edit = replacing([piece.after], f"({', '.join(map(quoted, spellings))})")
    return Slip("The gloss of an affix or clitic keeps the - or = that its source has.", edit)


def _is_element(piece: Piece) -> bool:
    """Whether a piece is the name of an element in a path."""
    if piece.kind != "name" or ":" in piece.text or piece.text in KEYWORDS:
        return False
    if piece.before.text not in _BEFORE_STEP or piece.before.before.text == "attribute":
        return False
    following = piece.after
    if following.kind == "name":
        return following.text in KEYWORDS or following.text == "contains"
    return following.kind != "variable" and following.text not in ("(", "{", "::", "#")


def _owner(step: Piece) -> str:
    """The name of the element that a step starts from, if the query says it."""
    if step.before.text == "@":
        step = step.before
    if step.before.text == "/":
        return _step_ending_at(step.before.before)
    around = step
    while path_to(around)[0] is around and around.parent and around.before.text != "!":
        around = around.parent
        if around.text == "[":
            return _step_ending_at(around)
        if around.before.is_call:
            around = around.before
    return ""


def _step_ending_at(piece: Piece) -> str:
    while piece.text == "[":
        piece = piece.before
    return piece.text
