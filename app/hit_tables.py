"""Hits as the rows of a table, the same for the command line and the site."""

from collections.abc import Iterable, Iterator

from glossbase.results import GLOSS_COLUMNS, HIT_COLUMNS, Hit


def hit_columns(*, glosses: bool) -> tuple[str, ...]:
    if glosses:
        return HIT_COLUMNS + GLOSS_COLUMNS
    return HIT_COLUMNS


def hit_rows(hits: Iterable[Hit]) -> Iterator[list[object]]:
    for hit in hits:
        yield list(hit.as_json().values())
