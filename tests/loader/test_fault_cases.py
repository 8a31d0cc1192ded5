"""The made-up files in `tiers`, `reload` and `xpath` of `faults` give their known answers."""

import csv

from glossbase import query_file
from support import CORPORA, needs_corpora

pytestmark = needs_corpora

FAULTS = CORPORA.parent / "faults"


def cases():
    with (FAULTS / "cases.tsv").open(encoding="utf-8") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return [row for row in rows if row["path"].startswith(("tiers/", "reload/", "xpath/"))]


def needs_no_load(case):
    if "contains text" in case["argument"]:
        return False
    return case["command"] == "query" and (FAULTS / case["path"]).is_file()


def test_every_query_on_a_file_is_right():
    chosen = [case for case in cases() if needs_no_load(case)]
    assert chosen
    wrong = []
    for case in chosen:
        (item,) = query_file(FAULTS / case["path"], case["argument"]).items
        if str(item.value) != case["expected"]:
            wrong.append((case, item.value))
    assert wrong == []


def test_every_answer_after_a_load_is_right(archive, run):
    """Each path is a corpus of its own, since files of one load are judged together."""
    chosen = [case for case in cases() if not needs_no_load(case)]
    assert chosen
    for path in sorted({FAULTS / case["path"] for case in chosen}):
        assert archive.load(path, path.stem).ok
    wrong = []
    for case in chosen:
        arguments = [case["command"], case["argument"], "--corpus", (FAULTS / case["path"]).stem]
        if case["command"] != "query":
            arguments.append("--count")
        answer = run(archive, *arguments)
        if answer.out.strip() != case["expected"]:
            wrong.append((case, answer))
    assert wrong == []
