"""Refusing XPath that a time limit would stop too late, such as one whose result fills memory.

The estimates catch growth by orders of magnitude. The time limit and BaseX's heap bound the rest.
"""

from collections.abc import Mapping, Sequence

from elementpath import XPathToken

from glossbase.queries.xpath.full_text import ContainsText
from glossbase.queries.xpath.function_cost import check_call, check_text_search, size_of_result
from glossbase.queries.xpath.sizes import ALL_TEXTS, ARCHIVE, ONE_VALUE, VALUE, Size, size_of_step
from glossbase.queries.xpath.tokens import Call, Refusal, call_of, clauses_of, is_step, name_of

_MOST_CHARACTERS = 20 * ARCHIVE
_LONGEST_ITEM = 2 * ARCHIVE
_MOST_IN_RANGE = 1000
_MOST_PRODUCTS = 8
"""Decimals are exact, so each product of a value with itself doubles its digits."""
_LEVELS = 5
"""About how many elements lie around a character of the stored text."""
_SEQUENCE_OPERATORS = ("(", ",", "|", "union", "intersect", "except")

_Variables = Mapping[str, Size]


def check_cost(tree: XPathToken) -> None:
    """Raise a Refusal if an XPath could cost too much. It must have passed `rewrite`."""
    _Estimator().size(tree, ALL_TEXTS, {})


class _Estimator:
    """Estimates the size of every part of one expression.

    A part's `focus` is the size of all the context items that it is evaluated for.
    """

    def __init__(self) -> None:
        self._products = 0

    def size(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        size = self._estimate(token, focus, variables)
        if size.total > _MOST_CHARACTERS or size.each > _LONGEST_ITEM:
            hint = (
                "A path such as //W[…]/ancestor::S gives each node once; "
                "a loop gives it once for each item."
            )
            raise Refusal(token, "this could build a result too large to hold", hint)
        return size

    def _estimate(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        call = call_of(token)
        if call:
            return self._call(token, call, focus, variables)
        if token.symbol == "[":
            return self._predicate(token, focus, variables)
        if token.symbol in ("/", "//", "!"):
            return self._path(token, focus, variables)
        if token.symbol in ("for", "let", "some", "every"):
            return self._binding(token, focus, variables)
        if token.symbol in ("cast", "castable"):
            value, target = token
            return self._call(token, Call(name_of(target), [value]), focus, variables)
        leaf = _size_of_leaf(token, focus, variables)
        if leaf:
            return leaf
        return self._operator(token, focus, variables)

    def _call(self, token: XPathToken, call: Call, focus: Size, variables: _Variables) -> Size:
        sizes = [self.size(argument, focus, variables) for argument in call.arguments]
        if not sizes:
            # A function with no argument takes the context item.
            sizes = [focus]
        check_call(token, call, sizes)
        return size_of_result(call.name, sizes)

    def _predicate(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        subject, predicate = token
        size = self.size(subject, focus, variables)
        self.size(predicate, size.one_item(), variables)
        if predicate.symbol not in ("(integer)", "last"):
            return size
        if is_step(subject):
            # On a bare step, a position counts from each node of the focus.
            return Size(focus.count, size.each)
        return size.one_item()

    def _path(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        """`a/b`, `a//b` or `a ! b`. With no left side, a path starts from every text."""
        if not len(token):
            return ALL_TEXTS
        left = ALL_TEXTS
        if len(token) > 1:
            left = self.size(token[0], focus, variables)
        last = token[-1]
        if token.symbol == "//" and not is_step(last):
            # The right side is evaluated at every level, so it sees each character that often.
            left = Size(left.count * _LEVELS, left.each)
        right = self.size(last, left.one_item(), variables)
        from_each = right.count
        if token.symbol == "//":
            from_each = max(from_each, left.each / right.each)
        count = left.count * from_each
        if token.symbol != "!" and is_step(last):
            # A step gives each node once, so it can't give more than the archive holds.
            count = min(count, ARCHIVE / right.each)
        return Size(count, right.each)

    def _binding(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        rounds = 1.0
        for clause in clauses_of(token):
            size = self.size(clause.value, focus, variables)
            if token.symbol != "let":
                rounds *= size.count
                size = size.one_item()
            variables = {**variables, str(clause.name.value): size}
        body = self.size(token[-1], focus, variables)
        if token.symbol in ("some", "every"):
            return ONE_VALUE
        return Size(rounds * body.count, body.each)

    def _operator(self, token: XPathToken, focus: Size, variables: _Variables) -> Size:
        operands = [self.size(operand, focus, variables) for operand in token]
        if token.symbol in _SEQUENCE_OPERATORS and operands:
            return _together(operands)
        if token.symbol == "if":
            branches = operands[1:]
            return _together(branches)
        if token.symbol == "||":
            return Size(1, sum(operand.each for operand in operands))
        if token.symbol == "to":
            return _size_of_range(token)
        if isinstance(token, ContainsText):
            check_text_search(token, operands)
        if token.symbol in ("*", "div"):
            self._count_product(token)
        return ONE_VALUE

    def _count_product(self, token: XPathToken) -> None:
        self._products += 1
        if self._products > _MOST_PRODUCTS:
            raise Refusal(token, f"an XPath can multiply or divide at most {_MOST_PRODUCTS} times")


def _size_of_leaf(token: XPathToken, focus: Size, variables: _Variables) -> Size | None:
    """The size of a literal, a step, `.` or a variable. None for any other token."""
    if token.label == "literal":
        length = len(str(token.value))
        return Size(1, max(length, 1))
    if is_step(token):
        return size_of_step(token, focus)
    if token.symbol == ".":
        return focus
    if token.symbol == "$":
        name = str(token[0].value)
        return variables.get(name, ONE_VALUE)
    return None


def _together(sizes: Sequence[Size]) -> Size:
    count = sum(size.count for size in sizes)
    longest = max(size.each for size in sizes)
    return Size(count, longest)


def _size_of_range(token: XPathToken) -> Size:
    first = _written_integer(token[0])
    last = _written_integer(token[1])
    if first is None or last is None or last - first >= _MOST_IN_RANGE:
        cause = f"a range needs two written numbers, and can hold at most {_MOST_IN_RANGE:,}"
        raise Refusal(token, cause, "Try position() <= last() - 1, or subsequence().")
    count = last - first + 1
    return Size(max(count, 1), VALUE)


def _written_integer(token: XPathToken) -> int | None:
    if token.symbol == "(integer)" and isinstance(token.value, int):
        return token.value
    return None
