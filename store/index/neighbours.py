"""What lies just after each position of a word, for `xquery/engine/phrases.xqm`."""

import numpy as np

from glossbase.store.index.codes import FIRST_TYPE, Numbers

AHEAD = 4
"""For how many of the next positions each one has a *sign*, a letter that stands for its type."""
# Signs take two bytes, and BaseX doesn't spend time on compressing them. Types share them.
_FIRST_SIGN = 0x100
_SIGNS = 1789


def next_edges(stream: Numbers) -> Numbers:
    """For each position, that of the first separator from there on."""
    edges = np.flatnonzero(stream < FIRST_TYPE) + 1
    return np.repeat(edges, np.diff(edges, prepend=0))


def signs_ahead(stream: Numbers, places: Numbers) -> str:
    """The signs after each of some places in the stream, which count from 0."""
    signs = np.pad(stream, (0, AHEAD)) % _SIGNS + _FIRST_SIGN
    following = places[:, np.newaxis] + np.arange(1, AHEAD + 1)
    encoded: bytes = signs.astype("<u2")[following].tobytes()
    return encoded.decode("utf-16-le")
