"""`glossbase load`."""

import sys
from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, table
from glossbase.app.wording import counted
from glossbase.loader.checks.files import summary
from glossbase.loader.pipeline.report import LoadReport

_MOST_SKIPPED = 30


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help="a file, a folder, a zip or a BagIt package"
    )
    parser.add_argument(
        "--corpus", metavar="NAME", help="the corpus to load into (default: the folder's name)"
    )
    parser.add_argument(
        "--language", metavar="CODE", help="the texts' ISO 639-3 code, whatever the files say"
    )
    parser.add_argument(
        "--access", choices=("public", "restricted"), help="default: as before, or as the corpus"
    )
    parser.add_argument(
        "--settings", metavar="FILE", help="a TOML file that replaces the corpus's settings"
    )
    parser.add_argument(
        "--discard-edits", action="store_true", help="replace texts that were edited in Glossbase"
    )
    shared.add_reading(parser)


def run(options: Namespace) -> int:
    with shared.open_archive(options) as archive:
        report = archive.load(
            options.paths,
            options.corpus,
            language=options.language,
            access=options.access,
            tiers=shared.pairs(options.tier, "NAME=ROLE"),
            encoding=options.encoding,
            metadata=options.metadata,
            settings=options.settings,
            discard_edits=options.discard_edits,
            progress=_progress,
        )
    _print(report)
    if not (
        report.texts or report.dictionaries or report.notes or report.errors or options.settings
    ):
        note("glossbase: found no text or dictionary there")
        return 1
    return 0 if report.ok else 1


def _progress(done: int, total: int, name: str) -> None:
    if sys.stderr.isatty():
        print(
            f"\r\x1b[K{done}/{total} {name[:60]}" if done < total else "\r\x1b[K",
            end="",
            file=sys.stderr,
            flush=True,
        )
    elif total > 1 and done * 10 // total > (done - 1) * 10 // total:
        note(f"read {done} of {total} files")


def _print(report: LoadReport) -> None:
    rows = [
        (tier.name, tier.role, tier.count, "guessed" if tier.guessed else "")
        for tier in report.tiers
    ]
    for line in table(("tier", "read as", "values", ""), rows):
        print(line)
    if any(tier.guessed for tier in report.tiers):
        print("To change a guess, load again with --tier NAME=ROLE.\n")
    for place in report.skipped[:_MOST_SKIPPED]:
        note(f"skipped: {place}")
    if len(report.skipped) > _MOST_SKIPPED:
        note(
            f"skipped: {len(report.skipped) - _MOST_SKIPPED:,} more files; `glossbase check` lists them"
        )
    for line in summary(report.findings):
        note(f"warning, {line}")
    if report.findings:
        note("`glossbase check` on the same files lists every warning.")
    for line in (*report.notes, *(f"error: {error}" for error in report.errors)):
        note(line)
    for item in report.dictionaries:
        print(
            f"Loaded the dictionary “{item.id}” into {item.corpus}: {counted(item.entries, 'entry', 'entries')}."
        )
    if report.texts:
        counts = zip(
            (report.sentences, report.words, report.morphemes),
            ("sentence", "word", "morpheme"),
            strict=True,
        )
        parts = [counted(*pair) for pair in counts] + [
            counted(sum(bool(t.recording) for t in report.texts), "recording")
        ]
        corpora = ", ".join(dict.fromkeys(text.corpus for text in report.texts))
        print(f"Loaded {counted(len(report.texts), 'text')} into {corpora}: {', '.join(parts)}.")
    if report.errors:
        note(f"{counted(len(report.errors), 'file')} could not be loaded.")
