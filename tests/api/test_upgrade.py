"""An archive of format 1 gives today's answers, with its edits.

The folders in `tests/archives/` are as their release wrote them. Never make them again.
"""

import json
import shutil

import pytest
from fastapi.testclient import TestClient

from glossbase import Archive, GlossbaseError
from glossbase.app.web import create_app
from support import ROOT

ARCHIVES = ROOT / "tests" / "archives"
IDS = ["delete-char", "infix", "trial", "plain", "two", "heron", "edited"]


@pytest.fixture
def old(basex, tmp_path):
    with Archive(shutil.copytree(ARCHIVES / "format-1-faults", tmp_path / "old")) as archive:
        yield archive


def test_the_first_search_brings_it_up_to_date(old, run):
    before = [text["id"] for text in json.loads((old.path / "manifest.json").read_bytes())["texts"]]
    first = run(old, "search", "tanigo wera", "--count")
    assert first.out == "1\n"
    assert "Bringing the archive up to date: 7 of 7 texts" in first.err
    assert run(old, "search", "tanigo wera", "--count").err == ""

    corrected = {
        '[word="lobze" & gloss="sleep"]': 1,
        '[word.joined="taniko"]': 1,
        "lemi": 1,
        '[{morph="um" & gloss="AV"}]': 1,
        '[] :: text="delete-char"': 4,
    }
    assert {pattern: old.count(pattern) for pattern in corrected} == corrected
    assert [text.id for text in old.texts()] == before
    assert (old.count("bulo"), old.public().count("bulo")) == (1, 0)
    assert old.text_info("c", "heron").edited
    changes = [text.change for text in old.history("c", "heron")]
    assert changes == ["loaded", "edited", "brought up to date"]
    assert old.history("c", "two")[-1].change == "made restricted"
    assert old.verify() == []

    old.restore("c", "gone")
    old.restore("c", "heron", 1)
    assert (old.count("zanigo"), old.count('[word="lobze" & gloss="rest"]')) == (1, 2)


def test_status_and_the_desk_ask_for_a_rebuild_until_there_was_one(old, run):
    desk = TestClient(create_app(old, "secret"), headers={"Authorization": "Bearer secret"})
    advice = "reads the originals of c/edited, c/plain differently"
    assert advice in run(old, "status").out
    assert advice in desk.get("/desk").text
    assert old.count("vasa", where="text=edited") == old.count("dulo") == 0

    (warning,) = old.rebuild()
    assert "stay as they were edited: s3." in warning
    assert old.count("vasa", where="text=edited") == old.count("dulo", where="genre=song") == 1
    text = old.text("c", "edited")
    assert text.xpath("//M/TRANSL/text()") == ["puppy", "sleep", "flee"]
    assert text.xpath("S[@id='s2']/TRANSL/text()") == ["It slept."]
    assert text.xpath("S[@id='s2']/*[1]/@start") == ["1.5"]
    assert json.loads(run(old, "status", "--format", "json").out)["outdated"] == []
    assert "rebuild" not in desk.get("/desk").text


def test_an_archive_that_cannot_be_upgraded_is_still_read_but_never_searched(old, capfd):
    (old.path / "write.lock").mkdir()
    assert sorted(text.id for text in old.texts()) == sorted(IDS)
    assert "can be read but not searched" in capfd.readouterr().err
    with pytest.raises(GlossbaseError, match="write.lock"):
        old.count("tanigo")
    assert json.loads((old.path / "manifest.json").read_bytes())["format"] == 1


def test_a_package_is_brought_up_to_date_as_it_is_loaded(archive, capfd):
    assert archive.load(ARCHIVES / "format-1-package").ok
    assert archive.count('[word="lobze" & gloss="sleep"]') == 1
    assert archive.load(ARCHIVES / "format-1-package").ok
    assert "Bringing" not in capfd.readouterr().err
