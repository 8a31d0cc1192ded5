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
    assert len(report.checked) == 4 and not report.errors and not report.findings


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
    (finding,) = found(tmp_path, pangloss(said(2, 3), second, header='<SOUNDFILE href="a.wav"/>'))
    assert (finding.kind, finding.line, finding.file) == ("time", 2, str(tmp_path / "file"))
    assert f'id="{finding.sentence}"' in second


def test_a_folder_is_checked_under_its_own_settings_as_a_load_would(tmp_path):
    write(tmp_path, "t.eaf", ELAN), write(tmp_path, "settings.toml", '[tiers]\nmood = "note"')
    report = check(tmp_path)
    assert (len(report.checked), report.findings, report.skipped) == (1, [], [])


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
    ids=range(9),
)
def test_a_fault_is_named(tmp_path, content, kind, words):
    assert any(
        item.kind == kind and words.lower() in item.message.lower()
        for item in found(tmp_path, content)
    )
