"""Asking the library for a pattern's hits. Searches and exports both do."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from glossbase.queries.planning import page_plan
from glossbase.queries.scope import Scope
from glossbase.results import Hit, hit_of
from glossbase.shared.arguments import Choice, not_negative
from glossbase.shared.context import Call, Context
from glossbase.store.errors import UsageError
from glossbase.store.model.text import parse_stored

SORTS = ("left", "match", "right")


@dataclass(frozen=True, kw_only=True)
class Search:
    """The arguments of `Archive.search`."""

    pattern: str
    choice: Choice
    flags: str | None
    sort: str | None = None
    limit: int | None = None
    offset: int = 0
    sample: int | None = None
    seed: int = 0
    glosses: bool = False
    xml: bool = False


class Concordance(NamedTuple):
    total: int
    hits: Iterator[Hit]
    """As BaseX sends them."""


def checked_sort(sort: str | None) -> str | None:
    if sort and sort not in SORTS:
        raise UsageError(f"can't sort by “{sort}”; choose {', '.join(SORTS)}")
    return sort or None


def find(context: Context, search: Search) -> Concordance:
    not_negative(limit=search.limit, offset=search.offset, sample=search.sample)
    options: dict[str, Any] = {
        "sort": checked_sort(search.sort),
        "limit": search.limit,
        "offset": search.offset,
        "glosses": search.glosses,
        "xml": search.xml,
    }

    def plan(scope: Scope) -> Call:
        if search.sample is not None:
            total = total_of(context, search.pattern, search.flags, search.choice)
            options["ranks"] = _sampled_ranks(total, search.sample, search.seed)
        pattern = scope.compile(search.pattern, search.flags)
        return Call(*page_plan(pattern, scope, options))

    batches = map(parse_stored, context.ask(search.choice, plan))
    first = next(batches)
    lines = chain(first, chain.from_iterable(batches))
    hits = (hit_of(line, search.glosses) for line in lines)
    return Concordance(int(first.attrib["total"]), hits)


def total_of(context: Context, pattern: str, flags: str | None, choice: Choice) -> int:
    found = find(context, Search(pattern=pattern, flags=flags, choice=choice, limit=0))
    # Only an answer that is read to its end gives its connection back.
    list(found.hits)
    return found.total


def _sampled_ranks(total: int, size: int, seed: int) -> list[int]:
    """Which hits to show, counted from 1."""
    ranks = range(1, total + 1)
    return sorted(random.Random(seed).sample(ranks, min(size, total)))
