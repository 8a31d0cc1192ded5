"""Which types of word the morphemes of a segment are in."""

from typing import NamedTuple

import numpy as np

from glossbase.store.index.codes import Numbers


class Occurrences(NamedTuple):
    word_counts: Numbers
    """By type of word: how often it occurs."""
    morpheme_stream: Numbers
    owners: Numbers
    """The type of word at each position of `morpheme_stream`."""

    def owners_with(self, types: Numbers, values: Numbers) -> tuple[Numbers, Numbers]:
        """For each value of each morpheme of each type of word: that word's type, and the value.

        The morphemes of `types[n]` have `values[n]`, and the types come in order.
        """
        firsts = np.searchsorted(types, self.morpheme_stream, side="left")
        lengths = np.searchsorted(types, self.morpheme_stream, side="right") - firsts
        before = np.cumsum(lengths) - lengths
        places = np.repeat(firsts - before, lengths) + np.arange(lengths.sum())
        return np.repeat(self.owners, lengths), values[places]
