"""What a query may see: the segments that hold the chosen texts, and the dictionaries."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from glossbase.queries.pattern.nodes import Node, compile_pattern
from glossbase.queries.pattern.plain import Corpora, CorporaWith, no_corpora
from glossbase.queries.word_edges import word_edges
from glossbase.store.basex.dialects import Dialect, quoted
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.folder.manifest import Manifest, SegmentTexts
from glossbase.store.model.records import DictionaryInfo, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import fold

_UNDETERMINED_LANGUAGE = "und"
_ASCII_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


@dataclass(frozen=True)
class Scope:
    segments: Sequence[SegmentTexts]
    """Each with its texts in order. None stands for a text that is not current or not chosen."""
    dictionaries: Sequence[DictionaryInfo]
    """All that the caller may see, since a loan links to another corpus's dictionary."""
    folder: Folder
    languages: Mapping[str, Collection[str]]
    """The corpora that were chosen, each with the languages of its chosen texts."""
    corpora_with: CorporaWith = no_corpora
    """It looks in all of a corpus's texts that the caller may see, so that a text's hits are the
    same whichever other texts are chosen."""
    is_guarded: bool = False
    """Whether its patterns come from someone other than the owner."""

    @classmethod
    def of(
        cls,
        folder: Folder,
        manifest: Manifest,
        texts: Sequence[TextInfo],
        dictionaries: Sequence[DictionaryInfo],
        corpora: Collection[str],
    ) -> "Scope":
        """`corpora` are those that were asked for by name, even if they have no texts."""
        segments = _segments_holding(texts, manifest)
        languages: dict[str, set[str]] = {corpus: set() for corpus in corpora}
        for text in texts:
            languages.setdefault(text.corpus, set()).add(text.language)
        return cls(segments, dictionaries, folder, languages)

    @cached_property
    def settings(self) -> Mapping[str, Settings]:
        """By corpus. No others are read, so that a mistake in them stops nothing here."""
        return {corpus: self.folder.settings(corpus) for corpus in self.languages}

    @cached_property
    def attributes(self) -> frozenset[str]:
        """What a pattern can ask of these segments, each as `level:name`."""
        attributes: set[str] = set()
        for segment, _ in self.segments:
            attributes.update(segment.attributes)
        return frozenset(attributes)

    @cached_property
    def is_whole(self) -> bool:
        """Whether every text in its segments is current and chosen."""
        return all(all(texts) for _, texts in self.segments)

    @cached_property
    def has_equivalents(self) -> bool:
        """Whether a search treats several spellings as one in some corpus."""
        return any(settings.equivalents for settings in self.settings.values())

    @cached_property
    def is_stale(self) -> bool:
        """Whether some segment was indexed in another layout, or under other settings."""
        return any(
            segment.index != self.settings[segment.corpus].index for segment, _ in self.segments
        )

    def compile(self, query: str, flags: str | None) -> Node:
        """What was typed, as a pattern for these texts."""
        searched = {segment.corpus: self.settings[segment.corpus] for segment, _ in self.segments}
        corpora = Corpora(searched, self.corpora_with)
        return self.guarded(compile_pattern(query, flags, self.attributes, corpora), query)

    def guarded(self, pattern: Node, query: str = "") -> Node:
        """The pattern, if whoever asks may run it. `query` is what was typed."""
        if self.is_guarded:
            # The shell never needs this, and starts sooner without it.
            from glossbase.queries.pattern.guard import guard

            guard(pattern, query)
        return pattern

    def dictionaries_of(self, corpus: str) -> list[DictionaryInfo]:
        """A corpus's own, or else those of its language."""
        own = [item for item in self.dictionaries if item.corpus == corpus]
        if own:
            return own
        spoken = set(self.languages.get(corpus, ())) - {_UNDETERMINED_LANGUAGE}
        return [item for item in self.dictionaries if item.language in spoken]

    def as_json(self, *, with_edges: bool) -> dict[str, Any]:
        """The scope as `segment:open` takes it.

        The edges of words are long, and only a search in transcriptions needs them.
        """
        segments = self._segments_json
        if with_edges:
            segments = [
                segment | {"edges": word_edges(self.settings[segment["corpus"]])}
                for segment in segments
            ]
        return {"segments": segments}

    def databases(self, dialect: Dialect) -> list[str]:
        """XQuery that opens each segment's database.

        The names are written out, so that BaseX locks only these, and a search never waits for a
        load.
        """
        return [_open_segment(segment.database, dialect) for segment, _ in self.segments]

    @cached_property
    def _segments_json(self) -> list[dict[str, Any]]:
        # Segments with the same index sort by the same alphabet, so they share its number.
        alphabets: dict[str, int] = {}
        described = []
        for segment, texts in self.segments:
            alphabet = alphabets.setdefault(segment.index, len(alphabets))
            described.append(
                {
                    "corpus": segment.corpus,
                    "live": _live_numbers(texts),
                    "alphabet": alphabet,
                    "spellings": _spellings(self.settings[segment.corpus]),
                }
            )
        return described


def _segments_holding(texts: Sequence[TextInfo], manifest: Manifest) -> list[SegmentTexts]:
    chosen = {text.stored.sha256: text for text in texts}
    segments = []
    for segment, current in manifest.live():
        own = [chosen.get(text.stored.sha256) if text else None for text in current]
        if any(own):
            segments.append(SegmentTexts(segment, own))
    return segments


def _live_numbers(texts: Sequence[TextInfo | None]) -> list[int] | None:
    """Which of a segment's texts are in the scope, counted from 1. None stands for all."""
    if all(texts):
        return None
    return [number for number, text in enumerate(texts, start=1) if text]


def _open_segment(database: str, dialect: Dialect) -> str:
    """With `db:text(name, ?)`, BaseX would not see the name, and would lock every database."""
    name = quoted(database)
    return (
        f"map {{ 'documents': {dialect.documents}({name}),"
        f" 'node': function($pre) {{ {dialect.nodes}({name}, $pre) }},"
        f" 'search': function($key) {{ db:text({name}, $key) }} }}"
    )


def _spellings(settings: Settings) -> dict[str, Any] | None:
    """How a search makes equivalent spellings the same. `lower` is for one that ignores case."""
    if not settings.equivalents:
        return None
    as_written = _replacements(settings.equivalents, flags="")
    lower = _replacements(settings.equivalents, flags="c")
    return as_written | {"lower": lower}


def _replacements(equivalents: Sequence[Sequence[str]], flags: str) -> dict[str, Any]:
    """`from` is a regular expression that finds a spelling, and `to` gives its group's first."""
    first_of = {}
    for group in equivalents:
        for spelling in group:
            first_of[fold(spelling, flags)] = fold(group[0], flags)
    longest_first = sorted(first_of, key=len, reverse=True)
    escaped = [_ASCII_PUNCTUATION.sub(r"\\\g<0>", spelling) for spelling in longest_first]
    return {"to": first_of, "from": "|".join(escaped)}
