"""The XPath that anyone may run: only listed syntax and functions, at a bounded cost.

BaseX's read-only accounts can still read local files. So the XPath is written out again from its
parse, and nothing that the user typed reaches BaseX as typed.
"""

import re
from collections.abc import Collection
from typing import Any

from elementpath import ElementPathError, XPathToken
from elementpath.tdop import Parser, Token
from elementpath.xpath3 import XPath31Parser

from glossbase.queries.places import code_point, error_at
from glossbase.queries.xpath import full_text
from glossbase.queries.xpath.cost import check_cost
from glossbase.queries.xpath.rewriting import FUNCTIONS, TYPES, rewrite
from glossbase.queries.xpath.spelling import composed
from glossbase.queries.xpath.tokens import Refusal, can_name_function, name_of
from glossbase.store.errors import QueryError

MAX_LENGTH = 2000
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def guarded(expression: str, variables: Collection[str] = ()) -> str:
    """The expression as XQuery that can read nothing but its context and the named `variables`."""
    if len(expression) > MAX_LENGTH:
        cause = f"an XPath can have at most {MAX_LENGTH:,} characters"
        raise error_at(expression, MAX_LENGTH, cause)
    stray = _NOT_XML.search(expression)
    if stray:
        cause = f"the character {code_point(stray[0])} can't be used in XPath"
        raise error_at(expression, stray.start(), cause)
    try:
        tree = _parse(expression)
        rebuilt = rewrite(tree, frozenset(variables))
        check_cost(tree)
    except Refusal as refusal:
        index = len(expression) if refusal.token.symbol == "(end)" else _start(refusal.token)
        raise error_at(expression, index, refusal.cause, refusal.hint) from None
    except RecursionError:
        raise error_at(expression, 0, "the XPath is nested too deeply") from None
    return composed(rebuilt)


def is_allowed(expression: str) -> bool:
    """Whether anyone may run an expression, so that it has no side effects."""
    try:
        guarded(expression)
    except QueryError:
        return False
    return True


class _Parser(XPath31Parser):
    """Remembers how far it got, and stops at an unlisted function before reading its arguments."""

    reached = 0
    is_in_selection = False
    """After `contains text`, a name before a parenthesis is a keyword."""

    def advance(self, *symbols: str, message: str | None = None) -> XPathToken:
        token = super().advance(*symbols, message=message)
        if self.next_token.symbol == "(end)":
            self.reached = len(self.source)
        else:
            self.reached = _start(self.next_token)
            if full_text.starts_at(self.source, self.reached):
                self.next_token = full_text.ContainsText(self)
        is_call = can_name_function(token) and self.next_token.symbol == "("
        is_call = is_call and not self.is_in_selection
        # The parser is at a type's name after its prefix. `rewrite` sees the two together.
        if is_call and name_of(token) not in FUNCTIONS and f"xs:{name_of(token)}" not in TYPES:
            hint = f"These are: {', '.join(sorted(FUNCTIONS | TYPES))}."
            raise Refusal(token, f"the function {name_of(token)}() is not allowed here", hint)
        return token


def _parse(expression: str) -> XPathToken:
    parser = _Parser()
    try:
        # XPath31Parser.parse would also evaluate the expression, in this process, with no limits.
        tree: XPathToken = Parser.parse(parser, expression)
    except ElementPathError as error:
        if error.token is None or error.token.symbol == "(end)":
            index = parser.reached
        else:
            index = _start(error.token)
        raise error_at(expression, index, f"not valid XPath: {error.message}") from None
    except (AssertionError, AttributeError, IndexError, KeyError, TypeError, ValueError):
        raise error_at(expression, parser.reached, "not valid XPath") from None
    return tree


def _start(token: Token[Any]) -> int:
    """The index of a token's first character."""
    return token.span[0]
