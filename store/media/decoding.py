"""A recording's sound as samples."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import av
import numpy as np
from av.container import InputContainer
from numpy.typing import NDArray

from glossbase.store.errors import InputError
from glossbase.store.media.recordings import open_recording

Samples = NDArray[np.int16]


class Block(NamedTuple):
    start: float
    """In seconds from the start of the recording."""
    samples: Samples


@contextmanager
def opened(path: Path) -> Iterator[InputContainer]:
    try:
        with open_recording(path) as media:
            yield media
    except (av.FFmpegError, IndexError) as error:
        raise InputError("the recording", "is damaged, or has no sound") from error


def first_second(media: InputContainer) -> float:
    """What the file's own clock shows at the start of the recording. It isn't always 0."""
    return (media.start_time or 0) / av.time_base


def mono_blocks(media: InputContainer, rate: int) -> Iterator[Block]:
    resampler = av.AudioResampler("s16", "mono", rate)
    origin = first_second(media)
    for frame in media.decode(audio=0):
        for block in resampler.resample(frame):
            yield Block((block.time or 0) - origin, block.to_ndarray()[0])
