"""`glossbase check`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note
from glossbase.app.wording import counted
from glossbase.archive import Archive
from glossbase.checking import check
from glossbase.loader.checks.files import FAULTS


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
    if len(options.paths) == 1 and all(
        Path(options.paths[0], name).exists() for name in ("manifest.json", "write.lock")
    ):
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
        print(json.dumps(report.as_json(), ensure_ascii=False, indent=1))
        return 0 if report.ok else 1
    for finding in report.findings:
        print(f"{finding} [{finding.kind}]")
    for error in report.errors:
        print(f"{error} [error]")
    for place in report.skipped:
        note(f"skipped: {place}")
    faults = sum(finding.kind in FAULTS for finding in report.findings)
    counts = [
        counted(len(report.errors), "error"),
        counted(faults, "fault"),
        counted(len(report.findings) - faults, "doubt"),
    ]
    note(f"Checked {counted(len(report.checked), 'file')}: {', '.join(counts)}.")
    return 0 if report.ok else 1


def _verify(archive: Archive, format: str) -> int:
    faults = archive.verify()
    if format == "json":
        print(json.dumps({"ok": not faults, "faults": faults}, ensure_ascii=False, indent=1))
    else:
        print(
            "\n".join(faults)
            or f"{archive.path} is whole: {counted(len(archive.texts()), 'text')} checked."
        )
    return 1 if faults else 0
