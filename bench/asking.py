"""Asking Glossbase the ten questions, and printing a table of their times."""

from measuring import milliseconds
from questions import PAGE, Question

from glossbase import Archive

# Java compiles what runs often. Parsing a query is most of a quick search, so those need more.
_WARM_UP_ROUNDS = 20
_QUICK_QUESTIONS = 3
_QUICK_ROUNDS = 200

Totals = dict[Question, int]
Times = dict[Question, float]
"""One engine's seconds for each question that it can ask."""


def ask(archive: Archive, question: Question) -> int:
    if question.pattern is None:
        return archive.freq(limit=PAGE).total
    return archive.search(question.pattern, sort=question.sort, limit=PAGE).total


def warm_up(archive: Archive, asked: list[Question]) -> Totals:
    totals = {}
    for _ in range(_WARM_UP_ROUNDS):
        for question in asked:
            totals[question] = ask(archive, question)
    for question in asked[:_QUICK_QUESTIONS] * _QUICK_ROUNDS:
        ask(archive, question)
    return totals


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
    _report_sums("all ten", list(totals), columns)
    _report_sums("those CQP can ask", [question for question in totals if question.cqp], columns)


def _report_sums(label: str, chosen: list[Question], columns: dict[str, Times]) -> None:
    cells = []
    for times in columns.values():
        seconds = sum(times.get(question, 0) for question in chosen)
        cells.append(milliseconds(seconds))
    print(f"| {label} | |", " | ".join(cells), "|")
