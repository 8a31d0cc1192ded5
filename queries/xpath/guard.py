"""The XPath that anyone may run: only listed syntax and functions, written out again from its parse.

BaseX's read-only accounts can still read local files, so nothing that the user typed reaches it as typed.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import Any

from elementpath import ElementPathError, XPathToken
from elementpath.tdop import Parser
from elementpath.xpath3 import XPath31Parser

from glossbase.queries.xpath.cost import Growth, Refusal, arguments_of, name_of
from glossbase.store.errors import QueryError

MAX_LENGTH = 2000
FUNCTIONS = frozenset(
    """
    abs avg boolean ceiling codepoints-to-string compare concat contains contains-token count data deep-equal
    distinct-values empty ends-with exists false floor head index-of lang last local-name lower-case matches max min
    name normalize-space normalize-unicode not number position replace reverse root round sort starts-with string
    string-join string-length string-to-codepoints subsequence substring substring-after substring-before sum tail
    tokenize translate true upper-case
    """.split()  # noqa: SIM905
)
_AXES = frozenset(
    [
        "ancestor",
        "ancestor-or-self",
        "attribute",
        "child",
        "descendant",
        "descendant-or-self",
        "following",
    ]
    + ["following-sibling", "parent", "preceding", "preceding-sibling", "self"]
)
_OPERATORS = frozenset(
    [
        "or",
        "and",
        "=",
        "!=",
        "<",
        "<=",
        ">",
        ">=",
        "eq",
        "ne",
        "lt",
        "le",
        "gt",
        "ge",
        "is",
        "<<",
        ">>",
        "||",
        "to",
    ]
    + ["+", "-", "*", "div", "idiv", "mod", "|", "union", "intersect", "except", "!", ","]
)
_BINDINGS = {"for": ("in", "return"), "let": (":=", "return"), "some": ("in", "satisfies")}
_BINDINGS["every"] = _BINDINGS["some"]
_NAME = re.compile(r"[^\W\d][\w.-]*")
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_ESCAPES = str.maketrans(
    {"&": "&amp;", '"': "&quot;", "\r": "&#13;", "\x85": "&#133;", "\u2028": "&#8232;"}
)
_SUPPORTED = "Paths, predicates, comparisons, arithmetic, if, for, let, some and every are."


def guarded(expression: str, variables: Collection[str] = ()) -> str:
    """The expression as XQuery that can read nothing but its context and the named `variables`."""
    if len(expression) > MAX_LENGTH:
        raise _error(expression, MAX_LENGTH, f"an XPath can have at most {MAX_LENGTH:,} characters")
    if stray := _NOT_XML.search(expression):
        raise _error(
            expression, stray.start(), f"the character U+{ord(stray[0]):04X} can't be used in XPath"
        )
    try:
        tree = _parse(expression)
        rebuilt = _write(tree, frozenset(variables))
        Growth().check(tree)
    except Refusal as refusal:
        raise _error(expression, refusal.token.span[0], refusal.cause, refusal.hint) from None
    except RecursionError:
        raise _error(expression, 0, "the XPath is nested too deeply") from None
    # Stored values are composed, so a decomposed accent in a string would match nothing.
    return rebuilt if "normalize-unicode(" in rebuilt else unicodedata.normalize("NFC", rebuilt)


def _error(expression: str, index: int, cause: str, hint: str = "") -> QueryError:
    before = expression[:index]
    return QueryError(
        cause, expression, before.count("\n") + 1, len(before) - before.rfind("\n"), hint
    )


class _Parser(XPath31Parser):
    """Remembers how far it got, and stops at an unlisted function before reading its arguments."""

    reached = 0

    def advance(self, *symbols: str, message: str | None = None) -> XPathToken:
        token = super().advance(*symbols, message=message)
        self.reached = (
            len(self.source) if self.next_token.symbol == "(end)" else self.next_token.span[0]
        )
        named = token.symbol == "(name)" or "function" in str(token.label)
        if named and self.next_token.symbol == "(" and name_of(token) not in FUNCTIONS:
            hint = f"These are: {', '.join(sorted(FUNCTIONS))}."
            raise Refusal(token, f"the function {name_of(token)}() is not allowed here", hint)
        return token


def _parse(expression: str) -> XPathToken:
    parser = _Parser()
    try:
        # XPath31Parser.parse would also evaluate the expression, in this process and with no limits.
        tree: XPathToken = Parser.parse(parser, expression)
    except ElementPathError as error:
        token = error.token
        index = token.span[0] if token is not None and token.symbol != "(end)" else parser.reached
        raise _error(expression, index, f"not valid XPath: {error.message}") from None
    except (AssertionError, AttributeError, IndexError, KeyError, TypeError, ValueError):
        raise _error(expression, parser.reached, "not valid XPath") from None
    return tree


def _write(token: XPathToken, bound: frozenset[str]) -> str:
    symbol, count = token.symbol, len(token)

    def part(index: int) -> str:
        return _write(token[index], bound)

    if token.label == "literal":
        return _literal(token)
    if call := arguments_of(token):
        return _call(token, *call, bound)
    if symbol in ("(name)", ":") or token.label == "kind test" or (symbol == "*" and not count):
        return f"child::{_test(token)}"
    if symbol == "@" or (symbol in _AXES and token.label == "axis"):
        return f"{'attribute' if symbol == '@' else symbol}::{_test(token[0])}"
    if symbol in (".", ".."):
        return symbol
    if symbol == "$":
        if (name := _name(token[0])) not in bound:
            raise Refusal(token, f"the variable ${name} has no value")
        return f"${name}"
    if symbol in ("/", "//"):
        return (
            "(/)"
            if not count
            else f"{symbol}{part(0)}"
            if count == 1
            else f"{part(0)}{symbol}{part(1)}"
        )
    if symbol == "[" and count == 2 and token.label == "operator":
        return f"{part(0)}[{part(1)}]"
    # With two operands, or with one that starts before it, a parenthesis calls a function item.
    if symbol == "(" and (not count or (count == 1 and token[0].span > token.span)):
        return f"({part(0)})" if count else "()"
    if symbol in ("+", "-") and count == 1:
        return f"({symbol}{part(0)})"
    if symbol in _OPERATORS and count == 2:
        return f"({part(0)} {symbol} {part(1)})"
    if symbol == "if" and count == 3:
        return f"(if ({part(0)}) then {part(1)} else {part(2)})"
    if symbol in _BINDINGS and count >= 3:
        return _binding(token, bound)
    what = "calling a function item" if symbol == "(" else f"“{symbol}”"
    raise Refusal(token, f"{what} is not allowed here", _SUPPORTED)


def _call(
    token: XPathToken, name: str, arguments: Sequence[XPathToken], bound: frozenset[str]
) -> str:
    if name not in FUNCTIONS:
        raise Refusal(token, f"the function {name}() is not allowed here")
    return f"{name}({', '.join(_write(argument, bound) for argument in arguments)})"


def _binding(token: XPathToken, bound: frozenset[str]) -> str:
    assign, body = _BINDINGS[token.symbol]
    clauses = []
    for index in range(0, len(token) - 1, 2):
        name = _name(token[index][0])
        clauses.append(f"${name} {assign} {_write(token[index + 1], bound)}")
        bound |= {name}
    return f"({token.symbol} {', '.join(clauses)} {body} {_write(token[-1], bound)})"


def _test(token: XPathToken) -> str:
    """A step's node test. The stored text has no namespace but `xml:`."""
    if token.symbol == "*" and not len(token):
        return "*"
    if token.label == "kind test":
        if token.symbol not in ("text", "node") or len(token):
            raise Refusal(
                token, f"the test {token.symbol}() is not allowed here", "text() and node() are."
            )
        return f"{token.symbol}()"
    if token.symbol == ":":
        if token[0].value != "xml":
            raise Refusal(
                token[0], "only the prefix xml: is allowed here", "Stored texts have no namespace."
            )
        return f"xml:{_name(token[1])}"
    return _name(token)


def _name(token: XPathToken) -> str:
    if token.symbol != "(name)" or not _NAME.fullmatch(name := str(token.value)):
        raise Refusal(token, "a plain name is needed here")
    return name


def _literal(token: XPathToken) -> str:
    value: Any = token.value
    if token.symbol == "(string)":
        return f'"{value.translate(_ESCAPES)}"'
    if token.span[1] - token.span[0] > 24 or not math.isfinite(value):
        raise Refusal(token, "this number is too large")
    return (
        f"{value:.17e}"
        if token.symbol == "(float)"
        else f"{value:f}"
        if token.symbol == "(decimal)"
        else str(value)
    )
