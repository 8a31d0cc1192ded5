"""An archive works wherever it lies."""

from glossbase import Archive
from support import DEMO

FOLDERS = "data [2024]/100% done/%20 %d #1? Léa's {ŋ} & co"


def test_an_archive_is_searched_and_heard_under_any_name(tmp_path, monkeypatch):
    monkeypatch.delenv("GLOSSBASE_BASEX", raising=False)
    with Archive(tmp_path / FOLDERS / "archive") as archive:
        try:
            assert archive.load(DEMO / "namu").ok
            assert archive.count("nam̃u") == 5
            (item,) = archive.query("gb:count(pattern:one(pattern:is('word', 'nam̃u', 'c')))").items
            assert item.value == "5"
            assert archive.clip("namu", "river", "s2").startswith(b"RIFF")
            assert archive.verify() == []
        finally:
            archive.stop()
