"""Guessing what each marker holds.

The user's map comes first, then the `.typ` file, then the marker's name. What is still unknown is
judged by its values, and by how its lines line up with the words and the morphemes.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from glossbase.loader.formats.toolbox.best_fit import likeness
from glossbase.loader.formats.toolbox.markers import (
    UNKNOWN,
    first_marker,
    markers_with,
    named_role,
)
from glossbase.loader.formats.toolbox.type_file import typed_roles
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field
from glossbase.loader.tiers.roles import Role, mapped_role

# If the user gives one of these roles to a marker, no other marker has it by its name or type.
_EXCLUSIVE_ROLES = ("title", "reference", "transcription", "word", "morpheme")
_SENTENCE_NUMBER = re.compile(r"\S*\d[a-z]?")
_MORPHEME = re.compile(r"[^\s=-]+")

_FIELDS_SAMPLED = 4000
# A common marker has at least this share of the commonest marker's fields.
_COMMON = 0.25
# A "title" with so many values, and nearly one for each sentence, names sentences and not texts.
_FEWEST_SENTENCE_NAMES = 3
_SHARE_OF_SENTENCES_NAMED = 0.8
# The share of lines that have as many tokens as the line above.
_MOSTLY = 0.7
_AT_TIMES = 0.3
# Another spelling of the words is somewhat like them, in over half of the lines.
_RESPELLED_LIKENESS = 0.3
_SHARE_RESPELLED = 0.5
# Morphemes are much like their words, in most lines, and there are more of them.
_SEGMENTED_LIKENESS = 0.5
_SHARE_SEGMENTED = 0.7
_MORPHEMES_PER_WORD = 1.05
# A translation comes with more than one spoken line in three, and mostly has several words.
_SPOKEN_LINES_SAMPLED = 500
_SPOKEN_LINES_PER_TRANSLATION = 3
_SHARE_OF_SEVERAL_WORDS = 0.6


def guess_roles(
    source: Source, fields: list[Field], given: Mapping[str, str], type_name: str = ""
) -> dict[str, Role]:
    """A role for every marker, in the order of the file. `given` is the user's map."""
    guess = _Guess(fields, typed_roles(source, type_name), given)
    guess.find_structure()
    guess.find_lines()
    for marker in guess.having(UNKNOWN.name):
        guess.roles[marker] = Role("annotation")
    return guess.roles


class _Pair(NamedTuple):
    """A field's value, and that of the line which it may analyse."""

    upper: str
    lower: str


