"""The parse of a pattern."""

from collections.abc import Iterator, Sequence
from typing import Self


class Token(str):
    """A piece of a pattern that knows what it is, and where."""

    kind: str
    """One of the names in `scanner.py`."""
    start: int
    """Its index in the pattern."""

    def __new__(cls, kind: str, text: str, start: int) -> Self:
        token = super().__new__(cls, text)
        token.kind = kind
        token.start = start
        return token


class Tree:
    """What a rule of `grammar.py` matched. Brackets and separators are left out."""

    def __init__(self, rule: str, children: Sequence["Tree | Token"]) -> None:
        self.rule = rule
        self.children = children

    def trees(self) -> Iterator["Tree"]:
        """This tree and all that lie inside it, from left to right."""
        yield self
        for child in self.children:
            if isinstance(child, Tree):
                yield from child.trees()

    def tokens(self) -> Iterator[Token]:
        """From left to right."""
        for child in self.children:
            if isinstance(child, Tree):
                yield from child.tokens()
            else:
                yield child
