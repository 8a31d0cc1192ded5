"""A load: from the user's files to current texts and dictionaries of a corpus."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import PurePath

from glossbase.loader.input.walk import Input
from glossbase.loader.pipeline.pairing import EarlierTexts, Pair, Pairing, free_id
from glossbase.loader.pipeline.prepare import Job, Prepared, store_text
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
    """Puts files into a corpus, as a part of one change.

    Without `access`, a text or dictionary keeps its own, or takes its corpus's if it is new.
    """

    def __init__(
        self,
        change: Change,
        job: Job,
        *,
        access: Access | None,
        discard_edits: bool,
        upload: Upload | None,
    ) -> None:
        self._change = change
        self._job = job
        self._access = access
        self._discard_edits = discard_edits
        self._upload = upload
        self.report = LoadReport()
        self.alphabet: tuple[str, ...] = ()
        """The last alphabetical order that a file gave."""
        self._earlier = EarlierTexts(change.manifest, job.corpus)
        self._recordings: dict[str, StoredFile] = {}
        """The recordings that were kept, by their files' identities."""
        self._tier_counts: Counter[TierUse] = Counter()
        """The tiers' counts over all files. Each key has a count of 0."""
        self._loaded_ids: set[str] = set()
        self._is_large = False

    def run(self, inputs: Sequence[Input], progress: Progress | None) -> None:
        """Load the files, and fill in `report`."""
        files = [file for file in inputs if not file.is_recording]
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
        self.report.skipped = self._unused_files(inputs)
        self.report.tiers = [
            replace(tier, count=count) for tier, count in self._tier_counts.items()
        ]

    def _unused_files(self, inputs: Sequence[Input]) -> list[str]:
        """The skipped files that no reader used as a companion, and the recordings of no text."""
        origins = [text.origin for text in self.report.texts]
        origins += [dictionary.origin for dictionary in self.report.dictionaries]
        companions: set[str] = set()
        for origin in origins:
            companions.update(file.name for file in origin.companions)
        unused = [place for place in self.report.skipped if PurePath(place).name not in companions]
        for file in inputs:
            if file.is_recording and file.identity not in self._recordings:
                unused.append(file.place)
        return unused

    def _take(self, file: Input, prepared: Prepared) -> None:
        if not prepared.format:
            self.report.skipped.append(file.place)
            return
        # All that can refuse the file comes before the first change to the manifest.
        pairing = self._pair(file, prepared)
        if not self._discard_edits:
            _refuse_to_lose_edits(file, pairing)
        recordings = [self._keep_recording(pair) for pair in pairing.pairs]

        for text in pairing.gone:
            self._change.remove((text.corpus, text.id))
            self._note(f"{file.place} no longer has the text “{text.id}”, which was removed")
        for pair, recording in zip(pairing.pairs, recordings, strict=True):
            self._put_text(file, pair, recording)
        if prepared.dictionary:
            self._put_dictionary(prepared.dictionary)
        self.alphabet = prepared.alphabet or self.alphabet
        self.report.findings += prepared.findings
        for tier in prepared.tiers:
            self._tier_counts[replace(tier, count=0)] += tier.count

    def _pair(self, file: Input, prepared: Prepared) -> Pairing:
        if self._upload and self._upload.replaces:
            return self._earlier.pair_with(self._upload.replaces, file, prepared.texts)
        return self._earlier.pair(file, prepared.texts)

    def _keep_recording(self, pair: Pair) -> StoredFile | None:
        """The uploaded recording, or the one beside the file, or else the earlier version's."""
        uploaded = self._upload.recording if self._upload else None
        recording = uploaded or pair.new.recording
        if recording is None:
            return pair.old.recording if pair.old else None
        identity = recording.identity
        if identity not in self._recordings:
            files = self._change.folder.files
            self._recordings[identity] = files.keep_blocks(recording.name, recording.blocks())
        return self._recordings[identity]

    def _put_text(self, file: Input, pair: Pair, recording: StoredFile | None) -> None:
        new, old = pair
        if old and old.id in self._loaded_ids:
            self._note(f"{file.place} is a copy of the file that “{old.id}” was loaded from")
            return
        if old:
            text = self._next_version(new.info, old)
        else:
            text = self._first_version(new.info, file)
        text = replace(text, access=self._access_after(old), recording=recording)
        text = self._change.put(text)
        # A small load is indexed at its end, after the small segments that it is merged with.
        if self._is_large:
            is_as_prepared = text.stored == new.info.stored
            self._change.index(text, new.keys if is_as_prepared else None)
        self._earlier.add(text)
        self._loaded_ids.add(text.id)
        self.report.texts.append(text)

    def _first_version(self, new: TextInfo, file: Input) -> TextInfo:
        name = free_id(self._job.corpus, new.id, self._change.manifest.texts)
        if name != new.id:
            self._note(f"{file.place}: another text has the id “{new.id}”, so this one is “{name}”")
        return self._stored_as(new, name, new.added_metadata)

    def _next_version(self, new: TextInfo, old: TextInfo) -> TextInfo:
        """The new version, with the id and the added metadata of the old."""
        added = old.added_metadata | new.added_metadata
        if old.edited and not self._discard_edits:
            self._note(
                f"“{old.id}” was edited in Glossbase; its file is unchanged, so the edits are kept"
            )
            origin = replace(old.origin, place=new.origin.place)
            return self._stored_as(replace(old, origin=origin), old.id, added)
        return self._stored_as(new, old.id, added)

    def _stored_as(self, text: TextInfo, name: str, added: Metadata) -> TextInfo:
        """The text with this id and added metadata. It is stored again only if they differ."""
        if name == text.id and added == text.added_metadata:
            return text
        files = self._change.folder.files
        element = parse_stored(files.read(text.stored))
        stored = store_text(files, element, text.corpus, name, text.origin, added)
        return replace(stored, edited=text.edited)

    def _put_dictionary(self, new: DictionaryInfo) -> None:
        old = self._earlier_dictionary(new)
        if old:
            name = old.id
        else:
            name = free_id(new.corpus, new.id, self._change.manifest.dictionaries)
        dictionary = replace(new, id=name, access=self._access_after(old))
        self._change.put_dictionary(dictionary)
        self.report.dictionaries.append(dictionary)

    def _earlier_dictionary(self, new: DictionaryInfo) -> DictionaryInfo | None:
        """The corpus's dictionary that came from the same place, or has the same content."""
        for old in self._change.manifest.dictionaries.values():
            is_same = old.origin.place == new.origin.place or old.stored == new.stored
            if is_same and old.corpus == new.corpus:
                return old
        return None

    def _access_after(self, old: TextInfo | DictionaryInfo | None) -> Access:
        """The access of what replaces `old`, or of what is new if `old` is None."""
        if self._access:
            return self._access
        if old:
            return old.access
        return self._change.manifest.corpora.get(self._job.corpus, "public")

    def _note(self, note: str) -> None:
        self.report.notes.append(note)


def _refuse_to_lose_edits(file: Input, pairing: Pairing) -> None:
    """Refuse a changed file that would replace or remove a text which was edited in Glossbase."""
    replaced = []
    for new, old in pairing.pairs:
        if old and old.origin.file != new.info.origin.file:
            replaced.append(old)
    for text in replaced + pairing.gone:
        if text.edited:
            cause = (
                f"“{text.id}” was edited in Glossbase, and this file has changed too. "
                "Export the edited text to compare them, or load with --discard-edits; "
                "the edited version then stays in the text's history"
            )
            raise InputError(file.place, cause)
