"""Concordances and counts."""

import random
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any, Unpack

from glossbase.catalogue import Call, Catalogue, Choice
from glossbase.queries.pattern.explain import explain
from glossbase.queries.pattern.nodes import checked_flags, compile_pattern, names_at
from glossbase.queries.scope import Scope
from glossbase.queries.text_choice import checked_field, values_of
from glossbase.results import Collocate, Frequency, FrequencyResult, Hit, SearchResult, Spread
from glossbase.store.errors import UsageError
from glossbase.store.model.text import parse_stored
from glossbase.store.model.unicode import clean, letters

SORTS = ("left", "match", "right")
_UNITS = {
    "morpheme": "morph",
    "morphemes": "morph",
    "words": "word",
    "glosses": "gloss",
    "pos": "class",
}


def not_negative(**numbers: int | None) -> None:
    for name, number in numbers.items():
        if number is not None and not 0 <= number < 2**40:
            raise UsageError(f"the {name} can't be {number}")


class Searching(Catalogue):
    """`flags` names what every test ignores: `c` case, `d` diacritics, `t` tone. Plain words ignore case by default."""

    def search(
        self,
        pattern: str,
        *,
        sort: str | None = None,
        limit: int | None = 50,
        offset: int = 0,
        sample: int | None = None,
        seed: int = 0,
        flags: str | None = None,
        glosses: bool = False,
        xml: bool = False,
        **choice: Unpack[Choice],
    ) -> SearchResult:
        """The exact total, and a page of the hits, or of a random `sample` of them that `seed` fixes."""
        not_negative(limit=limit, offset=offset)
        options = {"sort": sort, "limit": limit, "offset": offset, "glosses": glosses, "xml": xml}
        total, *lines = self._lines(pattern, flags, options, sample, seed, choice)
        return SearchResult(int(total), [Hit.from_xml(line, glosses) for line in lines])

    def hits(
        self,
        pattern: str,
        *,
        sort: str | None = None,
        sample: int | None = None,
        seed: int = 0,
        flags: str | None = None,
        glosses: bool = False,
        xml: bool = False,
        **choice: Unpack[Choice],
    ) -> Iterator[Hit]:
        """Every hit, as BaseX sends it. A mistake in the pattern is raised at once."""
        lines = self._lines(
            pattern, flags, {"sort": sort, "glosses": glosses, "xml": xml}, sample, seed, choice
        )
        next(lines)
        return (Hit.from_xml(line, glosses) for line in lines)

    def count(self, pattern: str, *, flags: str | None = None, **choice: Unpack[Choice]) -> int:
        return self.search(pattern, flags=flags, limit=0, **choice).total

    def explain(
        self,
        pattern: str,
        *,
        sort: str | None = None,
        limit: int | None = 50,
        flags: str | None = None,
        **choice: Unpack[Choice],
    ) -> str:
        """XQuery for `query` that gives the same total and lines."""
        return explain(
            compile_pattern(pattern, flags, self._scope(choice).attributes), _sort(sort), limit
        )

    def attributes(self, **choice: Unpack[Choice]) -> list[str]:
        """What a pattern can ask of a word in the chosen texts."""
        return names_at("W", self._scope(choice).attributes)

    def freq(
        self,
        unit: str = "word",
        *,
        pattern: str | None = None,
        by: str | None = None,
        flags: str | None = None,
        limit: int | None = 50,
        offset: int = 0,
        **choice: Unpack[Choice],
    ) -> FrequencyResult:
        """How often each value of an attribute occurs; with `pattern`, how often each of its hits does.

        `by` counts apart for each text, speaker or value of a metadata field. Values that `flags` make equal are one.
        """
        not_negative(limit=limit, offset=offset)
        options = {"flags": checked_flags(flags or ""), "limit": limit, "offset": offset}
        return self._frequency(unit, pattern, flags, by, options, choice)

    def complete(
        self, prefix: str, *, unit: str = "word", limit: int = 10, **choice: Unpack[Choice]
    ) -> list[str]:
        """The commonest values that start with `prefix`, in any case and with any diacritics."""
        options = {"prefix": clean(prefix), "limit": limit}
        return [row.value for row in self._frequency(unit, None, None, None, options, choice).rows]

    def letters(self, **choice: Unpack[Choice]) -> list[str]:
        """The letters of the commonest words that an English keyboard lacks, commonest first."""
        counts: Counter[str] = Counter()
        for row in self.freq(limit=5000, **choice).rows:
            for letter in letters(row.value.lower()):
                if not letter.isascii() and unicodedata.category(letter[0])[0] in "LSN":
                    counts[letter] += row.count
        return [letter for letter, _ in counts.most_common(48)]

    def collocates(
        self,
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
        """What stands up to `left` words before and `right` after the hits, in their sentences, by logDice."""
        not_negative(left=left, right=right, minimum=minimum, limit=limit)

        def call(scope: Scope) -> Call:
            options = {
                "unit": _unit(unit, scope),
                "left": left,
                "right": right,
                "minimum": minimum,
                "limit": limit,
            }
            request = {
                "pattern": compile_pattern(pattern, flags, scope.attributes),
                "options": options,
            }
            return "counts:collocates($segments, $asked?pattern, $asked?options)", request

        return [
            Collocate(
                row.text or "",
                int(row.attrib["count"]),
                int(row.attrib["frequency"]),
                float(row.attrib["log-dice"]),
                float(row.attrib["mi"]),
            )
            for row in map(parse_stored, self._ask(choice, call))
        ]

    def spread(
        self, pattern: str, *, flags: str | None = None, **choice: Unpack[Choice]
    ) -> list[Spread]:
        """Where the hits fall, in each text that has any."""

        def call(scope: Scope) -> Call:
            return "counts:spread($segments, $asked?pattern)", {
                "pattern": compile_pattern(pattern, flags, scope.attributes)
            }

        return [
            Spread(
                row.attrib["corpus"],
                row.attrib["id"],
                int(row.attrib["words"]),
                list(map(int, (row.text or "").split())),
            )
            for row in map(parse_stored, self._ask(choice, call))
        ]

    def _lines(
        self,
        pattern: str,
        flags: str | None,
        options: dict[str, Any],
        sample: int | None,
        seed: int,
        choice: Choice,
    ) -> Iterator[str]:
        not_negative(sample=sample)
        options["sort"] = _sort(options["sort"])

        def call(scope: Scope) -> Call:
            if sample is not None:
                total = self.count(pattern, flags=flags, **choice)
                options["ranks"] = sorted(
                    random.Random(seed).sample(range(1, total + 1), min(sample, total))
                )
            request = {
                "pattern": compile_pattern(pattern, flags, scope.attributes),
                "options": options,
            }
            return "concordance:page($segments, $asked?pattern, $asked?options)", request

        return self._ask(choice, call)

    def _frequency(
        self,
        unit: str,
        pattern: str | None,
        flags: str | None,
        by: str | None,
        options: dict[str, Any],
        choice: Choice,
    ) -> FrequencyResult:
        def call(scope: Scope) -> Call:
            asked = dict(options)
            if pattern is not None:
                asked["pattern"] = compile_pattern(pattern, flags, scope.attributes)
            if by:
                asked["by"] = field = checked_field(by, self._texts(self._folder.manifest()))
                asked["groups"] = _groups(scope, field)
            return "counts:frequency($segments, $asked?unit, $asked?options)", {
                "unit": _unit(unit, scope),
                "options": asked,
            }

        total, *rows = self._ask(choice, call)
        return FrequencyResult(
            int(total),
            [
                Frequency(
                    row.text or "",
                    int(row.attrib["count"]),
                    float(row.attrib["per-million"]),
                    row.get("group"),
                )
                for row in map(parse_stored, rows)
            ],
        )


def _sort(sort: str | None) -> str | None:
    if sort and sort not in SORTS:
        raise UsageError(f"can't sort by “{sort}”; choose {', '.join(SORTS)}")
    return sort or None


def _unit(name: str, scope: Scope) -> str:
    if (unit := _UNITS.get(name, name)) not in (known := names_at("W", scope.attributes)):
        raise UsageError(
            f"the chosen texts have no attribute “{name}”; they have {', '.join(known[:40])}"
        )
    return unit


def _groups(scope: Scope, field: str) -> list[list[list[str]]]:
    """For each segment and each of its texts, the groups that the text counts in."""
    prefixed = field == "text" and len({segment.corpus for segment, _ in scope.segments}) > 1
    return [
        [
            []
            if not text
            else [f"{text.corpus}/{text.id}"]
            if prefixed
            else list(values_of(text, field)) or [""]
            for text in texts
        ]
        for _, texts in scope.segments
    ]
