"""`glossbase suggest`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("word")
    parser.add_argument("--corpus", required=True, metavar="NAME")
    parser.add_argument(
        "--limit",
        type=shared.count,
        default=5,
        metavar="N",
        help="at most N suggestions (default: 5)",
    )
    shared.add_format(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        found = archive.suggest(options.word, options.corpus, limit=options.limit)
    rows = (
        ("-".join(item.morphemes), "-".join(item.glosses), item.source, item.count)
        for item in found
    )
    print_rows(options, ("suggested_morphemes", "suggested_glosses", "source", "count"), rows)
    if found:
        note("These are suggestions; nothing was stored.")
    else:
        note("No analysis can be made from known morphemes.")
