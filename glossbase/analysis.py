"""How texts and dictionaries cover each other, and what they suggest for a word that has no analysis."""

from collections import Counter
from typing import Unpack

from glossbase.catalogue import Call, Choice
from glossbase.dictionary import Lexicon
from glossbase.entries import Coverage, Entry, Missing, Suggestion, Tally
from glossbase.queries.scope import Scope
from glossbase.queries.word_analysis import Piece, parse, substrings
from glossbase.store.errors import UsageError
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean, escaped

LONGEST_WORD = 60


class Linking(Lexicon):
    def coverage(self, **choice: Unpack[Choice]) -> Coverage:
        """Counts are of occurrences in the chosen texts."""
        scope = self._scope(choice)
        dictionaries = {
            (i.corpus, i.id): i
            for item, _ in scope.segments
            for i in scope.dictionaries_of(item.corpus)
        }
        if not dictionaries:
            raise UsageError("the chosen texts have no dictionary; load one into their corpus")
        tallies: dict[str, Counter[str]] = {"M": Counter(), "W": Counter()}
        missing: Counter[tuple[str, ...]] = Counter()
        attested = set()
        for unit in map(
            parse_stored, self._ask(choice, lambda scope: ("lexicon:coverage($scope)", {}))
        ):
            count, level = int(unit.attrib["count"]), unit.attrib["level"]
            state = "linked" if len(unit) else "loan" if unit.get("loan") == "true" else "missing"
            ambiguous = (
                ["ambiguous", *(["narrowed"] if unit.get("best") == "1" else [])]
                if len(unit) > 1
                else []
            )
            tallies[level].update(dict.fromkeys(["total", state, *ambiguous], count))
            attested |= {
                (entry.get("corpus"), entry.get("dictionary"), entry.get("id")) for entry in unit
            }
            if state == "missing":
                kind = "morpheme" if level == "M" else "word"
                missing[kind, *(unit.attrib[name] for name in ("form", "class", "gloss"))] += count
        unattested = [
            Entry.from_xml(*key, entry)
            for key, book in ((key, self._book(item)) for key, item in dictionaries.items())
            for entry in sorted(book.by_id.values(), key=book.key)
            if (*key, entry.get("id")) not in attested
        ]
        ranked = sorted(missing.items(), key=lambda item: (-item[1], item[0]))
        rows = [
            Missing(unit, form, pos, gloss, count) for (unit, form, pos, gloss), count in ranked
        ]
        return Coverage(Tally(**tallies["M"]), Tally(**tallies["W"]), rows, unattested)

    def suggest(self, word: str, corpus: str, *, limit: int = 5) -> list[Suggestion]:
        """The corpus's own analyses of a word, then others made of known morphemes. Nothing is stored."""
        word = clean(word).lower()
        if not 0 < len(word) <= LONGEST_WORD:
            raise UsageError(f"a word to analyse has from 1 to {LONGEST_WORD} characters")
        parts = substrings(word)

        def call(scope: Scope) -> Call:
            whole, inner = (
                {
                    "op": "is",
                    "name": name,
                    "value": "(" + "|".join(map(escaped, values)) + ")",
                    "flags": "c",
                }
                for name, values in (("word", [word]), ("morph", parts))
            )
            body = "lexicon:evidence($scope, $scope?corpora($asked?corpus), $asked?word, $asked?parts, $asked?keys?*)"
            return body, {"corpus": clean(corpus), "word": whole, "parts": inner, "keys": parts}

        rows = list(map(parse_stored, self._ask({"corpus": corpus}, call)))
        seen: Counter[tuple[Piece, ...]] = Counter()
        for row in rows:
            if row.tag == "analysis" and len(row):
                seen[tuple(map(_piece, row))] += int(row.attrib["count"])
        known = [
            (_piece(row), int(row.attrib["count"]))
            for row in rows
            if row.tag == "morpheme" and row.get("gloss")
        ]
        found: dict[object, Suggestion] = {}
        for way, count in [*seen.most_common(), *((way, 0) for way in parse(word, known))]:
            forms, _, classes, glosses = zip(*way, strict=True)
            found.setdefault(
                (forms, glosses),
                Suggestion(forms, glosses, classes, "corpus" if count else "parsed", count),
            )
        return list(found.values())[:limit]


def _piece(morpheme: Element) -> Piece:
    pos, marked = morpheme.attrib["class"], f"{morpheme.get('side')} {morpheme.get('class')}"
    side = (
        "prefix"
        if "prefix" in marked or "proclitic" in marked
        else "suffix"
        if "suffix" in marked or "enclitic" in marked
        else ""
    )
    return Piece(morpheme.attrib["form"], side, pos, morpheme.attrib["gloss"])
