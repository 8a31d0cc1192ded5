"""The peaks of a recording's waveform, and the stretches of speech that they show."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glossbase.store.media.decoding import Samples, mono_blocks, opened

PEAKS_PER_SECOND = 100

_RATE = 8000
_SAMPLES_PER_PEAK = _RATE // PEAKS_PER_SECOND
_SAMPLES_AT_ONCE = _RATE * 10
_LOUDEST = 255

# Silence is what stays near the recording's floor, so that noisy recordings have pauses too.
_FLOOR_PERCENTILE = 10
_LOUD_PERCENTILE = 95
_SHARE_ABOVE_FLOOR = 0.1
_LEAST_ABOVE_FLOOR = 2

# Both in peaks.
_SHORTEST_SPEECH = 8
_MARGIN = 4


def write_peaks(path: Path, peaks: Path) -> None:
    """A byte for each hundredth of a second: its loudest sample. The loudest of all is 255."""
    found = []
    waiting: Samples = np.zeros(0, np.int16)
    with opened(path) as media:
        for block in mono_blocks(media, _RATE):
            waiting = np.concatenate([waiting, block.samples])
            if len(waiting) > _SAMPLES_AT_ONCE:
                levels = _peaks_of(waiting)
                found.append(levels)
                waiting = waiting[len(levels) * _SAMPLES_PER_PEAK :]
    found.append(_peaks_of(waiting))
    levels = np.concatenate(found)
    highest = max(levels.max(initial=0), 1)
    scaled = levels * _LOUDEST // highest
    peaks.write_bytes(scaled.astype(np.uint8).tobytes())


def _peaks_of(samples: Samples) -> NDArray[np.int32]:
    """Samples that don't fill a last hundredth of a second are left out."""
    whole = len(samples) // _SAMPLES_PER_PEAK * _SAMPLES_PER_PEAK
    heights = np.abs(samples[:whole].astype(np.int32))
    peaks: NDArray[np.int32] = heights.reshape(-1, _SAMPLES_PER_PEAK).max(axis=1, initial=0)
    return peaks


def speech_in(peaks: bytes, pause: float) -> list[tuple[float, float]]:
    """The start and end of each stretch between pauses of at least so many seconds."""
    levels = np.frombuffer(peaks, np.uint8)
    if not len(levels):
        return []
    floor, loud = np.percentile(levels, [_FLOOR_PERCENTILE, _LOUD_PERCENTILE])
    silence = floor + max((loud - floor) * _SHARE_ABOVE_FLOOR, _LEAST_ABOVE_FLOOR)
    heard = np.flatnonzero(levels > silence)
    before_pauses = np.flatnonzero(np.diff(heard) > pause * PEAKS_PER_SECOND)
    stretches = []
    for run in np.split(heard, before_pauses + 1):
        if len(run) >= _SHORTEST_SPEECH:
            start = max(int(run[0]) - _MARGIN, 0)
            end = min(int(run[-1]) + 1 + _MARGIN, len(levels))
            stretches.append((start / PEAKS_PER_SECOND, end / PEAKS_PER_SECOND))
    return stretches
