"""Keyword-in-context lines for a terminal."""

from collections.abc import Iterator, Sequence

from glossbase.app.cli.output import padded, width
from glossbase.results import Hit

_LEAST_CONTEXT = 20


def concordance(hits: Sequence[Hit], columns: int) -> Iterator[str]:
    """Context is cut at whole words to fit `columns`. The match never is."""
    if not hits:
        return
    several = len({hit.corpus for hit in hits}) > 1
    places = [_place(hit, several) for hit in hits]
    sides = [_sides(hit) for hit in hits]
    place_size = max(map(width, places))
    match_size = max(width(" ".join(cell[0] for cell in match)) for _, match, _ in sides)
    room = max((columns - place_size - match_size - 6) // 2, _LEAST_CONTEXT)
    cut = [
        (_fitted(left[::-1], room)[::-1], match, _fitted(right, room))
        for left, match, right in sides
    ]
    left_size = max(width(" ".join(cell[0] for cell in left)) for left, _, _ in cut)
    for hit, place, parts in zip(hits, places, cut, strict=True):
        for row in range(2 if hit.glosses else 1):
            left, match, right = (" ".join(cell[row] for cell in part) for part in parts)
            label = padded("" if row else place, place_size)
            yield f"{label}  {padded(left, left_size, right=True)}  {padded(match, match_size)}  {right}"


def _place(hit: Hit, with_corpus: bool) -> str:
    text = hit.text if len(hit.text) <= 24 else f"…{hit.text[-23:]}"
    sentence = hit.sentence if len(hit.sentence) <= 14 else f"{hit.sentence[:13]}…"
    return f"{hit.corpus}/{text} {sentence}" if with_corpus else f"{text} {sentence}"


def _sides(hit: Hit) -> list[list[tuple[str, str]]]:
    """Each word with its gloss, both of one width."""
    if not (hit.words and hit.glosses):
        return [[(word, "") for word in side.split()] for side in (hit.left, hit.match, hit.right)]
    return [
        [
            (padded(word, width(gloss)), padded(gloss, width(word)))
            for word, gloss in zip(words, glosses, strict=True)
        ]
        for words, glosses in zip(hit.words, hit.glosses, strict=True)
    ]


def _fitted(cells: list[tuple[str, str]], room: int) -> list[tuple[str, str]]:
    for number, cell in enumerate(cells):
        if (room := room - width(cell[0]) - 1) < (1 if number < len(cells) - 1 else -1):
            return [*cells[:number], ("…", " ")]
    return cells
