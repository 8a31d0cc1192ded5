"""`glossbase lookup`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from glossbase import Archive
from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format, write
from glossbase.app.wording import counted
from glossbase.entries import Entry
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
        entries = _look_up(archive, options)
        if options.count:
            print(len(entries))
            return
        occurrences = None
        if options.occurrences:
            occurrences = [archive.count(entry.pattern, corpus=options.corpus) for entry in entries]
    if options.format == "json":
        _print_json(options, entries, occurrences)
    else:
        _print_rows(options, entries, occurrences)
    if options.format == "table":
        note(counted(len(entries), "entry", "entries"))


def _print_json(options: Namespace, entries: list[Entry], occurrences: list[int] | None) -> None:
    records = [entry.as_json() for entry in entries]
    if occurrences is not None:
        for record, count in zip(records, occurrences, strict=True):
            record["occurrences"] = count
    write(options, write_json(records))


def _print_rows(options: Namespace, entries: list[Entry], occurrences: list[int] | None) -> None:
    columns: dict[str, Sequence[object]] = {
        "id": [entry.id for entry in entries],
        "headword": [entry.headword for entry in entries],
        "pos": [entry.pos for entry in entries],
    }
    if occurrences is not None:
        columns["occurrences"] = occurrences
    columns["meaning"] = [entry.meaning for entry in entries]
    rows = zip(*columns.values(), strict=True)
    print_rows(options, list(columns), rows)


def _look_up(archive: Archive, options: Namespace) -> list[Entry]:
    if options.prefix:
        return archive.lookup_prefix(options.form, options.corpus)
    if options.reverse:
        return archive.lookup_meaning(options.form, options.corpus)
    return archive.lookup(options.form, options.corpus, class_=options.class_, gloss=options.gloss)
