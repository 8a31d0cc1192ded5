"""Kills Python, or BaseX, at random moments of a change.

Each time, the archive must be wholly as it was before the change, or wholly as after it.
"""

import argparse
import multiprocessing
import random
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.synchronize import Event
from pathlib import Path
from typing import NamedTuple

from corpus import WORDS_PER_TEXT, generate
from running import scratch_archive

from glossbase import Archive, Edit, GlossbaseError
from glossbase.store.basex.own_server import OwnServer

CHANGES = ("load", "replace", "remove", "merge", "edit")
_TEXTS = 4
_TEXTS_BEFORE = 2
# As a share of a change's usual time. Some kills should come just after its end.
_LATEST_KILL = 1.1


class State(NamedTuple):
    """What the files say, and what BaseX says."""

    texts: list[tuple[str, str, str]]
    """The corpus, id and checksum of each."""
    words: int
    changed_translations: int
    sentences: object


class Attempt(NamedTuple):
    before: State
    after: State
    seconds: float
    """How long the change ran."""


def reword(path: Path, old: str, new: str) -> None:
    content = path.read_text("utf-8")
    path.write_text(content.replace(old, new), "utf-8")


def prepare(path: Path, texts: Path, change: str) -> None:
    """Come to the state before a change."""
    first = texts / "t00000.xml"
    reword(first, old="Line", new="Sentence")
    with Archive(path) as archive:
        for corpus in archive.corpora():
            archive.remove(corpus.name, purge=True)
        archive.load(sorted(texts.glob("t*"))[:_TEXTS_BEFORE], "c")
    if change == "replace":
        reword(first, old="Sentence", new="Line")


def make_change(path: Path, texts: Path, change: str, started: Event) -> None:
    """A load goes into a new corpus; a merge joins a small segment."""
    later = sorted(texts.glob("t*"))[_TEXTS_BEFORE:]
    edit = Edit("s1", "translation", "Line one.")
    with Archive(path) as archive, suppress(GlossbaseError):
        work: dict[str, Callable[[], object]] = {
            "load": lambda: archive.load(later, "other"),
            "replace": lambda: archive.load(texts / "t00000.xml", "c"),
            "remove": lambda: archive.remove("c", "t00000"),
            "merge": lambda: archive.load(later[0], "c"),
            "edit": lambda: archive.edit("c", "t00001", [edit]),
        }
        started.set()
        work[change]()


def state(path: Path) -> State:
    with Archive(path) as archive:
        faults = archive.verify()
        assert not faults, faults
        return State(
            texts=[(text.corpus, text.id, text.stored.sha256) for text in archive.texts()],
            changed_translations=archive.count('<s> [] :: translation="line"'),
            words=archive.count("[]"),
            sentences=archive.query("count(//S)").items[0].value,
        )


def attempt(
    folder: Path, change: str, victim: str | None = None, delay: float | None = None
) -> Attempt:
    """Make a change in a process of its own, and kill the victim, if any, after `delay` seconds."""
    path = folder / "archive"
    texts = folder / "texts"
    prepare(path, texts, change)
    before = state(path)
    basex = OwnServer(path / "basex").processes()
    started = multiprocessing.Event()
    worker = multiprocessing.Process(target=make_change, args=(path, texts, change, started))
    worker.start()
    started.wait()
    start = time.perf_counter()
    worker.join(delay)
    if victim == "python":
        worker.kill()
    elif victim == "basex":
        for process in basex:
            process.kill()
    worker.join()
    seconds = time.perf_counter() - start
    return Attempt(before, after=state(path), seconds=seconds)


def run(folder: Path, victim: str, rounds: int) -> None:
    generate(folder, words=_TEXTS * WORDS_PER_TEXT)
    # A first pass warms BaseX up, so that the second gives the usual times.
    for change in CHANGES:
        attempt(folder, change)
    undisturbed = {change: attempt(folder, change) for change in CHANGES}
    chance = random.Random(1)
    ended_before: Counter[str] = Counter()
    ended_after: Counter[str] = Counter()
    for number in range(rounds):
        change = CHANGES[number % len(CHANGES)]
        usual = undisturbed[change]
        assert usual.before != usual.after
        delay = chance.uniform(0, usual.seconds * _LATEST_KILL)
        found = attempt(folder, change, victim, delay).after
        if found == usual.before:
            ended_before[change] += 1
        elif found == usual.after:
            ended_after[change] += 1
        else:
            raise SystemExit(f"round {number}, {change}: the archive is in neither state: {found}")
    for change in CHANGES:
        outcomes = f"{ended_before[change]} before, {ended_after[change]} after"
        print(f"{victim} killed in {change}: {outcomes}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("victim", choices=["python", "basex"])
    parser.add_argument("--rounds", type=int, default=100)
    options = parser.parse_args()
    with scratch_archive() as (folder, _):
        run(folder, options.victim, options.rounds)


if __name__ == "__main__":
    main()
