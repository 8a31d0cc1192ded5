"""What the texts and dictionaries suggest for a word that has no analysis."""

from collections import Counter
from collections.abc import Iterable, Sequence

from glossbase.entries import Suggestion
from glossbase.queries.word_analysis import Piece, parse, substrings
from glossbase.shared.context import Call, Context
from glossbase.store.errors import UsageError
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean, escaped

LONGEST_WORD = 60


def suggest(context: Context, word: str, corpus: str, *, limit: int = 5) -> list[Suggestion]:
    """The corpus's own analyses of a word, then others made of known morphemes. Nothing is stored.

    Args:
        word: The word to analyse.
        corpus: The corpus whose texts and dictionaries are used.
        limit: How many analyses to give.
    """
    word = clean(word).lower()
    if not 0 < len(word) <= LONGEST_WORD:
        raise UsageError(f"a word to analyse has from 1 to {LONGEST_WORD} characters")
    evidence = _evidence(context, word, corpus)
    attested = _analyses(evidence).most_common()
    suggestions = [_suggestion(pieces, count) for pieces, count in attested]
    for pieces in parse(word, _morphemes(evidence)):
        suggestions.append(_suggestion(pieces, count=0))
    return _distinct(suggestions)[:limit]


def _evidence(context: Context, word: str, corpus: str) -> list[Element]:
    """An `analysis` for each that the word has, and a `morpheme` for each that could be in it."""
    parts = substrings(word)
    body = (
        "lexicon:evidence($scope, $scope?corpora($asked?corpus),"
        " $asked?word, $asked?parts, $asked?keys?*)"
    )
    request = {
        "corpus": clean(corpus),
        "word": _is_one_of("word", [word]),
        "parts": _is_one_of("morph", parts),
        "keys": parts,
    }
    lines = context.ask({"corpus": corpus}, lambda scope: Call(body, request))
    return [parse_stored(line) for line in lines]


def _is_one_of(attribute: str, values: Iterable[str]) -> dict[str, str]:
    """A pattern's test, in any case."""
    alternatives = "|".join(map(escaped, values))
    return {"op": "is", "name": attribute, "value": f"({alternatives})", "flags": "c"}


def _analyses(evidence: Iterable[Element]) -> Counter[tuple[Piece, ...]]:
    counts: Counter[tuple[Piece, ...]] = Counter()
    for row in evidence:
        if row.tag == "analysis" and len(row):
            pieces = tuple(map(_piece, row))
            counts[pieces] += int(row.attrib["count"])
    return counts


def _morphemes(evidence: Iterable[Element]) -> list[tuple[Piece, int]]:
    glossed = [row for row in evidence if row.tag == "morpheme" and row.get("gloss")]
    return [(_piece(row), int(row.attrib["count"])) for row in glossed]


def _piece(morpheme: Element) -> Piece:
    return Piece(
        form=morpheme.attrib["form"],
        side=_side(morpheme),
        pos=morpheme.attrib["class"],
        gloss=morpheme.attrib["gloss"],
    )


def _side(morpheme: Element) -> str:
    """Its boundary marks or its class may say it, as `vsuffix` does."""
    said = f"{morpheme.get('side')} {morpheme.get('class')}"
    if "prefix" in said or "proclitic" in said:
        return "prefix"
    if "suffix" in said or "enclitic" in said:
        return "suffix"
    return ""


def _suggestion(pieces: Sequence[Piece], count: int) -> Suggestion:
    return Suggestion(
        morphemes=tuple(piece.form for piece in pieces),
        glosses=tuple(piece.gloss for piece in pieces),
        classes=tuple(piece.pos for piece in pieces),
        source="corpus" if count else "parsed",
        count=count,
    )


def _distinct(suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    """Of those that differ only in their classes, the first."""
    first: dict[object, Suggestion] = {}
    for suggestion in suggestions:
        first.setdefault((suggestion.morphemes, suggestion.glosses), suggestion)
    return list(first.values())
