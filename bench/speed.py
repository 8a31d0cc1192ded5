"""Times the ten questions, a load, a replacement and a whole command.

docs/performance.md has the method.
"""

import argparse
import shutil
from contextlib import closing
from functools import partial
from pathlib import Path

from corpus import generate
from measuring import MemoryWatch, gigabytes, median, milliseconds, timed
from questions import PAGE, Question, questions
from rivals import Cqp, Plain
from running import command, scratch_archive, serving

from glossbase import Archive
from glossbase.store.basex.own_server import OwnServer

_WARM_UP_ROUNDS = 30
_REPLACED_TEXTS = 12

Totals = dict[Question, int]
Times = dict[Question, float]
"""One engine's seconds for each question that it can ask."""


def ask(archive: Archive, question: Question) -> int:
    if question.pattern is None:
        return archive.freq(limit=PAGE).total
    return archive.search(question.pattern, sort=question.sort, limit=PAGE).total


def load(archive: Archive, paths: list[Path], corpora: int) -> None:
    """Deal the texts into the corpora `bench0`, `bench1` and so on."""
    for number in range(corpora):
        archive.load(paths[number::corpora], f"bench{number}")


def warm_up(archive: Archive, asked: list[Question]) -> Totals:
    totals = {}
    for _ in range(_WARM_UP_ROUNDS):
        for question in asked:
            totals[question] = ask(archive, question)
    return totals


def time_questions(archive: Archive, asked: list[Question]) -> Times:
    times = {}
    for question in asked:
        times[question] = median(partial(ask, archive, question))
    return times


def time_command_and_site(archive: Archive, question: Question) -> None:
    seconds = median(partial(command, archive.path, "search", question.pattern))
    print(f"whole search command: {seconds:.2f} s")
    with serving(archive) as get:
        seconds = median(partial(get, f"/search?q={question.pattern}"))
        print(f"the site's first page of hits: {milliseconds(seconds)} ms")


def time_rivals(folder: Path, archive: Archive, totals: Totals) -> dict[str, Times]:
    columns = {}
    if shutil.which("cqp"):
        cqp = Cqp(folder)
        print(f"CQP's load: {cqp.load_seconds:.1f} s")
        columns["CQP"] = time_rival(cqp, totals)
    session = OwnServer(archive.path / "basex").connect()
    plain = Plain(session, folder / "texts")
    print(f"CREATE DB: {plain.load_seconds:.1f} s")
    columns["XPath"] = time_rival(plain, totals)
    return columns


def time_rival(rival: Plain | Cqp, totals: Totals) -> Times:
    """The rival must find the same totals as Glossbase."""
    times = {}
    with closing(rival):
        for question, total in totals.items():
            if isinstance(rival, Cqp) and not question.cqp:
                continue
            found = rival.ask(question)
            if found != total:
                name = type(rival).__name__
                raise SystemExit(f"{question.name}: Glossbase finds {total}, and {name} {found}")
            times[question] = median(partial(rival.ask, question), repeats=5, warm_up=2)
    return times


def time_replacements(archive: Archive, paths: list[Path]) -> None:
    """`paths` are texts of the first corpus."""
    times = []
    for path in paths:
        content = path.read_text("utf-8")
        path.write_text(content.replace("Sentence", "Line"), "utf-8")
        seconds = timed(partial(command, archive.path, "load", path, "--corpus", "bench0"))
        times.append(f"{seconds:.2f} s")
    print("replacing a text, whole command:", ", ".join(times))


def report(totals: Totals, columns: dict[str, Times]) -> None:
    print("| question | total |", " | ".join(columns), "|")
    for question, total in totals.items():
        cells = []
        for times in columns.values():
            if question in times:
                cells.append(milliseconds(times[question], decimals=1))
            else:
                cells.append("")
        print(f"| {question.name} | {total:,} |", " | ".join(cells), "|")
    report_sums("all ten", list(totals), columns)
    report_sums("those CQP can ask", [question for question in totals if question.cqp], columns)


def report_sums(label: str, chosen: list[Question], columns: dict[str, Times]) -> None:
    cells = []
    for times in columns.values():
        seconds = sum(times.get(question, 0) for question in chosen)
        cells.append(milliseconds(seconds))
    print(f"| {label} | |", " | ".join(cells), "|")


def run(folder: Path, archive: Archive, words: int, corpora: int, rivals: bool) -> None:
    asked = questions(generate(folder, words))
    paths = sorted((folder / "texts").iterdir())
    watch = MemoryWatch()
    seconds = timed(partial(load, archive, paths, corpora))
    print(f"load: {seconds:.1f} s, BaseX's start included")
    totals = warm_up(archive, asked)
    columns = {"Glossbase": time_questions(archive, asked)}
    print(f"peak memory, Python and Java: {gigabytes(watch.stop())} GB")
    commonest = next(question for question in asked if question.name == "commonest word")
    time_command_and_site(archive, commonest)
    if rivals:
        columns.update(time_rivals(folder, archive, totals))
    report(totals, columns)
    first_corpus = paths[::corpora]
    time_replacements(archive, first_corpus[:_REPLACED_TEXTS])
    seconds = sum(time_questions(archive, asked).values())
    print(f"all ten after that: {milliseconds(seconds)} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--words", type=int, default=1_000_000)
    parser.add_argument(
        "--corpora", type=int, default=1, help="how many corpora to deal the texts into"
    )
    parser.add_argument("--alone", action="store_true", help="time neither plain XPath nor CQP")
    options = parser.parse_args()
    with scratch_archive() as (folder, archive):
        run(folder, archive, options.words, options.corpora, rivals=not options.alone)


if __name__ == "__main__":
    main()
