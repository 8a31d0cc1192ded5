"""The options that several commands share."""

import argparse
from argparse import ArgumentParser, Namespace

from glossbase import Archive
from glossbase.shared.arguments import Choice
from glossbase.store.errors import UsageError

_ROWS_IN_A_TABLE = 50
_MOST_SECONDS = 1_000_000


def open_archive(options: Namespace) -> Archive:
    # Only the commands that ask a question have --time-limit.
    time_limit = getattr(options, "time_limit", None)
    return Archive(options.archive, time_limit=time_limit)


def count(written: str) -> int:
    if not written.isdecimal():
        raise argparse.ArgumentTypeError(f"“{written}” is not a whole number")
    return int(written)


def seconds(written: str) -> float:
    number = float(written)
    if not 0 < number < _MOST_SECONDS:
        raise argparse.ArgumentTypeError(f"“{written}” is not a number of seconds")
    return number


def pairs(written: list[str] | None, shape: str) -> dict[str, str]:
    """The names and values of a repeated option such as `--var NAME=VALUE`."""
    values = {}
    for pair in written or ():
        if "=" not in pair[1:]:
            raise UsageError(f"“{pair}” must look like {shape}")
        name, _, value = pair.partition("=")
        values[name] = value
    return values


def tiers(options: Namespace) -> dict[str, str]:
    """The roles that `--tier` gives. A tier's name may hold `=`, or be empty."""
    roles = {}
    for pair in options.tier or ():
        name, equals, role = pair.rpartition("=")
        if not equals:
            raise UsageError(f"“{pair}” must look like NAME=ROLE")
        roles[name] = role
    return roles


def add_choice(parser: ArgumentParser, *, saved: bool = True) -> None:
    """The options that choose texts. `saved` says whether a saved selection is one of them."""
    group = parser.add_argument_group("choosing texts")
    group.add_argument(
        "--corpus", action="append", metavar="NAME", help="a corpus; can be repeated"
    )
    examples = "speaker=A, genre=song, date=1990..1999, recording=yes or glosses=yes"
    group.add_argument(
        "--where", action="append", metavar="FIELD=VALUE", help=f"a condition such as {examples}"
    )
    if saved:
        group.add_argument("--selection", metavar="NAME", help="a saved selection")


def choice(options: Namespace) -> Choice:
    return {"corpus": options.corpus, "where": options.where, "selection": options.selection}


def add_asking(parser: ArgumentParser) -> None:
    """The options of a command that runs a query: which texts, and for how long."""
    add_choice(parser)
    parser.add_argument(
        "--time-limit", type=seconds, metavar="SECONDS", help="stop the query after so long"
    )


def add_flags(parser: ArgumentParser) -> None:
    meaning = "what to ignore: c case, d diacritics, t tone, or '' (default: c for plain words)"
    parser.add_argument("--flags", metavar="cdt", help=meaning)


def add_paging(parser: ArgumentParser) -> None:
    meaning = f"at most N rows (default: {_ROWS_IN_A_TABLE} in a table, else all)"
    parser.add_argument("--limit", type=count, metavar="N", help=meaning)
    parser.add_argument(
        "--offset", type=count, default=0, metavar="N", help="skip the first N rows"
    )


def limit(options: Namespace) -> int | None:
    if options.limit is None and options.format == "table":
        return _ROWS_IN_A_TABLE
    asked: int | None = options.limit
    return asked


def add_format(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=("table", "json", "csv", "tsv", "xlsx"), default="table"
    )
    parser.add_argument(
        "--output", metavar="FILE", help="write to this file; its extension sets the format"
    )
    parser.add_argument(
        "--raw", action="store_true", help="in CSV and TSV, put no ' before a cell such as =mur"
    )


def add_reading(parser: ArgumentParser) -> None:
    """The options that say how files are read."""
    parser.add_argument(
        "--tier", action="append", metavar="NAME=ROLE", help="give a tier or Toolbox marker a role"
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="of files that aren't Unicode, such as cp1252"
    )
    parser.add_argument(
        "--metadata", metavar="TABLE", help="a CSV, TSV or Excel table with a row for each text"
    )
