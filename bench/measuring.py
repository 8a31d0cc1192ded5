"""Measuring time and memory."""

import statistics
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress

import psutil

_SECONDS_BETWEEN_SAMPLES = 0.2


def timed(work: Callable[[], object]) -> float:
    """In seconds."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median(work: Callable[[], object], repeats: int = 9, warm_up: int = 3) -> float:
    """In seconds."""
    for _ in range(warm_up):
        work()
    return statistics.median(timed(work) for _ in range(repeats))


def medians_in_turn(works: Sequence[Callable[[], object]], repeats: int = 15) -> list[float]:
    """In seconds. They take turns, so that a change in the machine's speed hits all alike."""
    rounds = [[timed(work) for work in works] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def milliseconds(seconds: float, decimals: int = 0) -> str:
    return f"{seconds * 1000:.{decimals}f}"


def gigabytes(size: float) -> str:
    return f"{size / 1e9:.2f}"


def memory() -> int:
    """The resident bytes of this process and all that it started, BaseX included."""
    this = psutil.Process()
    total = 0
    for process in (this, *this.children(recursive=True)):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


class MemoryWatch:
    """Samples `memory` in the background, from when it is made until it is stopped."""

    def __init__(self) -> None:
        self.samples = [memory()]
        self._done = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        while not self._done.wait(_SECONDS_BETWEEN_SAMPLES):
            self.samples.append(memory())

    def stop(self) -> int:
        """Returns the peak."""
        self._done.set()
        return max(self.samples)
