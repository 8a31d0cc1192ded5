"""What a call of each allowed function may cost, and how large its result can be."""

from collections.abc import Sequence

from elementpath import XPathToken

from glossbase.queries.xpath.full_text import ContainsText
from glossbase.queries.xpath.full_text_writing import combines_matches
from glossbase.queries.xpath.regex_cost import check_regex
from glossbase.queries.xpath.sizes import ONE_VALUE, SENTENCE, TEXT, VALUE, Size
from glossbase.queries.xpath.tokens import Call, Refusal

# The functions that give one short value, whatever their arguments.
_GIVE_ONE_VALUE = {
    *("boolean", "true", "false", "not", "empty", "exists", "deep-equal", "lang"),
    *("contains", "contains-token", "starts-with", "ends-with", "matches", "compare"),
    *("abs", "ceiling", "floor", "round", "number"),
    *("avg", "sum", "count", "string-length", "position", "last"),
    *("name", "local-name"),
}
# The functions that give no more than their first argument holds.
_GIVE_SUBSET = {"data", "distinct-values", "index-of", "reverse", "sort", "subsequence", "tail"}
# The functions that may compare each character of one string with each of another.
_SEARCHES = {"contains", "substring-after", "substring-before"}
_MOST_COMPARISONS = 1e10
_MOST_WORD_COMPARISONS = 2e8
"""In characters. `contains text` keeps a match for each pair of equal words."""

# The places, from 0, of arguments that must be written out, because they multiply the work or the
# result.
_WRITTEN_OUT = {
    "matches": (1, 2),
    "tokenize": (1, 2),
    "replace": (1, 2, 3),
    "translate": (1, 2),
    "round": (1,),
}
_PLACE_OF_REPLACEMENT = 2

# The casts that keep every digit, in a time that grows with the square of their number.
_PARSE_DIGITS = {"xs:decimal", "xs:duration", "xs:dayTimeDuration", "xs:dateTime", "xs:time"}
_MOST_DECIMALS = 20
_DECIMALS = {str(number) for number in range(_MOST_DECIMALS + 1)}
_WORD_LENGTH = 5
"""The characters for each item, when a string is split."""


def check_call(token: XPathToken, call: Call, sizes: Sequence[Size]) -> None:
    """Refuse a call that could run for too long. `sizes` are those of its arguments."""
    _check_written_out(call)
    if call.name in _PARSE_DIGITS and sizes[0].each > SENTENCE:
        raise Refusal(token, "this could make a number with too many digits")
    if len(call.arguments) <= 1:
        return
    first, second, *_ = sizes
    if call.name == "round":
        _check_decimals(call.arguments[1])
    check_regex(call, first.each)
    if call.name in _SEARCHES and first.each * second.each > _MOST_COMPARISONS:
        raise Refusal(token, "this compares two strings that could both be very long")


def check_text_search(token: ContainsText, sizes: Sequence[Size]) -> None:
    """`sizes` are those of what is searched, and then of each of the words."""
    subject, *words = sizes
    if subject.each * sum(size.total for size in words) > _MOST_WORD_COMPARISONS:
        raise Refusal(token, "this could search a long text for too many words")
    is_long = any(size.count > 1 or size.each > SENTENCE for size in words)
    if combines_matches(token.selection) and (is_long or subject.each > SENTENCE):
        cause = "a distance, an order or a place can be asked only of two strings in a sentence"
        raise Refusal(token, cause, "Search a FORM or TRANSL rather than a whole text.")


def size_of_result(name: str, sizes: Sequence[Size]) -> Size:
    """How much a function gives, for arguments of these sizes."""
    first = sizes[0]
    if name in _GIVE_ONE_VALUE:
        return ONE_VALUE
    if name in _GIVE_SUBSET:
        return first
    if name == "root":
        return Size(1, TEXT)
    if name in ("tokenize", "string-to-codepoints"):
        return Size(first.each / _WORD_LENGTH, min(first.each, VALUE))
    return Size(1, _length_of_result(name, sizes))


def _length_of_result(name: str, sizes: Sequence[Size]) -> float:
    """The characters in the result of a function that gives one item."""
    first, *others = sizes
    if name == "concat":
        return sum(size.each for size in sizes)
    if name in ("string-join", "codepoints-to-string"):
        separator = sum(size.each for size in others)
        return first.total + first.count * separator
    if name == "replace" and len(sizes) > _PLACE_OF_REPLACEMENT:
        # Every character may be replaced.
        return first.each * sizes[_PLACE_OF_REPLACEMENT].each
    return first.each


def _check_written_out(call: Call) -> None:
    places = _WRITTEN_OUT.get(call.name, ())
    for place, argument in enumerate(call.arguments):
        if place in places and argument.label != "literal":
            cause = f"this argument of {call.name}() must be written out, not computed"
            raise Refusal(argument, cause)


def _check_decimals(argument: XPathToken) -> None:
    if str(argument.value) not in _DECIMALS:
        raise Refusal(argument, f"round() can keep at most {_MOST_DECIMALS} decimals")
