"""`glossbase freq`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.queries.pattern.nodes import is_plain


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "unit", nargs="?", default="word", help="word (default), morph, gloss, or another attribute"
    )
    parser.add_argument("--pattern", help="count this pattern's hits")
    parser.add_argument(
        "--by", metavar="FIELD", help="count apart for each text, speaker, or value of any metadata"
    )
    for add in (shared.add_flags, shared.add_paging, shared.add_format, shared.add_asking):
        add(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    unit, pattern = (
        (options.unit, options.pattern) if is_plain(options.unit) else ("word", options.unit)
    )
    with shared.open_archive(options) as archive:
        result = archive.freq(
            unit,
            pattern=pattern,
            by=options.by,
            flags=options.flags,
            limit=shared.limit(options),
            offset=options.offset,
            **shared.choice(options),
        )
    first = 0 if options.by else 1
    rows = (
        (row.group, row.value, row.count, round(row.per_million, 2))[first:] for row in result.rows
    )
    print_rows(options, ("group", "value", "count", "per_million")[first:], rows)
    if options.format == "table" and (len(result.rows) < result.total or not result.total):
        note(
            f"{len(result.rows):,} of {result.total:,} rows (see --limit)"
            if result.total
            else "Nothing was found."
        )
