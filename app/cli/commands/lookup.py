"""`glossbase lookup`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format, write
from glossbase.app.wording import counted
from glossbase.render.export.tables import write_json


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "form", help="a morpheme or word; put -- before one that starts with a hyphen"
    )
    parser.add_argument("--corpus", required=True, metavar="NAME")
    parser.add_argument(
        "--class",
        dest="class_",
        metavar="CLASS",
        help="the morpheme's class, such as pastem or misc",
    )
    parser.add_argument("--gloss", help="rank the entries by how well this gloss agrees with each")
    how = parser.add_mutually_exclusive_group()
    how.add_argument(
        "--prefix", action="store_true", help="find the entries with a form that starts so"
    )
    how.add_argument("--reverse", action="store_true", help="find the entries with this meaning")
    parser.add_argument(
        "--occurrences", action="store_true", help="count each entry's occurrences in the texts"
    )
    parser.add_argument("--count", action="store_true", help="print only the number of entries")
    shared.add_format(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        if options.prefix or options.reverse:
            entries = (archive.lookup_prefix if options.prefix else archive.lookup_meaning)(
                options.form, options.corpus
            )
        else:
            entries = archive.lookup(
                options.form, options.corpus, class_=options.class_, gloss=options.gloss
            )
        if options.count:
            print(len(entries))
            return
        extra = [
            {"occurrences": archive.count(e.pattern, corpus=options.corpus)}
            if options.occurrences
            else {}
            for e in entries
        ]
    if options.format == "json":
        write(
            options,
            write_json(entry.as_json() | more for entry, more in zip(entries, extra, strict=True)),
        )
        return
    rows = (
        (entry.id, entry.headword, entry.pos, *more.values(), entry.meaning)
        for entry, more in zip(entries, extra, strict=True)
    )
    print_rows(
        options, ("id", "headword", "pos", *["occurrences"] * options.occurrences, "meaning"), rows
    )
    if options.format == "table":
        note(counted(len(entries), "entry", "entries"))
