"""Edits make versions, and nothing discards them in silence."""

import pytest

from glossbase import ConflictError, Edit, UsageError
from support import load, pangloss, wav, write


@pytest.fixture
def edited(archive, tmp_path):
    load(archive, tmp_path, t=["keta-lo/swim-PST"])
    archive.edit("c", "t", [Edit("s1", "translation", "float", word=0, morpheme=0)])
    return archive


def test_an_edit_is_searchable_at_once_and_can_be_undone(edited):
    assert (edited.count('[gloss="float"]'), edited.count('[gloss="swim"]')) == (1, 0)
    edited.restore("c", "t", 1)
    assert (edited.count('[gloss="swim"]'), len(edited.history("c", "t"))) == (1, 3)


def test_loading_the_source_again_keeps_edits_unless_told(edited, tmp_path):
    edited.load(tmp_path / "t.xml", "c")
    (error,) = edited.load(changed := write(tmp_path, "t.xml", pangloss("new")), "c").errors
    assert "--discard-edits" in str(error) and edited.count('[gloss="float"]') == 1
    assert edited.load(changed, "c", discard_edits=True).ok and edited.count("new") == 1


def test_a_stale_version_and_impossible_times_are_refused(edited):
    with pytest.raises(ConflictError):
        edited.edit(
            "c", "t", [Edit("s1", "form", "x")], version=edited.history("c", "t")[0].version
        )
    with pytest.raises(UsageError, match="start before it ends"):
        edited.edit("c", "t", [Edit("s1", "start", 2), Edit("s1", "end", 1)])
    assert len(edited.history("c", "t")) == 2


def test_saving_runs_the_time_checks_and_pauses_give_boundaries(edited, tmp_path):
    edited.attach_recording("c", "t", write(tmp_path, "a.wav", wav(3, [(0.5, 1.2), (1.8, 2.6)])))
    _, (finding,) = edited.edit("c", "t", [Edit("s1", "start", 2), Edit("s1", "end", 9)])
    assert "recording" in finding.message
    assert [time for span in edited.speech("c", "t") for time in span] == pytest.approx(
        [0.5, 1.2, 1.8, 2.6], abs=0.1
    )


def test_an_impossible_date_is_refused_and_a_season_is_not(edited):
    with pytest.raises(UsageError, match="not in the calendar"):
        edited.set_metadata("c", "t", {"date": "2004-02-30"})
    edited.set_metadata("c", "t", {"date": "1998-99"})
    assert len(edited.texts(where="date=1998")) == 1
