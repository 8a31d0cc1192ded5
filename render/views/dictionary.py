"""A stored dictionary by letter, and its reverse index."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from lxml import etree

from glossbase.store.model.collation import Collation
from glossbase.store.model.text import LANG, Element, value_of

# Marks of affixes, brackets, quotes and homonym numbers, which don't decide a word's place.
_BEFORE_FIRST_LETTER = '-=~*([{?‘“"….¹²³⁴ '
# Homonym numbers are padded with zeros, so that 2 sorts before 10.
_HOMONYM_DIGITS = 3

_EntriesByTerm = dict[str, list[Element]]


class _Term(NamedTuple):
    language: str
    spelling: str


class Book:
    """It is shared between requests, so nothing changes its tree."""

    def __init__(self, root: Element, alphabet: Sequence[str]) -> None:
        self.root = root
        self.by_id = {entry.get("id", ""): entry for entry in root.iter("entry")}
        self._collation = Collation(alphabet)

    def key(self, entry: Element) -> tuple[str, str]:
        """Sorts entries by the alphabet, then by their homonym numbers."""
        homonym = entry.get("n", "").zfill(_HOMONYM_DIGITS)
        return self._collation.key(_spelling(entry)), homonym

    @cached_property
    def letters(self) -> dict[str, list[Element]]:
        """The main entries under each initial, all in order."""
        letters: dict[str, list[Element]] = defaultdict(list)
        for entry in sorted(self.root.iterchildren("entry"), key=self.key):
            initial = self._collation.initial(_spelling(entry))
            letters[initial].append(entry)
        return dict(letters)

    @cached_property
    def index(self) -> dict[str, dict[str, _EntriesByTerm]]:
        """By language, then by initial, then by term: the entries that it leads to."""
        # The terms are in other languages, so the corpus's alphabet is not theirs.
        unicode_order = Collation()

        def term_key(term: _Term) -> str:
            return unicode_order.key(_from_first_letter(term.spelling))

        entries = self._entries_of_terms()
        index: dict[str, dict[str, _EntriesByTerm]] = {}
        for term in sorted(entries, key=term_key):
            initial = unicode_order.initial(_from_first_letter(term.spelling))
            by_initial = index.setdefault(term.language, {})
            by_term = by_initial.setdefault(initial, {})
            by_term[term.spelling] = entries[term]
        return index

    def by_letter(self) -> Element:
        """A copy, with its entries inside a `letter` for each initial."""
        root = etree.Element("dictionary", dict(self.root.attrib))
        root.extend(map(copy.deepcopy, self.root.iterchildren("title")))
        for initial, entries in self.letters.items():
            letter = etree.SubElement(root, "letter", n=initial)
            letter.extend(map(copy.deepcopy, entries))
        return root

    def _entries_of_terms(self) -> dict[_Term, list[Element]]:
        entries: dict[_Term, list[Element]] = defaultdict(list)
        for element in self.root.iter("index"):
            term = _Term(language=element.get(LANG, "en"), spelling=value_of(element))
            entry = next(element.iterancestors("entry"))
            if entry not in entries[term]:
                entries[term].append(entry)
        return entries


def _spelling(entry: Element) -> str:
    """What an entry is sorted by: its headword, or the `key` that the source gives for that."""
    headword = entry[0]
    return _from_first_letter(headword.get("key") or value_of(headword))


def _from_first_letter(word: str) -> str:
    return word.lstrip(_BEFORE_FIRST_LETTER) or word
