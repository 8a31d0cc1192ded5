"""`glossbase query`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from glossbase import query_file
from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format, write_lines
from glossbase.store.errors import UsageError
from glossbase.store.folder.archive_folder import decode_settings


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "expression", nargs="?", help="XPath or XQuery; its context is the chosen texts"
    )
    parser.add_argument(
        "-f", "--file", help="read the query from this file, or with - from standard input"
    )
    parser.add_argument("--var", action="append", metavar="NAME=VALUE", help="give $NAME a value")
    parser.add_argument(
        "--on", metavar="FILE", help="run XPath on this file, with no archive and no BaseX"
    )
    parser.add_argument("--limit", type=shared.count, metavar="N", help="at most N items")
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    if (options.expression is None) == (options.file is None):
        raise UsageError("give either an expression or -f FILE")
    query = options.expression
    if options.file is not None:
        query = _read_query(options.file)
    variables = shared.pairs(options.var, "NAME=VALUE")
    if options.on is not None:
        _refuse_archive_options(options)
        result = query_file(options.on, query, variables=variables)
        items = result.items[: options.limit]
    else:
        with shared.open_archive(options) as archive:
            result = archive.query(
                query, variables=variables, limit=options.limit, **shared.choice(options)
            )
        items = result.items
    for warning in result.warnings:
        note(f"warning: {warning}")
    if options.format == "table":
        write_lines(options, (item.value for item in items))
    else:
        rows = ((item.value, item.kind, item.corpus, item.text, item.sentence) for item in items)
        print_rows(options, ("value", "kind", "corpus", "text", "sentence"), rows)


def _refuse_archive_options(options: Namespace) -> None:
    """If they were ignored, the answer would be about other texts than were meant."""
    given = {**shared.choice(options), "time-limit": options.time_limit}
    for name, value in given.items():
        if value is not None:
            raise UsageError(
                f"--on runs on a whole file, with no archive, so it can't take --{name}"
            )


def _read_query(file: str) -> str:
    if not file:
        raise UsageError("-f needs the name of a file, or - for standard input")
    if file == "-":
        content = sys.stdin.buffer.read()
    else:
        content = Path(file).read_bytes()
    return decode_settings(content, file)
