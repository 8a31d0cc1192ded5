"""Writing an XPath out again from its parse. What is not listed here is refused."""

import math
import re
from typing import Any

from elementpath import XPathToken

from glossbase.queries.regex.steps import Bound
from glossbase.queries.regex.wording import too_long_for
from glossbase.queries.xpath.full_text import ContainsText
from glossbase.queries.xpath.full_text_writing import written
from glossbase.queries.xpath.regex_cost import bound_in
from glossbase.queries.xpath.sizes import TEXT
from glossbase.queries.xpath.tokens import Call, Refusal, call_of, clauses_of, is_wildcard, name_of

FUNCTIONS = frozenset(
    """
    abs avg boolean ceiling codepoints-to-string compare concat contains contains-token count data
    deep-equal distinct-values empty ends-with exists false floor head index-of lang last
    local-name lower-case matches max min name normalize-space normalize-unicode not number
    position replace reverse root round sort starts-with string string-join string-length
    string-to-codepoints subsequence substring substring-after substring-before sum tail tokenize
    translate true upper-case
    """.split()  # noqa: SIM905
)
TYPES = frozenset(
    f"xs:{name}"
    for name in """
    boolean date dateTime dayTimeDuration decimal double duration float gYear gYearMonth int integer
    long string time yearMonthDuration
    """.split()  # noqa: SIM905
)
"""What a value can be cast to."""
_AXES = {
    "ancestor",
    "ancestor-or-self",
    "attribute",
    "child",
    "descendant",
    "descendant-or-self",
    "following",
    "following-sibling",
    "parent",
    "preceding",
    "preceding-sibling",
    "self",
}
_BINARY_OPERATORS = (
    *("or", "and"),
    *("=", "!=", "<", "<=", ">", ">="),
    *("eq", "ne", "lt", "le", "gt", "ge"),
    *("is", "<<", ">>"),
    *("+", "-", "*", "div", "idiv", "mod"),
    *("|", "union", "intersect", "except"),
    *("||", "to", "!", ","),
)
# How each operator is written, by its symbol and its number of operands.
_TEMPLATES = {
    ("/", 0): "(/)",
    ("/", 1): "/{}",
    ("/", 2): "{}/{}",
    ("//", 0): "(/)",
    ("//", 1): "//{}",
    ("//", 2): "{}//{}",
    ("[", 2): "{}[{}]",
    ("(", 0): "()",
    ("(", 1): "({})",
    ("+", 1): "(+{})",
    ("-", 1): "(-{})",
    ("if", 3): "(if ({}) then {} else {})",
    **{(symbol, 2): "({} " + symbol + " {})" for symbol in _BINARY_OPERATORS},
}
# For each expression that binds variables: the word before a value, and the word before the body.
_BINDINGS = {
    "for": ("in", "return"),
    "let": (":=", "return"),
    "some": ("in", "satisfies"),
    "every": ("in", "satisfies"),
}
_FEWEST_BINDING_OPERANDS = 3  # a variable, its value and the body
_SUPPORTED = (
    "Paths, predicates, comparisons, contains text, arithmetic, casts, if, for, let, some and "
    "every are."
)

_PLAIN_NAME = re.compile(r"[^\W\d][\w.-]*")
"""The name of an element or a variable, with no prefix."""
_LONGEST_NUMBER = 24  # characters
# In an XQuery string, `&` starts a reference, and a raw line ending would be read as a line feed.
_STRING_ESCAPES = str.maketrans(
    {"&": "&amp;", '"': "&quot;", "\r": "&#13;", "\x85": "&#133;", "\u2028": "&#8232;"}
)


def rewrite(token: XPathToken, bound: frozenset[str]) -> str:
    """A parsed XPath as XQuery. `bound` names the variables that have a value."""
    if token.label == "literal":
        return _literal(token)
    call = call_of(token)
    if call:
        return _call(token, call, bound)
    step = _step(token)
    if step:
        return step
    if token.symbol == "$":
        return _variable(token, bound)
    if token.symbol in _BINDINGS and len(token) >= _FEWEST_BINDING_OPERANDS:
        return _binding(token, bound)
    if token.symbol in ("cast", "castable"):
        return _cast(token, bound)
    if isinstance(token, ContainsText):
        return written(token, lambda operand: rewrite(operand, bound))
    template = _template(token)
    operands = [rewrite(operand, bound) for operand in token]
    return template.format(*operands)


