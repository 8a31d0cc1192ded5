"""Expressions with operators."""

import re
from collections.abc import Callable

from glossbase.queries.xpath.syntax.paths import Paths
from glossbase.queries.xpath.syntax.selections import Selections
from glossbase.queries.xpath.syntax.tree import Node
from glossbase.queries.xpath.syntax.types import skip_type

_COMPARISON = re.compile(r"<<|>>|[!<>]=|=(?!>)|[<>]|(?:eq|ne|lt|le|gt|ge|is)(?![\w.-])")
_BINARY = re.compile(r"\|\|?|[-+*]|(?:to|div|idiv|mod|union|intersect|except)(?![\w.-])")
_UNION = {"|", "union"}
_MAP = re.compile("!(?!=)")


class Operators(Paths):
    def operation(self) -> Node:
        return self._joined("or", lambda: self._joined("and", self._comparison))

    def _joined(self, operator: str, operand: Callable[[], Node]) -> Node:
        parts = [operand()]
        while self.scanner.take_words(operator):
            parts.append(operand())
        return self._of(operator, parts)

    def _of(self, kind: str, parts: list[Node]) -> Node:
        if len(parts) == 1:
            return parts[0]
        return self.scanner.node(kind, parts[0].start, parts=parts)

    def _comparison(self) -> Node:
        left = self._contains()
        if not self.scanner.peek(_COMPARISON):
            return left
        operator = self.scanner.read(_COMPARISON)
        parts = [left, self._contains()]
        return self.scanner.node("compare", left.start, operator, parts)

    def _contains(self) -> Node:
        parts = [self._binary()]
        if self.scanner.take_words("contains text"):
            parts.append(Selections(self).read())
        return self._of("contains", parts)

    def _binary(self) -> Node:
        """These operators differ in how they bind, but only a plain union is of interest."""
        parts = [self._typed()]
        operators = set()
        while self.scanner.peek(_BINARY):
            operators.add(self.scanner.read(_BINARY))
            parts.append(self._typed())
        return self._of("union" if operators <= _UNION else "other", parts)

    def _typed(self) -> Node:
        scanner = self.scanner
        node = self._signed()
        while scanner.take("=>"):
            node = self._arrow(node)
        while True:
            if scanner.take_words("cast as", "castable as"):
                scanner.read()
                scanner.take("?")
            elif scanner.take_words("instance of", "treat as"):
                skip_type(scanner)
            else:
                return node
            node = scanner.node("other", node.start, parts=[node])

    def _arrow(self, first: Node) -> Node:
        scanner = self.scanner
        if scanner.peek():
            name = scanner.read()
            return scanner.node("call", first.start, name, [first, *self.arguments()])
        if scanner.sees("$"):
            function = scanner.node("variable", scanner.at, scanner.variable())
        else:
            function = self.between("(", ")")
        parts = [function, first, *self.arguments()]
        return scanner.node("dynamic-call", first.start, parts=parts)

    def _signed(self) -> Node:
        scanner = self.scanner
        start = scanner.at
        if scanner.take("-") or scanner.take("+"):
            return scanner.node("other", start, parts=[self._signed()])
        parts = [self.path()]
        while scanner.peek(_MAP):
            scanner.need("!")
            parts.append(self.path())
        return self._of("map", parts)
