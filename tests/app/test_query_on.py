"""`query --on` runs on a whole file."""

import pytest

from support import pangloss, write


@pytest.mark.parametrize(
    "option",
    [("--where", "speaker=A"), ("--corpus", "c"), ("--selection", "s"), ("--time-limit", "5")],
)
def test_an_option_that_would_be_ignored_is_refused(archive, run, tmp_path, option):
    file = write(tmp_path, "t.xml", pangloss("namu keta"))
    assert run(archive, "query", "count(//W)", "--on", file).out == "2\n"
    refused = run(archive, "query", "count(//W)", "--on", file, *option)
    assert (refused.status, refused.out) == (2, "")
    assert option[0] in refused.err


def test_a_query_file_needs_a_name(archive, run):
    assert "-f needs the name of a file" in run(archive, "query", "-f", "").err
