"""Every check, on files that are not loaded."""

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from pathlib import PurePath
from typing import Any
from urllib.parse import unquote

from glossbase.loader import registry
from glossbase.loader.checks.spelling import Vocabulary
from glossbase.loader.checks.text import check_text
from glossbase.loader.findings import Finding
from glossbase.loader.input.decoding import codec_named
from glossbase.loader.input.folders import READ_ERRORS
from glossbase.loader.input.walk import Input, find_inputs
from glossbase.loader.metadata.table import MetadataTable
from glossbase.loader.reading import ReadText
from glossbase.store.errors import InputError
from glossbase.store.media import recordings
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

FAULTS = ("time", "alignment", "id", "reference")
"""The kinds of finding that show a mistake in a file. The other kinds are doubts, and can be as intended."""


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
        return not self.errors and not any(finding.kind in FAULTS for finding in self.findings)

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
    checker = _Checker(settings, encoding and codec_named(encoding), table)
    for found in find_inputs(paths):
        try:
            if isinstance(found, InputError):
                raise found
            if not found.is_recording:
                checker.check(found)
        except InputError as error:
            checker.report.errors.append(error)
    checker.report.findings += checker.vocabulary.findings(settings) + (
        table.findings if table else []
    )
    return checker.report


def unknown_format(file: Input) -> InputError:
    return InputError(
        file.place, "is not in a format that Glossbase reads" if file.size else "is empty"
    )


def recording_of(text: Element, file: Input) -> Input | None:
    return file.recording(_hrefs(text))


def check_with_recording(
    text: ReadText, settings: Settings, recording: Input | None
) -> list[Finding]:
    """A text's findings, those about its recording included."""
    name = text.element.get("id", "")
    if recording is None:
        names = " or ".join(f"“{href}”" for href in _hrefs(text.element))
        missing = (
            [Finding("recording", f"the recording {names} is not beside it", text=name)]
            if names
            else []
        )
        return missing + check_text(text, settings)
    try:
        with recording.open() as stream:
            duration = recordings.duration(stream)
    except (*READ_ERRORS, InputError):
        duration = None
    findings = check_text(text, settings, duration)
    if (named := _hrefs(text.element)) and not any(
        PurePath(recording.name).stem.casefold() in unquote(href).casefold() for href in named
    ):
        findings.append(
            Finding(
                "recording",
                f"“{recording.name}” is taken to be the recording “{named[0]}”",
                text=name,
            )
        )
    if duration is None:
        message = f"the length of the recording “{recording.name}” can't be read; it may be damaged"
        findings.append(Finding("recording", message, text=name))
    return findings


def summary(findings: Iterable[Finding]) -> list[str]:
    """A line for each kind of finding, with its count and the first of them."""
    counts: Counter[str] = Counter()
    first: dict[str, Finding] = {}
    for finding in findings:
        counts[finding.kind] += 1
        first.setdefault(finding.kind, finding)
    return [f"{kind} ({count:,}): {first[kind]}" for kind, count in counts.items()]


@dataclass
class _Checker:
    settings: Settings
    encoding: str | None
    table: MetadataTable | None
    report: CheckReport = field(default_factory=CheckReport)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    files_by_id: dict[str, str] = field(default_factory=dict)

    def check(self, file: Input) -> None:
        reading = registry.read(file.source(self.encoding), self.settings)
        if reading is None:
            if file.named:
                raise unknown_format(file)
            self.report.skipped.append(file.place)
            return
        findings = reading.findings
        for text in reading.texts:
            findings += check_with_recording(text, self.settings, recording_of(text.element, file))
            findings += self._check_id(text.element.get("id", ""), file)
            self.vocabulary.add(text, file.place)
        findings.sort(key=lambda finding: finding.line or 0)
        self.report.checked.append(file.place)
        self.report.findings += [replace(finding, file=file.place) for finding in findings]

    def _check_id(self, name: str, file: Input) -> list[Finding]:
        findings = []
        if name in self.files_by_id:
            findings.append(
                Finding(
                    "id",
                    f"the text id “{name}” is also used in {self.files_by_id[name]}",
                    text=name,
                )
            )
        self.files_by_id.setdefault(name, file.place)
        if self.table and self.table.row_for(file.name, name) is None:
            findings.append(
                Finding("content", f"the metadata table has no row for “{name}”", text=name)
            )
        return findings


def _hrefs(text: Element) -> list[str]:
    return [href for sound in text.iterfind("HEADER/SOUNDFILE") if (href := sound.get("href"))]
