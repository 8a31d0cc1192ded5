"""Kills Python, or BaseX, at random moments of a change, and checks that the archive is wholly before or after it."""

import argparse
import multiprocessing
import random
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.synchronize import Event
from pathlib import Path

from corpus import generate
from timing import scratch_archive

from glossbase import Archive, Edit, GlossbaseError
from glossbase.store.basex.own_server import OwnServer

CHANGES = ("load", "replace", "remove", "merge", "edit")
State = tuple[object, ...]


def prepare(archive: Archive, texts: Path, change: str) -> None:
    """Come to the state before a change. A load goes into a new corpus; a merge joins a small segment."""
    for corpus in archive.corpora():
        archive.remove(corpus.name, purge=True)
    archive.load(sorted(texts.glob("t*"))[:2], "c")
    if change == "replace":
        (path := texts / "t00000.xml").write_text(
            path.read_text("utf-8").replace("Sentence", "Line"), "utf-8"
        )


def make(path: Path, texts: Path, change: str, started: Event) -> None:
    with Archive(path) as archive, suppress(GlossbaseError):
        work: dict[str, Callable[[], object]] = {
            "load": lambda: archive.load(sorted(texts.glob("t*"))[2:4], "other"),
            "replace": lambda: archive.load(texts / "t00000.xml", "c"),
            "remove": lambda: archive.remove("c", "t00000"),
            "merge": lambda: archive.load(texts / "t00002.xml", "c"),
            "edit": lambda: archive.edit("c", "t00001", [Edit("s1", "translation", "Line one.")]),
        }
        started.set()
        work[change]()


def state(path: Path) -> State:
    """What the files say, and what BaseX says."""
    with Archive(path) as archive:
        assert not (faults := archive.verify()), faults
        texts = tuple((text.corpus, text.id, text.stored.sha256) for text in archive.texts())
        lines = archive.count('<s> [] :: translation="line"')
        return texts, archive.count("[]"), lines, archive.query("count(//S)").items[0].value


def attempt(
    folder: Path, change: str, victim: str, delay: float | None
) -> tuple[State, State, float]:
    """The states before and after, and the seconds that the change ran."""
    path, texts = folder / "archive", folder / "texts"
    (first := texts / "t00000.xml").write_text(
        first.read_text("utf-8").replace("Line", "Sentence"), "utf-8"
    )
    with Archive(path) as archive:
        prepare(archive, texts, change)
    before, java = state(path), OwnServer(path / "basex").processes()
    worker = multiprocessing.Process(
        target=make, args=(path, texts, change, started := multiprocessing.Event())
    )
    worker.start()
    started.wait()
    start = time.perf_counter()
    worker.join(delay)
    for process in [] if delay is None else [worker] if victim == "python" else java:
        process.kill()
    worker.join()
    seconds = time.perf_counter() - start
    return before, state(path), seconds


def run(folder: Path, victim: str, rounds: int) -> None:
    generate(folder, 8000)
    chance, outcomes = random.Random(1), Counter[tuple[str, str]]()
    whole = {change: attempt(folder, change, victim, None) for change in CHANGES * 2}
    for number in range(rounds):
        before, after, seconds = whole[change := CHANGES[number % len(CHANGES)]]
        assert before != after
        found = attempt(folder, change, victim, chance.uniform(0, seconds * 1.1))[1]
        if found not in (before, after):
            raise SystemExit(f"round {number}, {change}: the archive is in neither state: {found}")
        outcomes[change, "before" if found == before else "after"] += 1
    for change in CHANGES:
        print(
            f"{victim} killed in {change}: {outcomes[change, 'before']} before, {outcomes[change, 'after']} after"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("victim", choices=["python", "basex"])
    parser.add_argument("--rounds", type=int, default=100)
    options = parser.parse_args()
    with scratch_archive() as (scratch, _):
        run(scratch, options.victim, options.rounds)
