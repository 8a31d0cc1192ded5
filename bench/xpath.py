"""Times a user's own `=` and `contains text` on a rare word, against a scan of the same texts.

docs/performance.md has the method.
"""

from collections.abc import Callable
from functools import partial

from measuring import median, milliseconds
from questions import PAGE

from glossbase import Archive, QueryResult

_CONDITIONS = ("=", "contains text")
_WARM_UP_ROUNDS = 100
_SCANS = 3


def time_xpath(archive: Archive, word: str) -> None:
    """Prints a table. Each question is asked for its total and its first page."""
    print("| a user's XPath | total | with the index | as a scan | times faster |")
    for who, ask in (("owner", archive.query), ("visitor", archive.public().xpath)):
        for condition in _CONDITIONS:
            path = f"//W[FORM {condition} '{word}']"
            indexed = partial(ask, path, limit=PAGE)
            # A path that starts with parentheses is never rewritten.
            scanning = partial(ask, f"(/){path}", limit=PAGE)
            total = _agreed_total(path, indexed, scanning)
            quick = median(indexed, warm_up=_WARM_UP_ROUNDS)
            slow = median(scanning, repeats=_SCANS, warm_up=1)
            times = f"{milliseconds(quick, decimals=1)} | {milliseconds(slow)}"
            print(f"| `{condition}`, {who} | {total:,} | {times} | {slow / quick:.0f} |")


def _agreed_total(
    path: str, indexed: Callable[[], QueryResult], scanning: Callable[[], QueryResult]
) -> int:
    found = indexed()
    scanned = scanning()
    if not found.used_index or scanned.used_index:
        raise SystemExit(f"{path}: this doesn't compare an index with a scan")
    if (found.total, found.items) != (scanned.total, scanned.items):
        raise SystemExit(f"{path}: the index finds {found.total}, and a scan {scanned.total}")
    return found.total
