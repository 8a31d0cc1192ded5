"""How the index stores numbers. `xquery/engine/codes.xqm` has the same constants.

Each number is one code point, its *code*, since BaseX decodes a million of those at a time.
"""

import sys
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

Numbers = NDArray[np.int64]

ZERO = 0x10000
"""The code of 0. Every code point from here up is legal in XML."""
_SPARE = 8
"""Room for the separators and the end marks that a text adds to its own numbers."""
CAPACITY = sys.maxunicode - ZERO - _SPARE
"""The largest number that the index can hold."""
_ABOVE_ALL = CAPACITY + _SPARE + 1

OUTER_EDGE_TYPE = 1
"""The separator at the edge of a text, or of a word's morphemes."""
SENTENCE_EDGE_TYPE = 2
"""The separator between two sentences."""
FIRST_TYPE = 3
"""The first type that is a word or a morpheme."""


def coded(numbers: ArrayLike) -> str:
    code_points = np.asarray(numbers, dtype=np.int64) + ZERO
    return code_points.astype("<u4").tobytes().decode("utf-32-le")


def coded_groups(numbers: ArrayLike, sizes: ArrayLike) -> list[str]:
    """The codes of some numbers, cut into groups of these sizes."""
    return in_groups(coded(numbers), sizes)


def in_groups(letters: str, sizes: ArrayLike) -> list[str]:
    ends = np.cumsum(sizes, dtype=np.int64).tolist()
    return [letters[start:end] for start, end in pairwise([0, *ends])]


def distinct(numbers: Numbers) -> Numbers:
    """In order. `np.unique` hashes, which takes several times as long as sorting."""
    in_order = np.sort(numbers)
    return in_order[np.diff(in_order, prepend=-1) > 0]


def distinct_pairs(firsts: Numbers, seconds: Numbers) -> tuple[Numbers, Numbers]:
    """Each pair of a first and a second number once, in order."""
    return np.divmod(distinct(firsts * _ABOVE_ALL + seconds), _ABOVE_ALL)
