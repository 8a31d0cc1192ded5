"""Sixteen clients search a site for a minute while texts are loaded.

Every total must be one that was true at some moment of its request.
"""

import json
import statistics
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from corpus import WORDS_PER_TEXT, generate
from lxml import etree
from measuring import MemoryWatch, gigabytes, milliseconds
from running import Get, command, scratch_archive, serving

from glossbase import Archive

CLIENTS = 16
WARM_UP_SECONDS = 15
SECONDS = 60
FIRST_TEXTS = 100
LATER_TEXTS = 60
_QUARTERS = 4


class Answer(NamedTuple):
    word: str
    start: float
    end: float
    total: int


class Load(NamedTuple):
    start: float
    end: float


class Run(NamedTuple):
    answers: list[Answer]
    loads: list[Load]
    memory: list[int]


def search(get: Get, word: str, seconds: float) -> list[Answer]:
    """One client, which asks for the same word again and again."""
    answers = []
    start = time.monotonic()
    until = start + seconds
    while start < until:
        total = json.loads(get(f'/search.json?q="{word}"'))["total"]
        answers.append(Answer(word, start=start, end=time.monotonic(), total=total))
        start = time.monotonic()
    return answers


def load_one_by_one(archive: Archive, paths: list[Path], seconds: float) -> list[Load]:
    loads = []
    until = time.monotonic() + seconds
    for path in paths:
        start = time.monotonic()
        if start >= until:
            break
        command(archive.path, "load", path, "--corpus", "bench")
        loads.append(Load(start, end=time.monotonic()))
    return loads


def search_while_loading(archive: Archive, words: list[str], paths: list[Path]) -> Run:
    with serving(archive) as get, ThreadPoolExecutor(CLIENTS) as pool:
        warm_up = partial(search, get, seconds=WARM_UP_SECONDS)
        list(pool.map(warm_up, words))
        watch = MemoryWatch()
        clients = [pool.submit(search, get, word, SECONDS) for word in words]
        loads = load_one_by_one(archive, paths, SECONDS)
        answers = []
        for client in clients:
            answers += client.result()
        watch.stop()
    return Run(answers, loads, watch.samples)


def count_words(path: Path) -> Counter[str]:
    forms = etree.parse(path).iterfind("S/W/FORM")
    return Counter(form.text or "" for form in forms)


def check_totals(run: Run, counts: list[Counter[str]]) -> None:
    """`counts` has the words of each text, in the order of loading."""
    for answer in run.answers:
        surely_loaded = sum(load.end < answer.start for load in run.loads)
        perhaps_loaded = sum(load.start < answer.end for load in run.loads)
        true_totals = []
        for loaded in range(surely_loaded, perhaps_loaded + 1):
            texts = counts[: FIRST_TEXTS + loaded]
            true_totals.append(sum(text[answer.word] for text in texts))
        if answer.total not in true_totals:
            raise SystemExit(f"“{answer.word}” never had {answer.total} hits during that request")


def report(run: Run) -> None:
    requests = len(run.answers)
    print(f"{requests} requests and {len(run.loads)} loads, no error and no wrong total")
    durations = [answer.end - answer.start for answer in run.answers]
    twentieths = statistics.quantiles(durations, n=20)
    slow = milliseconds(twentieths[-1])
    print(f"{requests / SECONDS:.0f} requests a second; 95th percentile {slow} ms")
    size = len(run.memory) // _QUARTERS
    medians = []
    for quarter in range(_QUARTERS):
        start = quarter * size
        samples = run.memory[start : start + size]
        medians.append(f"{gigabytes(statistics.median(samples))} GB")
    print("memory in each quarter:", ", ".join(medians))


def main() -> None:
    with scratch_archive() as (folder, archive):
        frequencies = generate(folder, words=(FIRST_TEXTS + LATER_TEXTS) * WORDS_PER_TEXT)
        ranked = [word for word, _ in frequencies.most_common()]
        # From the commonest word to middling ones.
        words = [ranked[client**2] for client in range(CLIENTS)]
        paths = sorted((folder / "texts").iterdir())
        archive.load(paths[:FIRST_TEXTS], "bench")
        run = search_while_loading(archive, words, paths[FIRST_TEXTS:])
        counts = [count_words(path) for path in paths]
    check_totals(run, counts)
    report(run)


if __name__ == "__main__":
    main()
