"""Loading, replacing and removing."""

import zipfile

import pytest

from glossbase import NotFoundError
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.index.segments import MOST_SEGMENTS
from samples import ELAN, TEXTS
from support import load, pangloss, wav, write


def test_a_folder_of_every_format_with_a_bad_file_and_a_readme(archive, tmp_path):
    for format, content in TEXTS.items():
        write(tmp_path, f"{format} ŋ/text.xml", content)
    write(tmp_path, "README", "About these texts.")
    write(tmp_path, "cut.xml", pangloss("a")[:-9])
    report = archive.load(tmp_path, "c")
    assert report.skipped == [str(tmp_path / "README")]
    assert [error.file for error in report.errors] == [str(tmp_path / "cut.xml")]
    assert len({text.id for text in archive.texts()}) == archive.count("nam̃u") == len(TEXTS)


def test_loading_again_replaces_and_another_file_with_that_id_survives(archive, tmp_path):
    load(archive, tmp_path, t=["old"])
    load(archive, tmp_path, t=["new"])
    assert load(archive, tmp_path / "other", t=["other"]).notes
    assert [archive.count(word) for word in ("old", "new", "other")] == [0, 1, 1]


def test_a_file_that_is_now_damaged_changes_nothing(archive, tmp_path):
    load(archive, tmp_path, t=["old"])
    assert not archive.load(write(tmp_path, "t.xml", pangloss("new")[:-9]), "c").ok
    assert archive.count("old") == 1


def test_a_zip_keeps_its_originals_and_recordings_and_writes_nowhere_else(archive, tmp_path):
    content = pangloss("a", header='<SOUNDFILE href="C:\\tapes\\A.wav"/>').encode("utf-16")
    with zipfile.ZipFile(path := tmp_path / "texts.zip", "w") as packed:
        for name, data in (
            ("in/t.xml", content),
            ("in/a.wav", wav()),
            ("../../out.xml", pangloss("b", id="u")),
        ):
            packed.writestr(name, data)
    archive.load(path)
    text = archive.text_info("texts", "t")
    assert archive.file(text.origin.file).read_bytes() == content
    assert archive.file(text.recording).read_bytes() == wav()
    assert not [*tmp_path.parent.rglob("out.xml"), *archive.path.parent.parent.glob("out.xml")]


def test_a_zip_that_grows_past_the_limit_is_refused(archive, tmp_path):
    with zipfile.ZipFile(path := tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("t.xml", b" " * 70_000_000)
    (error,) = archive.load(path).errors
    assert "big.zip" in str(error) and "200" in str(error)


def test_a_table_adds_metadata_that_selects_texts(archive, tmp_path):
    table = write(tmp_path, "about.csv", "name,genre,date\na,song,1995-03-01\nb,story,2004\n")
    load(archive, tmp_path, options={"metadata": table}, a=["x"], b=["x/y x"])
    for where, total in (
        ({"genre": "Song"}, 1),
        ("date=2000..2009", 2),
        ("glosses=no", 1),
        ("recording=yes", 0),
    ):
        assert archive.count("x", where=where) == total
    assert [text.id for text in archive.texts(xpath="count(.//W) > 1")] == ["b"]
    archive.save_selection("songs", where={"genre": "song"})
    archive.set_metadata("c", "b", {"genre": "song"})
    assert archive.count("x", selection="songs") == 3


def test_rebuild_reads_the_originals_under_new_settings_and_keeps_the_options(archive, tmp_path):
    archive.load(source := write(tmp_path, "t.eaf", ELAN), "c", language="erk")
    source.unlink()
    write(archive.path, "settings/c.toml", '[tiers]\nmood = "translation"')
    assert archive.rebuild() == []
    assert archive.count("ketalo", where={"language": "erk"}) == 1
    assert archive.count('"ketalo" :: translation="calm"') == 1


def test_small_segments_are_merged(archive, tmp_path):
    for number in range(8):
        load(archive, tmp_path, **{f"t{number}": ["a b"]})
    assert archive.count("a b") == 8 < MOST_SEGMENTS
    assert len(Folder(archive.path).manifest().segments) == 1


def test_removing_can_be_undone_and_purging_leaves_no_file(archive, tmp_path):
    load(archive, tmp_path, t=["zuzu"], u=["kept"])
    archive.remove("c", "t")
    assert archive.count("*") == 1
    archive.restore("c", "t")
    assert archive.count("zuzu") == 1
    archive.remove("c", "t", purge=True)
    assert not any(
        b"zuzu" in path.read_bytes() for path in archive.path.rglob("*") if path.is_file()
    )
    assert archive.count("kept") == 1 and archive.verify() == []
    with pytest.raises(NotFoundError):
        archive.restore("c", "t")
