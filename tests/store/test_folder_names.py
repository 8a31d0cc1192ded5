"""An archive works wherever it lies."""

import pytest

from glossbase import Archive
from support import DEMO


@pytest.mark.parametrize(
    "name", ["data [2024]", "100% done/%20 %d #1? Léa's {ŋ} & co"], ids=["brackets", "mixed"]
)
def test_an_archive_is_searched_and_heard_under_any_name(name, tmp_path, monkeypatch):
    monkeypatch.delenv("GLOSSBASE_BASEX", raising=False)
    with Archive(tmp_path / name / "archive") as archive:
        try:
            assert archive.load(DEMO / "namu").ok
            assert archive.count("nam̃u") == 5
            (item,) = archive.query("gb:count(pattern:one(pattern:is('word', 'nam̃u', 'c')))").items
            assert item.value == "5"
            assert archive.clip("namu", "river", "s2").startswith(b"RIFF")
            assert archive.verify() == []
        finally:
            archive.stop()
