"""Reading the archive's kept originals again."""

import copy
from collections.abc import Callable

from glossbase.loader.input.source import Source
from glossbase.loader.metadata.header import safe_id
from glossbase.loader.pipeline.prepare import read_with
from glossbase.loader.reading import Reading
from glossbase.store.errors import InputError
from glossbase.store.folder.files import Files
from glossbase.store.model.records import DictionaryInfo, Origin, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element


class Originals:
    """Texts of one file follow each other, so the last reading is kept for the next text."""

    def __init__(self, files: Files, settings_of: Callable[[str], Settings]) -> None:
        self.files = files
        self.settings_of = settings_of
        """Gives a corpus's settings."""
        self._last_read: object = None
        self._reading = Reading()

    def text(self, record: TextInfo) -> Element:
        """The text that has the same place and id in its file as when it was loaded."""
        origin = record.origin
        texts = self._read(record.corpus, origin).texts
        if origin.part < len(texts):
            element = texts[origin.part].element
            if safe_id(element.get("id", "")) == origin.id:
                return copy.deepcopy(element)
        raise InputError(origin.file.name, "now divides into other texts; load it again")

    def dictionary(self, record: DictionaryInfo) -> Element | None:
        return self._read(record.corpus, record.origin).dictionary

    def _read(self, corpus: str, origin: Origin) -> Reading:
        wanted = (corpus, origin.file, origin.companions, origin.options)
        if wanted != self._last_read:
            self._reading = self._read_anew(corpus, origin)
            self._last_read = wanted
        return self._reading

    def _read_anew(self, corpus: str, origin: Origin) -> Reading:
        """Read a file with its companions, under the options of its load."""
        companions = {file.name: file for file in origin.companions}

        def read_companion(name: str) -> bytes | None:
            if name not in companions:
                return None
            return self.files.read(companions[name])

        source = Source(
            origin.file.name,
            self.files.read(origin.file),
            encoding=origin.options.get("encoding"),
            siblings=lambda: list(companions),
            read_sibling=read_companion,
        )
        reading = read_with(source, self.settings_of(corpus), origin.options)
        if reading is None:
            raise source.error("is no longer in a format that Glossbase reads")
        return reading
