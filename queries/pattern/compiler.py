"""Turning a pattern's parse into nodes, and checking what the grammar can't."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from typing import Any

from lark import Token, Tree

from glossbase.queries.pattern.nodes import Node, is_entry, names_at
from glossbase.queries.pattern.regexes import mistake_in
from glossbase.queries.pattern.syntax import mistake, parse
from glossbase.store.errors import QueryError
from glossbase.store.model.attributes import ENTRY_FIELDS

MOST_REPEATS = 1000
_SIGNS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_ENTRY = [f"{prefix}.{field}" for prefix in ("entry", "anyentry") for field in ENTRY_FIELDS]


def compile_query(query: str, flags: str, attributes: Collection[str]) -> Node:
    try:
        return _Compiler(query, flags, attributes).pattern(parse(query))
    except RecursionError:
        raise mistake(query, 0, "the pattern is nested too deeply") from None


class _Compiler:
    def __init__(self, query: str, flags: str, attributes: Collection[str]) -> None:
        self.query, self.flags, self.attributes = query, flags, attributes

    def error(self, where: Any, cause: str, hint: str = "", offset: int = 0) -> QueryError:
        token = (
            where
            if isinstance(where, Token)
            else next(where.scan_values(lambda value: value), None)
        )
        return mistake(self.query, (token.start_pos or 0 if token else 0) + offset, cause, hint)

    def pattern(self, tree: Any) -> Node:
        words, *rest = tree.children
        node = self.words(words)
        if _matches_nothing_but_edges(node):
            raise self.error(
                words,
                "the pattern has no word in it",
                "For each sentence's first word, write <s> [].",
            )
        for part in rest:
            if part.data != "within":
                node = {"op": "where", "item": node, "test": self.condition(part, "S")}
            elif part.children[0] == "text":
                node = {"op": "within-text", "item": node}
            elif part.children[0] not in ("s", "sentence"):
                raise self.error(
                    part, "a match stays within a sentence or a text", "Write: within text"
                )
        return node

    def words(self, tree: Any) -> Node:
        children = tree.children
        match tree.data:
            case "near":
                distance = self.number(children[1], children[1].rpartition("/")[2])
                left, right = self.words(children[0]), self.words(children[2])
                return {"op": "near", "item": left, "other": right, "distance": distance}
            case "choice" | "row":
                return {
                    "op": "either" if tree.data == "choice" else "sequence",
                    "items": list(map(self.words, children)),
                }
            case "repeat":
                return self.repeat(self.words(children[0]), children[1])
            case "quoted":
                return {"op": "unit", "test": self.test("word", children[0])}
            case "edge":
                return {"op": "start" if children[0] == "<s>" else "end"}
            case _:
                return (
                    {"op": "unit", "test": self.condition(children[0], "W")}
                    if children
                    else {"op": "unit"}
                )

    def number(self, token: Token, digits: str) -> int:
        if int(digits) > MOST_REPEATS:
            raise self.error(
                token, f"a count can be at most {MOST_REPEATS:,}", "For any number, write * or +."
            )
        return int(digits)

    def repeat(self, item: Node, sign: Token) -> Node:
        if sign in _SIGNS:
            least, most = _SIGNS[sign]
        else:
            first, comma, last = (part.strip() for part in sign.strip("{}").partition(","))
            least = self.number(sign, first or "0")
            most = self.number(sign, last) if last else None if comma else least
        if most is not None and most < least:
            raise self.error(sign, "the smaller count comes first", f"Write {{{most},{least}}}.")
        return {"op": "repeat", "item": item, "min": least} | (
            {} if most is None else {"max": most}
        )

    def condition(self, tree: Any, level: str) -> Node:
        children = tree.children
        match tree.data:
            case "condition" | "all":
                items = [self.condition(child, level) for child in children]
                return {"op": "or" if tree.data == "condition" else "and", "items": items}
            case "negation":
                return {"op": "not", "item": self.condition(children[1], level)}
            case "test":
                test = self.test(self.name(children[0], level), children[2])
                return test if children[1] == "=" else {"op": "not", "item": test}
        if tree.data == "parts" and any(child.data == "test" for child in children):
            raise self.error(
                children[1],
                "“&” or “|” is missing before this",
                'For example: [morph="a" & gloss="b"].',
            )
        if level != "W":
            raise self.error(
                tree, "morphemes stand only in a word's brackets, and not inside one another"
            )
        inner = self.morphemes(tree)
        if _matches_nothing_but_edges(inner):
            raise self.error(
                tree, "^ and $ need a morpheme beside them", 'For example: [^{class="v"}].'
            )
        node = {"op": "morphemes", "item": inner}
        if "test" in inner and _only_entries(inner["test"]):
            # A word that has no morphemes links to the dictionary as a whole.
            unanalysed = {"op": "not", "item": {"op": "morphemes", "item": {"op": "unit"}}}
            return {
                "op": "or",
                "items": [node, {"op": "and", "items": [inner["test"], unanalysed]}],
            }
        return node

    def morphemes(self, tree: Any) -> Node:
        children = tree.children
        match tree.data:
            case "condition" | "parts":
                items = list(map(self.morphemes, children))
                return {"op": "either" if tree.data == "condition" else "sequence", "items": items}
            case "repeat_part":
                return self.repeat(self.morphemes(children[0]), children[1])
            case "edge":
                return {"op": "start" if children[0] == "^" else "end"}
            case "morpheme":
                return {"op": "unit"} | (
                    {"test": self.condition(children[1], "M")} if children[1:] else {}
                )
        raise self.error(
            tree,
            "in a row of morphemes, each stands in braces",
            'For example: [{class="v"} {gloss="PST"}].',
        )

    def name(self, token: Token, level: str) -> str:
        name, known = token.strip("`"), names_at(level, self.attributes)
        if (
            name in known
            or (name in _ENTRY and level != "S")
            or (level == "S" and name.startswith("translation."))
        ):
            return "class" if name == "pos" and level != "S" else name
        if level != "W" and name in names_at("W", self.attributes):
            raise self.error(
                token, f"“{name}” belongs to a word", f'Write it in brackets: [{name}="…"].'
            )
        if name in names_at("S", self.attributes):
            raise self.error(
                token,
                f"“{name}” belongs to a sentence",
                f'Write it after the pattern: :: {name}="…"',
            )
        close = get_close_matches(name.lower(), known + _ENTRY, 1)
        listed = _ENTRY[: len(ENTRY_FIELDS)] if is_entry(name) else known[:40]
        hint = f"Did you mean “{close[0]}”?" if close else f"They have: {', '.join(listed)}."
        raise self.error(token, f"the chosen texts have no attribute “{name}”", hint)

    def test(self, name: str, value: Tree[Token]) -> Node:
        string, *more = (child for child in value.children if isinstance(child, Token))
        flags = more[0][1:] if more else ""
        if more and (not flags or set(flags) - set("cdtl")):
            hint = "They are %c (any case), %d (any diacritics), %t (any tone) and %l (literal), or several: %cd."
            raise self.error(more[0], f"“{more[0]}” is not a flag", hint)
        text = re.sub(r'\\(["\\])', r"\1", string[1:-1]) if "l" in flags else string[1:-1]
        if "l" not in flags and (found := mistake_in(text)):
            hint = f"To find these very letters, write {string}%l. For any letters, write .*"
            raise self.error(
                string, f"not a valid regular expression: {found[1]}", hint, found[0] + 1
            )
        flags = "".join(sorted(set(flags + self.flags)))
        return {"op": "is", "name": name, "value": re.sub(r"\s", " ", text), "flags": flags}


def _matches_nothing_but_edges(node: Node) -> bool:
    inner = node.get("items") or ([node["item"]] if "item" in node else [])
    return node["op"] != "unit" and all(map(_matches_nothing_but_edges, inner))


def _only_entries(test: Node) -> bool:
    return (
        is_entry(test["name"])
        if test["op"] == "is"
        else all(map(_only_entries, test.get("items") or [test["item"]]))
    )