def _template(token: XPathToken) -> str:
    if token.symbol == "(" and _calls_function_item(token):
        raise Refusal(token, "calling a function item is not allowed here", _SUPPORTED)
    template = _TEMPLATES.get((token.symbol, len(token)))
    is_array = token.symbol == "[" and token.label != "operator"
    if template is None or is_array:
        raise Refusal(token, f"“{token.symbol}” is not allowed here", _SUPPORTED)
    return template


def _calls_function_item(parenthesis: XPathToken) -> bool:
    """`$f(1)` has two operands, and `$f()` has one that starts before the parenthesis."""
    if len(parenthesis) == 1:
        return parenthesis[0].span <= parenthesis.span
    return len(parenthesis) > 1


def _call(token: XPathToken, call: Call, bound: frozenset[str]) -> str:
    if call.name not in FUNCTIONS | TYPES:
        raise Refusal(token, f"the function {call.name}() is not allowed here")
    arguments = [rewrite(argument, bound) for argument in call.arguments]
    regex = bound_in(call)
    if regex and regex.longest < TEXT:
        arguments[0] = _at_most(arguments[0], regex)
    return f"{call.name}({', '.join(arguments)})"


def _at_most(value: str, regex: Bound) -> str:
    """The cost is estimated for values of the usual length, so a longer one must be refused."""
    is_too_long = f"string-length(string(.)) > {regex.longest}"
    if not regex.reads_spaces:
        is_too_long += f' and tokenize(string(.), " ")[string-length() > {regex.longest}][1]'
    refusal = f'error((), "{too_long_for(regex.longest)}")'
    return f"({value}) ! (if ({is_too_long}) then {refusal} else .)"


def _cast(token: XPathToken, bound: frozenset[str]) -> str:
    value, target = token
    if name_of(target) not in TYPES:
        cause = f"the type {name_of(target)} is not allowed here"
        raise Refusal(target, cause, f"These are: {', '.join(sorted(TYPES))}.")
    may_be_empty = "?" if target.occurrence == "?" else ""
    return f"(({rewrite(value, bound)}) {token.symbol} as {name_of(target)}{may_be_empty})"


def _variable(token: XPathToken, bound: frozenset[str]) -> str:
    name = _name(token[0])
    if name not in bound:
        raise Refusal(token, f"the variable ${name} has no value")
    return f"${name}"


def _binding(token: XPathToken, bound: frozenset[str]) -> str:
    before_value, before_body = _BINDINGS[token.symbol]
    clauses = []
    for clause in clauses_of(token):
        name = _name(clause.name)
        value = rewrite(clause.value, bound)
        clauses.append(f"${name} {before_value} {value}")
        bound |= {name}
    body = rewrite(token[-1], bound)
    return f"({token.symbol} {', '.join(clauses)} {before_body} {body})"


def _step(token: XPathToken) -> str | None:
    """A step with its axis written out, or None if the token is not a step."""
    symbol = token.symbol
    if symbol in ("(name)", ":") or token.label == "kind test" or is_wildcard(token):
        return f"child::{_node_test(token)}"
    if symbol == "@":
        return f"attribute::{_node_test(token[0])}"
    if symbol in _AXES and token.label == "axis":
        return f"{symbol}::{_node_test(token[0])}"
    if symbol in (".", ".."):
        return symbol
    return None


def _node_test(token: XPathToken) -> str:
    """What follows a step's axis. The stored text has no namespace but `xml:`."""
    if is_wildcard(token):
        return "*"
    if token.label == "kind test":
        if token.symbol not in ("text", "node") or len(token):
            cause = f"the test {token.symbol}() is not allowed here"
            raise Refusal(token, cause, "text() and node() are.")
        return f"{token.symbol}()"
    if token.symbol == ":":
        prefix = token[0]
        if prefix.value != "xml":
            cause = "only the prefix xml: is allowed here"
            raise Refusal(prefix, cause, "Stored texts have no namespace.")
        return f"xml:{_name(token[1])}"
    return _name(token)


def _name(token: XPathToken) -> str:
    if token.symbol == "(name)":
        name = str(token.value)
        if _PLAIN_NAME.fullmatch(name):
            return name
    raise Refusal(token, "a plain name is needed here")


def _literal(token: XPathToken) -> str:
    value: Any = token.value
    if token.symbol == "(string)":
        return f'"{value.translate(_STRING_ESCAPES)}"'
    start, end = token.span
    if end - start > _LONGEST_NUMBER or not math.isfinite(value):
        raise Refusal(token, "this number is too large")
    if token.symbol == "(float)":
        # The exponent keeps it a double, and these digits keep its exact value.
        return f"{value:.17e}"
    if token.symbol == "(decimal)":
        return f"{value:f}"
    return str(value)
