"""Whether browsers can play a recording, and a copy of one that they can't."""

from pathlib import Path
from typing import Any

import av
from av.audio.stream import AudioStream
from av.container import InputContainer, OutputContainer
from av.video.stream import VideoStream

from glossbase.store.media.decoding import first_second, opened
from glossbase.store.media.recordings import media_type

LARGE_WAV = 30_000_000
"""Bytes. A larger WAV plays, but takes too long to fetch."""

_PLAYABLE = {
    "audio/wav": {"pcm_s16le", "pcm_s24le", "pcm_u8", "pcm_f32le"},
    "audio/mpeg": {"mp3"},
    "audio/ogg": {"vorbis", "opus"},
    "audio/flac": {"flac"},
    "audio/mp4": {"aac"},
    "video/mp4": {"aac", "mp3", "h264"},
    "video/webm": {"vorbis", "opus", "vp8", "vp9"},
}
_SAMPLE_RATE = 44_100
_BIT_RATE = 96_000


def plays_as_it_is(path: Path) -> bool:
    kind = media_type(path)
    if kind not in _PLAYABLE:
        return False
    if kind == "audio/wav" and path.stat().st_size > LARGE_WAV:
        return False
    with opened(path) as media:
        streams = [*media.streams.audio[:1], *_films(media)[:1]]
        codecs = {stream.codec_context.codec.canonical_name for stream in streams}
        return codecs <= _PLAYABLE[kind]


def write_streaming_copy(path: Path, copy: Path) -> None:
    """AAC, with H.264 for video, in an MP4 whose index comes first.

    Unlike an MP3, it lets a player jump to an exact time.
    """
    with opened(path) as media:
        films = _films(media)
        container = "mp4" if films else "ipod"
        with av.open(str(copy), "w", format=container, options={"movflags": "faststart"}) as output:
            encoders: dict[int, Any] = {}
            for sound in media.streams.audio[:1]:
                encoders[sound.index] = _sound_encoder(output, sound)
            for film in films[:1]:
                encoders[film.index] = _film_encoder(output, film)
            _transcode(media, output, encoders)


def _films(media: InputContainer) -> list[VideoStream]:
    return [stream for stream in media.streams.video if not _is_cover_picture(stream)]


def _is_cover_picture(stream: VideoStream) -> bool:
    return stream.codec_context.name in ("mjpeg", "png") and stream.frames <= 1


def _sound_encoder(output: OutputContainer, sound: AudioStream) -> AudioStream:
    layout = "mono" if sound.codec_context.channels == 1 else "stereo"
    return output.add_stream("aac", _SAMPLE_RATE, layout=layout, bit_rate=_BIT_RATE)


def _film_encoder(output: OutputContainer, film: VideoStream) -> VideoStream:
    encoder = output.add_stream("libx264", film.guessed_rate, {"preset": "veryfast"})
    encoder.codec_context.width = _even(film.codec_context.width)
    encoder.codec_context.height = _even(film.codec_context.height)
    encoder.codec_context.pix_fmt = "yuv420p"
    return encoder


def _even(pixels: int) -> int:
    """H.264 takes no odd sizes."""
    return pixels - pixels % 2


def _transcode(media: InputContainer, output: OutputContainer, encoders: dict[int, Any]) -> None:
    """`encoders` has one for the index of each stream that is kept. The copy starts at time 0."""
    origin = first_second(media)
    streams = [media.streams[index] for index in encoders]
    for packet in media.demux(*streams):
        encoder = encoders[packet.stream.index]
        frame: Any
        for frame in packet.decode():
            if frame.pts is not None:
                frame.pts -= round(origin / frame.time_base)
            output.mux(encoder.encode(frame))
    for encoder in encoders.values():
        # With no frame, an encoder gives up what it still holds.
        output.mux(encoder.encode(None))
