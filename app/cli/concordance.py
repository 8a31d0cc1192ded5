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


class _Word(NamedTuple):
    """A word and the gloss under it. Where glosses are shown, both are padded to one width."""

    form: str
    gloss: str


class _Line(NamedTuple):
    left: list[_Word]
    match: list[_Word]
    right: list[_Word]


_ELLIPSIS = _Word("…", " ")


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


def _plain_words(text: str) -> list[_Word]:
    return [_Word(form, "") for form in text.split()]


def _glossed_words(forms: Sequence[str], glosses: Sequence[str]) -> list[_Word]:
    return [
        _Word(padded(form, width(gloss)), padded(gloss, width(form)))
        for form, gloss in zip(forms, glosses, strict=True)
    ]


def _forms(words: list[_Word]) -> str:
    return " ".join(word.form for word in words)


def _glosses(words: list[_Word]) -> str:
    return " ".join(word.gloss for word in words)


def _with_context_cut(line: _Line, room: int) -> _Line:
    """Each side keeps the words that are nearest to the match."""
    leftwards = _fitted(line.left[::-1], room)
    return _Line(leftwards[::-1], line.match, _fitted(line.right, room))


def _fitted(words: list[_Word], room: int) -> list[_Word]:
    """The first words that fit in `room`, with an ellipsis for any others."""
    used = 0
    for number, word in enumerate(words):
        used += width(word.form)
        is_last = number == len(words) - 1
        # Any word but the last must leave room for an ellipsis after it.
        reserved = 0 if is_last else len(" …")
        if used + reserved > room:
            return [*words[:number], _ELLIPSIS]
        used += len(" ")
    return words
