"""What is made from a recording: a copy that browsers can play, clips, and the peaks of its waveform."""

import io
import wave
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import av
import numpy as np
from numpy.typing import NDArray

from glossbase.store.errors import InputError
from glossbase.store.folder.disk import locked, partial_file, publish
from glossbase.store.media.recordings import media_type, open_recording

LARGE_WAV = 30_000_000
PEAKS_PER_SECOND = 100
_PLAYABLE = {
    "audio/wav": {"pcm_s16le", "pcm_s24le", "pcm_u8", "pcm_f32le"},
    "audio/mpeg": {"mp3"},
    "audio/ogg": {"vorbis", "opus"},
    "audio/flac": {"flac"},
    "audio/mp4": {"aac"},
    "video/mp4": {"aac", "mp3", "h264"},
    "video/webm": {"vorbis", "opus", "vp8", "vp9"},
}
Samples = NDArray[np.int16]


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        with open_recording(path) as media:
            yield media
    except (av.FFmpegError, IndexError) as error:
        raise InputError("the recording", "is damaged, or has no sound") from error


def derived(folder: Path, name: str, make: Callable[[Path], None]) -> Path:
    """A file that is made once. It can be deleted at any time."""
    if not (path := folder / name).exists():
        with locked(folder / f"{name}.lock"), partial_file(folder) as partial:
            if not path.exists():
                make(partial)
                publish(partial, path)
    return path


def _pictures(media: Any) -> list[Any]:
    """A cover picture is a video stream too."""
    return [
        stream
        for stream in media.streams.video
        if stream.codec_context.name not in ("mjpeg", "png") or stream.frames > 1
    ][:1]


def plays_as_it_is(path: Path) -> bool:
    kind = media_type(path)
    if kind not in _PLAYABLE or (kind == "audio/wav" and path.stat().st_size > LARGE_WAV):
        return False
    with _opened(path) as media:
        streams = [*media.streams.audio[:1], *_pictures(media)]
        return all(
            stream.codec_context.codec.canonical_name in _PLAYABLE[kind] for stream in streams
        )


def write_streaming_copy(path: Path, copy: Path) -> None:
    """AAC, with H.264 for video, in an MP4 whose index comes first. Unlike MP3, it can be sought exactly."""
    with _opened(path) as media:
        pictures = _pictures(media)
        with av.open(
            str(copy), "w", format="mp4" if pictures else "ipod", options={"movflags": "faststart"}
        ) as output:
            encoders: dict[int, Any] = {}
            for stream in media.streams.audio[:1]:
                layout = "mono" if stream.codec_context.channels == 1 else "stereo"
                encoders[stream.index] = output.add_stream(
                    "aac", 44100, layout=layout, bit_rate=96_000
                )
            for stream in pictures:
                video = encoders[stream.index] = output.add_stream(
                    "libx264", stream.guessed_rate, {"preset": "veryfast"}
                )
                video.width, video.height, video.pix_fmt = (
                    stream.width // 2 * 2,
                    stream.height // 2 * 2,
                    "yuv420p",
                )
            origin = (media.start_time or 0) / av.time_base
            for packet in media.demux(*(media.streams[index] for index in encoders)):
                for frame in packet.decode():
                    if frame.pts is not None:
                        frame.pts -= round(origin / frame.time_base)
                    output.mux(encoders[packet.stream.index].encode(frame))
            for encoder in encoders.values():
                output.mux(encoder.encode(None))


def _samples(media: Any, rate: int) -> Iterator[tuple[float, Samples]]:
    """Mono blocks, each with the time that it starts at."""
    resampler = av.AudioResampler("s16", "mono", rate)
    origin = (media.start_time or 0) / av.time_base
    for frame in media.decode(audio=0):
        for block in resampler.resample(frame):
            yield (block.time or 0) - origin, block.to_ndarray()[0]


def clip(path: Path, start: float, end: float) -> bytes:
    """A stretch of sound as a mono WAV."""
    with _opened(path) as media:
        rate = media.streams.audio[0].rate
        media.seek(int(max(start - 1, 0) * av.time_base))
        kept = []
        for time, samples in _samples(media, rate):
            if time >= end:
                break
            kept.append(
                samples[max(round((start - time) * rate), 0) : round((end - time) * rate)].tobytes()
            )
    file = io.BytesIO()
    with wave.open(file, "wb") as output:
        output.setparams((1, 2, rate, 0, "NONE", ""))
        output.writeframes(b"".join(kept))
    return file.getvalue()


def write_peaks(path: Path, peaks: Path) -> None:
    """A byte for each hundredth of a second: its loudest sample, where 255 is the recording's loudest."""
    rate, found, rest = 8000, [np.zeros(0, np.int32)], np.zeros(0, np.int16)
    with _opened(path) as media:
        for _, samples in _samples(media, rate):
            if len(rest := np.concatenate([rest, samples])) > rate * 10:
                rest = _take_peaks(rest, rate // PEAKS_PER_SECOND, found)
    _take_peaks(rest, rate // PEAKS_PER_SECOND, found)
    levels = np.concatenate(found)
    peaks.write_bytes((levels * 255 // max(levels.max(initial=0), 1)).astype(np.uint8).tobytes())


def _take_peaks(samples: Samples, size: int, found: list[NDArray[np.int32]]) -> Samples:
    whole = len(samples) // size * size
    found.append(np.abs(samples[:whole].astype(np.int32)).reshape(-1, size).max(axis=1, initial=0))
    return samples[whole:]


def speech_in(peaks: bytes, pause: float) -> list[tuple[float, float]]:
    """The stretches between pauses of at least so many seconds. Silence is what stays near the recording's floor."""
    levels = np.frombuffer(peaks, np.uint8)
    if not len(levels):
        return []
    floor, loud = np.percentile(levels, [10, 95])
    heard = np.flatnonzero(levels > floor + max((loud - floor) * 0.1, 2))
    runs = np.split(heard, np.flatnonzero(np.diff(heard) > pause * PEAKS_PER_SECOND) + 1)
    return [
        (
            max(int(run[0]) - 4, 0) / PEAKS_PER_SECOND,
            min(int(run[-1]) + 5, len(levels)) / PEAKS_PER_SECOND,
        )
        for run in runs
        if len(run) >= 8
    ]
