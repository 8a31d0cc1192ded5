"""From a counted value to the search that has as many hits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from glossbase.app.web.addresses import address
from glossbase.app.web.pattern_form import condition
from glossbase.app.web.text_filter import TextFilter
from glossbase.archive import Archive
from glossbase.counts import attribute_of
from glossbase.queries.text_choice import checked_field
from glossbase.queries.text_groups import BY_SENTENCE, grouped
from glossbase.store.errors import UsageError
from glossbase.store.model.records import TextInfo

_PLAIN_NAME = re.compile(r"[^\W\d][\w.-]*")
_MOST_TEXTS_NAMED = 50
"""With more, an address would be too long."""


class Links:
    """The searches for the rows of one list."""

    def __init__(
        self, archive: Archive, chosen: TextFilter, unit: str, *, flags: str = "", by: str = ""
    ) -> None:
        self._archive = archive
        self._chosen = chosen
        attribute = attribute_of(unit)
        self._attribute = attribute if _PLAIN_NAME.fullmatch(attribute) else f"`{attribute}`"
        # As switches, the flags would loosen the test of the speaker too.
        self._flags = f"%{flags}" if flags else ""
        self._field = checked_field(by, None)
        self._groups: dict[str, list[TextInfo]] = {}
        if by and self._field != BY_SENTENCE:
            self._groups = grouped(archive.texts(**chosen.arguments), self._field)
        self._filters: dict[str, TextFilter | None] = {}

    def search(self, value: str, group: str | None = None) -> str | None:
        """The address. There is none if no address can choose just the group's texts."""
        pattern = f"[{condition(self._attribute, value)}{self._flags}]"
        if group is None:
            return address("/search", self._chosen.parameters, q=pattern)
        if self._field == BY_SENTENCE:
            # `speaker` also matches a full name, which can be another speaker's code.
            spoken = condition("who", group) if group else 'speaker!=".+"'
            return address("/search", self._chosen.parameters, q=f"{pattern} :: {spoken}")
        if group not in self._filters:
            self._filters[group] = self._filter_for(group)
        texts = self._filters[group]
        if texts is None:
            return None
        return address("/search", texts.parameters, q=pattern)

    def _filter_for(self, group: str) -> TextFilter | None:
        """A condition can choose more than its group: `date=1998` takes in `1998-05` too."""
        texts = self._groups.get(group, [])
        for candidate in self._candidates(group, texts):
            try:
                found = self._archive.texts(**candidate.arguments)
            except UsageError:
                continue
            if _keys(found) == _keys(texts):
                return candidate
        return None

    def _candidates(self, group: str, texts: Sequence[TextInfo]) -> Iterator[TextFilter]:
        in_group = f"{self._field}={group}" if group else f"{self._field}!=*"
        yield replace(self._chosen, where=[*(self._chosen.where or ()), in_group])
        if len(texts) <= _MOST_TEXTS_NAMED:
            corpora = sorted({text.corpus for text in texts})
            yield TextFilter(corpus=corpora, where=[f"text={text.id}" for text in texts])


def _keys(texts: Sequence[TextInfo]) -> set[tuple[str, str]]:
    return {(text.corpus, text.id) for text in texts}
