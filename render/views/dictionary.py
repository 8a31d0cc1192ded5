"""A stored dictionary by letter, and its reverse index."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from lxml import etree

from glossbase.store.model.collation import Collation
from glossbase.store.model.text import LANG, Element, value_of


class Book:
    """It is shared between requests, so nothing changes its tree."""

    def __init__(self, root: Element, alphabet: Sequence[str]) -> None:
        self.root, self._collation = root, Collation(alphabet)
        self.by_id = {entry.get("id", ""): entry for entry in root.iter("entry")}

    def key(self, entry: Element) -> tuple[str, str]:
        return self._collation.key(_spelling(entry)), entry.get("n", "").zfill(3)

    @cached_property
    def letters(self) -> dict[str, list[Element]]:
        """The main entries under each initial, all in order."""
        letters: dict[str, list[Element]] = defaultdict(list)
        for entry in sorted(self.root.iterchildren("entry"), key=self.key):
            letters[self._collation.initial(_spelling(entry))].append(entry)
        return dict(letters)

    @cached_property
    def index(self) -> dict[str, dict[str, dict[str, list[Element]]]]:
        """By language, then by initial, then by term: the entries that it leads to."""
        terms: dict[tuple[str, str], list[Element]] = defaultdict(list)
        for term in self.root.iter("index"):
            entries = terms[term.get(LANG, "en"), value_of(term)]
            if (entry := next(term.iterancestors("entry"))) not in entries:
                entries.append(entry)
        index: dict[str, dict[str, dict[str, list[Element]]]] = {}
        unicode = Collation()
        for language, spelling in sorted(
            terms, key=lambda pair: unicode.key(_from_first_letter(pair[1]))
        ):
            letter = unicode.initial(_from_first_letter(spelling))
            index.setdefault(language, {}).setdefault(letter, {})[spelling] = terms[
                language, spelling
            ]
        return index

    def by_letter(self) -> Element:
        """A copy, with its entries inside a `letter` for each initial."""
        root = etree.Element("dictionary", dict(self.root.attrib))
        root.extend(copy.deepcopy(title) for title in self.root.iterchildren("title"))
        for letter, entries in self.letters.items():
            etree.SubElement(root, "letter", n=letter).extend(map(copy.deepcopy, entries))
        return root


def _spelling(entry: Element) -> str:
    return _from_first_letter(entry[0].get("key") or value_of(entry[0]))


def _from_first_letter(word: str) -> str:
    return word.lstrip('-=~*([{?‘“"….¹²³⁴ ') or word
