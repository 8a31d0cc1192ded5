"""`glossbase search`."""

import itertools
import shutil
from argparse import ArgumentParser, Namespace
from functools import cache, partial

from glossbase.app.cli import options as shared
from glossbase.app.cli.concordance import concordance
from glossbase.app.cli.output import note, print_rows, settle_format, write, write_lines
from glossbase.app.wording import counted
from glossbase.archive import Archive
from glossbase.render.export.tables import write_json
from glossbase.results import GLOSS_COLUMNS, HIT_COLUMNS
from glossbase.searching import SORTS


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
    for add in (shared.add_flags, shared.add_paging, shared.add_format, shared.add_asking):
        add(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    pattern, choice = " ".join(options.pattern), shared.choice(options)
    with shared.open_archive(options) as archive:
        if options.explain:
            print(
                archive.explain(
                    pattern,
                    sort=options.sort,
                    limit=shared.limit(options),
                    flags=options.flags,
                    **choice,
                )
            )
        elif options.count:
            print(archive.count(pattern, flags=options.flags, **choice))
        else:
            _print_hits(archive, pattern, options)


def _print_hits(archive: Archive, pattern: str, options: Namespace) -> None:
    asked = {
        name: getattr(options, name) for name in ("sort", "sample", "seed", "flags", "glosses")
    }
    asked |= shared.choice(options)
    limit = shared.limit(options)
    page = cache(partial(archive.search, pattern, limit=limit or 0, offset=options.offset, **asked))
    hits = (
        itertools.islice(archive.hits(pattern, **asked), options.offset, None)
        if limit is None
        else page().hits
    )
    if options.format == "json":
        write(
            options,
            write_json(
                (hit.as_json() for hit in hits), f'{{"total": {page().total}, "hits": ', "}"
            ),
        )
    elif options.format != "table":
        print_rows(
            options,
            HIT_COLUMNS + GLOSS_COLUMNS * options.glosses,
            (list(hit.as_json().values()) for hit in hits),
        )
    else:
        result = page()
        write_lines(options, concordance(result.hits, shutil.get_terminal_size((160, 24)).columns))
        shown = (
            f"; {len(result.hits):,} shown (see --limit)" if len(result.hits) < result.total else ""
        )
        note(counted(result.total, "hit") + shown)
        if not result.total and (
            loose := archive.count(pattern, flags="cdt", **shared.choice(options))
        ):
            note(f"With any case, diacritics and tone (--flags cdt): {counted(loose, 'hit')}")
