"""Refusing a regular expression that could run away.

Java's matcher backtracks and can't be interrupted, so its steps are bounded before it starts.
"""

import math
import re
from dataclasses import dataclass

from elementpath import XPathToken

from glossbase.queries.xpath.sizes import SENTENCE
from glossbase.queries.xpath.tokens import Refusal

_MOST_STEPS = 1e9
_SHORTEST_STRING = SENTENCE / 2
"""A sentence's own FORM is as long as the sentence, and its name doesn't tell it from a word's."""
_PART = re.compile(
    r"""
      \\[pP]\{[^}]*\}              # a Unicode category
    | \\.                          # any other escape
    | \[ (?:\\.|[^\]\\])* \]+      # a class of characters
    | (?: [*+?] | \{[^}]*\} ) \??  # a quantifier, greedy or not
    | \(\?:                        # the start of a group that captures nothing
    | .
    """,
    re.DOTALL | re.VERBOSE,
)


@dataclass
class _Group:
    branches: int = 1
    is_ambiguous: bool = False
    """Whether it can match in more than one way."""


class _Ways:
    """Counts the ways in which an expression can match, as its parts are read from the left."""

    def __init__(self) -> None:
        self._open_groups = [_Group()]
        """The first is the whole expression."""
        self._repeats = 0
        self._choices = 1
        self.after_ambiguous_group = False
        """Whether the last part closed a group that can match in more than one way."""

    def read(self, part: str) -> None:
        group = self._open_groups[-1]
        self.after_ambiguous_group = False
        if _is_repeat(part):
            group.is_ambiguous = True
            self._repeats += 1
        elif part.startswith("?"):
            group.is_ambiguous = True
            self._choices *= 2
        elif part == "|":
            group.is_ambiguous = True
            group.branches += 1
        elif part.startswith("("):
            self._open_groups.append(_Group())
        elif part == ")" and len(self._open_groups) > 1:
            self._close_group()
        elif _is_back_reference(part):
            self._repeats += 1

    def steps(self, length: int) -> int:
        """The most that the matcher may try on a string of this length."""
        # The ways to choose where the match starts, and where each repeat ends.
        splits = math.comb(length + self._repeats, self._repeats + 1)
        whole = self._open_groups[0]
        return splits * self._choices * whole.branches

    def _close_group(self) -> None:
        closed = self._open_groups.pop()
        self._choices *= closed.branches
        if closed.is_ambiguous:
            self._open_groups[-1].is_ambiguous = True
            self.after_ambiguous_group = True


def check_regex(literal: XPathToken, length: float) -> None:
    """Refuse an expression that could take too many steps on a string of this length."""
    ways = _Ways()
    for part in _PART.findall(str(literal.value)):
        if ways.after_ambiguous_group and _is_repeat(part):
            cause = "a repeated group can't hold a repeat or an alternative"
            raise Refusal(literal, cause, "Write [ab]+ for (a|b)+.")
        ways.read(part)
    longest = int(max(length, _SHORTEST_STRING))
    if ways.steps(longest) > _MOST_STEPS:
        hint = "Use fewer of *, + and ?, or match a FORM or TRANSL rather than a whole text."
        raise Refusal(literal, "this regular expression could run for too long", hint)


def _is_repeat(part: str) -> bool:
    return part.startswith(("*", "+", "{"))


def _is_back_reference(part: str) -> bool:
    return part.startswith("\\") and part[1:].isdigit()
