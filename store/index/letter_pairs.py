"""Which values of a layer have each pair of neighbouring letters.

A regular expression is tried only on the values that have the pairs which it spells out.
`xquery/engine/pairs.xqm` reads these rows, and finds a pair's row in the same way.
"""

from collections.abc import Sequence

import numpy as np

from glossbase.store.index.codes import coded_groups, distinct_pairs
from glossbase.store.index.rows import rows_xml
from glossbase.store.model.unicode import loosest

_EDGE = "\n"
"""It stands before a value's first letter and after its last."""
_MOST_ROWS = 2039
_WEIGHT = 131
"""Of a pair's first letter. Pairs share rows, so a row can list values that lack the pair."""


def pairs_xml(values: Sequence[str]) -> str:
    """Each row lists values by their places, from 1."""
    rows = min(len(values), _MOST_ROWS)
    lines = _EDGE + loosest(_EDGE.join(values)) + _EDGE
    letters = np.frombuffer(lines.encode("utf-32-le"), dtype="<u4").astype(np.int64)
    firsts = letters[:-1]
    row_of_pair = (firsts * _WEIGHT + letters[1:]) % rows
    place_of_pair = np.cumsum(firsts == ord(_EDGE))
    row_numbers, places = distinct_pairs(row_of_pair, place_of_pair)
    return rows_xml(
        "pairs",
        f'size="{rows}" values="{len(values)}"',
        value=coded_groups(places, np.bincount(row_numbers, minlength=rows)),
    )
