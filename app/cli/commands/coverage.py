"""`glossbase coverage`."""

from argparse import ArgumentParser, Namespace
from dataclasses import astuple

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format


def configure(parser: ArgumentParser) -> None:
    lists = parser.add_mutually_exclusive_group()
    lists.add_argument(
        "--missing", action="store_true", help="list what matches no entry, commonest first"
    )
    lists.add_argument(
        "--unattested", action="store_true", help="list the entries that no text attests"
    )
    for add in (shared.add_paging, shared.add_format, shared.add_asking):
        add(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        found = archive.coverage(**shared.choice(options))
    if options.missing:
        page = found.missing[options.offset :][: shared.limit(options)]
        print_rows(options, ("unit", "form", "class", "gloss", "count"), map(astuple, page))
    elif options.unattested:
        entries = found.unattested[options.offset :][: shared.limit(options)]
        print_rows(
            options,
            ("id", "headword", "pos", "meaning"),
            ((e.id, e.headword, e.pos, e.meaning) for e in entries),
        )
    else:
        rows = (
            (unit, *astuple(tally), round(100 * tally.linked / max(tally.total - tally.loan, 1), 1))
            for unit, tally in (
                ("morphemes", found.morphemes),
                ("words without morphemes", found.words),
            )
            if tally.total
        )
        print_rows(
            options,
            (
                "unit",
                "total",
                "linked",
                "ambiguous",
                "narrowed",
                "loan",
                "missing",
                "percent_linked",
            ),
            rows,
        )
    note(
        f"Forms with no entry: {len(found.missing):,} (--missing). "
        f"Entries in no text: {len(found.unattested):,} (--unattested)."
    )
