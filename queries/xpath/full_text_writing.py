"""Writing a visitor's `contains text` out again, in a form whose cost is bounded.

For `ftand` and `ftnot`, BaseX builds every combination of the words' matches. So they are written
as `and` and `not`, unless a filter such as `distance` needs the combinations.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from unicodedata import normalize

from elementpath import XPathToken

from glossbase.queries.xpath.full_text import ContainsText, Selection
from glossbase.queries.xpath.tokens import Refusal

_Options = Mapping[str, str]
"""By subject, such as `case`."""
_DEFAULTS = {"diacritics": "diacritics sensitive"}
_LOGICAL = {"ftor": " or ", "ftand": " and "}
_MOST_COMBINED = 2
_MOST_OPEN_WILDCARDS = 3
"""In one word. BaseX tries every way to share the word out among them."""
_OPEN_WILDCARD = re.compile(r"\.[?*+{]")
_WILDCARDS = re.compile(r"(?:\\.|\.\{\d{1,2},\d{1,2}\}|\.(?!\{)|[^\\.])*+", re.DOTALL)
_COUNTS = re.compile(r"\{(\d+),(\d+)\}")
_FOR_DISTANCE = 'For more, use a pattern, such as "ta" []{0,3} "mi" []{0,3} "lo".'


def written(token: ContainsText, write: Callable[[XPathToken], str]) -> str:
    """`write` writes an operand."""
    subject = write(token[0])
    test = _Writer(token, write).test(token.selection, _DEFAULTS)
    return f"exists(({subject})[{test}])"


def combines_matches(selection: Selection) -> bool:
    """Whether the work can grow with the square of a value's length."""
    if selection.filters:
        return len(list(_words(selection))) > 1
    return any(map(combines_matches, selection.parts))


def _words(selection: Selection) -> Iterator[Selection]:
    if selection.operator == "words":
        yield selection
    for part in selection.parts:
        yield from _words(part)


class _Writer:
    def __init__(self, token: ContainsText, write: Callable[[XPathToken], str]) -> None:
        self._token = token
        self._write = write

    def test(self, selection: Selection, outer: _Options) -> str:
        """As a test of the context item."""
        if selection.filters or selection.operator == "words":
            is_combined = combines_matches(selection)
            if len(list(_words(selection))) > _MOST_COMBINED:
                cause = f"“{selection.filters[0]}” can be asked of at most two strings here"
                raise Refusal(self._token, cause, _FOR_DISTANCE)
            return f". contains text {self._selection(selection, outer, is_combined=is_combined)}"
        options = _with_options(outer, selection)
        tests = [self.test(part, options) for part in selection.parts]
        if selection.operator == "ftnot":
            return f"not({tests[0]})"
        if not selection.operator:
            return tests[0]
        return f"({_LOGICAL[selection.operator].join(tests)})"

    def _selection(self, selection: Selection, outer: _Options, *, is_combined: bool) -> str:
        options = _with_options(outer, selection)
        if selection.operator == "ftnot":
            cause = "“ftnot” can't be used with a distance, an order or a place here"
            raise Refusal(self._token, cause)
        if selection.operator == "words":
            self._check(selection, options, is_combined=is_combined)
            values = ", ".join(map(self._write, selection.values))
            usings = [f"using {option}" for option in options.values()]
            return " ".join(filter(None, [f"{{ {values} }}", selection.mode, *usings]))
        parts = [
            self._selection(part, options, is_combined=is_combined) for part in selection.parts
        ]
        joined = f" {selection.operator} ".join(parts)
        return f"({' '.join([joined, *selection.filters])})"

    def _check(self, words: Selection, options: _Options, *, is_combined: bool) -> None:
        has_wildcards = "wildcards" in options.values()
        is_fuzzy = "fuzzy" in options.values()
        if has_wildcards and is_fuzzy:
            raise Refusal(self._token, "wildcards and fuzzy can't be used together")
        is_plain = len(words.values) == 1 and words.mode in ("", "any", "phrase")
        if is_combined and (has_wildcards or is_fuzzy or not is_plain):
            cause = "a distance, an order or a place can be asked only of plain strings here"
            raise Refusal(self._token, cause, _FOR_DISTANCE)
        if has_wildcards:
            for value in words.values:
                _check_wildcards(value)


def _with_options(outer: _Options, selection: Selection) -> _Options:
    options = dict(outer)
    for option in selection.options:
        subject = option.removeprefix("no ").split()[0]
        options[subject] = option
        if option.startswith("no "):
            # It is the default, and BaseX refuses `no fuzzy` beside `wildcards`.
            del options[subject]
    return options


def _check_wildcards(value: XPathToken) -> None:
    if value.symbol != "(string)":
        raise Refusal(value, "words with wildcards must be written out, not computed")
    words = normalize("NFC", str(value.value))
    is_in_order = all(int(least) <= int(most) for least, most in _COUNTS.findall(words))
    if not _WILDCARDS.fullmatch(words) or not is_in_order:
        hint = "The wildcards are . and .? and .* and .+ and a count such as .{1,3}."
        raise Refusal(value, "not a valid wildcard", hint)
    for word in re.split(r"(?<!\\) ", words):
        if len(_OPEN_WILDCARD.findall(word)) > _MOST_OPEN_WILDCARDS:
            cause = f"a word can have at most {_MOST_OPEN_WILDCARDS} wildcards of open length"
            raise Refusal(value, cause)
