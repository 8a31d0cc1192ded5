"""Loading a BagIt package that Glossbase wrote: its texts come back as they were, with their history."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace

from glossbase.loader.input.walk import Input
from glossbase.loader.pipeline.load import free_id
from glossbase.loader.pipeline.prepare import store_text
from glossbase.loader.pipeline.report import LoadReport
from glossbase.store.change import Change
from glossbase.store.errors import InputError
from glossbase.store.folder.manifest import FORMAT, PACKAGE_INDEX, Manifest, decode_manifest
from glossbase.store.model.records import Access
from glossbase.store.model.text import parse_stored
from glossbase.store.model.unicode import clean


def find_packages(inputs: Sequence[Input]) -> list["Package"]:
    return [Package(item, inputs) for item in inputs if item.parts[-2:] == ("data", PACKAGE_INDEX)]


class Package:
    def __init__(self, index: Input, inputs: Sequence[Input]) -> None:
        self._index, root = index, index.parts[:-2]
        inside = (
            item for item in inputs if item.tree == index.tree and item.parts[: len(root)] == root
        )
        self.files = {clean("/".join(item.parts[len(root) :])): item for item in inside}

    def load(
        self,
        change: Change,
        report: LoadReport,
        corpus: str | None,
        access: Access | None,
        discard_edits: bool,
    ) -> None:
        """`corpus` renames the package's corpus. Nothing is taken from a package that fails a checksum."""
        manifest, settings = self._unpack(change)
        if corpus and len(manifest.corpora) > 1:
            raise InputError(
                self._index.place, "the package has several corpora, so load it without --corpus"
            )
        names = {name: change.corpus_named(corpus or name) for name in manifest.corpora}
        for text in manifest.texts.values():
            old = change.manifest.texts.get((names[text.corpus], text.id))
            if old and old.edited and old.stored != text.stored and not discard_edits:
                raise InputError(
                    self._index.place,
                    f"“{text.id}” was edited in this archive; --discard-edits replaces it",
                )
        for name, own in names.items():
            change.manifest.corpora.setdefault(own, access or manifest.corpora[name])
            if settings.get(name) and not change.settings_text(own):
                change.set_settings(own, settings[name], self._index.place)
        for text in manifest.texts.values():
            own = names[text.corpus]
            old = change.manifest.texts.get((own, text.id))
            same = old and (
                old.origin.place == text.origin.place or old.origin.file == text.origin.file
            )
            name = text.id if same else free_id(own, text.id, change.manifest.texts)
            if (own, name) != (text.corpus, text.id):
                element = parse_stored(change.folder.files.read(text.stored))
                text = replace(
                    text,
                    corpus=own,
                    id=name,
                    stored=store_text(change.folder.files, element, own, name, text.origin, {})[
                        0
                    ].stored,
                )
            withheld = same and old and old.access == "restricted"
            report.texts.append(
                change.put(
                    replace(text, access=access or ("restricted" if withheld else text.access))
                )
            )
        for item in manifest.dictionaries.values():
            change.put_dictionary(
                item := replace(item, corpus=names[item.corpus], access=access or item.access)
            )
            report.dictionaries.append(item)

    def _unpack(self, change: Change) -> tuple[Manifest, dict[str, str]]:
        try:
            index = json.loads(self._checked(f"data/{PACKAGE_INDEX}"))
            if index["format"] > FORMAT:
                raise InputError(
                    self._index.place, "was written by a later Glossbase; upgrade to load it"
                )
            manifest = decode_manifest(json.loads(self._checked("data/manifest.json")))
            for sha256, path in index["files"].items():
                if (
                    change.folder.files.keep_blocks(path, self._file(path).blocks()).sha256
                    != sha256
                ):
                    raise self._damaged(path)
            if lacking := change.folder.files.needed(manifest).keys() - index["files"].keys():
                raise KeyError(min(lacking))
            return manifest, index["settings"]
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise InputError(
                self._index.place, f"the package's index is damaged ({error})"
            ) from error

    def _file(self, path: str) -> Input:
        if clean(path) not in self.files:
            raise InputError(self._index.place, f"the package lacks {path}")
        return self.files[clean(path)]

    def _checked(self, path: str) -> bytes:
        content = b"".join(self._file(path).blocks())
        if hashlib.sha256(content).hexdigest().encode() not in b"".join(
            self._file("manifest-sha256.txt").blocks()
        ):
            raise self._damaged(path)
        return content

    def _damaged(self, path: str) -> InputError:
        return InputError(
            self._file(path).place, "doesn't match its checksum; nothing of the package was loaded"
        )
