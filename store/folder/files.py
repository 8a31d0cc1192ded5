"""The archive's kept files. Each is named by its checksum and never changes."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from glossbase.store.errors import ArchiveError
from glossbase.store.folder.disk import partial_file, publish, writing
from glossbase.store.folder.manifest import Manifest, as_bytes, decode_text, encode
from glossbase.store.model.records import DictionaryInfo, StoredFile, TextInfo


class Files:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, sha256: str) -> Path:
        return self.folder / sha256

    def names(self) -> set[str]:
        return set(os.listdir(self.folder)) if self.folder.is_dir() else set()

    def keep(self, name: str, content: bytes) -> StoredFile:
        file = StoredFile(hashlib.sha256(content).hexdigest(), name, len(content))
        return self.keep_blocks(name, [content]) if self.fault(file.sha256) else file

    def keep_blocks(self, name: str, blocks: Iterable[bytes]) -> StoredFile:
        checksum, size = hashlib.sha256(), 0
        with partial_file(self.folder) as partial:
            with partial.open("wb") as output:
                for block in blocks:
                    checksum.update(block)
                    size += output.write(block)
            publish(partial, self.path(checksum.hexdigest()))
        return StoredFile(checksum.hexdigest(), name, size)

    def read(self, file: StoredFile) -> bytes:
        """A file's bytes, checked against its checksum."""
        return self._read(file.sha256, file.name)

    def fault(self, sha256: str) -> str | None:
        """What is wrong with a kept file, if anything."""
        try:
            with self.path(sha256).open("rb") as file:
                return (
                    None
                    if hashlib.file_digest(file, "sha256").hexdigest() == sha256
                    else "has been changed"
                )
        except OSError as error:
            return (
                "is missing"
                if isinstance(error, FileNotFoundError)
                else f"can't be read ({error.strerror})"
            )

    def keep_record(self, text: TextInfo) -> str:
        """Keep the record of a version that is no longer current."""
        return self.keep("record.json", as_bytes(encode(text))).sha256

    def history(self, sha256: str) -> Iterator[TextInfo]:
        """The kept record with this checksum, then those of the versions before it."""
        while sha256:
            text = decode_text(json.loads(self._read(sha256, "the record of an earlier version")))
            yield text
            sha256 = text.previous

    def needed(self, manifest: Manifest) -> dict[str, str]:
        """Every file that a manifest refers to, earlier versions included: a description by checksum."""
        needed: dict[str, str] = {}
        records: list[TextInfo | DictionaryInfo] = [
            *manifest.texts.values(),
            *manifest.dictionaries.values(),
        ]
        chains = [(key, text.previous) for key, text in manifest.texts.items()]
        for key, sha256 in chains + [
            (key, item.last_version) for key, item in manifest.removals.items()
        ]:
            while sha256:
                needed[sha256] = f"the record of an earlier version of {'/'.join(key)}"
                records.append(earlier := next(self.history(sha256)))
                sha256 = earlier.previous
        for record in records:
            recording = record.recording if isinstance(record, TextInfo) else None
            for file in filter(
                None, (record.stored, record.origin.file, *record.origin.companions, recording)
            ):
                needed.setdefault(file.sha256, f"{file.name} of {record.corpus}/{record.id}")
        return needed

    def sweep(self, manifest: Manifest) -> None:
        """Delete the files that a manifest doesn't refer to. Only the archive's writer may."""
        needed = self.needed(manifest)
        with writing(self.folder):
            for path in self.folder.glob("*"):
                if path.name not in needed:
                    path.unlink()

    def _read(self, sha256: str, name: str) -> bytes:
        try:
            content = self.path(sha256).read_bytes()
            if hashlib.sha256(content).hexdigest() == sha256:
                return content
        except OSError:
            pass
        raise ArchiveError(
            f"the archive's copy of {name} (files/{sha256}) {self.fault(sha256)}; restore a backup"
        )
