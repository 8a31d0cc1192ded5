"""New versions of a text: corrections, times, metadata and recordings. The original is never touched."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from glossbase.loading import AnyPath, Changing
from glossbase.store.errors import ConflictError, InputError, NotFoundError, UsageError
from glossbase.store.media import recordings
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean

if TYPE_CHECKING:
    from glossbase.loader.findings import Finding
    from glossbase.loader.pipeline.edits import Edit


class Editing(Changing):
    """`version` is the `TextInfo.version` that a change was made to. If it is no longer current, nothing is saved."""

    def edit(
        self,
        corpus: str,
        id: str,
        edits: Iterable["Edit"],
        *,
        version: str | None = None,
        by: str = "",
    ) -> tuple[TextInfo, list["Finding"]]:
        """Save corrections and times. Returns the new version, and the new doubts of the time checks."""
        from glossbase.loader.pipeline.edits import apply_edits

        with self._changing() as change:
            old, text = self._current(corpus, id, version), self.text(corpus, id)
            duration = recordings.duration(self.file(old.recording)) if old.recording else None
            findings = apply_edits(text, edits, self.settings(corpus), duration)
            new = self._stored(old, text, {})
            if new.stored == old.stored:
                return old, []
            return change.revise(new, f"edited by {by}" if by else "edited", edited=True), findings

    def set_metadata(
        self,
        corpus: str,
        id: str,
        metadata: Mapping[str, str | Sequence[str]],
        *,
        version: str | None = None,
    ) -> TextInfo:
        """Replace the values of these fields. They outlive a reload and a rebuild. An empty list removes a field."""
        added = {
            clean(name): [values] if isinstance(values, str) else list(values)
            for name, values in metadata.items()
        }
        if "" in added:
            raise UsageError("a metadata field needs a name")
        with self._changing() as change:
            old = self._current(corpus, id, version)
            return change.revise(
                self._stored(old, self.text(corpus, id), added), "metadata changed"
            )

    def attach_recording(
        self, corpus: str, id: str, path: AnyPath, name: str | None = None
    ) -> TextInfo:
        path = Path(path)
        with self._changing() as change, path.open("rb") as file:
            if not recordings.is_recording(file.read(recordings.SIGNATURE_SIZE)):
                raise InputError(
                    name or str(path), "is not audio or video in a form that Glossbase knows"
                )
            old = self.text_info(corpus, id)
            file.seek(0)
            kept = self._folder.files.keep_blocks(
                clean(name or path.name), iter(lambda: file.read(1 << 20), b"")
            )
            return change.revise(old, "recording attached", recording=kept)

    def history(self, corpus: str, id: str) -> list[TextInfo]:
        """Every kept version of a text, even of a removed one, oldest first."""
        if self._restricted is not None:
            raise UsageError("a public view has no history")
        manifest, key = self._folder.manifest(), (clean(corpus), clean(id))
        if current := manifest.texts.get(key):
            return [current, *self._folder.files.history(current.previous)][::-1]
        if (removal := manifest.removals.get(key)) and removal.last_version:
            return list(self._folder.files.history(removal.last_version))[::-1]
        raise NotFoundError(
            f"the corpus “{corpus}” has no text “{id}”, and none that can be restored"
        )

    def restore(self, corpus: str, id: str, number: int | None = None) -> TextInfo:
        """Make a version current again, by its place in `history` from 1, or the latest. Access stays as it is."""
        with self._changing() as change:
            versions = self.history(corpus, id)
            if not 1 <= (number := len(versions) if number is None else number) <= len(versions):
                raise NotFoundError(f"the text “{id}” has versions 1 to {len(versions)}")
            old = replace(versions[number - 1], corpus=clean(corpus), id=clean(id))
            new = self._stored(old, parse_stored(self._folder.files.read(old.stored)), {})
            return change.revise(new, f"version {number} restored", access=versions[-1].access)

    def _current(self, corpus: str, id: str, version: str | None) -> TextInfo:
        text = self.text_info(corpus, id)
        if version not in (None, text.version):
            raise ConflictError(
                f"“{id}” has changed since you opened it ({text.change}, {text.changed}); nothing was saved"
            )
        return text

    def _stored(self, old: TextInfo, text: Element, added: dict[str, list[str]]) -> TextInfo:
        from glossbase.loader.pipeline.prepare import store_text

        new, _ = store_text(
            self._folder.files, text, old.corpus, old.id, old.origin, old.added_metadata | added
        )
        return replace(new, access=old.access, recording=old.recording, edited=old.edited)
