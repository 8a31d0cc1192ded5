"""Real corpora: the Japhug folder, the longest Limbu page, and how each pair of texts and dictionary links."""

import argparse
import itertools
import re
from functools import partial
from pathlib import Path

from timing import median, scratch_archive, serving, timed

from glossbase import Archive

PAIRS = {
    "Limbu": ("pangloss/limbu", "dictionary/lacito-xml-limbu"),
    "Khaling": ("toolbox/himalco-khaling-project", "dictionary/lift-khaling"),
    "Thulung": ("toolbox/himalco-thulung-project",),
    "Apalaí": ("flextext/apalai", "dictionary/lift-apalai"),
    "Kalamang": ("flextext/kalamang", "dictionary/mdf-kalamang"),
    "Teop": ("elan/doreco-teop1238", "dictionary/mdf-teop"),
}


def japhug(archive: Archive, corpora: Path) -> None:
    seconds = timed(lambda: archive.load(corpora / "pangloss/japhug", "japhug"))
    texts, word = archive.texts(), archive.freq(limit=1).rows[0].value
    print(
        f"Japhug: {len(texts)} texts, {sum(text.words for text in texts):,} words, loaded in {seconds:.1f} s"
    )
    for name, work in {
        "commonest word": partial(archive.search, f'"{word}"'),
        "sorted": partial(archive.search, f'"{word}"', sort="right"),
        "regular expression": partial(archive.search, '".*ɯ[ɣβ].*"'),
        "frequency list": archive.freq,
    }.items():
        print(f"  {name}: {median(work, warm_up=30) * 1000:.0f} ms")


def links(archive: Archive, corpora: Path) -> None:
    print("| pair | morphemes | loans | linked | of non-loans | ambiguous | narrowed |")
    for name, folders in PAIRS.items():
        archive.load([corpora / folder for folder in folders], name)
        tally = archive.coverage(corpus=name).morphemes
        print(
            f"| {name} | {tally.total:,} | {tally.loan:,} | {tally.linked:,}"
            f" | {tally.linked / (tally.total - tally.loan):.1%} | {tally.ambiguous:,} | {tally.narrowed:,} |"
        )
    for pattern in ('[gloss="PA"]', '[{entry.sem="par"}]', '[{entry.pos="vt"}]'):
        print(
            f"{pattern}: {median(partial(archive.search, pattern, corpus='Limbu'), warm_up=30) * 1000:.0f} ms"
        )
    longest = max(archive.texts(corpus="Limbu"), key=lambda text: text.words)
    with serving(archive) as get:
        path, numbers = f"/texts/Limbu/{longest.id}", itertools.count()
        # The site keeps its latest renderings. A tier that doesn't exist makes it render the same page again.
        tiers = "&".join(
            f"tier={key}"
            for key in re.findall(r'name="tier" value="([^"]*)" checked', get(path).decode())
        )
        assert tiers
        fresh, kept = (
            median(lambda: get(f"{path}?{tiers}&tier={next(numbers)}")),
            median(partial(get, path)),
        )
        print(
            f"{longest.id}, {longest.words:,} words: {fresh * 1000:.0f} ms to render, {kept * 1000:.0f} ms again"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "corpora", type=Path, help="the folder of real corpora, with a folder for each format"
    )
    options = parser.parse_args()
    with scratch_archive() as (_, scratch):
        japhug(scratch, options.corpora)
        links(scratch, options.corpora)
