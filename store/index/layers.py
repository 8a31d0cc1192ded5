"""The index's layers: for one attribute, its distinct values and the types that have each."""

from collections import Counter
from dataclasses import dataclass, field
from html import escape

import numpy as np

from glossbase.store.index.attribute_values import key_of
from glossbase.store.index.codes import Numbers, coded, coded_groups, distinct_pairs
from glossbase.store.index.letter_pairs import pairs_xml
from glossbase.store.index.occurrences import Occurrences

_ENTRY_NODES = 4
"""How many nodes BaseX stores for `<k types="" value="">key</k>`."""


@dataclass
class Layer:
    """Type `types[n]` has the value `values[n]`. Types come in order, once for each value."""

    types: list[int] = field(default_factory=list)
    values: list[str] = field(default_factory=list)

    def totals(self, counts: Numbers) -> Counter[str]:
        """How often each value occurs, given how often each type does."""
        totals: dict[str, int] = {}
        for value, count in zip(self.values, counts[self.types].tolist(), strict=True):
            totals[value] = totals.get(value, 0) + count
        return Counter(totals)

    def xml(
        self,
        name: str,
        counts: Numbers,
        totals: Counter[str],
        in_words: Occurrences | None = None,
    ) -> str:
        """The values come commonest first. A layer of morphemes is told which words they are in."""
        ranked = [value for value, _ in totals.most_common()]
        place_of = {value: place for place, value in enumerate(ranked, 1)}
        places = np.array([place_of[value] for value in self.values], dtype=np.int64)
        ranked_totals = " ".join([str(totals[value]) for value in ranked])
        lines = escape("\n".join(ranked))
        level = "M" if in_words else "W"
        return (
            f'<layer level="{level}" name="{escape(name)}" {self._values_by_type(places, counts)}'
            f' totals="{ranked_totals}"><values>{lines}</values>'
            f"{self._entries(ranked, places, in_words)}{pairs_xml(ranked)}</layer>"
        )

    def _values_by_type(self, places: Numbers, counts: Numbers) -> str:
        """The attributes that lead from a type to its values.

        `numbers` has the place of each type's values among the layer's, one type after another.
        `starts` says for each type how many of those numbers come before its own.
        """
        starts = np.cumsum(np.bincount(self.types, minlength=len(counts)))
        return f'starts="{coded(starts)}" numbers="{coded(places)}"'

    def _entries(self, ranked: list[str], places: Numbers, in_words: Occurrences | None) -> str:
        """The elements that lead from a value, or from its key, to its types.

        The `owners` of a morpheme's value are the types of the words that have it.
        """
        types = np.array(self.types, dtype=np.int64)
        starts = [f'<k types="{codes}"' for codes in _by_place(places, types)]
        step = _ENTRY_NODES
        if in_words:
            owners, their_places = in_words.owners_with(types, places)
            with_owners = zip(starts, _by_place(their_places, owners), strict=True)
            starts = [f'{start} owners="{codes}"' for start, codes in with_owners]
            step += 1
        entries = [
            f'{start} value="{escape(value)}">{key_of(value)}</k>'
            for start, value in zip(starts, ranked, strict=True)
        ]
        return f'<entries step="{step}">{"".join(entries)}</entries>'


def _by_place(places: Numbers, types: Numbers) -> list[str]:
    """For each value, the codes of its types in order. Every value has some."""
    places, types = distinct_pairs(places, types)
    return coded_groups(types, np.bincount(places)[1:])
