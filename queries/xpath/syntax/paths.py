"""Paths, and the simple expressions that they are made of."""

import re
from abc import ABC, abstractmethod

from glossbase.queries.xpath.syntax.markup import Markup
from glossbase.queries.xpath.syntax.scanner import NAME_TEST, NUMBER, STRING, Scanner
from glossbase.queries.xpath.syntax.tree import ANY_DEPTH, Node
from glossbase.queries.xpath.syntax.types import skip_declared_type, skip_parentheses

_AXES = (
    *("child", "descendant", "descendant-or-self", "self", "attribute"),
    *("parent", "ancestor", "ancestor-or-self"),
    *("following", "following-sibling", "preceding", "preceding-sibling"),
)
_NAMED_CONSTRUCTORS = ("element", "attribute", "processing-instruction", "namespace")
_CONSTRUCTORS = (*_NAMED_CONSTRUCTORS, "text", "comment", "document", "array", "ordered")
_KIND_TESTS = (
    *("node", "text", "comment", "document-node", "namespace-node"),
    *("element", "attribute", "processing-instruction"),
)
_STEP_START = re.compile(r"""[\w*@.$("'<\[?%`]""")
_PLACEHOLDER = re.compile(r"\?(?=\s*[,)])")
_KEY = re.compile(r"\*|[\w.-]+")


class Paths(ABC):
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner

    @abstractmethod
    def single(self) -> Node:
        """An expression with no comma at its top."""

    def expressions(self) -> list[Node]:
        """Separated by commas. There are none if a bracket closes at once."""
        if self.scanner.sees(")", "]", "}"):
            return []
        parts = [self.single()]
        while self.scanner.take(","):
            parts.append(self.single())
        return parts

    def between(self, opening: str, closing: str) -> Node:
        start = self.scanner.at
        self.scanner.need(opening)
        parts = self.expressions()
        self.scanner.need(closing)
        return self.scanner.node("sequence", start, parts=parts)

    def function(self, start: int) -> Node:
        """The parameters and the body."""
        scanner = self.scanner
        parts = []
        scanner.need("(")
        while not scanner.take(")"):
            parts.append(scanner.node("bind", scanner.at, scanner.variable()))
            skip_declared_type(scanner)
            scanner.take(",")
        skip_declared_type(scanner)
        parts.append(self.between("{", "}"))
        return scanner.node("function", start, parts=parts)

    def arguments(self) -> list[Node]:
        scanner = self.scanner
        parts: list[Node] = []
        scanner.need("(")
        while not scanner.take(")"):
            if parts:
                scanner.need(",")
            if scanner.peek(_PLACEHOLDER):
                parts.append(scanner.node("other", scanner.at, scanner.read(_PLACEHOLDER)))
            else:
                parts.append(self.single())
        return parts

    def path(self) -> Node:
        scanner = self.scanner
        start = scanner.at
        if not scanner.sees("/"):
            steps = [self._step()]
        else:
            steps = [Node("root", start, start)]
            if not scanner.sees("//"):
                scanner.need("/")
                if not scanner.peek(_STEP_START):
                    return scanner.node("root", start)
                steps.append(self._step())
        while scanner.sees("/"):
            slash = scanner.at
            if scanner.take("//"):
                steps.append(Node("step", slash, scanner.end, "node()", axis=ANY_DEPTH))
            else:
                scanner.need("/")
            steps.append(self._step())
        if len(steps) == 1:
            return steps[0]
        return scanner.node("path", start, parts=steps)

    def _step(self) -> Node:
        scanner = self.scanner
        start = scanner.at
        if scanner.take(".."):
            axis = "parent"
            test = "node()"
        else:
            axis = self._written_axis()
            if not axis:
                primary = self._primary()
                if primary:
                    return self._postfix(primary)
                axis = "attribute" if scanner.take_words("attribute", before="(") else "child"
                scanner.go_to(start)
            test = self._node_test()
        predicates = self._predicates()
        return Node("step", start, scanner.end, test, predicates, axis)

    def _written_axis(self) -> str:
        if self.scanner.take("@"):
            return "attribute"
        axis = self.scanner.take_words(*_AXES, before="::")
        if axis:
            self.scanner.need("::")
        return axis

    def _node_test(self) -> str:
        scanner = self.scanner
        start = scanner.at
        if not scanner.take_words(*_KIND_TESTS, before="("):
            return scanner.read(NAME_TEST)
        skip_parentheses(scanner)
        return scanner.source[start : scanner.end]

    def _predicates(self) -> list[Node]:
        predicates = []
        while self.scanner.sees("["):
            predicates.append(self.between("[", "]"))
        return predicates

    def _postfix(self, node: Node) -> Node:
        scanner = self.scanner
        while True:
            if scanner.sees("["):
                parts = [node, *self._predicates()]
                node = scanner.node("filter", node.start, parts=parts)
            elif scanner.sees("("):
                parts = [node, *self.arguments()]
                node = scanner.node("dynamic-call", node.start, parts=parts)
            elif scanner.take("?"):
                parts = [node, *self._key()]
                node = scanner.node("other", node.start, parts=parts)
            else:
                return node

    def _key(self) -> list[Node]:
        """What follows the `?` of a lookup."""
        if self.scanner.sees("("):
            return [self.between("(", ")")]
        self.scanner.read(_KEY)
        return []

    def _primary(self) -> Node | None:
        """None if a node test comes next."""
        scanner = self.scanner
        start = scanner.at
        if scanner.peek():
            return self._constructor() or self._call()
        if scanner.peek(STRING):
            return scanner.string()
        if scanner.peek(NUMBER):
            return scanner.node("number", start, scanner.read(NUMBER))
        if scanner.sees("$"):
            return scanner.node("variable", start, scanner.variable())
        if scanner.take("."):
            return scanner.node("context", start)
        if scanner.take("?"):
            context = Node("context", start, start)
            return scanner.node("other", start, parts=[context, *self._key()])
        return self._bracketed()

    def _bracketed(self) -> Node | None:
        scanner = self.scanner
        if scanner.sees("("):
            return self.between("(", ")")
        if scanner.sees("["):
            return self.between("[", "]")._replace(kind="other")
        if scanner.sees("<", "``["):
            return Markup(scanner, self.expressions).read()
        return None

    def _call(self) -> Node | None:
        scanner = self.scanner
        start = scanner.at
        name = scanner.read()
        if scanner.take("#"):
            scanner.read(NUMBER)
            return scanner.node("call", start, name)
        if not scanner.sees("(") or name in _KIND_TESTS:
            scanner.go_to(start)
            return None
        if name == "function":
            return self.function(start)
        return scanner.node("call", start, name, self.arguments())

    def _constructor(self) -> Node | None:
        """A computed one, such as `element row { … }` or `map { … }`."""
        scanner = self.scanner
        start = scanner.at
        if scanner.take_words("map", before="{"):
            return scanner.node("other", start, parts=self._entries())
        keyword = scanner.take_words(*_CONSTRUCTORS)
        if keyword in _NAMED_CONSTRUCTORS and scanner.peek():
            scanner.read()
        parts = []
        while keyword and scanner.sees("{"):
            parts.append(self.between("{", "}"))
        if not parts:
            scanner.go_to(start)
            return None
        return scanner.node("other", start, parts=parts)

    def _entries(self) -> list[Node]:
        scanner = self.scanner
        parts: list[Node] = []
        scanner.need("{")
        while not scanner.take("}"):
            if parts:
                scanner.need(",")
            parts.append(self.single())
            scanner.need(":")
            parts.append(self.single())
        return parts
