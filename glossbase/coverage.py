"""How texts and dictionaries cover each other."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple, Unpack

from glossbase.entries import Coverage, Entry, Missing, Tally
from glossbase.queries.scope import Scope
from glossbase.shared.arguments import Choice
from glossbase.shared.books import book_of
from glossbase.shared.context import Call, Context
from glossbase.store.errors import UsageError
from glossbase.store.model.records import DictionaryInfo
from glossbase.store.model.text import Element, parse_stored

_UNIT_NAMES = {"M": "morpheme", "W": "word"}


class _Unlinked(NamedTuple):
    unit: str
    form: str
    pos: str
    gloss: str


def coverage(context: Context, **choice: Unpack[Choice]) -> Coverage:
    """How many morphemes and words link to an entry, which don't, and which entries go unused.

    Counts are of occurrences in the chosen texts.
    """
    dictionaries = _dictionaries_in(context.scope(choice))
    if not dictionaries:
        raise UsageError("the chosen texts have no dictionary; load one into their corpus")
    lines = context.ask(choice, lambda scope: Call("lexicon:coverage($scope)", {}))
    # Each is a distinct morpheme or word, with a child for each entry that it links to.
    units = [parse_stored(line) for line in lines]
    return Coverage(
        morphemes=_tally(unit for unit in units if unit.get("level") == "M"),
        words=_tally(unit for unit in units if unit.get("level") == "W"),
        missing=_missing(units),
        unattested=_unattested(context, dictionaries, units),
    )


def _dictionaries_in(scope: Scope) -> list[DictionaryInfo]:
    found = {}
    for segment, _ in scope.segments:
        for dictionary in scope.dictionaries_of(segment.corpus):
            found[dictionary.corpus, dictionary.id] = dictionary
    return list(found.values())


def _state(unit: Element) -> str:
    if len(unit):
        return "linked"
    if unit.get("loan") == "true":
        return "loan"
    return "missing"


def _tally(units: Iterable[Element]) -> Tally:
    counts: Counter[str] = Counter()
    for unit in units:
        count = int(unit.attrib["count"])
        counts["total"] += count
        counts[_state(unit)] += count
        if len(unit) > 1:
            counts["ambiguous"] += count
            if unit.get("best") == "1":
                counts["narrowed"] += count
    return Tally(**counts)


def _missing(units: Iterable[Element]) -> list[Missing]:
    counts: Counter[_Unlinked] = Counter()
    for unit in units:
        if _state(unit) == "missing":
            unlinked = _Unlinked(
                unit=_UNIT_NAMES[unit.attrib["level"]],
                form=unit.attrib["form"],
                pos=unit.attrib["class"],
                gloss=unit.attrib["gloss"],
            )
            counts[unlinked] += int(unit.attrib["count"])
    commonest_first = sorted(counts, key=lambda item: (-counts[item], item))
    return [Missing(**item._asdict(), count=counts[item]) for item in commonest_first]


def _unattested(
    context: Context, dictionaries: Iterable[DictionaryInfo], units: Iterable[Element]
) -> list[Entry]:
    attested = set()
    for unit in units:
        for link in unit:
            attested.add((link.get("corpus"), link.get("dictionary"), link.get("id")))
    entries = []
    for dictionary in dictionaries:
        book = book_of(context, dictionary)
        for element in sorted(book.by_id.values(), key=book.key):
            if (dictionary.corpus, dictionary.id, element.get("id")) not in attested:
                entries.append(Entry.from_xml(dictionary.corpus, dictionary.id, element))
    return entries
