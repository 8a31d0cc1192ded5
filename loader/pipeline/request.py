"""What the user asks of a load, checked before anything is read."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import tomlkit

from glossbase.loader.checks.spelling import check_spelling
from glossbase.loader.input.decoding import codec_named
from glossbase.loader.input.walk import Input, find_inputs
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.metadata.table import MetadataTable, read_table
from glossbase.loader.pipeline.load import Load, Progress, Upload
from glossbase.loader.pipeline.packages import find_packages
from glossbase.loader.pipeline.prepare import Job
from glossbase.loader.pipeline.report import LoadReport
from glossbase.loader.tiers.roles import parse_role
from glossbase.store.change import Change
from glossbase.store.errors import InputError, UsageError
from glossbase.store.folder.archive_folder import checked_name, decode_settings
from glossbase.store.model.records import Access
from glossbase.store.model.unicode import clean

SETTINGS_FILE = "settings.toml"


@dataclass(frozen=True)
class Request:
    paths: list[Path]
    corpus: str | None
    language: str | None
    access: Access | None
    tiers: Mapping[str, str]
    encoding: str | None
    metadata: str | os.PathLike[str] | None
    settings: str | os.PathLike[str] | None
    discard_edits: bool
    upload: Upload | None = None

    def run(self, change: Change, progress: Progress | None) -> LoadReport:
        if not self.paths:
            raise UsageError("name a file or a folder to load")
        corpus = change.corpus_named(self.corpus or _default_name(self.paths[0]))
        if (file := self._settings_file(change, corpus)) is not None:
            change.set_settings(corpus, read_settings(file), str(file))
        settings = change.settings(corpus)
        for role in (*self.tiers.values(), *settings.tiers.values(), *settings.markers.values()):
            parse_role(role)
        options = {
            "language": self.language and iso_code(self.language),
            "tiers": dict(self.tiers),
            "encoding": self.encoding and codec_named(self.encoding),
        }
        table = None if self.metadata is None else read_table(self.metadata, self.encoding)
        if self.upload:
            table = MetadataTable({clean(self.paths[0].name).casefold(): self.upload.metadata})
        job = Job(
            change.folder.files.folder,
            corpus,
            settings,
            {k: v for k, v in options.items() if v},
            table,
        )
        load = Load(change, job, self.access, self.discard_edits, self.upload)
        found = list(find_inputs(self.paths))
        report = load.report
        report.errors += [item for item in found if isinstance(item, InputError)]
        own = str(change.folder.path) + os.sep
        inputs = [
            item
            for item in found
            if isinstance(item, Input) and (item.named or not item.identity.startswith(own))
        ]
        for package in find_packages(inputs):
            packed = set(package.files.values())
            inputs = [item for item in inputs if item not in packed]
            try:
                package.load(change, report, self.corpus, self.access, self.discard_edits)
            except InputError as error:
                report.errors.append(error)
        used = {str(Path(path).resolve()) for path in (file, self.metadata) if path}
        load.run([item for item in inputs if item.identity not in used], progress)
        report.findings += table.findings if table else []
        if load.alphabet and not settings.alphabet:
            document = tomlkit.parse(change.settings_text(corpus))
            document["alphabet"] = list(load.alphabet)
            change.set_settings(corpus, tomlkit.dumps(document), SETTINGS_FILE)
            report.notes.append(
                f"an alphabet of {len(load.alphabet)} letters is now in the corpus's settings"
            )
        elif load.alphabet and load.alphabet != settings.alphabet:
            report.notes.append("the corpus's settings already have an alphabet, which is kept")
        if report.texts:
            change.settle()
            vocabulary = change.vocabulary(corpus)
            report.findings += check_spelling(vocabulary["word"], vocabulary["gloss"], settings)
        return report

    def _settings_file(self, change: Change, corpus: str) -> Path | None:
        """The one that the user names; or, for a corpus that has none yet, the one at the top of a loaded folder."""
        if self.settings is not None:
            return Path(self.settings)
        return None if change.settings_text(corpus) else settings_beside(self.paths)


def settings_beside(paths: Iterable[Path]) -> Path | None:
    return next((file for path in paths if os.path.isfile(file := path / SETTINGS_FILE)), None)


def read_settings(file: Path) -> str:
    try:
        return decode_settings(file.read_bytes(), str(file))
    except OSError as error:
        raise InputError(str(file), f"can't be read: {error.strerror}") from error


def _default_name(path: Path) -> str:
    path = path.resolve()
    name = (
        path.name
        if os.path.isdir(path)
        else path.stem
        if path.suffix.lower() == ".zip"
        else path.parent.name
    )
    try:
        return checked_name(re.sub(r"[^\w\u0300-\u036f .+-]+", "-", name)[:60].strip(" .+-"))
    except UsageError:
        return "corpus"
