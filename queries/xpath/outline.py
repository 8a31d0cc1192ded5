"""The outline of a query as it was typed: its strings, names and signs, nested by their brackets.

It reads XQuery as well as XPath, and a query with mistakes too, so it never raises an error.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

Kind = Literal[
    "string", "open-string", "curly", "number", "name", "variable", "sign", "group", "markup"
]

CLOSERS = {"(": ")", "[": "]", "{": "}"}
KEYWORDS = frozenset(
    """
    and or div idiv mod eq ne lt le gt ge is to union intersect except for let some every in at as
    where order group by stable ascending descending return satisfies then else case default
    """.split()  # noqa: SIM905
)

_NAME = r"[^\W\d](?:[\w.\u0300-\u036f-])*"
_PIECE = re.compile(
    rf"""
      (?P<string> " (?:[^"]|"")*+ " | ' (?:[^']|'')*+ ' )
    | (?P<open_string> ["'] .* )
    | (?P<curly> [‘’‚] .*? [‘’'] (?!\w) | [“”„] .*? [“”"] | « .*? » )
    | (?P<number> (?: \d+ (?:\.\d*)? | \.\d+ ) (?:[eE][+-]?\d+)? )
    | (?P<variable> \$ \s* {_NAME} (?: : {_NAME} )? )
    | (?P<name> (?: Q\{{ [^{{}}]* \}} )? {_NAME} (?: : {_NAME} )? )
    | (?P<sign> ===? | !==? | =[<>] | <[<=>] | >[>=] | := | :: | // | \.\. | && | \|\| | . )
    """,
    re.DOTALL | re.VERBOSE,
)
_KINDS: dict[str | None, Kind] = {
    "string": "string",
    "open_string": "open-string",
    "curly": "curly",
    "number": "number",
    "variable": "variable",
    "name": "name",
    "sign": "sign",
}
_SPACE = re.compile(r"(?: \s | \(\# .*? \#\) )*", re.DOTALL | re.VERBOSE)
_COMMENT_EDGE = re.compile(r"\(:|:\)")
_MARKUP_START = re.compile(r"<(?:[^\W\d]|!--|\?)")
_UNREAD_MARKUP = r"<!--.*?--> | <!\[CDATA\[.*?\]\]> | <\?.*?\?>"
_IN_CONTENT = re.compile(rf"{_UNREAD_MARKUP} | </[^>]*> | \{{\{{ | [<{{]", re.DOTALL | re.VERBOSE)
_IN_TAG = re.compile(r"""/> | \{\{ | [>{"']""", re.VERBOSE)
_IN_STRING_CONSTRUCTOR = re.compile(r"`\{|\]``")
_STRING_CONSTRUCTOR = "``["
_DEEPEST = 100
"""Brackets inside so many others are read as plain signs, since Python's stack is limited."""


@dataclass(eq=False)
class Piece:
    """A `group` is a pair of brackets, and `markup` an element or string that the query builds."""

    kind: Kind
    text: str
    """As typed. For a group, only its opening bracket."""
    start: int
    end: int
    inside: list["Piece"] = field(default_factory=list)
    is_closed: bool = True
    parent: "Piece | None" = field(default=None, repr=False)
    index: int = 0
    """Its place among its parent's pieces."""

    @property
    def row(self) -> list["Piece"]:
        """It and the pieces beside it."""
        return self.parent.inside if self.parent else [self]

    @property
    def before(self) -> "Piece":
        """The piece before it in its brackets, or `NOTHING`."""
        return self.row[self.index - 1] if self.index else NOTHING

    @property
    def after(self) -> "Piece":
        following = self.index + 1
        return self.row[following] if following < len(self.row) else NOTHING

    @property
    def is_call(self) -> bool:
        """Whether it is the name of a function, before its arguments."""
        is_name = self.kind == "name" and self.text not in KEYWORDS and self.text != "if"
        return is_name and self.after.text == "("

    @property
    def ends_value(self) -> bool:
        """Whether an operator can come next."""
        if self.text == "*":
            # After a value it multiplies, and elsewhere it stands for any name.
            return self.before.text != "*" and not self.before.ends_value
        if self.kind == "sign":
            return self.text in (".", "..")
        return self.text not in KEYWORDS

    def add(self, piece: "Piece") -> None:
        piece.parent = self
        piece.index = len(self.inside)
        self.inside.append(piece)

    def walk(self) -> Iterator["Piece"]:
        """All that lies inside it, from left to right."""
        waiting = self.inside[::-1]
        while waiting:
            piece = waiting.pop()
            yield piece
            waiting += reversed(piece.inside)


NOTHING = Piece("sign", "", 0, 0)


def outline(query: str) -> Piece:
    """The whole query, as a group with no brackets."""
    whole = Piece("group", "", 0, len(query))
    _Reader(query).fill(whole)
    return whole


def arguments_in(group: Piece) -> list[list[Piece]]:
    """What stands between a group's commas."""
    arguments: list[list[Piece]] = [[]]
    for piece in group.inside:
        if piece.text == ",":
            arguments.append([])
        else:
            arguments[-1].append(piece)
    return arguments


def typed(query: str, pieces: Sequence[Piece]) -> str:
    return query[pieces[0].start : pieces[-1].end]


def path_from(first: Piece) -> list[Piece]:
    """The path or other operand that starts with a piece."""
    pieces = [first]
    while _are_joined(pieces[-1], pieces[-1].after):
        pieces.append(pieces[-1].after)
    return pieces


def path_to(last: Piece) -> list[Piece]:
    """The path or other operand that ends with a piece."""
    pieces = [last]
    while _are_joined(pieces[0].before, pieces[0]):
        pieces.insert(0, pieces[0].before)
    return pieces


def _are_joined(left: Piece, right: Piece) -> bool:
    if NOTHING in (left, right):
        return False
    if left.text in ("/", "//", "@", "::", "?"):
        return right.kind != "sign" or right.text in ("@", ".", "..", "*")
    return left.ends_value and right.text in ("/", "//", "::", "?", "[", "(")


class _Reader:
    def __init__(self, query: str) -> None:
        self._query = query
        self._at = 0
        self._awaited: list[str] = []

    def fill(self, group: Piece) -> None:
        """Read up to a bracket that closes this group or one around it."""
        while self._skip_space() and self._query[self._at] not in self._awaited:
            last = group.inside[-1] if group.inside else NOTHING
            group.add(self._piece(last))

    def _skip_space(self) -> bool:
        """Whether anything comes after the white space and comments."""
        while True:
            space = _SPACE.match(self._query, self._at)
            self._at = space.end() if space else self._at
            if not self._query.startswith("(:", self._at):
                return self._at < len(self._query)
            depth = 0
            for edge in self._each(_COMMENT_EDGE):
                depth += 1 if edge == "(:" else -1
                if not depth:
                    break

    def _each(self, signs: re.Pattern[str]) -> Iterator[str]:
        """Move past each of these in turn, and at last to the end of the query."""
        while True:
            found = signs.search(self._query, self._at)
            if not found:
                self._at = len(self._query)
                return
            self._at = found.end()
            yield found[0]

    def _piece(self, last: Piece) -> Piece:
        start = self._at
        if self._query.startswith(_STRING_CONSTRUCTOR, start):
            return self._string_constructor()
        if not last.ends_value and _MARKUP_START.match(self._query, start):
            return self._element()
        found = _PIECE.match(self._query, start)
        assert found, "any character is a sign"
        self._at = found.end()
        if found[0] in CLOSERS and len(self._awaited) < _DEEPEST:
            return self._group()
        return Piece(_KINDS[found.lastgroup], found[0], start, self._at)

    def _group(self) -> Piece:
        """The group whose opening bracket was just read."""
        start = self._at - 1
        group = Piece("group", self._query[start], start, self._at)
        closer = CLOSERS[group.text]
        self._awaited.append(closer)
        self.fill(group)
        self._awaited.pop()
        group.is_closed = self._query.startswith(closer, self._at)
        if group.is_closed:
            self._at += 1
        group.end = self._at
        return group

    def _string_constructor(self) -> Piece:
        markup = Piece("markup", _STRING_CONSTRUCTOR, self._at, self._at)
        for sign in self._each(_IN_STRING_CONSTRUCTOR):
            if sign != "`{":
                break
            self._enclosed(markup)
        markup.end = self._at
        if not markup.inside:
            markup.kind = "string"
            markup.text = self._query[markup.start : markup.end]
        return markup

    def _element(self) -> Piece:
        markup = Piece("markup", "<…>", self._at, self._at)
        depth = 0
        for sign in self._each(_IN_CONTENT):
            if sign == "{":
                self._enclosed(markup)
            elif sign == "<" and self._tag(markup) == ">":
                depth += 1
            elif sign.startswith("</"):
                depth -= 1
            if not depth:
                break
        markup.end = self._at
        return markup

    def _tag(self, markup: Piece) -> str:
        """Read a start tag, and give its last sign."""
        quote = ""
        for sign in self._each(_IN_TAG):
            if sign == "{":
                self._enclosed(markup)
            elif sign == quote:
                quote = ""
            elif not quote and sign in ("'", '"'):
                quote = sign
            elif not quote:
                return sign
        return ""

    def _enclosed(self, markup: Piece) -> None:
        if len(self._awaited) < _DEEPEST:
            markup.add(self._group())
