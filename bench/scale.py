"""Times the ten questions on a million words, on more words and in many corpora, side by side.

The archives stay in the folder that is given, so a second run need not load them again.
"""

import argparse
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

from asking import Times, ask, report, warm_up
from corpus import generate
from measuring import MemoryWatch, gigabytes, medians_in_turn, timed
from questions import questions

from glossbase import Archive

_MILLION = 1_000_000


class Size(NamedTuple):
    words: int
    corpora: int

    def __str__(self) -> str:
        return f"{self.words:,} words in {self.corpora}"


def fill(archive: Archive, folder: Path, size: Size) -> None:
    """Deal the texts into the corpora `bench0`, `bench1` and so on."""
    generate(folder, size.words)
    paths = sorted((folder / "texts").iterdir())
    watch = MemoryWatch()
    seconds = 0.0
    for number in range(size.corpora):
        seconds += timed(partial(archive.load, paths[number :: size.corpora], f"bench{number}"))
    print(f"{size}: loaded in {seconds:.0f} s, with a peak of {gigabytes(watch.stop())} GB")


def run(folder: Path, sizes: list[Size]) -> None:
    asked = questions(generate(folder / "questions", _MILLION))
    with ExitStack() as stack:
        archives = []
        for size in sizes:
            own = folder / f"{size.words}-{size.corpora}"
            archive = stack.enter_context(Archive(own / "archive"))
            stack.callback(archive.stop)
            if not archive.texts():
                fill(archive, own, size)
                # The next load's peak of memory is not to count this server.
                archive.stop()
            archives.append(archive)
        totals, *_ = [warm_up(archive, asked) for archive in archives]
        columns: dict[str, Times] = {str(size): {} for size in sizes}
        for question in asked:
            seconds = medians_in_turn([partial(ask, archive, question) for archive in archives])
            for times, own_seconds in zip(columns.values(), seconds, strict=True):
                times[question] = own_seconds
    report(totals, columns)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--words", type=int, default=10 * _MILLION)
    parser.add_argument("--corpora", type=int, default=50)
    options = parser.parse_args()
    sizes = [Size(_MILLION, 1), Size(options.words, 1), Size(_MILLION, options.corpora)]
    run(options.folder, list(dict.fromkeys(sizes)))


if __name__ == "__main__":
    main()
