"""LACITO's sort orders: ranked letters, and a second level for spellings that differ only as a tie-break."""

from collections import defaultdict

from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import clean


def recognises(source: Source) -> bool:
    return source.root_name.lower() in ("tri", "sortorder", "rules") and "<rule" in source.head


def read(source: Source, settings: Settings) -> Reading:
    ranks: dict[float, list[str]] = defaultdict(list)
    known: dict[str, float] = {}
    minor = []
    for number, rule in enumerate(source.xml.iter("{*}rule")):
        letter, rank = (
            clean(rule.get("str", "")),
            rule.get("rang") or rule.get("rank") or str(number),
        )
        if not letter or letter in known:
            continue
        if next(rule.iterancestors()).get("level", "1") != "1":
            minor.append(letter)
            continue
        try:
            known[letter] = float(rank)
        except ValueError:
            raise source.error(
                f"the rank of “{letter}” is “{rank}”, not a number", rule.sourceline
            ) from None
        ranks[known[letter]].append(letter)
    if not ranks:
        raise source.error("this sort order has no letters")
    for letter in dict.fromkeys(minor):
        if base := max(filter(letter.startswith, known), key=len, default=""):
            ranks[known[base]].append(letter)
    return Reading(alphabet=tuple(" ".join(ranks[rank]) for rank in sorted(ranks)))
