"""`glossbase freq`."""

from argparse import ArgumentParser, Namespace

from glossbase.app import frequency_notes
from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.queries.pattern.nodes import is_plain
from glossbase.results import FrequencyResult
from glossbase.store.errors import UsageError

_COLUMNS = ("value", "count", "per_million")
_DECIMALS = 2
_OF_MORPHEMES = "“count” is of morphemes. A search counts words: add --words for its figures."


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "unit", nargs="?", default="word", help="word (default), morph, gloss, or another attribute"
    )
    parser.add_argument("--pattern", help="count this pattern's hits")
    parser.add_argument(
        "--by", metavar="FIELD", help="count apart for each text, speaker, or value of any metadata"
    )
    parser.add_argument(
        "--words", action="store_true", help="count words, as a search does, and not morphemes"
    )
    shared.add_flags(parser)
    shared.add_paging(parser)
    shared.add_format(parser)
    shared.add_asking(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    unit, pattern = _unit_and_pattern(options)
    choice = shared.choice(options)
    with shared.open_archive(options) as archive:
        result = archive.freq(
            unit,
            pattern=pattern,
            by=options.by,
            flags=options.flags,
            words=options.words,
            limit=shared.limit(options),
            offset=options.offset,
            **choice,
        )
        in_words = None
        if pattern is None and not options.words:
            in_words = frequency_notes.in_words(
                archive, unit, result.rows, by=options.by, flags=options.flags, choice=choice
            )
        overlap = frequency_notes.overlap(archive, options.by, choice)
    _print_frequencies(options, result)
    if in_words:
        note(_OF_MORPHEMES)
    if overlap:
        note(overlap)
    if options.format != "table":
        return
    if not result.total:
        note("Nothing was found.")
    elif len(result.rows) < result.total:
        note(f"{len(result.rows):,} of {result.total:,} rows (see --limit)")


def _unit_and_pattern(options: Namespace) -> tuple[str, str | None]:
    """A pattern can be given in the unit's place."""
    if is_plain(options.unit):
        return options.unit, options.pattern
    if options.pattern is not None:
        raise UsageError(
            "there are two patterns; give a unit such as word or gloss, and one --pattern"
        )
    return "word", options.unit


def _print_frequencies(options: Namespace, result: FrequencyResult) -> None:
    columns = ("group", *_COLUMNS) if options.by else _COLUMNS
    rows = []
    for row in result.rows:
        cells: list[object] = [row.value, row.count, round(row.per_million, _DECIMALS)]
        if options.by:
            cells.insert(0, row.group)
        rows.append(cells)
    print_rows(options, columns, rows)
