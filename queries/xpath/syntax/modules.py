"""A whole query, with its prolog."""

import re
from contextlib import suppress

from glossbase.queries.xpath.syntax.expressions import Expressions
from glossbase.queries.xpath.syntax.scanner import STRING, Scanner, UnknownSyntaxError
from glossbase.queries.xpath.syntax.selections import read_options
from glossbase.queries.xpath.syntax.tree import Module, Node
from glossbase.queries.xpath.syntax.types import skip_declared_type, skip_parentheses

_SETTINGS = (
    *("xquery version", "xquery encoding", "import module"),
    *("declare namespace", "declare boundary-space", "declare base-uri"),
    *("declare construction", "declare copy-namespaces", "declare decimal-format"),
    *("declare default order", "declare default decimal-format"),
)
_DEFAULTS = ("declare default", "declare ordering")
_FIRST_PART = (*_SETTINGS, *_DEFAULTS, "declare ft-option", "import schema")
_CHARACTER = re.compile(".", re.DOTALL)
_MOST_LEVELS = 150
"""A deeper tree is not given out, so that no function that walks it runs out of stack."""


def parsed(query: str) -> Module | None:
    """None if the query is wrong, or has syntax that is not known here."""
    try:
        module = _Reader(Scanner(query)).read()
        return module if _depth(module.body) <= _MOST_LEVELS else None
    except (UnknownSyntaxError, RecursionError):
        return None


def end_of_settings(query: str) -> int:
    """The one place where an option, an import and a variable can all be declared."""
    end = 0
    with suppress(UnknownSyntaxError):
        scanner = Scanner(query)
        while scanner.take_words(*_FIRST_PART):
            _skip_setting(scanner)
            end = scanner.at + len(";")
            scanner.need(";")
    return end


def _skip_setting(scanner: Scanner) -> None:
    while not scanner.sees(";"):
        scanner.read(STRING if scanner.peek(STRING) else _CHARACTER)


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, node.parts), default=0)


class _Reader:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._expressions = Expressions(scanner)
        self._clauses: list[Node] = []
        self._text_options: list[Node] = []
        self._has_own_defaults = False

    def read(self) -> Module:
        scanner = self._scanner
        while self._declaration():
            scanner.need(";")
        start = scanner.at
        body = scanner.node("sequence", start, parts=self._expressions.expressions())
        if scanner.at < len(scanner.source):
            raise UnknownSyntaxError
        whole = scanner.node("flwor", 0, parts=[*self._clauses, body])
        return Module(whole, self._text_options, self._has_own_defaults)

    def _declaration(self) -> bool:
        """Read one, if there is one."""
        scanner = self._scanner
        start = scanner.at
        if scanner.take_words(*_SETTINGS, "declare option"):
            _skip_setting(scanner)
        elif scanner.take_words(*_DEFAULTS):
            self._has_own_defaults = True
            _skip_setting(scanner)
        elif scanner.take_words("declare ft-option"):
            self._text_options += read_options(scanner)
        elif scanner.take_words("declare context item"):
            self._has_own_defaults = True
            self._clauses.append(scanner.node("clause", start, parts=self._value()))
        elif scanner.take_words("declare"):
            self._variable_or_function(start)
        else:
            return False
        return True

    def _variable_or_function(self, start: int) -> None:
        scanner = self._scanner
        while scanner.take("%"):
            scanner.read()
            if scanner.sees("("):
                skip_parentheses(scanner)
        if scanner.need_words("variable", "function") == "function":
            scanner.read()
            self._clauses.append(self._expressions.function(start))
            return
        name = scanner.variable()
        skip_declared_type(scanner)
        kind = "external" if scanner.peek() == "external" else "let"
        self._clauses.append(scanner.node(kind, start, name, self._value()))

    def _value(self) -> list[Node]:
        scanner = self._scanner
        skip_declared_type(scanner)
        scanner.take_words("external")
        return [self._expressions.single()] if scanner.take(":=") else []
