"""`glossbase search`."""

import itertools
import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from typing import Any

from glossbase import Archive
from glossbase.app.cli import options as shared
from glossbase.app.cli.concordance import concordance
from glossbase.app.cli.output import note, print_rows, settle_format, write, write_lines
from glossbase.app.hit_tables import hit_columns, hit_rows
from glossbase.app.wording import counted
from glossbase.render.export.tables import write_json
from glossbase.results import Hit, SearchResult
from glossbase.search import SORTS

# The columns and lines that are assumed when the output is not a terminal.
_FALLBACK_SIZE = (160, 24)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "pattern",
        nargs="+",
        help="plain words, with * as a wildcard, or a pattern: '[gloss=\"PST\"]'",
    )
    parser.add_argument("--count", action="store_true", help="print only the number of hits")
    parser.add_argument("--sort", choices=SORTS)
    parser.add_argument("--glosses", action="store_true", help="show each word's gloss")
    parser.add_argument(
        "--sample", type=shared.count, metavar="N", help="a random sample of N hits"
    )
    parser.add_argument("--seed", type=int, default=0, help="which sample (default: 0)")
    parser.add_argument(
        "--explain", action="store_true", help="print XQuery for `glossbase query` instead"
    )
    shared.add_flags(parser)
    shared.add_paging(parser)
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    pattern = " ".join(options.pattern)
    choice = shared.choice(options)
    with shared.open_archive(options) as archive:
        if options.explain:
            limit = shared.limit(options)
            xquery = archive.explain(
                pattern, sort=options.sort, limit=limit, flags=options.flags, **choice
            )
            print(xquery)
            return
        if options.count:
            total = archive.count(pattern, flags=options.flags, **choice)
            print(total)
            has_hits = total > 0
        elif options.format == "table":
            has_hits = _print_concordance(archive, pattern, options)
        elif options.format == "json":
            has_hits = _print_json(archive, pattern, options)
        else:
            has_hits = _print_rows(archive, pattern, options)
        if not has_hits:
            from glossbase.app.cli.hints import print_hints

            print_hints(archive.hints(pattern, flags=options.flags, **choice), options)


def _print_concordance(archive: Archive, pattern: str, options: Namespace) -> bool:
    """Like the other ways to print, it says whether the search has any hits."""
    result = _page(archive, pattern, options, limit=shared.limit(options))
    terminal = shutil.get_terminal_size(_FALLBACK_SIZE)
    write_lines(options, concordance(result.hits, terminal.columns))
    summary = counted(result.total, "hit")
    if len(result.hits) < result.total:
        summary += f"; {len(result.hits):,} shown (see --limit)"
    note(summary)
    return result.total > 0


def _print_json(archive: Archive, pattern: str, options: Namespace) -> bool:
    hits: Iterable[Hit]
    if options.limit is None:
        hits = _all_hits(archive, pattern, options)
        total = _page(archive, pattern, options, limit=0).total
    else:
        result = _page(archive, pattern, options, limit=options.limit)
        hits = result.hits
        total = result.total
    records = (hit.as_json() for hit in hits)
    write(options, write_json(records, before=f'{{"total": {total}, "hits": ', after="}"))
    return total > 0


def _print_rows(archive: Archive, pattern: str, options: Namespace) -> bool:
    hits: Iterator[Hit]
    if options.limit is None:
        hits = _all_hits(archive, pattern, options)
    else:
        hits = iter(_page(archive, pattern, options, limit=options.limit).hits)
    first = list(itertools.islice(hits, 1))
    rows = hit_rows(itertools.chain(first, hits))
    print_rows(options, hit_columns(glosses=options.glosses), rows)
    # A page past the last hit is empty too.
    return bool(first) or _page(archive, pattern, options, limit=0).total > 0


def _page(archive: Archive, pattern: str, options: Namespace, *, limit: int | None) -> SearchResult:
    return archive.search(pattern, limit=limit, offset=options.offset, **_keywords(options))


def _all_hits(archive: Archive, pattern: str, options: Namespace) -> Iterator[Hit]:
    """Every hit after the offset. They are streamed, since there can be very many."""
    hits = archive.hits(pattern, **_keywords(options))
    return itertools.islice(hits, options.offset, None)


def _keywords(options: Namespace) -> dict[str, Any]:
    """What `Archive.search` and `Archive.hits` both take."""
    return {
        "sort": options.sort,
        "sample": options.sample,
        "seed": options.seed,
        "flags": options.flags,
        "glosses": options.glosses,
        **shared.choice(options),
    }
