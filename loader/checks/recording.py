"""Checking a text together with its recording."""

from pathlib import PurePath
from urllib.parse import unquote

from glossbase.loader.checks.text import check_text
from glossbase.loader.findings import Finding
from glossbase.loader.input.folders import READ_ERRORS
from glossbase.loader.input.walk import Input
from glossbase.loader.reading import ReadText
from glossbase.store.errors import InputError
from glossbase.store.media import recordings
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element


def recording_of(text: Element, file: Input) -> Input | None:
    """The recording of a text that was read from `file`, if it is at hand."""
    return file.recording(_hrefs(text))


def check_with_recording(
    text: ReadText, settings: Settings, recording: Input | None
) -> list[Finding]:
    """A text's findings, those about its recording included."""
    if recording is None:
        return _check_none_is_named(text.element) + check_text(text, settings)
    duration = _duration(recording)
    findings = check_text(text, settings, duration)
    findings += _check_name(text.element, recording)
    if duration is None:
        message = f"the length of the recording “{recording.name}” can't be read; it may be damaged"
        findings.append(_finding(text.element, message))
    return findings


def _check_none_is_named(text: Element) -> list[Finding]:
    hrefs = _hrefs(text)
    if not hrefs:
        return []
    names = " or ".join(f"“{href}”" for href in hrefs)
    return [_finding(text, f"the recording {names} is not beside it")]


def _check_name(text: Element, recording: Input) -> list[Finding]:
    """Say so if the recording that was found has another name than the text gives it."""
    hrefs = _hrefs(text)
    stem = PurePath(recording.name).stem.casefold()
    is_named = any(stem in unquote(href).casefold() for href in hrefs)
    if is_named or not hrefs:
        return []
    return [_finding(text, f"“{recording.name}” is taken to be the recording “{hrefs[0]}”")]


def _duration(recording: Input) -> float | None:
    try:
        with recording.open() as stream:
            return recordings.duration(stream)
    except (*READ_ERRORS, InputError):
        return None


def _hrefs(text: Element) -> list[str]:
    """The names that a text gives its recording."""
    hrefs = [sound.get("href") for sound in text.iterfind("HEADER/SOUNDFILE")]
    return [href for href in hrefs if href]


def _finding(text: Element, message: str) -> Finding:
    return Finding("recording", message, text=text.get("id", ""))
