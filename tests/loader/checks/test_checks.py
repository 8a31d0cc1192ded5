"""`check` names each fault by file, line and sentence."""

import pytest

from glossbase import check
from samples import ELAN, TOOLBOX
from support import DEMO, pangloss, wav, write


def said(start, end, who="A", inner="<FORM>a</FORM>"):
    return f'<S id="s{start}" who="{who}"><AUDIO start="{start}" end="{end}"/>{inner}</S>\n'


def found(folder, content):
    write(folder, "a.wav", wav(10))
    report = check(write(folder, "file", content))
    assert not report.errors
    return report.findings


def test_the_demo_has_no_fault():
    report = check([DEMO / "namu"])
    assert len(report.checked) == 4
    assert report.errors == []
    assert report.findings == []


@pytest.mark.parametrize(
    "second",
    [
        said(4, 3),
        said(0, 1),
        said(4, 12),
        said(4, 5, inner='<W><AUDIO start="4.5" end="6"/><FORM>a</FORM></W>'),
    ],
    ids=["ends first", "out of order", "past the recording", "word outside"],
)
def test_times(tmp_path, second):
    content = pangloss(said(2, 3), second, header='<SOUNDFILE href="a.wav"/>')
    (finding,) = found(tmp_path, content)
    assert finding.kind == "time"
    assert finding.file == str(tmp_path / "file")
    assert finding.line == 2
    assert f'id="{finding.sentence}"' in second


def test_a_folder_is_checked_under_its_own_settings_as_a_load_would(tmp_path):
    write(tmp_path, "t.eaf", ELAN)
    write(tmp_path, "settings.toml", '[tiers]\nmood = "note"')
    report = check(tmp_path)
    assert report.checked == [str(tmp_path / "t.eaf")]
    assert report.findings == []
    assert report.skipped == []


def test_speakers_may_overlap(tmp_path):
    assert found(tmp_path, pangloss(said(2, 4), said(3, 5, "B"))) == []


@pytest.mark.parametrize(
    ("content", "kind", "words"),
    [
        (
            TOOLBOX.replace("m̃", "mm").replace(" -PST", "  -PST"),
            "alignment",
            "“-PST” in \\ge is 1 column off",
        ),
        (TOOLBOX.replace(" -PST", ""), "alignment", "-lo"),
        (pangloss(said(1, 2), said(1, 2, "B")), "id", "s1"),
        (ELAN.replace('ANNOTATION_REF="m3"', 'ANNOTATION_REF="m9"'), "reference", "m9"),
        (pangloss("a", header='<SOUNDFILE href="gone.wav"/>'), "recording", "gone.wav"),
        (ELAN, "tier", "mood"),
        (pangloss("ma'u ma’u"), "spelling", "’"),
        (pangloss("kata k\u0430ta"), "spelling", "Cyrillic"),
        (pangloss("a/PST b/pst"), "spelling", "pst"),
    ],
    ids=[
        "column off",
        "gloss missing",
        "id twice",
        "pointer to nothing",
        "recording missing",
        "tier without a role",
        "two apostrophes",
        "two scripts",
        "gloss in two cases",
    ],
)
def test_a_fault_is_named(tmp_path, content, kind, words):
    findings = found(tmp_path, content)
    messages = [finding.message.lower() for finding in findings if finding.kind == kind]
    assert any(words.lower() in message for message in messages)


def test_sentences_that_were_timed_together_do_not_overlap(tmp_path):
    twin = said(2, 4).replace('id="s2"', 'id="twin"')
    assert found(tmp_path, pangloss(said(2, 4), twin)) == []


def test_a_speaker_may_run_a_little_into_their_next_sentence_but_not_far(tmp_path):
    assert found(tmp_path, pangloss(said(2, 4.1), said(4, 6))) == []
    (finding,) = found(tmp_path, pangloss(said(2, 5), said(4, 6)))
    assert finding.message == "the sentence (4–6 s) overlaps A’s previous one, s2 (2–5 s)"


def test_a_loan_in_another_script_may_take_an_affix(tmp_path):
    assert found(tmp_path, pangloss("ketalo namu жук-lo")) == []
