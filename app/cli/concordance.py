"""Keyword-in-context lines for a terminal."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from glossbase.app.cli.output import COLUMN_GAP, padded, width
from glossbase.results import Hit

# Sizes, in the terminal's columns.
_LEAST_CONTEXT = 20
_LONGEST_TEXT_ID = 24
_LONGEST_SENTENCE_ID = 14
# A line has four parts: the place, the left context, the match and the right context.
_GAPS = 3 * len(COLUMN_GAP)


class _Words(NamedTuple):
    """Words in a row. If their glosses are shown, a word and its gloss are padded to one width."""

    forms: list[str]
    glosses: list[str]

    def backwards(self) -> "_Words":
        return _Words(self.forms[::-1], self.glosses[::-1])


class _Line(NamedTuple):
    left: _Words
    match: _Words
    right: _Words


def concordance(hits: Sequence[Hit], columns: int) -> Iterator[str]:
    """Context is cut at whole words to fit `columns`. The match never is."""
    if not hits:
        return
    corpora = {hit.corpus for hit in hits}
    places = [_place(hit, with_corpus=len(corpora) > 1) for hit in hits]
    lines = [_line_of(hit) for hit in hits]

    place_size = max(map(width, places))
    match_size = max(width(_forms(line.match)) for line in lines)
    spare = columns - place_size - match_size - _GAPS
    room = max(spare // 2, _LEAST_CONTEXT)
    lines = [_with_context_cut(line, room) for line in lines]
    left_size = max(width(_forms(line.left)) for line in lines)

    def laid_out(place: str, left: str, match: str, right: str) -> str:
        parts = (
            padded(place, place_size),
            padded(left, left_size, right=True),
            padded(match, match_size),
            right,
        )
        return COLUMN_GAP.join(parts)

    for hit, place, line in zip(hits, places, lines, strict=True):
        yield laid_out(place, *map(_forms, line))
        if hit.glosses:
            yield laid_out("", *map(_glosses, line))


def _place(hit: Hit, *, with_corpus: bool) -> str:
    """Where a hit is. A long text id keeps its end, and a long sentence id keeps its start."""
    text = hit.text
    if len(text) > _LONGEST_TEXT_ID:
        kept = _LONGEST_TEXT_ID - 1
        text = f"…{text[-kept:]}"
    sentence = hit.sentence
    if len(sentence) > _LONGEST_SENTENCE_ID:
        kept = _LONGEST_SENTENCE_ID - 1
        sentence = f"{sentence[:kept]}…"
    if with_corpus:
        return f"{hit.corpus}/{text} {sentence}"
    return f"{text} {sentence}"


def _line_of(hit: Hit) -> _Line:
    if hit.words and hit.glosses:
        return _Line(*map(_glossed_words, hit.words, hit.glosses))
    return _Line(_plain_words(hit.left), _plain_words(hit.match), _plain_words(hit.right))


def _plain_words(text: str) -> _Words:
    return _Words(text.split(), glosses=[])


def _glossed_words(forms: Sequence[str], glosses: Sequence[str]) -> _Words:
    words = _Words(forms=[], glosses=[])
    for form, gloss in zip(forms, glosses, strict=True):
        words.forms.append(padded(form, width(gloss)))
        words.glosses.append(padded(gloss, width(form)))
    return words


def _forms(words: _Words) -> str:
    return " ".join(words.forms)


def _glosses(words: _Words) -> str:
    return " ".join(words.glosses)


def _with_context_cut(line: _Line, room: int) -> _Line:
    """Each side keeps the words that are nearest to the match."""
    left = _fitted(line.left.backwards(), room).backwards()
    return _Line(left, line.match, _fitted(line.right, room))


def _fitted(words: _Words, room: int) -> _Words:
    """The first words that fit in `room`, with an ellipsis for any others."""
    last = len(words.forms) - 1
    used = 0
    for number, form in enumerate(words.forms):
        used += width(form)
        # Any word but the last must leave room for an ellipsis after it.
        reserved = 0 if number == last else len(" …")
        if used + reserved > room:
            return _Words([*words.forms[:number], "…"], [*words.glosses[:number], " "])
        used += len(" ")
    return words
