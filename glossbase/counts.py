"""Frequency lists, collocates, and where hits fall."""

import unicodedata
from collections import Counter
from collections.abc import Collection
from typing import Any, Unpack

from glossbase.queries.pattern.nodes import checked_flags, names_at
from glossbase.queries.scope import Scope
from glossbase.queries.text_choice import checked_field
from glossbase.queries.text_groups import labels_of
from glossbase.results import Collocate, Frequency, FrequencyResult, Spread
from glossbase.shared.arguments import Choice, not_negative
from glossbase.shared.context import Call, Context
from glossbase.store.errors import UsageError
from glossbase.store.model import unicode
from glossbase.store.model.records import TextInfo

_UNIT_SYNONYMS = {
    "morpheme": "morph",
    "morphemes": "morph",
    "words": "word",
    "glosses": "gloss",
    "pos": "class",
}
_MOST_NAMES_IN_A_HINT = 40
_WORDS_SEARCHED_FOR_LETTERS = 5000
_MOST_LETTERS = 48
_LETTER_CATEGORIES = ("L", "S", "N")
"""Symbols and numbers too, since tones are written with them."""


def freq(
    context: Context,
    unit: str = "word",
    *,
    pattern: str | None = None,
    by: str | None = None,
    flags: str | None = None,
    words: bool = False,
    only: Collection[str] | None = None,
    limit: int | None = 50,
    offset: int = 0,
    **choice: Unpack[Choice],
) -> FrequencyResult:
    """How often each value of an attribute occurs, commonest first.

    A value of morphemes is counted once for each morpheme that has it.

    Args:
        unit: `word`, `morpheme`, `gloss`, or another of `attributes`.
        pattern: Count this pattern's hits, by their values of `unit`.
        by: Count apart for each `text`, `speaker` or value of a metadata field.
        flags: What is ignored, as for `search`. Values that are then equal count as one.
        words: Count the words that have a value, as a search does, and not their morphemes.
        only: Give only the rows of these values.
        limit: How many rows a page has. None for all.
        offset: How many rows to skip.
    """
    not_negative(limit=limit, offset=offset)
    page: dict[str, Any] = {
        "flags": checked_flags(flags or ""),
        "words": words,
        "limit": limit,
        "offset": offset,
    }
    if only is not None:
        page["only"] = [only] if isinstance(only, str) else list(only)

    def plan(scope: Scope) -> Call:
        options = dict(page)
        if pattern is not None:
            options["pattern"] = scope.compile(pattern, flags)
        if by:
            field = checked_field(by, context.visible().texts())
            options["by"] = field
            options["groups"] = _groups(scope, field)
        return _frequency_call(scope, unit, options)

    total, *lines = context.ask(choice, plan)
    return FrequencyResult(int(total), [Frequency.from_xml(line) for line in lines])


def complete(
    context: Context, prefix: str, *, unit: str = "word", limit: int = 10, **choice: Unpack[Choice]
) -> list[str]:
    """The commonest values that start with some letters.

    Args:
        prefix: The letters, in any case and with any diacritics.
        unit: `word`, `morpheme`, `gloss`, or another of `attributes`.
        limit: How many values to give.
    """
    options = {"prefix": unicode.clean(prefix), "limit": limit}
    _, *lines = context.ask(choice, lambda scope: _frequency_call(scope, unit, options))
    return [Frequency.from_xml(line).value for line in lines]


def letters(context: Context, **choice: Unpack[Choice]) -> list[str]:
    """The letters of the commonest words that an English keyboard lacks, commonest first."""
    counts: Counter[str] = Counter()
    for row in freq(context, limit=_WORDS_SEARCHED_FOR_LETTERS, **choice).rows:
        for letter in unicode.letters(row.value.lower()):
            category = unicodedata.category(letter[0])
            if not letter.isascii() and category.startswith(_LETTER_CATEGORIES):
                counts[letter] += row.count
    return [letter for letter, _ in counts.most_common(_MOST_LETTERS)]


def collocates(
    context: Context,
    pattern: str,
    *,
    unit: str = "word",
    left: int = 3,
    right: int = 3,
    minimum: int = 1,
    limit: int | None = 50,
    flags: str | None = None,
    **choice: Unpack[Choice],
) -> list[Collocate]:
    """What stands near a pattern's hits in their sentences, strongest first by logDice.

    The counts are of words: one that has a value in two morphemes counts once.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        unit: `word`, `morpheme`, `gloss`, or another of `attributes`.
        left: How many words before a hit are near it.
        right: How many words after a hit are near it.
        minimum: Leave out what stands near the hits less often than this.
        limit: How many collocates to give. None for all.
        flags: What the pattern's tests ignore, as for `search`.
    """
    not_negative(left=left, right=right, minimum=minimum, limit=limit)

    def plan(scope: Scope) -> Call:
        options = {
            "unit": _checked_unit(unit, scope),
            "left": left,
            "right": right,
            "minimum": minimum,
            "limit": limit,
        }
        compiled = scope.compile(pattern, flags)
        body = "counts:collocates($segments, $asked?pattern, $asked?options)"
        return Call(body, {"pattern": compiled, "options": options})

    return [Collocate.from_xml(line) for line in context.ask(choice, plan)]


def spread(
    context: Context, pattern: str, *, flags: str | None = None, **choice: Unpack[Choice]
) -> list[Spread]:
    """Where a pattern's hits fall, in each text that has any.

    Args:
        pattern: Plain words, or a pattern such as `[gloss="PST"]`.
        flags: What every test ignores, as for `search`.
    """

    def plan(scope: Scope) -> Call:
        compiled = scope.compile(pattern, flags)
        return Call("counts:spread($segments, $asked?pattern)", {"pattern": compiled})

    return [Spread.from_xml(line) for line in context.ask(choice, plan)]


def _frequency_call(scope: Scope, unit: str, options: dict[str, Any]) -> Call:
    body = "counts:frequency($segments, $asked?unit, $asked?options)"
    return Call(body, {"unit": _checked_unit(unit, scope), "options": options})


def attribute_of(unit: str) -> str:
    """What a pattern calls a unit: `morph` for `morpheme`."""
    return _UNIT_SYNONYMS.get(unit, unit)


def _checked_unit(name: str, scope: Scope) -> str:
    unit = attribute_of(name)
    known = names_at("W", scope.attributes)
    if unit not in known:
        hint = ", ".join(known[:_MOST_NAMES_IN_A_HINT])
        raise UsageError(f"the chosen texts have no attribute “{name}”; they have {hint}")
    return unit


def _groups(scope: Scope, field: str) -> list[list[list[str]]]:
    """For each segment and each of its texts, the groups that the text counts in."""
    corpora = {segment.corpus for segment, _ in scope.segments}

    def groups_of(text: TextInfo | None) -> list[str]:
        if text is None:
            return []
        return labels_of(text, field, several_corpora=len(corpora) > 1)

    return [list(map(groups_of, texts)) for _, texts in scope.segments]
