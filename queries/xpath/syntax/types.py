"""Reading past the types in a query, which rewriting has no use for."""

from glossbase.queries.xpath.syntax.scanner import NAME_TEST, STRING, Scanner


def skip_declared_type(scanner: Scanner) -> None:
    if scanner.take_words("as"):
        skip_type(scanner)


def skip_type(scanner: Scanner) -> None:
    name = scanner.read()
    if scanner.sees("("):
        skip_parentheses(scanner)
        if name == "function":
            skip_declared_type(scanner)
    _skip_occurrence(scanner)


def skip_parentheses(scanner: Scanner) -> None:
    """Those of a test such as `element(W)` or `map(xs:string, item()*)`."""
    scanner.need("(")
    while not scanner.take(")"):
        if scanner.sees("("):
            skip_parentheses(scanner)
        elif scanner.peek(STRING):
            scanner.string()
        elif not scanner.take(",") and not _skip_occurrence(scanner):
            scanner.read(NAME_TEST)


def _skip_occurrence(scanner: Scanner) -> bool:
    return any(map(scanner.take, "?*+"))
