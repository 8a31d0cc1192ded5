"""A BagIt package (RFC 8493) that holds all that is needed to make its corpora again."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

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


def write_bag(job: Job) -> Iterator[OutputFile]:
    listed, size = [], 0
    for file, sha256 in _payload(job):
        listed.append(f"{sha256}  {file.path}\n")
        size += file.size
        yield file
    tags = {
        "bagit.txt": "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        "bag-info.txt": f"Bag-Software-Agent: Glossbase\nBagging-Date: {now()[:10]}\n"
        f"Payload-Oxum: {size}.{len(listed)}\n",
        "manifest-sha256.txt": "".join(listed),
    }
    tags["tagmanifest-sha256.txt"] = "".join(
        f"{_sum(content.encode())}  {name}\n" for name, content in tags.items()
    )
    for name, content in tags.items():
        yield OutputFile(PurePosixPath(name), content.encode())


def _sum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _payload(job: Job) -> Iterator[tuple[OutputFile, str]]:
    files, paths = job.folder.files, {}

    def claim(*parts: str) -> PurePosixPath:
        # A percent sign would have to be escaped in the list of checksums, and tools disagree about that.
        return job.names.claim("data", *(part.replace("%", "_") for part in parts))

    def made(content: bytes, *parts: str) -> tuple[OutputFile, str]:
        return OutputFile(claim(*parts), content), _sum(content)

    def kept(sha256: str, *parts: str) -> Iterator[tuple[OutputFile, str]]:
        if sha256 not in paths:
            if fault := files.fault(sha256):
                raise ArchiveError(
                    f"the archive's copy of {parts[-1]} (files/{sha256}) {fault}; the package is incomplete"
                )
            paths[sha256] = str(path := claim(*parts))
            yield OutputFile(path, files.path(sha256)), sha256

    corpora = {record.corpus: job.manifest.corpora[record.corpus] for record in job.records}
    part = Manifest(corpora)
    index, manifest = claim(PACKAGE_INDEX), claim("manifest.json")
    for record in job.records:
        key, is_text = (record.corpus, record.id), isinstance(record, TextInfo)
        yield from kept(
            record.stored.sha256,
            record.corpus,
            "texts" if is_text else "dictionaries",
            f"{record.id}.xml",
        )
        for file in (record.origin.file, *record.origin.companions):
            yield from kept(file.sha256, record.corpus, "originals", file.name)
        if isinstance(record, DictionaryInfo):
            part.dictionaries[key] = replace(record, database="")
            continue
        part.texts[key] = record
        if recording := record.recording:
            yield from kept(recording.sha256, record.corpus, "recordings", recording.name)
        yield made(
            serialise(record_of(record, "olac")), record.corpus, "metadata", f"{record.id}.olac.xml"
        )
    for sha256 in files.needed(part):
        yield from kept(sha256, "earlier-versions", sha256)
    settings = {corpus: job.folder.settings_text(corpus) for corpus in corpora}
    for path, content in (
        (manifest, encode_manifest(part)),
        (index, as_bytes(encode({"format": FORMAT, "files": paths, "settings": settings}))),
    ):
        yield OutputFile(path, content), _sum(content)
