"""Reading a visitor's `contains text`, which elementpath doesn't know. It allows what is here."""

import re
from typing import Any, NamedTuple

from elementpath import XPathToken

from glossbase.queries.xpath.syntax.selections import MODES, OPTIONS, PLACES, RANGES
from glossbase.queries.xpath.tokens import Refusal

SYMBOL = "contains text"

_BINDING_POWER = 31
"""Between a comparison's and that of `||`."""
_KEYWORDS = re.compile(r"contains\s+text(?![\w.-])")
_LARGEST_NUMBER = 1000
_OPERATORS = ("ftor", "ftand")


class Selection(NamedTuple):
    operator: str
    """`words`, `ftor`, `ftand`, `ftnot`, or nothing for parentheses."""
    parts: tuple["Selection", ...] = ()
    values: tuple[XPathToken, ...] = ()
    """Of words: strings and variables."""
    mode: str = ""
    """Of words: such as `all words`, or `occurs at least 2 times`."""
    options: tuple[str, ...] = ()
    filters: tuple[str, ...] = ()
    """Such as `ordered`."""


class ContainsText(XPathToken):
    """Its operands are what is searched, and then all the values of its `selection`."""

    symbol = lookup_name = SYMBOL
    label = "operator"
    lbp = _BINDING_POWER
    selection: Selection

    def led(self, left: XPathToken) -> XPathToken:
        if left.symbol == SYMBOL:
            raise self.wrong_syntax()
        parser: Any = self.parser
        parser.is_in_selection = True
        parser.advance()  # `text`
        reader = _Reader(parser)
        self.selection = reader.selection()
        parser.is_in_selection = False
        self[:] = [left, *reader.values]
        return self


def starts_at(source: str, index: int) -> bool:
    return bool(_KEYWORDS.match(source, index))


class _Reader:
    def __init__(self, parser: Any) -> None:
        self._parser = parser
        self.values: list[XPathToken] = []

    def selection(self) -> Selection:
        selection = self._joined(0)
        filters = tuple(iter(self._filter, ""))
        if self._next() in ("not", "weight", "without", "same", "different"):
            raise self._refusal(f"“{self._next()}” is not allowed after “contains text” here")
        return Selection("", parts=(selection,), filters=filters)

    def _joined(self, level: int) -> Selection:
        if level == len(_OPERATORS):
            if self._take("ftnot"):
                return Selection("ftnot", parts=(self._with_options(),))
            return self._with_options()
        parts = [self._joined(level + 1)]
        while self._take(_OPERATORS[level]):
            parts.append(self._joined(level + 1))
        if len(parts) == 1:
            return parts[0]
        return Selection(_OPERATORS[level], parts=tuple(parts))

    def _with_options(self) -> Selection:
        if self._take("("):
            selection = self.selection()
            self._need(")")
        else:
            selection = self._words()
        options = []
        while self._take("using"):
            option = self._take(*OPTIONS)
            if not option:
                hint = f"These are: {', '.join(OPTIONS)}."
                raise self._refusal("this option is not allowed here", hint)
            options.append(option)
        return selection._replace(options=tuple(options))

    def _words(self) -> Selection:
        if self._take("{"):
            values = self._listed()
            self._need("}")
        else:
            values = [self._value(("(string)",))]
        mode = self._take(*MODES)
        if self._take("occurs"):
            mode += f" occurs {self._range()} {self._need('times')}"
        return Selection("words", values=tuple(values), mode=mode.strip())

    def _listed(self) -> list[XPathToken]:
        if self._take("("):
            values = self._listed()
            self._need(")")
            return values
        values = [self._value(("(string)", "$"))]
        while self._take(","):
            values.append(self._value(("(string)", "$")))
        return values

    def _value(self, symbols: tuple[str, ...]) -> XPathToken:
        parser = self._parser
        if parser.next_token.symbol not in symbols:
            hint = "Write 'word', or in braces some strings and variables: { 'word', $other }."
            raise self._refusal("“contains text” needs a string here", hint)
        parser.advance()
        value: XPathToken = parser.token
        if value.symbol == "$":
            name = self._next()
            parser.advance()
            value[:] = [parser.symbol_table["(name)"](parser, name)]
        self.values.append(value)
        return value

    def _filter(self) -> str:
        if self._take("window"):
            return f"window {self._number()} {self._need('words')}"
        if self._take("distance"):
            return f"distance {self._range()} {self._need('words')}"
        return self._take(*PLACES)

    def _range(self) -> str:
        sort = self._need(*RANGES)
        if sort == "from":
            return f"from {self._number()} {self._need('to')} {self._number()}"
        return f"{sort} {self._number()}"

    def _number(self) -> int:
        token = self._parser.next_token
        if token.symbol != "(integer)" or token.value > _LARGEST_NUMBER:
            raise self._refusal(f"a whole number of at most {_LARGEST_NUMBER:,} is needed here")
        self._parser.advance()
        return int(token.value)

    def _take(self, *phrases: str) -> str:
        """The first of some phrases that comes next."""
        parser = self._parser
        for phrase in phrases:
            words = phrase.split()
            pattern = r"\s+".join(map(re.escape, words)) + (r"(?![\w.-])" * phrase[0].isalpha())
            if self._next() == words[0] and re.match(pattern, self._rest()):
                for _ in words:
                    parser.advance()
                return phrase
        return ""

    def _need(self, *phrases: str) -> str:
        phrase = self._take(*phrases)
        if not phrase:
            raise self._refusal(f"“{'” or “'.join(phrases)}” is needed here")
        return phrase

    def _next(self) -> str:
        """The next token as it was typed."""
        token = self._parser.next_token
        if token.symbol == "(end)":
            return ""
        start, end = token.span
        return str(self._parser.source[start:end])

    def _rest(self) -> str:
        start, _ = self._parser.next_token.span
        return str(self._parser.source[start:])

    def _refusal(self, cause: str, hint: str = "") -> Refusal:
        return Refusal(self._parser.next_token, cause, hint)
