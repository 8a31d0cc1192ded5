"""Plain words as a pattern. They are split as each corpus's texts were."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from glossbase.store.errors import QueryError
from glossbase.store.model.attributes import PUNCTUATION_AFTER
from glossbase.store.model.notation import without_notations
from glossbase.store.model.settings import Settings
from glossbase.store.model.tokens import LETTER_SIGNS, TokenParts, split_token, tokens_of
from glossbase.store.model.unicode import clean, escaped, visible

if TYPE_CHECKING:
    from glossbase.queries.pattern.nodes import Node

CorporaWith = Callable[[str], Collection[str]]
"""Gives the corpora that have a word which matches a regular expression, in any case."""

CORPUS_OF_WORD = "in.corpus"
"""`values:word-types` knows this attribute, which the index doesn't hold."""
_MOST_MARKS = 3
"""A source's own word is looked for with up to so many of the typed marks a side, or with all."""


def no_corpora(regex: str) -> Collection[str]:
    return ()


@dataclass(frozen=True)
class Corpora:
    """What plain words need to know of the corpora that are searched."""

    settings: Mapping[str, Settings] = field(default_factory=dict)
    having: CorporaWith = no_corpora


class _Spelling(NamedTuple):
    """How one corpus tells words from punctuation."""

    settings: Settings
    has_word: Callable[[str], bool]
    """Whether one of its words matches a regular expression."""
    is_one_word: bool
    """Whether the search is a single word. If the corpus has it as typed, that is meant."""


class _Reading(NamedTuple):
    """The pattern for one corpus, with all that it depends on. Most corpora can share one."""

    pattern: "Node"
    settings: Settings
    answers: dict[str, bool]
    """What `has_word` said of each regular expression."""

    def fits(self, corpus: str, settings: Settings, having: CorporaWith) -> bool:
        return (
            settings.leading_punctuation == self.settings.leading_punctuation
            and settings.trailing_punctuation == self.settings.trailing_punctuation
            and all((corpus in having(regex)) == has for regex, has in self.answers.items())
        )


def plain_pattern(query: str, flags: str, corpora: Corpora) -> "Node":
    spoken = without_notations(query).strip() or query
    typed = [piece for piece in clean(spoken).split() if visible(piece)]
    if not typed:
        raise QueryError("there is nothing to search for")
    having = cache(corpora.having)
    readings: list[_Reading] = []
    patterns = {}
    for corpus, settings in (corpora.settings or {"": Settings()}).items():
        fitting = (reading for reading in readings if reading.fits(corpus, settings, having))
        reading = next(fitting, None)
        if reading is None:
            reading = _read(typed, flags, corpus, settings, having)
            readings.append(reading)
        patterns[corpus] = reading.pattern
    distinct = []
    for reading in readings:
        if reading.pattern not in distinct:
            distinct.append(reading.pattern)
    if len(distinct) == 1:
        return distinct[0]
    choices = []
    for pattern in distinct:
        places = [_in_corpus(corpus) for corpus, own in patterns.items() if own == pattern]
        choices.append(_starting_with(_joined("or", places), pattern))
    return _joined("either", choices)


def with_wildcards(word: str) -> str:
    """The regular expression for a plain word, in which `*` is any letters."""
    between_stars = re.split(r"\*+", word)
    return ".*".join(map(escaped, between_stars))


def _read(
    typed: list[str], flags: str, corpus: str, settings: Settings, having: CorporaWith
) -> _Reading:
    answers = {}

    def has_word(regex: str) -> bool:
        answers[regex] = corpus in having(regex)
        return answers[regex]

    spelling = _Spelling(settings, has_word, is_one_word=len(typed) == 1)
    return _Reading(_phrase(typed, flags, spelling), settings, answers)


def _phrase(typed: list[str], flags: str, spelling: _Spelling) -> "Node":
    """Punctuation that stands alone is passed over, unless there is nothing else."""
    places = [place for place, piece in enumerate(typed) if _words_in(piece, spelling.settings)]
    if not places:
        return _joined("sequence", [_unit(_word(piece, flags)) for piece in typed])
    from_first_to_last = typed[places[0] : places[-1] + 1]
    return _joined("sequence", [_piece(piece, flags, spelling) for piece in from_first_to_last])


