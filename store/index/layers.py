"""The index's layers: for one attribute, its distinct values and the types that have each."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from html import escape

import numpy as np

from glossbase.store.index.attribute_values import key_of
from glossbase.store.index.codes import Numbers, coded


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

    def xml(self, level: str, name: str, counts: Numbers, totals: Counter[str]) -> str:
        """The values come commonest first."""
        ranked = [value for value, _ in totals.most_common()]
        ranked_totals = " ".join([str(totals[value]) for value in ranked])
        lines = escape("\n".join(ranked))
        return (
            f'<layer level="{level}" name="{escape(name)}" {self._values_by_type(ranked, counts)}'
            f' totals="{ranked_totals}">'
            f"<values>{lines}</values><entries>{self._entries(ranked)}</entries></layer>"
        )

    def _values_by_type(self, ranked: list[str], counts: Numbers) -> str:
        """The attributes that lead from a type to its values.

        `numbers` has the place in `ranked` of each type's values, one type after another.
        `starts` says for each type how many of those numbers come before its own.
        """
        place_of = {value: place for place, value in enumerate(ranked, 1)}
        places = [place_of[value] for value in self.values]
        starts = np.cumsum(np.bincount(self.types, minlength=len(counts)))
        return f'starts="{coded(starts)}" numbers="{coded(places)}"'

    def _entries(self, ranked: list[str]) -> str:
        """The elements that lead from a value, or from its key, to its types."""
        type_codes: dict[str, list[str]] = defaultdict(list)
        for code, value in zip(coded(self.types), self.values, strict=True):
            type_codes[value].append(code)
        return "".join(
            f'<k types="{"".join(type_codes[value])}" value="{escape(value)}">{key_of(value)}</k>'
            for value in ranked
        )
