"""Making everything that is derived again, from the kept originals."""

from dataclasses import replace

from glossbase.loader.pipeline.kept_edits import keep_edits
from glossbase.loader.pipeline.originals import Originals
from glossbase.loader.pipeline.prepare import store_dictionary, store_text
from glossbase.loader.pipeline.upgrade import before_edits, derived_again, upgrade_text
from glossbase.store.change import Change
from glossbase.store.errors import ArchiveError, InputError
from glossbase.store.model.records import RULES, Origin, TextInfo
from glossbase.store.model.text import Element, parse_stored, sentences_of


def rebuild(change: Change) -> list[str]:
    """Read each original again under today's settings, and say which could not be read.

    Those stay as they were stored. So do edited texts, unless an earlier release misread them.
    """
    change.forget_databases()
    originals = Originals(change.folder.files, change.settings)
    return _rebuild_texts(change, originals) + _rebuild_dictionaries(change, originals)


def _rebuild_texts(change: Change, originals: Originals) -> list[str]:
    manifest = change.manifest
    order = list(manifest.texts)
    notes = []
    for old in list(manifest.texts.values()):
        try:
            if old.edited:
                notes += _rebuild_edited(change, originals, upgrade_text(change, originals, old))
            else:
                _put(change, old, originals.text(old), "read again")
        except (InputError, ArchiveError) as error:
            notes.append(f"{old.corpus}/{old.id} is kept as it was stored: {error}")
    # `put` moves a text that has changed to the end.
    manifest.texts = {key: manifest.texts[key] for key in order}
    return notes


def _rebuild_edited(change: Change, originals: Originals, old: TextInfo) -> list[str]:
    """Take today's reading wherever no edit is in its way."""
    unedited = before_edits(originals.files, old) if old.origin.outdated else None
    if unedited is None:
        return []
    fresh = originals.text(old)
    as_read = derived_again(originals, unedited)
    if list(sentences_of(as_read)) != list(sentences_of(fresh)):
        cause = "now divides into other sentences; `load --discard-edits` reads it anew"
        raise InputError(old.origin.file.name, cause)
    as_edited = parse_stored(originals.files.read(old.stored))

    # The reading alone is a version too, so that the edits can always be told from it.
    _put(change, replace(old, edited=False), fresh, "read again")
    left_behind = keep_edits(fresh, as_read=as_read, as_edited=as_edited)
    _put(change, old, fresh, "edits kept")
    if not left_behind:
        return []
    return [
        f"{old.corpus}/{old.id}: these sentences are now read differently, but stay as they were "
        f"edited: {', '.join(left_behind)}. The version before this one has the new reading"
    ]


def _put(change: Change, old: TextInfo, text: Element, what: str) -> None:
    """Make a new reading current, with all else as the old version has it."""
    origin = _read_today(old.origin)
    new = store_text(change.folder.files, text, old.corpus, old.id, origin, old.added_metadata)
    new = replace(new, access=old.access, recording=old.recording, edited=old.edited, change=what)
    change.put(new)


def _read_today(origin: Origin) -> Origin:
    return replace(origin, rules=RULES, outdated=False)


def _rebuild_dictionaries(change: Change, originals: Originals) -> list[str]:
    notes = []
    for old in list(change.manifest.dictionaries.values()):
        try:
            root = originals.dictionary(old)
        except (InputError, ArchiveError) as error:
            notes.append(f"the dictionary {old.corpus}/{old.id} is kept as it was stored: {error}")
            continue
        if root is not None:
            new = store_dictionary(change.folder.files, root, old.corpus, _read_today(old.origin))
            change.put_dictionary(replace(new, id=old.id, access=old.access, changed=old.changed))
    return notes
