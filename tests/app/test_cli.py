"""The command line: what goes to which stream, and the exit status."""

import csv
import io
import json

import openpyxl
from wcwidth import wcswidth

from samples import ELAN
from support import load, pangloss, write


def test_load_reports_counts_tiers_skipped_and_bad_files(archive, run, tmp_path):
    write(tmp_path, "t.eaf", ELAN)
    write(tmp_path, "LICENSE", "Free.")
    write(tmp_path, "cut.xml", pangloss("a")[:-9])
    answer = run(archive, "load", tmp_path, "--corpus", "c")
    said = answer.out + answer.err
    assert answer.status == 1 and "cut.xml, line 1" in answer.err
    assert all(
        words in said
        for words in ("1 text", "1 sentence", "2 words", "3 morphemes", "mood", "LICENSE")
    )


def test_a_concordance_stays_aligned_with_marks_and_wide_letters(archive, run, tmp_path):
    load(archive, tmp_path, t=["m̃m̃m̃ xx a", "日本語 xx b", "abc xx"])
    lines = [line for line in run(archive, "search", "xx").out.splitlines() if "xx" in line]
    indents = {wcswidth(line.partition("xx")[0]) for line in lines}
    assert len(lines) == 3
    assert len(indents) == 1


def test_cells_stay_text_in_a_spreadsheet(archive, run, tmp_path):
    load(archive, tmp_path, t=["<S><W><FORM>=mur</FORM></W></S>"])
    (hit,) = json.loads(run(archive, "search", "*", "--format", "json").out)["hits"]
    assert hit["match"] == "=mur"

    def csv_match(*options):
        answer = run(archive, "search", "*", "--format", "csv", *options)
        (row,) = csv.DictReader(io.StringIO(answer.out))
        return row["match"]

    assert csv_match() == "'=mur"
    assert csv_match("--raw") == "=mur"

    run(archive, "search", "*", "--output", tmp_path / "hits.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "hits.xlsx").active
    cells = [cell for cell in sheet[2] if cell.value == "=mur"]
    assert [cell.data_type for cell in cells] == ["s"]


def test_an_export_of_hits_holds_all_of_them(demo, run):
    total = int(run(demo, "search", "[]", "--count").out)
    assert len(run(demo, "search", "[]", "--format", "tsv").out.splitlines()) - 1 == total > 50


def test_mistakes_go_to_standard_error(demo, run):
    answer = run(demo, "search", "a", "--corpus", "namo")
    assert (answer.status, answer.out) == (1, "") and "did you mean “namu”" in answer.err
    answer = run(demo, "query", "count(//S")
    assert (answer.status, answer.out) == (2, "") and "line 1, column" in answer.err


def test_export_says_what_a_format_could_not_hold(demo, run, tmp_path):
    river = ("--corpus", "namu", "--text", "river")
    answer = run(demo, "export", *river, "--to", "transcriber", "--output", tmp_path)
    assert answer.status == 0 and "morpheme glosses" in answer.err


def test_check_gives_json_and_fails_on_a_fault(archive, run, tmp_path):
    path = write(
        tmp_path, "t.xml", pangloss('<S id="s9"><AUDIO start="2" end="1"/><FORM>a</FORM></S>')
    )
    answer = run(archive, "check", path, "--format", "json")
    findings = json.loads(answer.out)["findings"]
    assert answer.status == 1
    assert findings[0]["sentence"] == "s9"
    assert not archive.path.exists()


def test_an_account_takes_its_password_from_standard_input(archive, run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("long enough\n"))
    assert run(archive, "user", "add", "reader1", "--corpus", "c").status == 0
    assert archive.accounts.verified("reader1", "long enough").corpora == ("c",)
    run(archive, "user", "remove", "reader1")
    assert archive.accounts.all() == {}
