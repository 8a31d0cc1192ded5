"""Times the ten questions, a load, a replacement and a whole command. docs/performance.md has the method."""

import argparse
import shutil
from contextlib import closing
from functools import partial
from pathlib import Path

from corpus import generate
from questions import Question, questions
from rivals import Cqp, Plain
from timing import Peak, command, median, scratch_archive, serving, timed

from glossbase import Archive
from glossbase.store.basex.own_server import OwnServer


def ask(archive: Archive, question: Question) -> int:
    if question.pattern is None:
        return archive.freq(limit=50).total
    return archive.search(question.pattern, sort=question.sort, limit=50).total


def compare(asked: list[Question], totals: list[int], rival: Plain | Cqp) -> list[float | None]:
    times: list[float | None] = []
    with closing(rival):
        for question, total in zip(asked, totals, strict=True):
            if isinstance(rival, Cqp) and not question.cqp:
                times.append(None)
            elif (found := rival.ask(question)) != total:
                raise SystemExit(
                    f"{question.name}: Glossbase finds {total}, and {type(rival).__name__} {found}"
                )
            else:
                times.append(median(partial(rival.ask, question), repeats=5, warm_up=2))
    return times


def run(folder: Path, archive: Archive, words: int, corpora: int, rivals: bool) -> None:
    asked = questions(generate(folder, words))
    paths, peak = sorted((folder / "texts").iterdir()), Peak()
    seconds = timed(
        lambda: [
            archive.load(paths[number::corpora], f"bench{number}") for number in range(corpora)
        ]
    )
    print(f"load: {seconds:.1f} s, BaseX's start included")
    for _ in range(30):
        totals = [ask(archive, question) for question in asked]
    columns: dict[str, list[float | None]] = {
        "Glossbase": [median(partial(ask, archive, q)) for q in asked]
    }
    print(f"peak memory, Python and Java: {peak.stop() / 1e9:.2f} GB")
    print(
        f"whole search command: {median(lambda: command(archive.path, 'search', asked[2].pattern)):.2f} s"
    )
    with serving(archive) as get:
        print(
            f"the site's first page of hits: {median(partial(get, f'/search?q={asked[2].pattern}')) * 1000:.0f} ms"
        )
    if rivals and shutil.which("cqp"):
        cqp = Cqp(folder)
        print(f"CQP's load: {cqp.load_seconds:.1f} s")
        columns["CQP"] = compare(asked, totals, cqp)
    if rivals:
        plain = Plain(OwnServer(archive.path / "basex").connect(), folder / "texts")
        print(f"CREATE DB: {plain.load_seconds:.1f} s")
        columns["XPath"] = compare(asked, totals, plain)
    report(asked, totals, columns)
    times = [replace(archive, path) for path in paths[::corpora][:12]]
    print("replacing a text, whole command:", ", ".join(f"{seconds:.2f} s" for seconds in times))
    print(
        f"all ten after that: {sum(median(partial(ask, archive, q)) for q in asked) * 1000:.0f} ms"
    )


def replace(archive: Archive, path: Path) -> float:
    path.write_text(path.read_text("utf-8").replace("Sentence", "Line"), "utf-8")
    return timed(lambda: command(archive.path, "load", path, "--corpus", "bench0"))


def report(
    asked: list[Question], totals: list[int], columns: dict[str, list[float | None]]
) -> None:
    print(f"| question | total | {' | '.join(columns)} |")
    for question, total, *times in zip(asked, totals, *columns.values(), strict=True):
        print(
            f"| {question.name} | {total:,} | {' | '.join('' if t is None else f'{t * 1000:.1f}' for t in times)} |"
        )
    for label, chosen in (
        ("all ten", [True] * len(asked)),
        ("those CQP can ask", [bool(q.cqp) for q in asked]),
    ):
        sums = (
            sum(t or 0 for t, counts in zip(times, chosen, strict=True) if counts)
            for times in columns.values()
        )
        print(f"| {label} | | {' | '.join(f'{total * 1000:.0f}' for total in sums)} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--words", type=int, default=1_000_000)
    parser.add_argument(
        "--corpora", type=int, default=1, help="how many corpora to deal the texts into"
    )
    parser.add_argument("--alone", action="store_true", help="time neither plain XPath nor CQP")
    options = parser.parse_args()
    with scratch_archive() as scratch:
        run(*scratch, options.words, options.corpora, not options.alone)