def _words_in(piece: str, settings: Settings) -> list[str]:
    """The tokens that have a word, in what was typed between two spaces."""
    return [token for token in tokens_of(piece, settings) if split_token(token, settings).word]


def _piece(piece: str, flags: str, spelling: _Spelling) -> "Node":
    """What was typed between two spaces. A source can have any such piece as one word."""
    tokens = _words_in(piece, spelling.settings)
    whole = _unit(_word(piece, flags))
    if not tokens:
        return {"op": "repeat", "item": whole, "min": 0, "max": 1}
    units = [_unit(_token(token, flags, spelling)) for token in tokens]
    if tokens == [piece]:
        return units[0]
    return _joined("either", [_joined("sequence", units), whole])


def _token(token: str, flags: str, spelling: _Spelling) -> "Node":
    """The condition for a word that may have been typed with punctuation."""
    parts = split_token(token, spelling.settings)
    # `*?` asks for the words that end in that sign, not for every word.
    if parts.word == token or not parts.word.strip("*"):
        return _word(token, flags)
    if spelling.is_one_word and spelling.has_word(with_wildcards(token)):
        spelt = TokenParts("", token, "")
    else:
        spelt = split_token(token, _with_letter_signs(parts, spelling))
    tests = [_word(form, flags) for form in _forms(spelt)]
    # Other texts of the corpus can have the same sign as punctuation.
    if spelt.before == parts.before and spelt.after != parts.after:
        mark = f".*{escaped(parts.after[0])}.*"
        followed = {"op": "is", "name": PUNCTUATION_AFTER, "value": mark, "flags": ""}
        tests.append(_joined("and", [_word(parts.word, flags), followed]))
    return _joined("or", tests)


def _with_letter_signs(parts: TokenParts, spelling: _Spelling) -> Settings:
    """The settings, less the signs beside this word that other words are spelt with there."""
    leading = spelling.settings.leading_punctuation
    trailing = spelling.settings.trailing_punctuation
    before = parts.before[-1:]
    after = parts.after[:1]
    if before in LETTER_SIGNS and spelling.has_word(rf"{escaped(before)}.*\w.*"):
        leading = leading.replace(before, "")
    if after in LETTER_SIGNS and spelling.has_word(rf".*\w.*{escaped(after)}"):
        trailing = trailing.replace(after, "")
    return replace(spelling.settings, leading_punctuation=leading, trailing_punctuation=trailing)


def _forms(parts: TokenParts) -> list[str]:
    """The word alone, and with the marks that a source's own form of it may have kept."""
    counts = range(1, _MOST_MARKS + 1)
    befores = ["", *(parts.before[-count:] for count in counts), parts.before]
    afters = ["", *(parts.after[:count] for count in counts), parts.after]
    forms = [before + parts.word + after for before in befores for after in afters]
    return list(dict.fromkeys(forms))


def _starting_with(test: "Node", pattern: "Node") -> "Node":
    """A pattern whose first word must pass one more test."""
    if pattern["op"] == "unit":
        return _unit(_joined("and", [pattern["test"], test]))
    if pattern["op"] == "either":
        return _joined("either", [_starting_with(test, item) for item in pattern["items"]])
    first, *others = pattern["items"]
    return _joined("sequence", [_starting_with(test, first), *others])


def _in_corpus(corpus: str) -> "Node":
    return {"op": "is", "name": CORPUS_OF_WORD, "value": corpus, "flags": "l"}


def _word(word: str, flags: str) -> "Node":
    return {"op": "is", "name": "word", "value": with_wildcards(word), "flags": flags}


def _unit(test: "Node") -> "Node":
    return {"op": "unit", "test": test}


def _joined(operation: str, items: list["Node"]) -> "Node":
    if len(items) == 1:
        return items[0]
    return {"op": operation, "items": items}
