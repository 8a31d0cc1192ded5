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
from glossbase.store.model.records import Origin, TextInfo
from glossbase.store.model.text import Element


def rebuild(change: Change) -> list[str]:
    """Read each original again under today's settings, and say which could not be read.

    Those stay as they were stored, and so do edited texts.
    """
    change.forget_databases()
    return _rebuild_texts(change) + _rebuild_dictionaries(change)


def read_again(folder: Folder, corpus: str, origin: Origin) -> Reading:
    """Read a kept original with its companions, under the options of its load."""
    companions = {file.name: file for file in origin.companions}

    def read_companion(name: str) -> bytes | None:
        if name not in companions:
            return None
        return folder.files.read(companions[name])

    source = Source(
        origin.file.name,
        folder.files.read(origin.file),
        encoding=origin.options.get("encoding"),
        siblings=lambda: list(companions),
        read_sibling=read_companion,
    )
    reading = read_with(source, folder.settings(corpus), origin.options)
    if reading is None:
        raise source.error("is no longer in a format that Glossbase reads")
    return reading


def _rebuild_texts(change: Change) -> list[str]:
    manifest = change.manifest
    order = list(manifest.texts)
    unedited = [text for text in manifest.texts.values() if not text.edited]
    notes = []
    # Texts of one file follow each other, so the file is read once for them all.
    last_read: TextInfo | None = None
    reading = Reading()
    for old in unedited:
        try:
            if last_read is None or not _are_read_alike(old, last_read):
                reading = read_again(change.folder, old.corpus, old.origin)
                last_read = old
            element = _text_in(reading, old.origin)
        except (InputError, ArchiveError) as error:
            notes.append(f"{old.corpus}/{old.id} is kept as it was stored: {error}")
            continue
        files = change.folder.files
        new = store_text(files, element, old.corpus, old.id, old.origin, old.added_metadata)
        change.put(replace(new, access=old.access, recording=old.recording, change="read again"))
    # `put` moves a text that has changed to the end.
    manifest.texts = {key: manifest.texts[key] for key in order}
    return notes


def _are_read_alike(one: TextInfo, other: TextInfo) -> bool:
    return (
        one.corpus == other.corpus
        and one.origin.file == other.origin.file
        and one.origin.options == other.origin.options
    )


def _text_in(reading: Reading, origin: Origin) -> Element:
    """A copy of the text that has the same place and id in its file as when it was loaded."""
    if origin.part < len(reading.texts):
        element = reading.texts[origin.part].element
        if safe_id(element.get("id", "")) == origin.id:
            return copy.deepcopy(element)
    raise InputError(origin.file.name, "now divides into other texts; load it again")


def _rebuild_dictionaries(change: Change) -> list[str]:
    notes = []
    for old in list(change.manifest.dictionaries.values()):
        try:
            root = read_again(change.folder, old.corpus, old.origin).dictionary
        except (InputError, ArchiveError) as error:
            notes.append(f"the dictionary {old.corpus}/{old.id} is kept as it was stored: {error}")
            continue
        if root is not None:
            new = store_dictionary(change.folder.files, root, old.corpus, old.origin)
            change.put_dictionary(replace(new, id=old.id, access=old.access, changed=old.changed))
    return notes
