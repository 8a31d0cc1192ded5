"""`glossbase history`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import print_rows, settle_format


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--corpus", required=True, metavar="NAME")
    parser.add_argument("--text", required=True, metavar="ID", help="a text, even a removed one")
    parser.add_argument(
        "--restore", type=shared.count, metavar="N", help="make version N the current one"
    )
    shared.add_format(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        if options.restore is not None:
            archive.restore(options.corpus, options.text, options.restore)
        versions = archive.history(options.corpus, options.text)
    rows = (
        (number, text.changed, text.change, text.words, text.origin.file.name)
        for number, text in enumerate(versions, start=1)
    )
    print_rows(options, ("version", "when", "change", "words", "file"), rows)
