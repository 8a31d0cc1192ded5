"""The real corpora: every known answer is given."""

import csv
from itertools import groupby

from support import CORPORA, needs_corpora


@needs_corpora
def test_every_case_is_right(archive, run):
    with (CORPORA / "cases.tsv").open(encoding="utf-8") as file:
        rows = sorted(
            csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE),
            key=lambda row: row["path"],
        )
    wrong = []
    for number, (paths, cases) in enumerate(groupby(rows, lambda row: row["path"])):
        assert archive.load(
            [CORPORA / path for path in paths.split("|")], corpus := f"c{number}"
        ).ok
        for case in cases:
            count = ["--count"] * (case["command"] != "query")
            answer = run(
                archive, *case["command"].split(), case["argument"], "--corpus", corpus, *count
            )
            wrong += [(case, answer)] * (answer.out.strip() != case["expected"])
    assert rows and wrong == []


@needs_corpora
def test_the_word_that_broke_eopas(archive):
    archive.load(CORPORA / "elan/doreco-sout2856", "nafsan")
    assert (archive.count('[word="natam̃ol"]'), archive.count("natam")) == (25, 0)


@needs_corpora
def test_nine_in_ten_limbu_morphemes_link(archive):
    archive.load([CORPORA / "pangloss/limbu", CORPORA / "dictionary/lacito-xml-limbu"], "limbu")
    tally = archive.coverage().morphemes
    assert tally.linked / (tally.total - tally.loan) > 0.9
