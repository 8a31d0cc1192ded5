"""A load: from the user's files to current texts and dictionaries of a corpus."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import PurePath

from glossbase.loader.input.walk import Input
from glossbase.loader.pipeline.prepare import Job, Prepared, PreparedText, store_text
from glossbase.loader.pipeline.report import LoadReport
from glossbase.loader.pipeline.workers import PARALLEL_FROM, prepare_all
from glossbase.loader.reading import TierUse
from glossbase.store.change import Change
from glossbase.store.errors import InputError
from glossbase.store.model.records import Access, DictionaryInfo, Metadata, StoredFile, TextInfo
from glossbase.store.model.text import parse_stored

Progress = Callable[[int, int, str], None]
"""Gets the number of files done, the number in all, and the latest one's name."""


@dataclass(frozen=True)
class Upload:
    """What a depositor says of one file, which has no folder around it to say so."""

    metadata: Metadata
    recording: Input | None
    replaces: str
    """The id of the text that it is a new version of, if any."""


class Load:
    """A file is the one that a text came from if it lies in the same place, or has the same bytes and id."""

    def __init__(
        self,
        change: Change,
        job: Job,
        access: Access | None,
        discard_edits: bool,
        upload: Upload | None,
    ) -> None:
        self._change, self._job, self._access, self._discard_edits = (
            change,
            job,
            access,
            discard_edits,
        )
        self._upload = upload
        self.report = LoadReport()
        self.alphabet: tuple[str, ...] = ()
        self._recordings: dict[str, StoredFile] = {}
        self._tiers: Counter[tuple[str, str, bool]] = Counter()
        self._is_large = False
        self._loaded: set[str] = set()
        self._earlier: dict[str, list[TextInfo]] = defaultdict(list)
        for text in change.manifest.texts.values():
            if text.corpus == job.corpus:
                self._remember(text)

    def run(self, inputs: Sequence[Input], progress: Progress | None) -> None:
        files = [file for file in inputs if not file.is_recording]
        # A small load is indexed at its end, after the small segments that it is merged with.
        self._is_large = sum(file.size for file in files) >= PARALLEL_FROM
        with closing(prepare_all(self._job, files)) as results:
            for done, (file, prepared) in enumerate(zip(files, results, strict=True), 1):
                try:
                    if isinstance(prepared, InputError):
                        raise prepared
                    self._take(file, prepared)
                except InputError as error:
                    self.report.errors.append(error)
                if progress:
                    progress(done, len(files), file.name)
        unused = (
            file for file in inputs if file.is_recording and file.identity not in self._recordings
        )
        origins = [text.origin for text in self.report.texts] + [
            item.origin for item in self.report.dictionaries
        ]
        used = {file.name for origin in origins for file in origin.companions}
        self.report.skipped = [
            place for place in self.report.skipped if PurePath(place).name not in used
        ]
        self.report.skipped += [file.place for file in unused]
        self.report.tiers = [
            TierUse(name, role, count, guessed)
            for (name, role, guessed), count in self._tiers.items()
        ]

    def _remember(self, text: TextInfo) -> None:
        self._earlier[text.origin.place].append(text)
        self._earlier[text.origin.file.sha256].append(text)

    def _take(self, file: Input, prepared: Prepared) -> None:
        if not prepared.format:
            self.report.skipped.append(file.place)
            return
        pairs, gone = self._pair(file, prepared.texts)
        self._guard_edits(
            file,
            [old for new, old in pairs if old and old.origin.file != new.info.origin.file] + gone,
        )
        given = self._upload and self._upload.recording
        recordings = [
            self._keep(found) if (found := given or new.recording) else None for new, _ in pairs
        ]
        for text in gone:
            self._change.remove((text.corpus, text.id))
            self.report.notes.append(
                f"{file.place} no longer has the text “{text.id}”, which was removed"
            )
        for (new, old), recording in zip(pairs, recordings, strict=True):
            self._put(file, new, old, recording)
        if prepared.dictionary:
            self._put_dictionary(prepared.dictionary)
        self.alphabet = prepared.alphabet or self.alphabet
        self.report.findings += prepared.findings
        for tier in prepared.tiers:
            self._tiers[tier.name, tier.role, tier.guessed] += tier.count

    def _pair(
        self, file: Input, texts: list[PreparedText]
    ) -> tuple[list[tuple[PreparedText, TextInfo | None]], list[TextInfo]]:
        """Each text with the version that it replaces; and the file's earlier texts that nothing replaces."""
        if self._upload and self._upload.replaces:
            old = self._change.manifest.texts.get((self._job.corpus, self._upload.replaces))
            fitting = [
                new for new in texts if old and (len(texts) == 1 or new.info.id == old.origin.id)
            ]
            if not fitting:
                raise InputError(
                    file.name, f"has no text that can replace “{self._upload.replaces}”"
                )
            return [(fitting[0], old)], []
        here = {text.id: text for text in self._earlier[file.identity] if self._is_current(text)}
        copies = self._earlier[texts[0].info.origin.file.sha256] if texts and not here else []
        candidates = here or {text.id: text for text in copies if self._is_current(text)}
        pairs = []
        for new in texts:
            name = next(
                (name for name, old in candidates.items() if old.origin.id == new.info.id), ""
            )
            pairs.append((new, candidates.pop(name, None)))
        return pairs, list(here.values())

    def _is_current(self, text: TextInfo) -> bool:
        return self._change.manifest.texts.get((text.corpus, text.id)) is text

    def _guard_edits(self, file: Input, replaced: list[TextInfo]) -> None:
        if (edited := [text.id for text in replaced if text.edited]) and not self._discard_edits:
            raise InputError(
                file.place,
                f"“{edited[0]}” was edited in Glossbase, and this file has changed too. Export the edited text to "
                "compare them, or load with --discard-edits; the edited version then stays in the text's history",
            )

    def _keep(self, recording: Input) -> StoredFile:
        if recording.identity not in self._recordings:
            self._recordings[recording.identity] = self._change.folder.files.keep_blocks(
                recording.name, recording.blocks()
            )
        return self._recordings[recording.identity]

    def _put(
        self, file: Input, new: PreparedText, old: TextInfo | None, recording: StoredFile | None
    ) -> None:
        info, manifest, files = new.info, self._change.manifest, self._change.folder.files
        if old and old.id in self._loaded:
            self.report.notes.append(
                f"{file.place} is a copy of the file that “{old.id}” was loaded from"
            )
            return
        name = old.id if old else free_id(self._job.corpus, info.id, manifest.texts)
        if name != info.id and not old:
            self.report.notes.append(
                f"{file.place}: another text has the id “{info.id}”, so this one is “{name}”"
            )
        added = (old.added_metadata if old else {}) | info.added_metadata
        if old and old.edited and not self._discard_edits:
            self.report.notes.append(
                f"“{name}” was edited in Glossbase; its file is unchanged, so the edits are kept"
            )
            info = replace(old, origin=replace(old.origin, place=info.origin.place))
        if name != info.id or added != info.added_metadata:
            text = parse_stored(files.read(info.stored))
            info = replace(
                store_text(files, text, info.corpus, name, info.origin, added)[0],
                edited=info.edited,
            )
        access = self._access or (
            old.access if old else manifest.corpora.get(info.corpus, "public")
        )
        info = replace(info, access=access, recording=recording or (old.recording if old else None))
        info = self._change.put(info)
        if self._is_large:
            self._change.index(info, new.keys if info.stored == new.info.stored else None)
        self._remember(info)
        self._loaded.add(name)
        self.report.texts.append(info)

    def _put_dictionary(self, new: DictionaryInfo) -> None:
        manifest = self._change.manifest
        own = [item for item in manifest.dictionaries.values() if item.corpus == new.corpus]
        old = next(
            (
                item
                for item in own
                if item.origin.place == new.origin.place or item.stored == new.stored
            ),
            None,
        )
        name = old.id if old else free_id(new.corpus, new.id, manifest.dictionaries)
        access = self._access or (old.access if old else manifest.corpora.get(new.corpus, "public"))
        self._change.put_dictionary(new := replace(new, id=name, access=access))
        self.report.dictionaries.append(new)


def free_id(corpus: str, wanted: str, taken: Container[tuple[str, str]]) -> str:
    name, copy = wanted, 1
    while (corpus, name) in taken:
        copy += 1
        name = f"{wanted}-{copy}"
    return name
