"""`glossbase collocates`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format

_COLUMNS = ("value", "count", "frequency", "log_dice", "mi")
_DECIMALS = 4


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("pattern", nargs="+", help="plain words or a pattern")
    parser.add_argument(
        "--unit", default="word", help="word (default), morph, gloss, or another attribute"
    )
    parser.add_argument(
        "--window",
        type=shared.count,
        default=3,
        metavar="N",
        help="words on each side (default: 3)",
    )
    parser.add_argument(
        "--left", type=shared.count, metavar="N", help="words on the left, if not the window's"
    )
    parser.add_argument(
        "--right", type=shared.count, metavar="N", help="words on the right, if not the window's"
    )
    parser.add_argument(
        "--minimum", type=shared.count, default=1, metavar="N", help="leave out rarer collocates"
    )
    parser.add_argument(
        "--limit", type=shared.count, metavar="N", help="at most N rows (default: 50 in a table)"
    )
    shared.add_flags(parser)
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    left = options.window if options.left is None else options.left
    right = options.window if options.right is None else options.right
    with shared.open_archive(options) as archive:
        found = archive.collocates(
            " ".join(options.pattern),
            unit=options.unit,
            left=left,
            right=right,
            minimum=options.minimum,
            limit=shared.limit(options),
            flags=options.flags,
            **shared.choice(options),
        )
    rows = []
    for row in found:
        log_dice = round(row.log_dice, _DECIMALS)
        mi = round(row.mi, _DECIMALS)
        rows.append((row.value, row.count, row.frequency, log_dice, mi))
    print_rows(options, _COLUMNS, rows)
    if not found:
        note("no collocates")
