"""Slips in writing a string."""

import re

from glossbase.queries.xpath.edits import Edit
from glossbase.queries.xpath.outline import KEYWORDS, NOTHING, Piece, typed
from glossbase.queries.xpath.pattern_strings import REFERENCE
from glossbase.queries.xpath.slips.corrections import Slip, inserting, quoted, replacing
from glossbase.queries.xpath.slips.vocabulary import ELEMENTS, STRING_TESTS

_END_OF_VALUE = r"\s* (?: [\]),] | $ ) | \s+ (?: and | or | return ) \b"
_WITH_APOSTROPHE = re.compile(
    rf"""' ( [^"'\[\]=]* ' [^"\[\]=]*? ) ' (?= {_END_OF_VALUE} )""", re.VERBOSE
)
_MAY_END = re.compile(rf"(?= {_END_OF_VALUE} )", re.VERBOSE)
_BARE_AMPERSAND = re.compile(f"(?!{REFERENCE})&")
_SIGNS_OF_PATHS = ("/", "//", "@", "::", ",", ";", "?", "|", "||", "!", "#")
_NEEDS_QUOTES = "A word needs quotes around it. Without them, it is read as the name of an element."


def curly_quotes(query: str, piece: Piece) -> Slip | None:
    if piece.kind == "curly":
        value = piece.text[1:-1]
    elif piece.kind == "open-string" and re.search("[’”]", piece.text):
        value = re.split(r"[’”](?!\w)", piece.text[1:])[0]
    else:
        return None
    edit = Edit(piece.start, piece.start + len(f"'{value}'"), quoted(value))
    return Slip("Write straight quotes. A word processor makes them curly.", edit)


def broken_string(query: str, piece: Piece) -> Slip | None:
    """A string that never ends, or that ends in the middle of a word."""
    runs_on = piece.kind == "string" and _touches(piece, piece.after)
    runs_on = runs_on and piece.after.kind in ("name", "number")
    if piece.kind != "open-string" and (not runs_on or piece.after.text in KEYWORDS):
        return None
    with_apostrophe = _WITH_APOSTROPHE.match(query, piece.start)
    if with_apostrophe:
        edit = Edit(piece.start, with_apostrophe.end(), quoted(with_apostrophe[1]))
        return Slip("Put a word that has an apostrophe in double quotes.", edit)
    quote = piece.text[0]
    if piece.before.kind == "name" and _touches(piece.before, piece):
        return Slip("The opening quote is missing.", inserting(piece.before.start, quote))
    for end in _MAY_END.finditer(piece.text, 1):
        value = piece.text[1 : end.start()]
        if value.count("[") == value.count("]") and value.count("(") == value.count(")"):
            return Slip("The closing quote is missing.", inserting(piece.start + end.end(), quote))
    return Slip("A quote is missing.")


def bare_ampersand(query: str, piece: Piece) -> Slip | None:
    """XPath allows one in a string, and XQuery doesn't."""
    is_quoted = piece.kind == "string" and not piece.text.startswith("`")
    if not is_quoted or not _BARE_AMPERSAND.search(piece.text):
        return None
    edit = replacing([piece], _BARE_AMPERSAND.sub("&amp;", piece.text))
    return Slip("In a string of XQuery, write &amp; for &.", edit)


def unquoted_word(query: str, piece: Piece) -> Slip | None:
    """`FORM = kelo` or `contains(FORM, ke)`."""
    word = _bare_word(piece)
    if not word:
        return None
    return Slip(_NEEDS_QUOTES, replacing(word, quoted(typed(query, word))))


def unreadable_word(query: str, piece: Piece) -> Slip | None:
    """The same for a word that is not even a name, such as `3SG`."""
    if len(_bare_word(piece)) > 1:
        return unquoted_word(query, piece)
    return None


def _bare_word(first: Piece) -> list[Piece]:
    is_argument = first.before.text == "," and _function_of(first) in STRING_TESTS
    if not is_argument and first.before.text not in ("=", "!=", "eq", "ne"):
        return []
    word = [first]
    while _touches(word[-1], word[-1].after) and word[-1].after.text != ",":
        word.append(word[-1].after)
    for piece in word:
        if piece.kind not in ("name", "number", "sign") or piece.text in _SIGNS_OF_PATHS:
            return []
    has_word = any(piece.kind == "name" and piece.text not in ELEMENTS for piece in word)
    following = word[-1].after
    is_whole = following is NOTHING or following.text in (",", "and", "or", "return")
    return word if has_word and is_whole else []


def _function_of(argument: Piece) -> str:
    return argument.parent.before.text if argument.parent else ""


def _touches(left: Piece, right: Piece) -> bool:
    return NOTHING not in (left, right) and left.end == right.start
