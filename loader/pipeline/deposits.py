"""An upload that waits for its depositor's confirmation. Until then it is in no corpus."""

import json
import re
import secrets
import shutil
import time
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from glossbase.loader.checks.files import check_with_recording
from glossbase.loader.checks.spelling import Vocabulary
from glossbase.loader.input import limits
from glossbase.loader.input.source import Source
from glossbase.loader.input.walk import Input, find_inputs
from glossbase.loader.pipeline.prepare import read_with
from glossbase.loader.reading import Reading
from glossbase.store.errors import InputError, NotFoundError
from glossbase.store.folder.disk import partial_file, publish, write_atomically
from glossbase.store.folder.file_names import safe_name
from glossbase.store.media import recordings
from glossbase.store.model.records import Access, Metadata
from glossbase.store.model.settings import Settings

KEPT_DAYS = 14


@dataclass
class Deposit:
    id: str
    corpus: str
    depositor: str
    name: str
    replaces: str = ""
    encoding: str = ""
    tiers: dict[str, str] = field(default_factory=dict)
    metadata: Metadata = field(default_factory=dict)
    """Only the fields that differ from the file's."""
    access: Access | None = None
    recording: str = ""


class Deposits:
    def __init__(self, archive: Path) -> None:
        self._folder = archive / "incoming"

    def start(
        self, corpus: str, depositor: str, name: str, blocks: Iterable[bytes], replaces: str = ""
    ) -> Deposit:
        for old in self._folder.glob("*"):
            if time.time() - old.stat().st_mtime > KEPT_DAYS * 86400:
                shutil.rmtree(old, ignore_errors=True)
        deposit = Deposit(secrets.token_hex(16), corpus, depositor, _last_name(name), replaces)
        _write(self.file(deposit), blocks, limits.FILE_SIZE)
        self.save(deposit)
        return deposit

    def get(self, id: str) -> Deposit:
        if not (
            re.fullmatch("[0-9a-f]{32}", id)
            and (state := self._folder / id / "deposit.json").exists()
        ):
            raise NotFoundError("there is no such deposit; it may have been confirmed or cancelled")
        return Deposit(**json.loads(state.read_bytes()))

    def all(self) -> list[Deposit]:
        return [
            self.get(state.parent.name) for state in sorted(self._folder.glob("*/deposit.json"))
        ]

    def save(self, deposit: Deposit) -> None:
        write_atomically(
            self._folder / deposit.id / "deposit.json", json.dumps(asdict(deposit)).encode()
        )

    def cancel(self, deposit: Deposit) -> None:
        shutil.rmtree(self._folder / deposit.id, ignore_errors=True)

    def file(self, deposit: Deposit) -> Path:
        return self._folder / deposit.id / "file" / deposit.name

    def recording(self, deposit: Deposit) -> Input | None:
        found = find_inputs(
            [self._folder / deposit.id / "recording" / deposit.recording]
            if deposit.recording
            else []
        )
        return next((item for item in found if isinstance(item, Input)), None)

    def add_recording(self, deposit: Deposit, name: str, blocks: Iterable[bytes]) -> None:
        _write(path := self._folder / deposit.id / "recording" / _last_name(name), blocks, None)
        if recordings.duration(path) is None:
            path.unlink()
            raise InputError(name, "is not audio or video that Glossbase can read")
        deposit.recording = path.name
        self.save(deposit)

    def read(self, deposit: Deposit, settings: Settings) -> Reading:
        """The file as it would be loaded, with the findings of every check."""
        source = Source(
            deposit.name, self.file(deposit).read_bytes(), encoding=deposit.encoding or None
        )
        reading = read_with(source, settings, {"tiers": deposit.tiers})
        if reading is None or not (reading.texts or reading.dictionary is not None):
            packed = source.start.startswith(b"PK")
            raise source.error(
                "is a zip; upload its files one at a time"
                if packed
                else "is not a text or dictionary in a format that Glossbase reads"
            )
        vocabulary, recording = Vocabulary(), self.recording(deposit)
        for text in reading.texts:
            findings = check_with_recording(text, settings, recording)
            reading.findings += [finding for finding in findings if finding.kind != "recording"]
            vocabulary.add(text, "")
        reading.findings += vocabulary.findings(settings)
        return reading


def _last_name(name: str) -> str:
    return safe_name(re.split(r"[/\\]", name)[-1])


def _write(path: Path, blocks: Iterable[bytes], most: int | None) -> None:
    with partial_file(path.parent) as partial:
        with partial.open("wb") as file:
            for block in blocks:
                file.write(block)
                if most and file.tell() > most:
                    raise InputError(path.name, f"is over the limit of {limits.megabytes(most)}")
        publish(partial, path)
