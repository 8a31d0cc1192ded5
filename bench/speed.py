"""Times the ten questions, a load, a replacement and a whole command.

docs/performance.md has the method.
"""

import argparse
import shutil
from contextlib import closing
from functools import partial
from pathlib import Path

from asking import Times, Totals, ask, report, warm_up
from corpus import generate
from measuring import MemoryWatch, gigabytes, median, medians_in_turn, milliseconds, timed
from questions import Question, questions
from rivals import Cqp, Plain
from running import command, scratch_archive, serving
from xpath import time_xpath

from glossbase import Archive
from glossbase.store.basex.own_server import OwnServer

_REPLACED_TEXTS = 12
_PLAIN_REPEATS = 3


def time_command_and_site(archive: Archive, question: Question) -> None:
    seconds = median(partial(command, archive.path, "search", question.pattern))
    print(f"whole search command: {seconds:.2f} s")
    with serving(archive) as get:
        seconds = median(partial(get, f"/search?q={question.pattern}"))
        print(f"the site's first page of hits: {milliseconds(seconds)} ms")


def time_with_cqp(folder: Path, archive: Archive, totals: Totals) -> dict[str, Times]:
    """CQP is left out if it is not on the PATH."""
    if not shutil.which("cqp"):
        return {
            "Glossbase": {question: median(partial(ask, archive, question)) for question in totals}
        }
    ours: Times = {}
    theirs: Times = {}
    with closing(Cqp(folder)) as cqp:
        print(f"CQP's load: {cqp.load_seconds:.1f} s")
        for question, total in totals.items():
            asking = partial(ask, archive, question)
            if not question.cqp:
                ours[question] = median(asking)
                continue
            check_total(cqp, question, total)
            ours[question], theirs[question] = medians_in_turn([asking, partial(cqp.ask, question)])
    return {"Glossbase": ours, "CQP": theirs}


def time_plain(plain: Plain, totals: Totals) -> Times:
    times = {}
    for question, total in totals.items():
        check_total(plain, question, total)
        times[question] = median(partial(plain.ask, question), _PLAIN_REPEATS, warm_up=1)
    return times


def check_total(rival: Plain | Cqp, question: Question, total: int) -> None:
    found = rival.ask(question)
    if found != total:
        name = type(rival).__name__
        raise SystemExit(f"{question.name}: Glossbase finds {total}, and {name} {found}")


def time_replacements(archive: Archive, paths: list[Path]) -> None:
    times = []
    for path in paths:
        content = path.read_text("utf-8")
        path.write_text(content.replace("Sentence", "Line"), "utf-8")
        seconds = timed(partial(command, archive.path, "load", path, "--corpus", "bench"))
        times.append(f"{seconds:.2f} s")
    print("replacing a text, whole command:", ", ".join(times))


def run(folder: Path, archive: Archive, words: int) -> None:
    asked = questions(generate(folder, words))
    paths = sorted((folder / "texts").iterdir())
    watch = MemoryWatch()
    seconds = timed(partial(archive.load, paths, "bench"))
    print(f"load: {seconds:.1f} s, BaseX's start included")
    print(f"peak memory, Python and Java: {gigabytes(watch.stop())} GB")
    session = OwnServer(archive.path / "basex").connect()
    with closing(Plain(session, folder / "texts")) as plain:
        print(f"CREATE DB: {plain.load_seconds:.1f} s")
        totals = warm_up(archive, asked)
        columns = time_with_cqp(folder, archive, totals)
        columns["XPath"] = time_plain(plain, totals)
    report(totals, columns)
    rare, *_ = asked
    time_xpath(archive, str(rare.pattern).strip('"'))
    commonest = next(question for question in asked if question.name == "commonest word")
    time_command_and_site(archive, commonest)
    time_replacements(archive, paths[:_REPLACED_TEXTS])
    after = {question: median(partial(ask, archive, question)) for question in asked}
    report(totals, {"after that": after})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--words", type=int, default=1_000_000)
    options = parser.parse_args()
    with scratch_archive() as (folder, archive):
        run(folder, archive, options.words)


if __name__ == "__main__":
    main()