class _Guess:
    def __init__(
        self, fields: list[Field], typed: dict[str, Role], given: Mapping[str, str]
    ) -> None:
        self._sample = fields[:_FIELDS_SAMPLED]
        self._values: dict[str, list[str]] = defaultdict(list)
        for field in fields:
            self._values[field.marker].append(field.value)
        self._fixed: dict[str, Role] = {}
        for marker in self._values:
            role = mapped_role(marker, given)
            if role:
                self._fixed[marker] = role
        self.roles = self._first_roles(typed)

    def _first_roles(self, typed: dict[str, Role]) -> dict[str, Role]:
        taken = {role.name for role in self._fixed.values() if role.name in _EXCLUSIVE_ROLES}
        roles = {}
        for marker in self._values:
            role = typed.get(marker) or named_role(marker)
            if role.name in taken:
                role = UNKNOWN
            roles[marker] = self._fixed.get(marker, role)
        # What stands before the first marker is a note.
        roles[""] = Role("note")
        return roles

    def having(self, role: str) -> list[str]:
        return markers_with(self.roles, role)

    def _give(self, marker: str, role: str) -> None:
        """Change a marker's role, unless the user gave it."""
        if marker not in self._fixed:
            self.roles[marker] = Role(role, self.roles[marker].language)

    def _count(self, marker: str) -> int:
        return len(self._values.get(marker, ()))

    def _most_fields(self, role: str) -> int:
        """How many fields the commonest marker with this role has."""
        return max(map(self._count, self.having(role)), default=0)

    def find_structure(self) -> None:
        """Find the spoken line, and the markers that start a text and a sentence."""
        most = max(map(self._count, self._values), default=0)
        numbered = []
        worded = []
        for marker in self.having(UNKNOWN.name):
            if self._count(marker) < _COMMON * most:
                continue
            if all(map(_SENTENCE_NUMBER.fullmatch, self._values[marker])):
                numbered.append(marker)
            else:
                worded.append(marker)
        if worded and not first_marker(self.roles, "transcription", "word"):
            self._give(worded[0], "transcription")
        self._check_titles()
        if numbered and not self.having("reference"):
            self._give(numbered[0], "reference")

    def _check_titles(self) -> None:
        """`\\id` starts a text in one project, and a sentence in another."""
        titles = self.having("title")
        references = self._most_fields("reference")
        sentences = (
            references or self._most_fields("translation") or self._most_fields("transcription")
        )
        names_needed = max(_FEWEST_SENTENCE_NAMES, _SHARE_OF_SENTENCES_NAMED * sentences)
        for marker in titles:
            under_other_title = marker == "id" and len(titles) > 1
            names = set(self._values[marker])
            if under_other_title or len(names) >= names_needed:
                self._give(marker, "annotation" if references else "reference")

    def find_lines(self) -> None:
        """Give roles by how many columns a line has, beside the words and the morphemes."""
        words = first_marker(self.roles, "word", "transcription")
        self._check_translations(words)
        morphemes = self._find_morphemes(words)
        for marker in self.having(UNKNOWN.name):
            if self._same_length(morphemes, marker):
                self._give(marker, self._next_morpheme_role())
            elif self._same_length(words, marker):
                self._give(marker, self._word_role(marker, words, morphemes))
            elif not self.having("translation") and self._is_prose(words, marker):
                self._give(marker, "translation")
        self._move_to_words(words, morphemes)

    def _check_translations(self, words: str) -> None:
        """`\\ltr` is a literal translation in one project, and a transliteration in another."""
        for marker in self.having("translation"):
            if self._same_length(words, marker) and self._respells(words, marker):
                self._give(marker, UNKNOWN.name)

    def _find_morphemes(self, words: str) -> str:
        """The marker of the morphemes, if any. A further line of morphemes annotates the first."""
        if not self.having("morpheme"):
            for marker in self.having(UNKNOWN.name):
                if self._segments(words, marker):
                    self._give(marker, "morpheme")
                    break
        for marker in self.having("morpheme")[1:]:
            self.roles[marker] = Role("morpheme-annotation")
        return first_marker(self.roles, "morpheme")

    def _next_morpheme_role(self) -> str:
        for role in ("gloss", "class"):
            if not self.having(role):
                return role
        return "morpheme-annotation"

    def _word_role(self, marker: str, words: str, morphemes: str) -> str:
        if morphemes or self.having("word-gloss") or self._respells(words, marker):
            return "word-annotation"
        return "word-gloss"

    def _move_to_words(self, words: str, morphemes: str) -> None:
        """Without morphemes, glosses and classes are the words'. So is a class under each word."""
        for marker in markers_with(self.roles, "gloss", "class"):
            role = self.roles[marker]
            is_word_class = (
                role.name == "class"
                and self._same_length(words, marker)
                and not self._same_length(morphemes, marker, share=_AT_TIMES)
            )
            if is_word_class or not morphemes:
                self.roles[marker] = Role(f"word-{role.name}", role.language)

    def _pairs(self, upper: str, lower: str) -> list[_Pair]:
        """Each value of `lower`, with the last value of `upper` before it."""
        if not upper:
            return []
        pairs = []
        above = ""
        for field in self._sample:
            if field.marker == upper:
                above = field.value
            elif field.marker == lower and above and field.value.strip():
                pairs.append(_Pair(above, field.value))
        return pairs

    def _same_length(self, upper: str, lower: str, share: float = _MOSTLY) -> bool:
        """Whether the lines have as many tokens. It means nothing if all have only one."""
        agreements = []
        has_several = False
        for pair in self._pairs(upper, lower):
            length = len(pair.upper.split())
            agreements.append(length == len(pair.lower.split()))
            if length > 1:
                has_several = True
        return has_several and _share(agreements) >= share

    def _respells(self, words: str, marker: str) -> bool:
        pairs = self._pairs(words, marker)
        return _share_alike(pairs, _RESPELLED_LIKENESS) > _SHARE_RESPELLED

    def _segments(self, words: str, marker: str) -> bool:
        pairs = self._pairs(words, marker)
        if _share_alike(pairs, _SEGMENTED_LIKENESS) <= _SHARE_SEGMENTED:
            return False
        above = sum(len(_MORPHEME.findall(pair.upper)) for pair in pairs)
        below = sum(len(_MORPHEME.findall(pair.lower)) for pair in pairs)
        return below > _MORPHEMES_PER_WORD * above

    def _is_prose(self, words: str, marker: str) -> bool:
        pairs = self._pairs(words, marker)
        spoken_lines = min(self._count(words), _SPOKEN_LINES_SAMPLED)
        if len(pairs) * _SPOKEN_LINES_PER_TRANSLATION <= spoken_lines:
            return False
        has_spaces = [" " in pair.lower for pair in pairs]
        return _share(has_spaces) > _SHARE_OF_SEVERAL_WORDS


def _share_alike(pairs: list[_Pair], threshold: float) -> float:
    return _share([likeness(pair.upper, pair.lower) > threshold for pair in pairs])


def _share(answers: list[bool]) -> float:
    if not answers:
        return 0.0
    return sum(answers) / len(answers)
