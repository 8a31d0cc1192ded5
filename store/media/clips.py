"""Cutting a stretch of sound from a recording."""

import io
import wave
from pathlib import Path

import av

from glossbase.store.media.decoding import mono_blocks, opened

_LEAD_SECONDS = 1
"""A decoder needs some frames before the first one that is heard."""
_BYTES_PER_SAMPLE = 2


def clip(path: Path, start: float, end: float) -> bytes:
    """The sound between two times, in seconds, as a mono WAV."""
    kept = []
    with opened(path) as media:
        rate = media.streams.audio[0].codec_context.sample_rate
        media.seek(int(max(start - _LEAD_SECONDS, 0) * av.time_base))
        for block in mono_blocks(media, rate):
            if block.start >= end:
                break
            first = max(round((start - block.start) * rate), 0)
            last = round((end - block.start) * rate)
            kept.append(block.samples[first:last].tobytes())
    return _as_wav(b"".join(kept), rate)


def _as_wav(samples: bytes, rate: int) -> bytes:
    file = io.BytesIO()
    with wave.open(file, "wb") as output:
        output.setnchannels(1)
        output.setsampwidth(_BYTES_PER_SAMPLE)
        output.setframerate(rate)
        output.writeframes(samples)
    return file.getvalue()
