"""Telling the archivist which originals an earlier release read differently."""

from collections.abc import Callable, Sequence

from glossbase import Archive
from glossbase.store.model.records import DictionaryInfo, TextInfo

_MOST_NAMES = 10


def outdated_names(
    archive: Archive, is_wanted: Callable[[str], bool] = lambda corpus: True
) -> list[str]:
    """`corpus/id` for each text and dictionary that a rebuild would read differently."""
    records: list[TextInfo | DictionaryInfo] = [*archive.texts(), *archive.dictionaries()]
    outdated = [record for record in records if record.origin.outdated]
    return [f"{record.corpus}/{record.id}" for record in outdated if is_wanted(record.corpus)]


def advice_on(names: Sequence[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMES])
    if len(names) > _MOST_NAMES:
        listed += f" and {len(names) - _MOST_NAMES:,} more"
    return (
        f"This release reads the originals of {listed} differently, so answers about them may be "
        "wrong. Run “glossbase rebuild” to read them again. Edits are kept."
    )
