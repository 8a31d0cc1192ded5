"""Making everything that is derived again, from the kept originals."""

import copy
from dataclasses import replace

from glossbase.loader.input.source import Source
from glossbase.loader.metadata.header import safe_id
from glossbase.loader.pipeline.prepare import read_with, store_dictionary, store_text
from glossbase.loader.reading import Reading
from glossbase.store.change import Change
from glossbase.store.errors import ArchiveError, InputError
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.model.records import Origin


def read_again(folder: Folder, corpus: str, origin: Origin) -> Reading:
    beside = {file.name: file for file in origin.companions}
    source = Source(
        origin.file.name,
        folder.files.read(origin.file),
        encoding=origin.options.get("encoding"),
        siblings=lambda: list(beside),
        read_sibling=lambda name: folder.files.read(beside[name]) if name in beside else None,
    )
    if reading := read_with(source, folder.settings(corpus), origin.options):
        return reading
    raise source.error("is no longer in a format that Glossbase reads")


def rebuild(change: Change) -> list[str]:
    """Read each original again under today's settings, and say which could not be. Edited texts stay as they are."""
    change.forget_databases()
    folder, notes = change.folder, []
    latest: tuple[object, Reading] = (None, Reading())
    texts = list(change.manifest.texts.values())
    for old in (text for text in texts if not text.edited):
        try:
            if latest[0] != (key := (old.corpus, old.origin.file, old.origin.options)):
                latest = key, read_again(folder, old.corpus, old.origin)
            parts = latest[1].texts
            if (
                len(parts) <= old.origin.part
                or safe_id(parts[old.origin.part].element.get("id", "")) != old.origin.id
            ):
                raise InputError(
                    old.origin.file.name, "now divides into other texts; load it again"
                )
        except (InputError, ArchiveError) as error:
            notes.append(f"{old.corpus}/{old.id} is kept as it was stored: {error}")
            continue
        element = copy.deepcopy(parts[old.origin.part].element)
        new, _ = store_text(
            folder.files, element, old.corpus, old.id, old.origin, old.added_metadata
        )
        change.put(replace(new, access=old.access, recording=old.recording, change="read again"))
    change.manifest.texts = {
        key: change.manifest.texts[key] for key in ((text.corpus, text.id) for text in texts)
    }
    for known in list(change.manifest.dictionaries.values()):
        try:
            root = read_again(folder, known.corpus, known.origin).dictionary
        except (InputError, ArchiveError) as error:
            notes.append(
                f"the dictionary {known.corpus}/{known.id} is kept as it was stored: {error}"
            )
            continue
        if root is not None:
            fresh = store_dictionary(folder.files, root, known.corpus, known.origin)
            change.put_dictionary(
                replace(fresh, id=known.id, access=known.access, changed=known.changed)
            )
    return notes
