"""Direct constructors, such as `<row n="{ $n }">{ $form }</row>`, and string constructors."""

import re
from collections.abc import Callable

from glossbase.queries.xpath.syntax.scanner import NAME, Scanner, UnknownSyntaxError
from glossbase.queries.xpath.syntax.tree import Node

_COMMENT_OR_INSTRUCTION = r"<!--.*?-->|<\?.*?\?>"
_LEAF = re.compile(_COMMENT_OR_INSTRUCTION, re.DOTALL)
_START = re.compile(f"<{NAME.pattern}")
# A namespace that is declared here changes what the names inside mean.
_ATTRIBUTE = re.compile(rf"""\s+(?!xmlns){NAME.pattern}\s*=\s*(["'])""")
_END_OF_START = re.compile(r"\s*(/?)>")
_END = re.compile(rf"</{NAME.pattern}\s*>")
_CONTENT = re.compile(
    rf"(?:[^<{{}}]+|\{{\{{|\}}\}}|<!\[CDATA\[.*?\]\]>|{_COMMENT_OR_INSTRUCTION})*+", re.DOTALL
)
_STRING_START = re.compile(r"``\[")
_STRING_CONTENT = re.compile(r"(?:(?!`\{|\]``).)*+`?", re.DOTALL)
_STRING_END = re.compile(r"\]``")
_BRACE = re.compile(r"\{")
_BACKTICK = re.compile("`")
_VALUES = {
    quote: re.compile(rf"(?:[^{quote}{{}}]+|\{{\{{|\}}\}}|{quote * 2})*+") for quote in "'\""
}


class Markup:
    """Reads one constructor. Its text can look like a comment, so it keeps its own place."""

    def __init__(self, scanner: Scanner, expressions: Callable[[], list[Node]]) -> None:
        """`expressions` reads what stands between braces."""
        self._scanner = scanner
        self._expressions = expressions
        self._at = scanner.at
        self._parts: list[Node] = []

    def read(self) -> Node:
        start = self._at
        if self._take(_STRING_START):
            self._string()
        elif not self._take(_LEAF):
            self._element()
        self._scanner.go_to(self._at)
        return self._scanner.node("other", start, parts=self._parts)

    def _string(self) -> None:
        self._take(_STRING_CONTENT)
        while not self._take(_STRING_END):
            self._enclosed()
            self._need(_BACKTICK)
            self._take(_STRING_CONTENT)

    def _element(self) -> None:
        self._need(_START)
        attribute = self._take(_ATTRIBUTE)
        while attribute:
            quote = attribute[1]
            self._text(_VALUES[quote])
            self._need(re.compile(quote))
            attribute = self._take(_ATTRIBUTE)
        is_empty = self._need(_END_OF_START)[1]
        if is_empty:
            return
        self._text(_CONTENT)
        while not self._take(_END):
            self._element()
            self._text(_CONTENT)

    def _text(self, characters: re.Pattern[str]) -> None:
        """Characters, and the expressions among them."""
        self._take(characters)
        while self._scanner.source.startswith("{", self._at):
            self._enclosed()
            self._take(characters)

    def _enclosed(self) -> None:
        self._need(_BRACE)
        self._scanner.go_to(self._at)
        self._parts += self._expressions()
        if not self._scanner.sees("}"):
            raise UnknownSyntaxError
        self._at = self._scanner.at + 1

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._scanner.source, self._at)
        if found:
            self._at = found.end()
        return found

    def _need(self, pattern: re.Pattern[str]) -> re.Match[str]:
        found = self._take(pattern)
        if not found:
            raise UnknownSyntaxError
        return found
