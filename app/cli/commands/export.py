"""`glossbase export`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note
from glossbase.render.export.formats import FORMATS


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--to", required=True, choices=list(FORMATS), metavar="FORMAT", help=", ".join(FORMATS)
    )
    parser.add_argument("--output", required=True, metavar="DIR", help="the folder to write into")
    parser.add_argument("--text", action="append", metavar="ID", help="a text; can be repeated")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--pattern", help="only the sentences that this search finds")
    what.add_argument(
        "--dictionary", action="store_true", help="the corpus's dictionary instead of its texts"
    )
    parser.add_argument("--public", action="store_true", help="leave out what is restricted")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace files that are already there"
    )
    shared.add_flags(parser)
    shared.add_choice(parser)


def run(options: Namespace) -> None:
    with shared.open_archive(options) as archive:
        source = archive.public() if options.public else archive
        report = source.export(
            options.to,
            options.output,
            text=options.text,
            pattern=options.pattern,
            flags=options.flags,
            dictionary=options.dictionary,
            overwrite=options.overwrite,
            **shared.choice(options),
        )
    for path in report.files:
        print(path)
    if report.losses:
        note(f"{options.to} could not hold:")
        for what, count in report.losses.items():
            note(f"{count:>9,}  {what}")
