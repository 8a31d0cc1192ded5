"""A text's recording: to play, to cut a sentence from, and to draw."""

from functools import partial
from pathlib import Path

from glossbase.catalogue import Catalogue
from glossbase.store.errors import NotFoundError
from glossbase.store.model.text import Element, times_of

LONGEST_CLIP = 600


class Listening(Catalogue):
    def sentence(self, corpus: str, id: str, sentence: str) -> Element:
        """One `S`, still inside its text."""
        found = next(
            (
                item
                for item in self.text(corpus, id).iterchildren("S")
                if item.get("id") == sentence
            ),
            None,
        )
        if found is None:
            raise NotFoundError(f"the text “{id}” has no sentence “{sentence}”")
        return found

    def recording(self, corpus: str, id: str) -> Path:
        """The recording as it was loaded."""
        if (file := self.text_info(corpus, id).recording) is None:
            raise NotFoundError(f"the text “{id}” has no recording")
        return self.file(file)

    def playable(self, corpus: str, id: str) -> Path:
        """The recording; or, if browsers can't play it or it is a large WAV, a copy that is made on first use."""
        from glossbase.store.media import sound

        path = self.recording(corpus, id)
        if not (self._folder.derived / f"{path.name}.mp4").exists() and sound.plays_as_it_is(path):
            return path
        return sound.derived(
            self._folder.derived, f"{path.name}.mp4", partial(sound.write_streaming_copy, path)
        )

    def clip(self, corpus: str, id: str, sentence: str) -> bytes:
        """A sentence's sound as a WAV, of at most ten minutes."""
        from glossbase.store.media import sound

        start, end = times_of(self.sentence(corpus, id, sentence))
        if start is None or end is None or end <= start:
            raise NotFoundError(f"the sentence “{sentence}” has no times")
        return sound.clip(self.recording(corpus, id), start, min(end, start + LONGEST_CLIP))

    def peaks(self, corpus: str, id: str) -> bytes:
        """The waveform: a level from 0 to 255 for each hundredth of a second."""
        from glossbase.store.media import sound

        path = self.recording(corpus, id)
        return sound.derived(
            self._folder.derived, f"{path.name}.peaks", partial(sound.write_peaks, path)
        ).read_bytes()

    def speech(self, corpus: str, id: str, pause: float = 0.3) -> list[tuple[float, float]]:
        """The start and end of each stretch of sound between pauses of at least so many seconds."""
        from glossbase.store.media import sound

        return sound.speech_in(self.peaks(corpus, id), pause)
