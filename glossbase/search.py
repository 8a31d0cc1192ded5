"""Finding words and patterns."""

from collections.abc import Iterator
from typing import Unpack

from glossbase.queries.pattern.explain import explain as as_xquery
from glossbase.queries.pattern.nodes import names_at
from glossbase.results import Hints, Hit, SearchResult
from glossbase.shared.arguments import Choice
from glossbase.shared.concordance import SORTS as SORTS
from glossbase.shared.concordance import Search, checked_sort, find, total_of
from glossbase.shared.context import Context


def search(
    context: Context,
    pattern: str,
    *,
    sort: str | None = None,
    limit: int | None = 50,
    offset: int = 0,
    sample: int | None = None,
    seed: int = 0,
    flags: str | None = None,
    glosses: bool = False,
    xml: bool = False,
    **choice: Unpack[Choice],
) -> SearchResult:
    """The exact number of a pattern's hits, and a page of them.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        sort: `left`, `match` or `right`. By default, hits are in the order of the texts.
        limit: How many hits a page has. None for all.
        offset: How many hits to skip.
        sample: Take the page from a random sample of so many hits.
        seed: The same seed gives the same sample.
        flags: What every test ignores: `c` for case, `d` for diacritics, `t` for tone.
            By default, plain words ignore case, and a pattern ignores nothing.
        glosses: Give each hit its `words` and their `glosses`.
        xml: Give each hit the `xml` of its sentence.
    """
    asked = Search(
        pattern=pattern,
        choice=choice,
        flags=flags,
        sort=sort,
        limit=limit,
        offset=offset,
        sample=sample,
        seed=seed,
        glosses=glosses,
        xml=xml,
    )
    found = find(context, asked)
    return SearchResult(found.total, list(found.hits))


def hits(
    context: Context,
    pattern: str,
    *,
    sort: str | None = None,
    sample: int | None = None,
    seed: int = 0,
    flags: str | None = None,
    glosses: bool = False,
    xml: bool = False,
    **choice: Unpack[Choice],
) -> Iterator[Hit]:
    """Every hit of a pattern, as BaseX sends it. A mistake in the pattern is raised at once.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        sort: `left`, `match` or `right`. By default, hits are in the order of the texts.
        sample: Give only a random sample of so many hits.
        seed: The same seed gives the same sample.
        flags: What every test ignores, as for `search`.
        glosses: Give each hit its `words` and their `glosses`.
        xml: Give each hit the `xml` of its sentence.
    """
    asked = Search(
        pattern=pattern,
        choice=choice,
        flags=flags,
        sort=sort,
        sample=sample,
        seed=seed,
        glosses=glosses,
        xml=xml,
    )
    return find(context, asked).hits


def count(
    context: Context, pattern: str, *, flags: str | None = None, **choice: Unpack[Choice]
) -> int:
    """The number of a pattern's hits.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        flags: What every test ignores, as for `search`.
    """
    return total_of(context, pattern, flags, choice)


def hints(
    context: Context, pattern: str, *, flags: str | None = None, **choice: Unpack[Choice]
) -> Hints:
    """For a search that has no hits, the searches that it may have meant, with their counts.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        flags: What every test ignores, as for `search`.
    """
    # Most commands need no hints, and their start is quicker without them.
    from glossbase.shared.hints import hints_for

    return hints_for(context, pattern, flags, choice)


def explain(
    context: Context,
    pattern: str,
    *,
    sort: str | None = None,
    limit: int | None = 50,
    flags: str | None = None,
    **choice: Unpack[Choice],
) -> str:
    """A search as XQuery for `query`, which gives the same total and lines.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        sort: `left`, `match` or `right`.
        limit: How many lines the query gives. None for all.
        flags: What every test ignores, as for `search`.
    """
    compiled = context.scope(choice).compile(pattern, flags)
    return as_xquery(compiled, checked_sort(sort), limit)


def attributes(context: Context, **choice: Unpack[Choice]) -> list[str]:
    """What a pattern can ask of a word in the chosen texts, such as `gloss` and `class`."""
    return names_at("W", context.scope(choice).attributes)
