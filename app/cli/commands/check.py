"""`glossbase check`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from glossbase import Archive, check
from glossbase.app.cli import options as shared
from glossbase.app.cli.exit_status import exit_status
from glossbase.app.cli.output import note
from glossbase.app.wording import counted
from glossbase.loader.checks.files import FAULTS, CheckReport

# A folder that has these files is an archive.
_ARCHIVE_FILES = ("manifest.json", "write.lock")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="files, folders or zips; with none, the archive"
    )
    parser.add_argument(
        "--corpus", metavar="NAME", help="read the files under this corpus's settings"
    )
    parser.add_argument("--format", choices=("text", "table", "json"), default="text")
    shared.add_reading(parser)


def run(options: Namespace) -> int:
    if len(options.paths) == 1 and _is_archive(options.paths[0]):
        options.archive = options.paths.pop()
    with shared.open_archive(options) as archive:
        if not options.paths:
            return _verify(archive, options.format)
        settings = archive.settings(options.corpus) if options.corpus else None
    tiers = shared.pairs(options.tier, "NAME=ROLE")
    report = check(
        options.paths,
        settings=settings,
        tiers=tiers,
        encoding=options.encoding,
        metadata=options.metadata,
    )
    if options.format == "json":
        _print_json(report.as_json())
    else:
        _print_report(report)
    return exit_status(ok=report.ok)


def _is_archive(folder: str) -> bool:
    return all(Path(folder, name).exists() for name in _ARCHIVE_FILES)


def _print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=1))


def _print_report(report: CheckReport) -> None:
    for finding in report.findings:
        print(f"{finding} [{finding.kind}]")
    for error in report.errors:
        print(f"{error} [error]")
    for place in report.skipped:
        note(f"skipped: {place}")
    faults = sum(finding.kind in FAULTS for finding in report.findings)
    doubts = len(report.findings) - faults
    counts = [
        counted(len(report.errors), "error"),
        counted(faults, "fault"),
        counted(doubts, "doubt"),
    ]
    files = counted(len(report.checked), "file")
    note(f"Checked {files}: {', '.join(counts)}.")


def _verify(archive: Archive, format: str) -> int:
    faults = archive.verify()
    if format == "json":
        _print_json({"ok": not faults, "faults": faults})
    elif faults:
        print("\n".join(faults))
    else:
        texts = counted(len(archive.texts()), "text")
        print(f"{archive.path} is whole: {texts} checked.")
    return exit_status(ok=not faults)
