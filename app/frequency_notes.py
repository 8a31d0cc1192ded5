"""What the shell and the site say beside a frequency list, where it can differ from a search."""

from collections.abc import Sequence

from glossbase.archive import Archive
from glossbase.queries.text_choice import checked_field
from glossbase.queries.text_groups import in_several_groups
from glossbase.results import Frequency
from glossbase.shared.arguments import Choice
from glossbase.store.model.attributes import MORPHEME_ATTRIBUTES, WORD_ATTRIBUTES

_ONLY_OF_WORDS = set(WORD_ATTRIBUTES) - set(MORPHEME_ATTRIBUTES)


def in_words(
    archive: Archive,
    unit: str,
    rows: Sequence[Frequency],
    *,
    by: str | None,
    flags: str | None,
    choice: Choice,
) -> list[int] | None:
    """For each row, how many words have its value. None if those are the rows' own counts."""
    if unit in _ONLY_OF_WORDS or not rows:
        return None
    values = {row.value for row in rows}
    found = archive.freq(unit, by=by, flags=flags, words=True, only=values, limit=None, **choice)
    counts = {(row.group, row.value): row.count for row in found.rows}
    words = [counts.get((row.group, row.value), 0) for row in rows]
    if words == [row.count for row in rows]:
        return None
    return words


def overlap(archive: Archive, by: str | None, choice: Choice) -> str:
    """A warning if the groups add up to more than the total."""
    if not by:
        return ""
    field = checked_field(by, None)
    count = in_several_groups(archive.texts(**choice), field)
    if not count:
        return ""
    texts = "1 text has" if count == 1 else f"{count:,} texts have"
    return f"{texts} more than one {field}, so the groups add up to more than the total."
