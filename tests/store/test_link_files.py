"""The files of the links' indexes: whole or absent, and few."""

import os

from glossbase.store.folder.link_files import MOST_OF_A_SEGMENT, IndexName, LinkFiles

NAME = IndexName("gb_1", "a")


def test_a_file_with_any_byte_changed_or_cut_off_is_missing(tmp_path):
    files = LinkFiles(tmp_path)
    files.write(NAME, b"3 4 5")
    assert files.read(NAME) == b"3 4 5"
    (path,) = tmp_path.iterdir()
    whole = path.read_bytes()
    for place, byte in enumerate(whole):
        path.write_bytes(whole[:place])
        assert files.read(NAME) is None
        path.write_bytes(whole[:place] + bytes([byte ^ 1]) + whole[place + 1 :])
        assert files.read(NAME) is None


def test_a_folder_that_cannot_be_written_keeps_nothing(tmp_path):
    (tmp_path / "derived").touch()
    files = LinkFiles(tmp_path / "derived")
    files.write(NAME, b"3")
    files.keep_only([])
    assert files.read(NAME) is None


def test_a_segment_keeps_its_newest_files(tmp_path):
    files = LinkFiles(tmp_path)
    other = IndexName("gb_2", "a")
    own = [IndexName("gb_1", str(number)) for number in range(MOST_OF_A_SEGMENT + 1)]
    for age, name in enumerate([other, *own]):
        files.write(name, b"3")
        (path,) = tmp_path.glob(f"{name.database}.{name.checksum}.*")
        os.utime(path, (age, age))
    assert [name for name in [other, *own] if not files.read(name)] == own[:1]


def test_only_the_files_of_segments_that_are_gone_are_deleted(tmp_path):
    files = LinkFiles(tmp_path)
    gone = IndexName("gb_2", "a")
    files.write(NAME, b"3")
    files.write(gone, b"4")
    (tmp_path / "recording.peaks").touch()
    files.keep_only(["gb_1"])
    assert (files.read(NAME), files.read(gone)) == (b"3", None)
    assert (tmp_path / "recording.peaks").exists()
