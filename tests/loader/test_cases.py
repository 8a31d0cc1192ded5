"""The real corpora: every known answer is given."""

import csv

from support import CORPORA, needs_corpora


def cases_by_paths():
    """The rows of `cases.tsv`, by the files that they ask about."""
    groups = {}
    with (CORPORA / "cases.tsv").open(encoding="utf-8") as file:
        for case in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            groups.setdefault(case["path"], []).append(case)
    return groups


def arguments_of(case, corpus):
    arguments = [*case["command"].split(), case["argument"], "--corpus", corpus]
    if case["command"] != "query":
        arguments.append("--count")
    return arguments


@needs_corpora
def test_every_case_is_right(archive, run):
    groups = cases_by_paths()
    assert groups
    wrong = []
    for number, paths in enumerate(sorted(groups)):
        corpus = f"c{number}"
        files = [CORPORA / path for path in paths.split("|")]
        assert archive.load(files, corpus).ok
        for case in groups[paths]:
            answer = run(archive, *arguments_of(case, corpus))
            if answer.out.strip() != case["expected"]:
                wrong.append((case, answer))
    assert wrong == []


@needs_corpora
def test_the_word_that_broke_eopas(archive):
    archive.load(CORPORA / "elan/doreco-sout2856", "nafsan")
    assert archive.count('[word="natam̃ol"]') == 25
    assert archive.count("natam") == 0


@needs_corpora
def test_nine_in_ten_limbu_morphemes_link(archive):
    archive.load([CORPORA / "pangloss/limbu", CORPORA / "dictionary/lacito-xml-limbu"], "limbu")
    tally = archive.coverage().morphemes
    assert tally.linked / (tally.total - tally.loan) > 0.9
