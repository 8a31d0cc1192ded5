"""Recordings as recorders write them, and what is made from them."""

import io
import struct
import wave

import av
import numpy as np
import pytest

from glossbase.store.errors import InputError
from glossbase.store.media.clips import clip
from glossbase.store.media.recordings import duration, media_type
from glossbase.store.media.streaming import plays_as_it_is, write_streaming_copy
from glossbase.store.media.waveform import speech_in, write_peaks
from support import wav, write

RIFF_HEADER_SIZE = len(b"RIFF....WAVE")


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content


def with_title(recording, title):
    tags = chunk(b"LIST", b"INFO" + chunk(b"INAM", title))
    return chunk(b"RIFF", b"WAVE" + tags + recording[RIFF_HEADER_SIZE:])


def film(path, width, height):
    """One second of silent video in an AVI, which browsers don't play."""
    with av.open(str(path), "w", format="avi") as output:
        stream = output.add_stream("mpeg4", 10)
        stream.codec_context.width = width
        stream.codec_context.height = height
        for _ in range(10):
            picture = np.zeros((height, width, 3), np.uint8)
            output.mux(stream.encode(av.VideoFrame.from_ndarray(picture, format="rgb24")))
        output.mux(stream.encode(None))
    return path


def test_a_title_that_is_not_utf_8_does_no_harm(tmp_path):
    path = write(tmp_path, "a.wav", with_title(wav(3), "Forêt\0".encode("latin-1")))
    assert duration(path) == pytest.approx(3)
    assert plays_as_it_is(path)


def test_a_clip_has_the_samples_between_its_times(tmp_path):
    recording = wav(3, rate=8000)
    with wave.open(io.BytesIO(recording)) as whole:
        whole.setpos(2 * 8000)
        expected = whole.readframes(8000 // 4)
    with wave.open(io.BytesIO(clip(write(tmp_path, "a.wav", recording), 2, 2.25))) as cut:
        assert cut.readframes(8000) == expected


def test_peaks_show_where_the_sound_is_in_a_recording_of_several_blocks(tmp_path):
    path = write(tmp_path, "a.wav", wav(25, sounds=[(9, 11), (11.2, 12), (20, 24)]))
    write_peaks(path, tmp_path / "peaks")
    peaks = (tmp_path / "peaks").read_bytes()
    assert len(peaks) == 2500
    assert max(peaks) == 255
    assert speech_in(peaks, pause=0.3) == [(8.96, 12.04), (19.96, 24.04)]
    assert len(speech_in(peaks, pause=0.1)) == 3


def test_a_streaming_copy_of_sound_is_as_long_and_plays(tmp_path):
    copy = tmp_path / "copy"
    write_streaming_copy(write(tmp_path, "a.wav", wav(3)), copy)
    assert media_type(copy) == "audio/mp4"
    assert duration(copy) == pytest.approx(3, abs=0.1)
    assert plays_as_it_is(copy)


def test_a_streaming_copy_of_a_film_with_odd_sizes_plays(tmp_path):
    original = film(tmp_path / "a.avi", width=65, height=49)
    copy = tmp_path / "copy"
    assert not plays_as_it_is(original)
    write_streaming_copy(original, copy)
    assert plays_as_it_is(copy)
    with av.open(str(copy)) as media:
        sizes = [(frame.width, frame.height) for frame in media.decode(video=0)]
    assert sizes == [(64, 48)] * 10


def test_a_damaged_recording_has_no_length_and_no_clip(tmp_path):
    path = write(tmp_path, "a.wav", wav(1)[:RIFF_HEADER_SIZE] + b"rubbish")
    assert duration(path) is None
    with pytest.raises(InputError, match="damaged"):
        clip(path, 0, 1)
