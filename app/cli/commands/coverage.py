"""`glossbase coverage`."""

from argparse import ArgumentParser, Namespace
from dataclasses import astuple

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.entries import Coverage, Tally

_TALLY_COLUMNS = ("total", "linked", "ambiguous", "narrowed", "loan", "missing")


def configure(parser: ArgumentParser) -> None:
    lists = parser.add_mutually_exclusive_group()
    lists.add_argument(
        "--missing", action="store_true", help="list what matches no entry, commonest first"
    )
    lists.add_argument(
        "--unattested", action="store_true", help="list the entries that no text attests"
    )
    shared.add_paging(parser)
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        found = archive.coverage(**shared.choice(options))
    limit = shared.limit(options)
    if options.missing:
        page = found.missing[options.offset :][:limit]
        print_rows(options, ("unit", "form", "class", "gloss", "count"), map(astuple, page))
    elif options.unattested:
        entries = found.unattested[options.offset :][:limit]
        rows = ((entry.id, entry.headword, entry.pos, entry.meaning) for entry in entries)
        print_rows(options, ("id", "headword", "pos", "meaning"), rows)
    else:
        _print_tallies(options, found)
    note(
        f"Forms with no entry: {len(found.missing):,} (--missing). "
        f"Entries in no text: {len(found.unattested):,} (--unattested)."
    )


def _print_tallies(options: Namespace, found: Coverage) -> None:
    tallies = {"morphemes": found.morphemes, "words without morphemes": found.words}
    rows = []
    for unit, tally in tallies.items():
        if tally.total:
            counts = [getattr(tally, name) for name in _TALLY_COLUMNS]
            rows.append((unit, *counts, _percent_linked(tally)))
    print_rows(options, ("unit", *_TALLY_COLUMNS, "percent_linked"), rows)


def _percent_linked(tally: Tally) -> float:
    """Loans are left out of the whole."""
    linkable = max(tally.total - tally.loan, 1)
    return round(100 * tally.linked / linkable, 1)
