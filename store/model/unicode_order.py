"""Unicode's own collation, by pyuca.

pyuca takes a third of a second to read its whole table, and a corpus needs a few dozen of the rows.
"""

import threading
from collections import defaultdict
from functools import cache
from pathlib import Path

from pyuca.collator import COLL_ELEMENT_PATTERN, Collator
from pyuca.utils import hexstrings2int

_IMPLICIT_WEIGHTS = "@implicitweights"
_LOCK = threading.Lock()


class _LazyCollator(Collator):  # type: ignore[misc]
    def load(self, filename: str) -> None:
        self._unread: dict[str, list[str]] = defaultdict(list)
        """The table's rows, by their first code point in hexadecimal."""
        for line in Path(filename).read_text("utf-8").splitlines():
            first, _, _ = line.partition(" ")
            self._unread[first].append(line)
        for line in self._unread[_IMPLICIT_WEIGHTS]:
            characters, base = _fields(line.removeprefix(_IMPLICIT_WEIGHTS))
            self.implicit_weights.append(hexstrings2int([*characters.split(".."), base]))

    def read_rows_for(self, character: str) -> None:
        for line in self._unread.pop(f"{ord(character):04X}", []):
            characters, weights = _fields(line)
            elements = list(map(hexstrings2int, COLL_ELEMENT_PATTERN.findall(weights)))
            self.table.add(hexstrings2int(characters.split()), elements)


def _fields(line: str) -> list[str]:
    without_comment, _, _ = line.partition("#")
    return without_comment.split(";")


@cache
def _collator() -> _LazyCollator:
    return _LazyCollator()


def collation_elements(decomposed: str) -> list[list[int]]:
    """The weights of a string in NFD: for each element, one weight for each level."""
    with _LOCK:
        collator = _collator()
        for character in decomposed:
            collator.read_rows_for(character)
        return list(collator.collation_elements(decomposed))
