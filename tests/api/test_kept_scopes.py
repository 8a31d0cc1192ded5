"""A scope is kept between searches, and must never outlive what it was worked out from."""

import pytest

from support import pangloss, write


@pytest.fixture(scope="module")
def archive(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("texts")
    archive.load(write(folder, "one.xml", pangloss("tsa ʦa", id="one")), "open")
    closed = write(folder, "two.xml", pangloss("ko tsa mi tsa", id="two"))
    archive.load(closed, "closed", access="restricted")
    return archive


def test_each_caller_has_a_scope_of_their_own(archive):
    views = [archive, archive.public(), archive.public(["closed"]), archive.public(), archive]
    assert [view.count("tsa") for view in views] == [3, 1, 3, 1, 3]


def test_a_choice_that_can_be_read_only_once(archive):
    assert archive.count("tsa", corpus=iter(["open"])) == 1
    assert archive.count("tsa", where=iter(["text=two"])) == 2


def test_settings_that_were_just_written_count(archive):
    path = archive.path / "settings" / "open.toml"
    path.parent.mkdir(exist_ok=True)
    counts = [archive.count("tsa", corpus="open")]
    for other in "ʦʧ":
        path.write_text(f'equivalents = [["ts", "{other}"]]', "utf-8")
        counts.append(archive.count("tsa", corpus="open"))
    path.unlink()
    assert counts == [1, 2, 1]
