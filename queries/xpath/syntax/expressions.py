"""Expressions that start with a keyword, such as `for` and `if`."""

from glossbase.queries.xpath.syntax.operators import Operators
from glossbase.queries.xpath.syntax.scanner import NAME_TEST
from glossbase.queries.xpath.syntax.tree import Node
from glossbase.queries.xpath.syntax.types import skip_declared_type, skip_type


class Expressions(Operators):
    def single(self) -> Node:
        scanner = self.scanner
        start = scanner.at
        keyword = scanner.take_words("for", "let", "some", "every", before="$")
        if keyword in ("for", "let"):
            return scanner.node("flwor", start, parts=self._flwor(keyword))
        if keyword:
            parts = self._bindings("for")
            scanner.need_words("satisfies")
            return scanner.node(keyword, start, parts=[*parts, self.single()])
        if scanner.take_words("if", before="("):
            return scanner.node("other", start, parts=self._conditional())
        if scanner.take_words("switch", before="("):
            return scanner.node("other", start, parts=self._switch())
        if scanner.take_words("typeswitch", before="("):
            return scanner.node("other", start, parts=self._typeswitch())
        if scanner.take_words("try", before="{"):
            return scanner.node("other", start, parts=self._attempt())
        return self.operation()

    def _flwor(self, keyword: str) -> list[Node]:
        parts = []
        while keyword != "return":
            parts += self._clauses(keyword)
            keyword = self.scanner.need_words(
                "for", "let", "where", "order by", "stable order by", "group by", "count", "return"
            )
        return [*parts, self.single()]

    def _clauses(self, keyword: str) -> list[Node]:
        scanner = self.scanner
        start = scanner.at
        if keyword in ("for", "let"):
            return self._bindings(keyword)
        if keyword == "where":
            return [scanner.node("where", start, parts=[self.single()])]
        if keyword == "count":
            return [scanner.node("bind", start, scanner.variable())]
        read = self._grouping if keyword == "group by" else self._ordering
        clauses = [read()]
        while scanner.take(","):
            clauses.append(read())
        return clauses

    def _bindings(self, keyword: str) -> list[Node]:
        clauses = self._binding(keyword)
        while self.scanner.take(","):
            clauses += self._binding(keyword)
        return clauses

    def _binding(self, keyword: str) -> list[Node]:
        scanner = self.scanner
        start = scanner.at
        name = scanner.variable()
        skip_declared_type(scanner)
        if keyword == "let":
            scanner.need(":=")
            return [scanner.node("let", start, name, [self.single()])]
        kind = "bind" if scanner.take_words("allowing empty") else "for"
        counters = []
        if scanner.take_words("at"):
            kind = "bind"
            counters.append(scanner.node("bind", scanner.at, scanner.variable()))
        scanner.need_words("in")
        return [scanner.node(kind, start, name, [self.single()]), *counters]

    def _grouping(self) -> Node:
        scanner = self.scanner
        start = scanner.at
        name = scanner.variable()
        skip_declared_type(scanner)
        parts = [self.single()] if scanner.take(":=") else []
        self._skip_collation()
        return scanner.node("bind", start, name, parts)

    def _ordering(self) -> Node:
        scanner = self.scanner
        key = self.single()
        scanner.take_words("ascending", "descending")
        scanner.take_words("empty greatest", "empty least")
        self._skip_collation()
        return scanner.node("clause", key.start, parts=[key])

    def _skip_collation(self) -> None:
        if self.scanner.take_words("collation"):
            self.scanner.string()

    def _conditional(self) -> list[Node]:
        parts = [self.between("(", ")")]
        self.scanner.need_words("then")
        parts.append(self.single())
        if self.scanner.take_words("else"):
            parts.append(self.single())
        return parts

    def _switch(self) -> list[Node]:
        parts = [self.between("(", ")")]
        while self.scanner.take_words("case", "return"):
            parts.append(self.single())
        self.scanner.need_words("default return")
        return [*parts, self.single()]

    def _typeswitch(self) -> list[Node]:
        scanner = self.scanner
        parts = [self.between("(", ")")]
        keyword = ""
        while keyword != "default":
            start = scanner.at
            keyword = scanner.need_words("case", "default")
            bound = []
            if scanner.sees("$"):
                bound.append(scanner.node("bind", scanner.at, scanner.variable()))
                scanner.take_words("as")
            while not scanner.take_words("return"):
                skip_type(scanner)
                scanner.take("|")
            parts.append(scanner.node("flwor", start, parts=[*bound, self.single()]))
        return parts

    def _attempt(self) -> list[Node]:
        scanner = self.scanner
        parts = [self.between("{", "}")]
        while scanner.take_words("catch"):
            while not scanner.sees("{"):
                scanner.read(NAME_TEST)
                scanner.take("|")
            parts.append(self.between("{", "}"))
        return parts
