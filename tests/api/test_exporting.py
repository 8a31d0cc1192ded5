"""Exports for people, data and archives, each opened by an independent reader."""

import io
import wave
import zipfile

import av
import bagit
import docx
import pycldf
import pypdf
import pytest
import webvtt
from lxml import html

from glossbase import ConflictError, Edit
from support import load, pangloss, wav, write


def content(archive, to, **options):
    return b"".join(archive.download(to, **options).chunks)


def printed(archive, to, **options):
    data = content(archive, to, **options)
    if to == "pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
    if to == "docx":
        return "".join(
            docx.Document(io.BytesIO(data)).element.xpath("//*[local-name() = 't']/text()")
        )
    return html.fromstring(data).text_content() if to == "html" else data.decode()


@pytest.mark.parametrize("to", ["pdf", "docx", "rtf", "html", "latex", "latex-expex"])
def test_a_text_and_the_hits_of_a_search_print(demo, to):
    whole, hits = (
        printed(demo, to, corpus="namu", text="river", pattern=pattern)
        for pattern in (None, "kuro")
    )
    assert all(words in whole for words in ("ngolo", "swim", "She saw a big stone."))
    assert "The dog saw the child." in hits and "stone" not in hits


@pytest.mark.parametrize("to", ["pdf", "docx", "html"])
def test_a_dictionary_prints_in_its_alphabets_order(demo, to):
    text = printed(demo, to, corpus="namu", dictionary=True)
    assert 0 < text.index("canoe") < text.index("speak")


def test_letters_that_mean_something_to_a_format_stay_text(archive, tmp_path):
    load(archive, tmp_path, t=[r"<S><FORM>ж</FORM><TRANSL>\input{x} 5% #a_b $</TRANSL></S>"])
    assert r"\textbackslash{}input\{x\} 5\% \#a\_b \$" in printed(archive, "latex")
    assert r"\\input\{x\}" in (rtf := printed(archive, "rtf")) and r"\u1078" in rtf
    assert r"\input{x} 5% #a_b $" in printed(archive, "pdf")


def test_cldf_is_valid(demo, tmp_path):
    demo.export("cldf", tmp_path)
    dataset = pycldf.Dataset.from_metadata(next(tmp_path.rglob("*-metadata.json")))
    assert dataset.validate()
    rows = list(dataset["ExampleTable"])
    assert len(rows) == sum(text.sentences for text in demo.texts())
    assert (["nam̃u", "keta-lo"], ["child", "swim-PST"]) in [
        (row["Analyzed_Word"], row["Gloss"]) for row in rows
    ]


def test_subtitles(demo):
    cues = webvtt.from_string(printed(demo, "vtt", text="river"))
    assert (len(cues), cues[0].start, cues[0].end) == (12, "00:00:00.400", "00:00:01.710")


def test_a_package_is_valid_and_loads_into_an_equal_corpus(make_archive, tmp_path):
    first, second = make_archive(demo=True), make_archive()
    first.edit("namu", "river", [Edit("s1", "translation", "Edited.")])
    first.set_access("namu", "restricted", "moon")
    first.export("bagit", tmp_path / "bag")
    bagit.Bag(str(tmp_path / "bag")).validate()
    assert second.load(tmp_path / "bag").ok and second.verify() == []
    assert second.texts() == first.texts()
    assert second.history("namu", "river") == first.history("namu", "river")
    assert second.settings("namu") == first.settings("namu")
    assert second.coverage() == first.coverage()


def test_a_damaged_package_is_refused(demo, archive, tmp_path):
    demo.export("bagit", tmp_path, corpus="tala")
    next(tmp_path.rglob("market.mp3")).write_bytes(b"damaged")
    (error,) = archive.load(tmp_path).errors
    assert "market.mp3" in str(error) and archive.texts() == []


def test_several_files_download_as_a_zip_and_none_is_overwritten_unasked(demo, tmp_path):
    assert len(zipfile.ZipFile(io.BytesIO(content(demo, "elan", corpus="tala"))).namelist()) == 2
    (path,) = demo.export("elan", tmp_path, text="rain").files
    path.write_text("my own work")
    with pytest.raises(ConflictError):
        demo.export("elan", tmp_path, text="rain")


def test_a_recording_that_browsers_cannot_play_gets_a_copy(archive, tmp_path):
    with av.open(io.BytesIO(wav())) as source, av.open(str(tmp_path / "a.aiff"), "w") as target:
        stream = target.add_stream("pcm_s16be", rate=8000, layout="mono")
        for frame in (*source.decode(audio=0), None):
            target.mux(stream.encode(frame))
    sentence = '<S id="s1"><AUDIO start="0.5" end="1"/><FORM>a</FORM></S>'
    archive.load(
        write(tmp_path, "t.xml", pangloss(sentence, header='<SOUNDFILE href="a.aiff"/>')), "c"
    )
    with av.open(str(archive.playable("c", "t"))) as copy:
        assert copy.streams.audio[0].codec_context.name == "aac"
        assert copy.duration / av.time_base == pytest.approx(3, abs=0.2)
    assert archive.recording("c", "t").read_bytes() == (tmp_path / "a.aiff").read_bytes()
    with wave.open(io.BytesIO(archive.clip("c", "t", "s1"))) as clip:
        assert clip.getnframes() / clip.getframerate() == pytest.approx(0.5, abs=0.01)
