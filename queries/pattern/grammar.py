"""The pattern language, as a function for each rule. docs/patterns.md and docs/cqp.md describe it.

It uses no parser generator, since starting one takes a quarter of a whole `search` command.
"""

from glossbase.queries.pattern.scanner import Scanner
from glossbase.queries.pattern.tree import Token, Tree

_STARTS_OF_ITEM = ("STRING", "[", "LABEL", "(", "SENTENCE_EDGE")
_STARTS_OF_ATOM = ("NAME", "{", "(", "WORD_EDGE")


def pattern_tree(query: str) -> Tree:
    """pattern: near where? within? where? `;`*"""
    scanner = Scanner(query)
    parts = [_near(scanner), *_where(scanner), *_within(scanner), *_where(scanner)]
    while scanner.take(";"):
        pass
    scanner.finish()
    return Tree("pattern", parts)


def _where(scanner: Scanner) -> list[Tree]:
    """where: `::` implication"""
    if not scanner.take("::"):
        return []
    return [Tree("where", [_implication(scanner)])]


def _within(scanner: Scanner) -> list[Tree]:
    """within: WITHIN (NAME | NUMBER NAME?)"""
    if not scanner.take("WITHIN"):
        return []
    first = scanner.need("NAME", "NUMBER")
    if first.kind == "NAME":
        return [Tree("within", [first])]
    return [Tree("within", [first, *_optional(scanner, "NAME")])]


def _near(scanner: Scanner) -> Tree:
    """near: choice (NEAR choice)*"""
    tree = _choice(scanner)
    while scanner.sees("NEAR"):
        tree = Tree("near", [tree, scanner.need("NEAR"), _choice(scanner)])
    return tree


def _choice(scanner: Scanner) -> Tree:
    """choice: row (`|` row)*"""
    rows = [_row(scanner)]
    while scanner.take("|"):
        rows.append(_row(scanner))
    return _joined("choice", rows)


def _row(scanner: Scanner) -> Tree:
    """row: (item QUANTIFIER?)+"""
    items = [_repeated(scanner, "repeat", _item(scanner))]
    while scanner.sees(*_STARTS_OF_ITEM):
        items.append(_repeated(scanner, "repeat", _item(scanner)))
    return _joined("row", items)


def _item(scanner: Scanner) -> Tree:
    """item: LABEL? word | `(` choice `)` | SENTENCE_EDGE"""
    token = scanner.take("LABEL", "(", "SENTENCE_EDGE")
    if token is None:
        return _word(scanner)
    if token.kind == "LABEL":
        return Tree("labelled", [token, _word(scanner)])
    if token.kind == "SENTENCE_EDGE":
        return Tree("edge", [token])
    inside = _choice(scanner)
    scanner.need(")")
    return inside


def _word(scanner: Scanner) -> Tree:
    """word: `[` implication? `]` | value"""
    if scanner.take("["):
        return Tree("word", _up_to(scanner, "]"))
    return Tree("quoted", [_value(scanner)])


def _value(scanner: Scanner) -> Tree:
    """value: STRING FLAGS?"""
    return Tree("value", [scanner.need("STRING"), *_optional(scanner, "FLAGS")])


def _implication(scanner: Scanner) -> Tree:
    """implication: condition (`->` condition)*"""
    conditions = [_condition(scanner)]
    while scanner.take("->"):
        conditions.append(_condition(scanner))
    return _joined("implication", conditions)


def _condition(scanner: Scanner) -> Tree:
    """condition: all (`|` all)*"""
    choices = [_all(scanner)]
    while scanner.take("|"):
        choices.append(_all(scanner))
    return _joined("condition", choices)


def _all(scanner: Scanner) -> Tree:
    """all: negation (`&` negation)*"""
    tests = [_negation(scanner)]
    while scanner.take("&"):
        tests.append(_negation(scanner))
    return _joined("all", tests)


def _negation(scanner: Scanner) -> Tree:
    """negation: `!` negation | (atom QUANTIFIER?)+"""
    sign = scanner.take("!")
    if sign:
        return Tree("negation", [sign, _negation(scanner)])
    parts = [_repeated(scanner, "repeat_part", _atom(scanner))]
    # These would also be read as names, but they end a condition.
    while scanner.sees(*_STARTS_OF_ATOM) and not scanner.sees("WITHIN", "NEAR", "LABEL"):
        parts.append(_repeated(scanner, "repeat_part", _atom(scanner)))
    return _joined("parts", parts)


def _atom(scanner: Scanner) -> Tree:
    """atom: comparison | `{` implication? `}` | `(` implication `)` | WORD_EDGE

    Parentheses group both conditions and morphemes. The compiler tells them apart.
    """
    token = scanner.need(*_STARTS_OF_ATOM)
    if token.kind == "NAME":
        return _comparison(scanner, token)
    if token.kind == "{":
        return Tree("morpheme", [token, *_up_to(scanner, "}")])
    if token.kind == "WORD_EDGE":
        return Tree("edge", [token])
    inside = _implication(scanner)
    scanner.need(")")
    return inside


def _comparison(scanner: Scanner, name: Token) -> Tree:
    """comparison: NAME ((OPERATOR | SET_OPERATOR) (value | NAME FLAGS?))?"""
    operator = scanner.take("OPERATOR", "SET_OPERATOR")
    if operator is None:
        return Tree("lone_name", [name])
    other = scanner.take("NAME")
    if other is None:
        return Tree("test", [name, operator, _value(scanner)])
    return Tree("pair", [name, operator, other, *_optional(scanner, "FLAGS")])


def _up_to(scanner: Scanner, closer: str) -> list[Tree]:
    """The condition before a closing bracket, if there is one."""
    if scanner.take(closer):
        return []
    inside = _implication(scanner)
    scanner.need(closer)
    return [inside]


def _repeated(scanner: Scanner, rule: str, tree: Tree) -> Tree:
    quantifier = scanner.take("QUANTIFIER")
    if quantifier is None:
        return tree
    return Tree(rule, [tree, quantifier])


def _optional(scanner: Scanner, kind: str) -> list[Token]:
    token = scanner.take(kind)
    return [token] if token else []


def _joined(rule: str, trees: list[Tree]) -> Tree:
    """One tree alone needs no other around it."""
    if len(trees) == 1:
        return trees[0]
    return Tree(rule, trees)
