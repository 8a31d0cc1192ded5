"""What a query may see: the segments that hold the chosen texts, and the dictionaries."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from glossbase.queries.link_rules import rules_of
from glossbase.store.basex.dialects import Dialect
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.folder.manifest import Manifest
from glossbase.store.model.records import DictionaryInfo, Segment, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import fold


@dataclass(frozen=True)
class Scope:
    segments: Sequence[tuple[Segment, Sequence[TextInfo | None]]]
    """Each with its texts in order. None stands for one that is not current or not chosen."""
    dictionaries: Sequence[DictionaryInfo]
    """All that the caller may see, since a loan links to another corpus's."""
    settings: Mapping[str, Settings]
    languages: Mapping[str, Collection[str]]
    """Of each corpus's texts."""

    @classmethod
    def of(
        cls,
        folder: Folder,
        manifest: Manifest,
        texts: Sequence[TextInfo],
        dictionaries: Sequence[DictionaryInfo],
    ) -> "Scope":
        chosen = {text.stored.sha256: text for text in texts}
        members = (
            (segment, [text and chosen.get(text.stored.sha256) for text in live])
            for segment, live in manifest.live()
        )
        segments = [(segment, own) for segment, own in members if any(own)]
        languages: dict[str, set[str]] = {item.corpus: set() for item in dictionaries}
        for text in texts:
            languages.setdefault(text.corpus, set()).add(text.language)
        return cls(
            segments,
            dictionaries,
            {corpus: folder.settings(corpus) for corpus in languages},
            languages,
        )

    @property
    def attributes(self) -> set[str]:
        return {name for segment, _ in self.segments for name in segment.attributes}

    @property
    def is_stale(self) -> bool:
        return any(
            segment.index != self.settings[segment.corpus].index for segment, _ in self.segments
        )

    def dictionaries_of(self, corpus: str) -> list[DictionaryInfo]:
        """A corpus's own, or else those of its language."""
        spoken = set(self.languages.get(corpus, ())) - {"und"}
        own = [item for item in self.dictionaries if item.corpus == corpus]
        return own or [item for item in self.dictionaries if item.language in spoken]

    def as_json(self, with_dictionaries: bool) -> dict[str, Any]:
        alphabets = list(dict.fromkeys(segment.index for segment, _ in self.segments))
        segments = [
            {
                "corpus": segment.corpus,
                "live": None
                if all(texts)
                else [number for number, text in enumerate(texts, 1) if text],
                "alphabet": alphabets.index(segment.index),
                "spellings": _spellings(self.settings[segment.corpus]),
            }
            for segment, texts in self.segments
        ]
        if not with_dictionaries:
            return {"segments": segments}
        corpora = {
            corpus: {
                "own": [self.dictionaries.index(item) + 1 for item in self.dictionaries_of(corpus)],
                "languages": sorted(self.languages[corpus]),
                "rules": rules_of(corpus, settings),
            }
            for corpus, settings in self.settings.items()
        }
        dictionaries = [
            {"corpus": item.corpus, "id": item.id, "language": item.language}
            for item in self.dictionaries
        ]
        return {"segments": segments, "dictionaries": dictionaries, "corpora": corpora}

    def databases(self, dialect: Dialect, with_dictionaries: bool) -> str:
        """XQuery that opens each segment's and each dictionary's database.

        The names are written out, so that BaseX locks only these, and a search never waits for a load.
        """
        opened = [
            f"map {{ 'documents': {dialect.documents}('{name}'),"
            f" 'node': function($pre as xs:integer) {{ {dialect.nodes}('{name}', $pre) }},"
            f" 'search': function($key as xs:string) {{ ft:search('{name}', $key, map {{ 'wildcards': true() }}) }} }}"
            for name in (_checked(segment.database) for segment, _ in self.segments)
        ]
        opened += [
            f"map {{ 'root': {dialect.documents}('{name}')/dictionary,"
            f" 'keys': function($key as xs:string) {{ db:attribute('{name}', $key, 'key') }} }}"
            for name in (_checked(item.database) for item in self.dictionaries if with_dictionaries)
        ]
        return f"({', '.join(opened)})"


def _checked(database: str) -> str:
    return re.sub(r"\W", "_", database)


def _spellings(settings: Settings) -> dict[str, Any] | None:
    def table(flags: str) -> dict[str, Any]:
        to = {
            fold(spelling, flags): fold(group[0], flags)
            for group in settings.equivalents
            for spelling in group
        }
        longest_first = sorted(to, key=len, reverse=True)
        return {
            "to": to,
            "from": "|".join(
                re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", item) for item in longest_first
            ),
        }

    return table("") | {"lower": table("c")} if settings.equivalents else None
