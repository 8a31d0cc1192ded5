"""Reading the names, symbols and strings of a query."""

import re
import sys
from collections.abc import Sequence

from glossbase.queries.xpath.syntax.tree import Node

_NAME_CHARACTER = r"[\w.\-\u00b7\u0300-\u036f]"
_LOCAL_NAME = rf"[^\W\d]{_NAME_CHARACTER}*"
NAME = re.compile(rf"(?:Q\{{[^{{}}]*\}}|{_LOCAL_NAME}:)?{_LOCAL_NAME}")
NAME_TEST = re.compile(rf"\*:{_LOCAL_NAME}|{_LOCAL_NAME}:\*|\*|{NAME.pattern}")
NUMBER = re.compile(r"(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)(?![\w.])")
STRING = re.compile(r"""(?:'[^']*')++|(?:"[^"]*")++""")
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_SPACE = re.compile("[ \t\r\n]*")
_COMMENT_MARK = re.compile(r"\(:|:\)")
_REFERENCE = re.compile(r"&(?:#x([0-9a-fA-F]{1,8});|#([0-9]{1,8});|(\w+);)?")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_NOT_PLAIN = re.compile("[&'\"$:\n\r\x85\u2028]")


class UnknownSyntaxError(Exception):
    """The query is wrong, or has syntax that only BaseX knows."""


class Scanner:
    """After each thing that it takes, it goes past the white space and the comments."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.at = 0
        """Where the next thing starts."""
        self.end = 0
        """Where the last thing ended."""
        self.go_to(0)

    def go_to(self, end: int) -> None:
        self.end = end
        self.at = self._after_space(end)
        while self.sees("(:"):
            self.at = self._after_space(self._after_comment())

    def sees(self, *symbols: str) -> bool:
        return self.source.startswith(symbols, self.at)

    def take(self, symbol: str) -> bool:
        if not self.sees(symbol):
            return False
        self.go_to(self.at + len(symbol))
        return True

    def need(self, symbol: str) -> None:
        if not self.take(symbol):
            raise UnknownSyntaxError

    def peek(self, pattern: re.Pattern[str] = NAME) -> str:
        found = pattern.match(self.source, self.at)
        return found[0] if found else ""

    def read(self, pattern: re.Pattern[str] = NAME) -> str:
        text = self.peek(pattern)
        if not text:
            raise UnknownSyntaxError
        self.go_to(self.at + len(text))
        return text

    def take_words(self, *phrases: str, before: str = "") -> str:
        """Take the first of some phrases that comes next, if `before` follows it."""
        first_word = self.peek()
        if not first_word:
            return ""
        end = self.end
        for phrase in phrases:
            if phrase.startswith(first_word):
                if all(map(self._take_word, phrase.split())) and self.sees(before):
                    return phrase
                self.go_to(end)
        return ""

    def need_words(self, *phrases: str) -> str:
        phrase = self.take_words(*phrases)
        if not phrase:
            raise UnknownSyntaxError
        return phrase

    def variable(self) -> str:
        self.need("$")
        return self.read()

    def string(self) -> Node:
        start = self.at
        written = self.read(STRING)
        quote = written[0]
        value = _REFERENCE.sub(_character, written[1:-1].replace(quote * 2, quote))
        return self.node("string", start, value)

    def node(self, kind: str, start: int, text: str = "", parts: Sequence[Node] = ()) -> Node:
        """A node that ends with what was last taken."""
        return Node(kind, start, self.end, text, parts)

    def _take_word(self, word: str) -> bool:
        return self.peek() == word and self.take(word)

    def _after_space(self, index: int) -> int:
        space = _SPACE.match(self.source, index)
        return space.end() if space else index

    def _after_comment(self) -> int:
        depth = 0
        for mark in _COMMENT_MARK.finditer(self.source, self.at):
            depth += 1 if mark[0] == "(:" else -1
            if not depth:
                return mark.end()
        raise UnknownSyntaxError


def _character(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    if name in _ENTITIES:
        return _ENTITIES[name]
    if not hexadecimal and not decimal:
        raise UnknownSyntaxError
    number = int(hexadecimal, 16) if hexadecimal else int(decimal)
    if number > sys.maxunicode or NOT_XML.match(chr(number)):
        raise UnknownSyntaxError
    return chr(number)


def literal(value: str) -> str:
    """A string as XQuery, on one line, with nothing in it that looks like a variable or a call."""
    escaped = _NOT_PLAIN.sub(lambda found: f"&#{ord(found[0])};", value)
    return f"'{escaped}'"
