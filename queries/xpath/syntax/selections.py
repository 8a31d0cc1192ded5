"""What follows `contains text`."""

from glossbase.queries.xpath.syntax.paths import Paths
from glossbase.queries.xpath.syntax.scanner import NUMBER, Scanner
from glossbase.queries.xpath.syntax.tree import Node

MODES = ("any word", "any", "all words", "all", "phrase")
OPTIONS = (
    *("case sensitive", "case insensitive", "diacritics sensitive", "diacritics insensitive"),
    *("wildcards", "no wildcards", "stemming", "no stemming", "fuzzy", "no fuzzy"),
)
PLACES = ("ordered", "at start", "at end", "entire content")
RANGES = ("exactly", "at least", "at most", "from")
_UNITS = ("words", "sentences", "paragraphs")
_SCOPES = ("same sentence", "same paragraph", "different sentence", "different paragraph")
_OPERATORS = ("ftor", "ftand", "not in")
"""From the one that binds least."""


def read_options(scanner: Scanner) -> list[Node]:
    options = []
    while scanner.take_words("using"):
        start = scanner.at
        option = scanner.need_words(*OPTIONS, "lowercase", "uppercase", "no stop words", "language")
        if option == "language":
            scanner.string()
        options.append(scanner.node("option", start, option))
    return options


class Selections:
    def __init__(self, paths: Paths) -> None:
        self._paths = paths
        self._scanner = paths.scanner

    def read(self) -> Node:
        scanner = self._scanner
        selection = self._joined(0)
        while self._filter():
            selection = scanner.node("selection", selection.start, parts=[selection])
        return selection

    def _joined(self, level: int) -> Node:
        if level == len(_OPERATORS):
            return self._negated()
        parts = [self._joined(level + 1)]
        while self._scanner.take_words(_OPERATORS[level]):
            parts.append(self._joined(level + 1))
        if len(parts) == 1:
            return parts[0]
        return self._scanner.node("selection", parts[0].start, _OPERATORS[level], parts)

    def _negated(self) -> Node:
        start = self._scanner.at
        if self._scanner.take_words("ftnot"):
            return self._scanner.node("selection", start, "ftnot", [self._with_options()])
        return self._with_options()

    def _with_options(self) -> Node:
        scanner = self._scanner
        start = scanner.at
        if scanner.take("("):
            selection = self.read()
            scanner.need(")")
        else:
            selection = self._words()
        options = read_options(scanner)
        if not options:
            return selection
        return scanner.node("using", start, parts=[selection, *options])

    def _words(self) -> Node:
        scanner = self._scanner
        value = self._paths.between("{", "}") if scanner.sees("{") else scanner.string()
        mode = scanner.take_words(*MODES) or "any"
        words = scanner.node("words", value.start, mode, [value])
        if not scanner.take_words("occurs"):
            return words
        self._range()
        scanner.need_words("times")
        return scanner.node("selection", words.start, "occurs", [words])

    def _filter(self) -> bool:
        """Read past one, if there is one."""
        scanner = self._scanner
        measure = scanner.take_words("window", "distance")
        if not measure:
            return bool(scanner.take_words(*PLACES, *_SCOPES))
        if measure == "window":
            scanner.read(NUMBER)
        else:
            self._range()
        scanner.need_words(*_UNITS)
        return True

    def _range(self) -> None:
        scanner = self._scanner
        sort = scanner.need_words(*RANGES)
        scanner.read(NUMBER)
        if sort == "from":
            scanner.need_words("to")
            scanner.read(NUMBER)
