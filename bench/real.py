"""Real corpora: the Japhug folder, the longest Limbu page, and how texts link to dictionaries."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measuring import median, medians_in_turn, milliseconds, timed
from running import scratch_archive, serving

from glossbase import Archive

PAIRS = {
    "Limbu": ("pangloss/limbu", "dictionary/lacito-xml-limbu"),
    "Khaling": ("toolbox/himalco-khaling-project", "dictionary/lift-khaling"),
    "Thulung": ("toolbox/himalco-thulung-project",),
    "Apalaí": ("flextext/apalai", "dictionary/lift-apalai"),
    "Kalamang": ("flextext/kalamang", "dictionary/mdf-kalamang"),
    "Teop": ("elan/doreco-teop1238", "dictionary/mdf-teop"),
}
# Java needs this many rounds to compile what a search uses.
_WARM_UP = 30
# A short search is mostly BaseX's parser, which Java compiles much later.
_SHORT_WARM_UP = 300
_TIMED_ROUNDS = 51
_GLOSS_SEARCH = '[gloss="PA"]'
_ENTRY_SEARCHES = (
    '[{entry.sem="par"}]',
    '[{entry.pos="vt"}]',
    '[entry.gloss="go"]',
    '[entry.def="water"]',
)


def time_japhug(archive: Archive, corpora: Path) -> None:
    seconds = timed(partial(archive.load, corpora / "pangloss/japhug", "japhug"))
    texts = archive.texts()
    words = sum(text.words for text in texts)
    print(f"Japhug: {len(texts)} texts, {words:,} words, loaded in {seconds:.1f} s")
    commonest = archive.freq(limit=1).rows[0].value
    searches: dict[str, Callable[[], object]] = {
        "commonest word": partial(archive.search, f'"{commonest}"'),
        "sorted": partial(archive.search, f'"{commonest}"', sort="right"),
        "regular expression": partial(archive.search, '".*ɯ[ɣβ].*"'),
        "frequency list": archive.freq,
    }
    for name, search in searches.items():
        seconds = median(search, warm_up=_WARM_UP)
        print(f"  {name}: {milliseconds(seconds)} ms")


def count_links(archive: Archive, corpora: Path) -> None:
    """Load each pair, and say how many of its morphemes find an entry."""
    print("| pair | morphemes | loans | linked | of non-loans | ambiguous | narrowed |")
    for name, folders in PAIRS.items():
        archive.load([corpora / folder for folder in folders], name)
        tally = archive.coverage(corpus=name).morphemes
        share = tally.linked / (tally.total - tally.loan)
        cells = [
            name,
            f"{tally.total:,}",
            f"{tally.loan:,}",
            f"{tally.linked:,}",
            f"{share:.1%}",
            f"{tally.ambiguous:,}",
            f"{tally.narrowed:,} ({tally.narrowed / tally.ambiguous:.0%})",
        ]
        print("|", " | ".join(cells), "|")


def time_limbu_searches(archive: Archive) -> None:
    patterns = (_GLOSS_SEARCH, *_ENTRY_SEARCHES)
    searches = [partial(archive.search, pattern, corpus="Limbu") for pattern in patterns]
    _, first, *_ = map(timed, searches)
    medians_in_turn(searches, repeats=_SHORT_WARM_UP)
    medians = dict(zip(patterns, medians_in_turn(searches, _TIMED_ROUNDS), strict=True))
    print(f"{_GLOSS_SEARCH}: {milliseconds(medians[_GLOSS_SEARCH], decimals=1)} ms")
    for pattern in _ENTRY_SEARCHES:
        seconds = medians[pattern]
        ratio = seconds / medians[_GLOSS_SEARCH]
        print(f"{pattern}: {milliseconds(seconds, decimals=1)} ms, {ratio:.1f}× the gloss search")
    print(f"The first of these, which indexes the links: {milliseconds(first)} ms")


def time_longest_limbu_page(archive: Archive) -> None:
    longest = max(archive.texts(corpus="Limbu"), key=lambda text: text.words)
    path = f"/texts/Limbu/{longest.id}"
    with serving(archive) as get:
        first = timed(partial(get, path))
        again = median(partial(get, path))
    print(
        f"{longest.id}, {longest.words:,} words:"
        f" {milliseconds(first)} ms for the site's first view, {milliseconds(again)} ms again"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "corpora", type=Path, help="the folder of real corpora, with a folder for each format"
    )
    options = parser.parse_args()
    with scratch_archive() as (_, archive):
        time_japhug(archive, options.corpora)
        count_links(archive, options.corpora)
        time_limbu_searches(archive)
        time_longest_limbu_page(archive)


if __name__ == "__main__":
    main()
