"""`glossbase freq`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.queries.pattern.nodes import is_plain
from glossbase.results import FrequencyResult

_COLUMNS = ("value", "count", "per_million")
_DECIMALS = 2


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "unit", nargs="?", default="word", help="word (default), morph, gloss, or another attribute"
    )
    parser.add_argument("--pattern", help="count this pattern's hits")
    parser.add_argument(
        "--by", metavar="FIELD", help="count apart for each text, speaker, or value of any metadata"
    )
    shared.add_flags(parser)
    shared.add_paging(parser)
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    if is_plain(options.unit):
        unit = options.unit
        pattern = options.pattern
    else:
        # A pattern can be given in the unit's place.
        unit = "word"
        pattern = options.unit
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
    _print_frequencies(options, result)
    if options.format != "table":
        return
    if not result.total:
        note("Nothing was found.")
    elif len(result.rows) < result.total:
        note(f"{len(result.rows):,} of {result.total:,} rows (see --limit)")


def _print_frequencies(options: Namespace, result: FrequencyResult) -> None:
    columns = ("group", *_COLUMNS) if options.by else _COLUMNS
    rows = []
    for row in result.rows:
        cells: list[object] = [row.value, row.count, round(row.per_million, _DECIMALS)]
        if options.by:
            cells.insert(0, row.group)
        rows.append(cells)
    print_rows(options, columns, rows)
