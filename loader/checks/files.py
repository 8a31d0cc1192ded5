"""Every check, on files that are not loaded."""

import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from glossbase.loader import registry
from glossbase.loader.checks.recording import check_with_recording, recording_of
from glossbase.loader.checks.spelling import Vocabulary
from glossbase.loader.findings import Finding
from glossbase.loader.input.decoding import codec_named
from glossbase.loader.input.walk import Input, find_inputs
from glossbase.loader.metadata.table import MetadataTable, no_row
from glossbase.store.errors import InputError
from glossbase.store.model.settings import Settings

FAULTS = ("time", "alignment", "id", "reference")
"""The kinds of finding that show a mistake in a file. The other kinds are doubts: what they name
may be intended."""


@dataclass
class CheckReport:
    """What a check of some files found."""

    checked: list[str] = field(default_factory=list)
    """The files that were read as texts or dictionaries."""
    skipped: list[str] = field(default_factory=list)
    """Files of a folder or zip that are in no known format, and aren't recordings."""
    errors: list[InputError] = field(default_factory=list)
    """Files that can't be loaded."""
    findings: list[Finding] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Whether every file can be read and has no faults. There may still be doubts."""
        has_faults = any(finding.kind in FAULTS for finding in self.findings)
        return not self.errors and not has_faults

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "checked": self.checked,
            "skipped": self.skipped,
            "errors": [
                {"file": error.file, "line": error.line, "message": error.cause}
                for error in self.errors
            ],
            "findings": [
                {**asdict(finding), "fault": finding.kind in FAULTS} for finding in self.findings
            ],
        }


def check_files(
    paths: Iterable[str | os.PathLike[str]],
    settings: Settings,
    encoding: str | None = None,
    table: MetadataTable | None = None,
) -> CheckReport:
    """Read and check files, folders and zips as one corpus."""
    codec = codec_named(encoding) if encoding else None
    checker = _Checker(settings, codec, table)
    report = checker.report
    for found in find_inputs(paths):
        if isinstance(found, InputError):
            report.errors.append(found)
        elif not found.is_recording:
            try:
                checker.check(found)
            except InputError as error:
                report.errors.append(error)
    report.findings += checker.vocabulary.findings(settings)
    if table:
        report.findings += table.findings
    return report


def unknown_format(file: Input) -> InputError:
    """The error for a file that the user named, and that no reader recognises."""
    if not file.size:
        return InputError(file.place, "is empty")
    return InputError(file.place, "is not in a format that Glossbase reads")


def summary(findings: Iterable[Finding]) -> list[str]:
    """A line for each kind of finding, with its count and the first of them."""
    by_kind: dict[str, list[Finding]] = {}
    for finding in findings:
        by_kind.setdefault(finding.kind, []).append(finding)
    lines = []
    for kind, found in by_kind.items():
        lines.append(f"{kind} ({len(found):,}): {found[0]}")
    return lines


@dataclass
class _Checker:
    """Checks files one by one, and remembers what must be compared across them."""

    settings: Settings
    encoding: str | None
    table: MetadataTable | None
    report: CheckReport = field(default_factory=CheckReport)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    files_by_id: dict[str, str] = field(default_factory=dict)
    """The first file that had each text id."""

    def check(self, file: Input) -> None:
        reading = registry.read(file.source(self.encoding), self.settings)
        if reading is None:
            if file.named:
                raise unknown_format(file)
            self.report.skipped.append(file.place)
            return
        findings = reading.findings
        for text in reading.texts:
            text_id = text.element.get("id", "")
            recording = recording_of(text.element, file)
            findings += check_with_recording(text, self.settings, recording)
            findings += self._check_id(text_id, file)
            if self.table and self.table.row_for(file.name, text_id) is None:
                findings.append(no_row(text_id))
            self.vocabulary.add(text, file.place)
        findings.sort(key=lambda finding: finding.line or 0)
        self.report.checked.append(file.place)
        self.report.findings += [replace(finding, file=file.place) for finding in findings]

    def _check_id(self, text_id: str, file: Input) -> list[Finding]:
        if text_id not in self.files_by_id:
            self.files_by_id[text_id] = file.place
            return []
        message = f"the text id “{text_id}” is also used in {self.files_by_id[text_id]}"
        return [Finding("id", message, text=text_id)]
