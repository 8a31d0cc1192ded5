"""By how much an attribute's layers, added up, count a value too often.

A morpheme can have a value in two languages, and a word in two morphemes or also as its own.
`xquery/engine/counted.xqm` has the same rules, for when it counts word by word.
"""

from collections.abc import Sequence
from html import escape
from itertools import chain

import numpy as np

from glossbase.store.index.codes import Numbers, distinct
from glossbase.store.index.layers import Layer
from glossbase.store.index.occurrences import Occurrences


def surplus_xml(
    name: str, of_words: Sequence[Layer], of_morphemes: Sequence[Layer], occurrences: Occurrences
) -> str:
    """What to take off each value's total to count `morphemes`, and to count `words`."""
    if not of_morphemes and len(of_words) == 1:
        return ""
    layers = [*of_words, *of_morphemes]
    values = list(dict.fromkeys(chain.from_iterable(layer.values for layer in layers)))
    numbers = {value: number for number, value in enumerate(values)}
    size = len(values)

    def totals(word_pairs: Numbers) -> Numbers:
        types, value_numbers = np.divmod(word_pairs, size)
        weights = occurrences.word_counts[types]
        return np.bincount(value_numbers, weights, minlength=size).astype(np.int64)

    own = _pairs(of_words, numbers)
    morpheme_pairs = _pairs(of_morphemes, numbers)
    added_up = totals(own) + totals(_in_words(morpheme_pairs, size, occurrences))
    in_morphemes = _in_words(distinct(morpheme_pairs), size, occurrences)
    only_own = np.setdiff1d(distinct(own), distinct(in_morphemes), assume_unique=True)
    for_morphemes = added_up - totals(in_morphemes) - totals(only_own)
    for_words = added_up - totals(distinct(np.concatenate([own, in_morphemes])))

    places = np.flatnonzero(for_words)
    if not len(places):
        return ""
    lines = escape("\n".join([values[place] for place in places]))
    return (
        f'<surplus name="{escape(name)}" morphemes="{_listed(for_morphemes[places])}"'
        f' words="{_listed(for_words[places])}"><values>{lines}</values></surplus>'
    )


def _pairs(layers: Sequence[Layer], numbers: dict[str, int]) -> Numbers:
    """Each type with each of its values, in order. A pair is `type * len(numbers) + value`."""
    types = [number for layer in layers for number in layer.types]
    values = [numbers[value] for layer in layers for value in layer.values]
    pairs = np.array(types, dtype=np.int64) * len(numbers) + np.array(values, dtype=np.int64)
    return np.sort(pairs)


def _in_words(morpheme_pairs: Numbers, size: int, occurrences: Occurrences) -> Numbers:
    """The pairs of each morpheme of each type of word, with the word's type for the morpheme's."""
    owners, values = occurrences.owners_with(*np.divmod(morpheme_pairs, size))
    pairs: Numbers = owners * size + values
    return pairs


def _listed(numbers: Numbers) -> str:
    return " ".join(map(str, numbers.tolist()))
