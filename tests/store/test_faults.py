"""An archive under harm recovers or says what is wrong. It never looks empty."""

import json
import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from glossbase import Archive, ArchiveError, GlossbaseError
from support import load, pangloss, write

GLOSSBASE = Path(sys.executable).with_name("glossbase")


def command(archive, *words, prefix=(), **options):
    """The `glossbase` command, in a process of its own."""
    line = [*prefix, GLOSSBASE, "--archive", archive.path, *words]
    return subprocess.run(line, capture_output=True, text=True, **options)


def assert_fails_plainly(done, saying):
    assert done.returncode == 1
    assert saying in done.stderr
    assert "Traceback" not in done.stderr


@pytest.fixture
def loaded(own_server, tmp_path):
    load(own_server, tmp_path, t=["a b"])
    return own_server


def delete_basex_folder(database):
    shutil.rmtree(database.parent.parent)


def empty_its_files(database):
    for path in database.glob("*"):
        path.write_bytes(b"")


def leave_an_interrupted_update(database):
    (database / "upd.basex").write_bytes(b"")


@pytest.mark.parametrize(
    "harm", [delete_basex_folder, empty_its_files, leave_an_interrupted_update]
)
def test_a_lost_database_asks_for_rebuild(loaded, harm):
    loaded.stop()
    (database,) = (path for path in (loaded.path / "basex/data").glob("g*") if path.is_dir())
    harm(database)
    for question in (lambda: loaded.count("a"), lambda: loaded.query("count(//S)")):
        with pytest.raises(GlossbaseError, match="glossbase rebuild"):
            question()
    assert loaded.verify()
    assert loaded.rebuild() == []
    assert loaded.count("a") == 1


def test_rebuild_mends_a_damaged_library(loaded):
    query = "gb:count('a')"
    assert loaded.query(query).items[0].value == "1"
    next(loaded.path.glob("basex/repo/*/*/segment.xqm")).write_text("")
    with pytest.raises(GlossbaseError):
        loaded.query(query)
    assert loaded.rebuild() == []
    assert loaded.query(query).items[0].value == "1"


def test_a_moved_archive_with_stale_locks_works(loaded, tmp_path):
    loaded.stop()
    for name, content in (
        ("write.lock", "1"),
        ("basex/start.lock", "1"),
        ("basex/starting", ""),
        ("basex/server.json", "{"),
    ):
        write(loaded.path, name, content)
    with Archive(loaded.path.rename(tmp_path / "mes données ŋ")) as moved:
        try:
            load(moved, tmp_path, u=["a"])
            assert moved.count("a") == 2
        finally:
            moved.stop()


def test_a_write_that_finds_no_room_changes_nothing(archive, tmp_path):
    load(archive, tmp_path, t=["a"])
    files = set(archive.path.rglob("*"))
    long_text = write(tmp_path, "t.xml", pangloss(f"<S><FORM>{'b ' * 9000}</FORM></S>"))

    def limit_file_size():
        # This fails a write half-way, as a full disk does.
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    done = command(archive, "load", long_text, "--corpus", "c", preexec_fn=limit_file_size)
    assert_fails_plainly(done, saying=str(archive.path))
    assert (archive.count("a"), archive.count("b"), archive.verify()) == (1, 0, [])
    assert set(archive.path.rglob("*")) == files


def test_a_read_only_archive_refuses_a_change_and_can_be_read(archive, tmp_path):
    load(archive, tmp_path, t=["a"])
    prefix = []
    if os.geteuid() == 0:
        prefix = ["setpriv", "--bounding-set=-dac_override"]
        trial = subprocess.run(" ".join([*prefix, "true"]), shell=True, capture_output=True)
        if trial.returncode:
            pytest.skip("root ignores permissions, and can't give that up here")
    subprocess.run(["chmod", "-R", "a-w", archive.path], check=True)
    try:
        refused = command(archive, "remove", "--corpus", "c", prefix=prefix)
        read = command(archive, "search", "a", "--count", prefix=prefix)
    finally:
        subprocess.run(["chmod", "-R", "u+w", archive.path], check=True)
    assert_fails_plainly(refused, saying="read-only")
    assert read.stdout == "1\n"


@pytest.mark.parametrize(
    ("harm", "words"), [("newer", "Upgrade"), ("damaged", "damaged"), ("missing", "missing")]
)
def test_a_manifest_that_cannot_be_read_is_never_replaced(archive, tmp_path, harm, words):
    load(archive, tmp_path, t=["a"])
    path = archive.path / "manifest.json"
    if harm == "newer":
        table = json.loads(path.read_text())
        path.write_text(json.dumps(table | {"format": 99}))
    elif harm == "damaged":
        path.write_text("{")
    else:
        path.unlink()
    for attempt in (
        archive.texts,
        lambda: archive.count("a"),
        lambda: load(archive, tmp_path, u=["b"]),
        archive.rebuild,
    ):
        with pytest.raises(ArchiveError, match=words):
            attempt()


def test_check_verifies_the_checksums(archive, tmp_path, run):
    load(archive, tmp_path, t=["a"])
    assert run(archive, "check").status == 0
    original = archive.file(archive.text_info("c", "t").origin.file)
    original.chmod(0o644)
    original.write_bytes(original.read_bytes().replace(b">a<", b">b<"))
    answer = run(archive, "check")
    assert answer.status == 1
    assert "t.xml" in answer.out + answer.err
