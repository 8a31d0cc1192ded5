"""Warning when `contains text` doesn't search for the word that was typed."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from glossbase.queries.places import code_point
from glossbase.queries.xpath.lookups import Variables, strings_of
from glossbase.queries.xpath.syntax.tree import Module, Node, all_nodes, last_step
from glossbase.queries.xpath.tokenizer import is_kept, words_in

_SENTENCE_PUNCTUATION = ',.;"“”«»()…'
"""Nobody takes these for part of a word, when they stand at its edge."""
_WILDCARD = re.compile(r"\\(?=.)|\.(?:[?*+]|\{\d+,\d+\})?")
_MOST_WARNINGS = 3
_LONGEST_SHOWN = 200


class _Search(NamedTuple):
    element: str
    string: str
    options: frozenset[str]


class SearchWords:
    """The strings that a query searches for, as far as they are known before it runs."""

    def __init__(
        self, module: Module, searches: Iterable[tuple[Node, Variables]], *, is_xquery: bool
    ) -> None:
        self._is_xquery = is_xquery
        steps = [node for node in all_nodes(module.body) if node.kind == "step"]
        options = frozenset(option.text for option in module.text_options)
        found = []
        for node, variables in searches:
            subject, selection = node.parts
            element = _element(subject, steps)
            for string, its_options in _strings(selection, variables, options):
                found.append(_Search(element, string, its_options))
        self._searches = list(dict.fromkeys(found))
        self.units = ["W", "M"] if any(step.text == "M" for step in steps) else ["W"]
        """Whose forms the query may be about."""

    def single_words(self) -> list[str]:
        """Those sought in forms. Each also finds any form that has it beside a lost character."""
        words = [
            search.string
            for search in self._searches
            if search.element == "FORM" and words_in(search.string) == [search.string]
        ]
        return list(dict.fromkeys(words))[:_MOST_WARNINGS]

    def warnings(self, longer_forms: Iterable[tuple[str, str]]) -> tuple[str, ...]:
        """`longer_forms` has pairs of a single word, and a longer form that it finds."""
        damaged = [self._damage(search) for search in self._searches if _lost(search)]
        widened = [self._widening(word, form) for word, form in longer_forms]
        return tuple(dict.fromkeys([*damaged, *widened]))[:_MOST_WARNINGS]

    def _damage(self, search: _Search) -> str:
        lost = ", ".join(map(_shown, _lost(search)))
        problem = f"“contains text” takes {lost} for a space"
        if "wildcards" in search.options:
            return (
                f"{problem}, so “{search.string}” doesn't find what it says. Use a regular "
                f"expression, as in {search.element}[matches(., '^ma.*⁵⁵$')]."
            )
        words = " ".join(words_in(search.string))
        outcome = f"it searches for “{words}”" if words else "it finds nothing"
        string = self._quoted(search.string)
        return (
            f"{problem}, so for “{search.string}” {outcome}. For a whole value, write "
            f"{search.element} = {string}. For part of one, write "
            f"{search.element}[contains(., {string})]."
        )

    def _widening(self, word: str, form: str) -> str:
        return (
            f"“contains text” sees only letters, marks and the digits 0 to 9, so “{word}” also "
            f"finds forms such as “{form[:_LONGEST_SHOWN]}”. For that word alone, write "
            f"FORM = {self._quoted(word)} on a W or an M."
        )

    def _quoted(self, string: str) -> str:
        if self._is_xquery:
            string = string.replace("&", "&amp;")
        quote = '"' if "'" in string else "'"
        return quote + string.replace(quote, quote * 2) + quote


def _element(subject: Node, steps: list[Node]) -> str:
    """The name of what is searched. For `.`, that of the step whose predicate it stands in."""
    around = [step for step in steps if step.start < subject.start < step.end]
    step = last_step(subject) or next(reversed(around), None)
    if step and step.axis == "attribute":
        return f"@{step.text}"
    if step and step.text.isalpha() and step.text not in ("TEXT", "S", "W", "M"):
        return step.text
    return "FORM"


def _strings(
    selection: Node, variables: Variables, options: frozenset[str]
) -> Iterator[tuple[str, frozenset[str]]]:
    if selection.kind == "words":
        for string in strings_of(selection.parts[0], variables) or ():
            yield string, options
        return
    own = {part.text for part in selection.parts if part.kind == "option"}
    undone = {option.removeprefix("no ") for option in own if option.startswith("no ")}
    for part in selection.parts:
        yield from _strings(part, variables, (options | own) - undone)


def _lost(search: _Search) -> list[str]:
    string = search.string
    if "wildcards" in search.options:
        string = _WILDCARD.sub("x", string)
    words = [word.strip(_SENTENCE_PUNCTUATION) or word for word in string.split()]
    return [character for character in dict.fromkeys("".join(words)) if not is_kept(character)]


def _shown(character: str) -> str:
    return f"“{character}”" if character.isprintable() else code_point(character)
