"""LACITO's sort orders: ranked letters, and a second level of spellings that only break ties."""

from collections import defaultdict

from glossbase.loader.dictionaries.build import parent_of
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

_ROOTS = ("tri", "sortorder", "rules")


def recognises(source: Source) -> bool:
    return source.root_name.lower() in _ROOTS and "<rule" in source.head


def read(source: Source, settings: Settings) -> Reading:
    ranks: dict[str, float] = {}
    tie_breakers = []
    for number, rule in enumerate(source.xml.iter("{*}rule")):
        letter = clean(rule.get("str", ""))
        if not letter or letter in ranks:
            continue
        if parent_of(rule).get("level", "1") == "1":
            ranks[letter] = _rank(source, rule, letter, number)
        elif letter not in tie_breakers:
            tie_breakers.append(letter)
    if not ranks:
        raise source.error("this sort order has no letters")
    return Reading(alphabet=_alphabet(ranks, tie_breakers))


def _rank(source: Source, rule: Element, letter: str, number: int) -> float:
    """The rank that a rule gives its letter, or else the rule's own number."""
    written = rule.get("rang") or rule.get("rank") or str(number)
    try:
        return float(written)
    except ValueError:
        cause = f"the rank of “{letter}” is “{written}”, not a number"
        raise source.error(cause, rule.sourceline) from None


def _alphabet(ranks: dict[str, float], tie_breakers: list[str]) -> tuple[str, ...]:
    """An item for each rank. A tie-breaker joins the longest letter that it starts with."""
    spellings: dict[float, list[str]] = defaultdict(list)
    for letter, rank in ranks.items():
        spellings[rank].append(letter)
    for spelling in tie_breakers:
        bases = [letter for letter in ranks if spelling.startswith(letter)]
        if bases:
            base = max(bases, key=len)
            spellings[ranks[base]].append(spelling)
    return tuple(" ".join(spellings[rank]) for rank in sorted(spellings))
