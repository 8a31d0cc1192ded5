"""A BagIt package (RFC 8493) that holds all that is needed to make its corpora again."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from glossbase.render.export.job import Job, OutputFile
from glossbase.render.export.olac import record_of
from glossbase.store.errors import ArchiveError
from glossbase.store.folder.manifest import (
    FORMAT,
    PACKAGE_INDEX,
    Manifest,
    as_bytes,
    encode,
    encode_manifest,
    now,
)
from glossbase.store.model.records import DictionaryInfo, TextInfo
from glossbase.store.model.text import serialise


class _PayloadFile(NamedTuple):
    file: OutputFile
    sha256: str


def write_bag(job: Job) -> Iterator[OutputFile]:
    checksums = []
    size = 0
    for file, sha256 in _Payload(job).files():
        checksums.append(_checksum_line(sha256, file.path))
        size += file.size
        yield file
    for name, content in _tag_files(checksums, size).items():
        yield OutputFile(PurePosixPath(name), content.encode())


def _tag_files(checksums: list[str], size: int) -> dict[str, str]:
    """The name and content of each file that describes the payload."""
    today, _, _ = now().partition("T")
    tags = {
        "bagit.txt": "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        "bag-info.txt": (
            "Bag-Software-Agent: Glossbase\n"
            f"Bagging-Date: {today}\n"
            f"Payload-Oxum: {size}.{len(checksums)}\n"
        ),
        "manifest-sha256.txt": "".join(checksums),
    }
    tag_checksums = []
    for name, content in tags.items():
        tag_checksums.append(_checksum_line(_sha256(content.encode()), name))
    tags["tagmanifest-sha256.txt"] = "".join(tag_checksums)
    return tags


def _checksum_line(sha256: str, path: PurePosixPath | str) -> str:
    return f"{sha256}  {path}\n"


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _new_file(path: PurePosixPath, content: bytes) -> _PayloadFile:
    return _PayloadFile(OutputFile(path, content), _sha256(content))


class _Payload:
    """The files under `data/`."""

    def __init__(self, job: Job) -> None:
        self._job = job
        # Where in the package each of the archive's files went, by its checksum.
        self._paths: dict[str, str] = {}

    def files(self) -> Iterator[_PayloadFile]:
        job = self._job
        # These two are written last, but named first, so that no corpus can take their names.
        index_path = self._claim(PACKAGE_INDEX)
        manifest_path = self._claim("manifest.json")
        manifest = self._manifest()
        for record in job.records:
            yield from self._files_of(record)
        for sha256 in job.folder.files.needed(manifest):
            yield from self._copy_once(sha256, "earlier-versions", sha256)
        settings = {corpus: job.folder.settings_text(corpus) for corpus in manifest.corpora}
        index = {"format": FORMAT, "files": self._paths, "settings": settings}
        yield _new_file(manifest_path, encode_manifest(manifest))
        yield _new_file(index_path, as_bytes(encode(index)))

    def _manifest(self) -> Manifest:
        """The part of the archive's manifest that is about the exported records."""
        records = self._job.records
        corpora = self._job.manifest.corpora
        part = Manifest({record.corpus: corpora[record.corpus] for record in records})
        for record in records:
            if isinstance(record, DictionaryInfo):
                part.dictionaries[record.corpus, record.id] = replace(record, database="")
            else:
                part.texts[record.corpus, record.id] = record
        return part

    def _files_of(self, record: TextInfo | DictionaryInfo) -> Iterator[_PayloadFile]:
        corpus = record.corpus
        folder = "texts" if isinstance(record, TextInfo) else "dictionaries"
        yield from self._copy_once(record.stored.sha256, corpus, folder, f"{record.id}.xml")
        for file in (record.origin.file, *record.origin.companions):
            yield from self._copy_once(file.sha256, corpus, "originals", file.name)
        if isinstance(record, DictionaryInfo):
            return
        recording = record.recording
        if recording:
            yield from self._copy_once(recording.sha256, corpus, "recordings", recording.name)
        metadata = serialise(record_of(record, "olac"))
        yield _new_file(self._claim(corpus, "metadata", f"{record.id}.olac.xml"), metadata)

    def _copy_once(self, sha256: str, *parts: str) -> Iterator[_PayloadFile]:
        """One of the archive's files at the path `parts`, unless the package has it already."""
        if sha256 in self._paths:
            return
        files = self._job.folder.files
        fault = files.fault(sha256)
        if fault:
            raise ArchiveError(
                f"the archive's copy of {parts[-1]} (files/{sha256}) {fault};"
                " the package is incomplete"
            )
        path = self._claim(*parts)
        self._paths[sha256] = str(path)
        yield _PayloadFile(OutputFile(path, files.path(sha256)), sha256)

    def _claim(self, *parts: str) -> PurePosixPath:
        # A percent sign would have to be escaped in the list of checksums, and tools disagree
        # about that.
        safe_parts = [part.replace("%", "_") for part in parts]
        return self._job.names.claim("data", *safe_parts)
