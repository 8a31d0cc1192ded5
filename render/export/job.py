"""What a format's writer is given, and what it gives back."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from glossbase.store.folder.archive_folder import Folder
from glossbase.store.folder.file_names import Names
from glossbase.store.folder.manifest import Manifest
from glossbase.store.model.records import DictionaryInfo, TextInfo
from glossbase.store.model.text import Element


@dataclass(frozen=True)
class OutputFile:
    """A safe relative path, with the bytes to write there or a file to copy."""

    path: PurePosixPath
    content: bytes | Path

    @property
    def size(self) -> int:
        return self.content.stat().st_size if isinstance(self.content, Path) else len(self.content)

    def chunks(self) -> Iterator[bytes]:
        if isinstance(self.content, bytes):
            yield self.content
            return
        with self.content.open("rb") as file:
            yield from iter(lambda: file.read(1 << 20), b"")

    def is_at(self, path: Path) -> bool:
        """Whether a file has this very content."""
        with path.open("rb") as file:
            return all(file.read(len(chunk)) == chunk for chunk in self.chunks()) and not file.read(
                1
            )


@dataclass
class Job:
    """One export."""

    name: str
    """Names a file that gathers several texts."""
    elements: Iterable[Element]
    """The stored texts or dictionaries. They are read one at a time, and the writer may change them."""
    pattern: str | None
    """The search, if the texts hold only the sentences of its hits."""
    records: Sequence[TextInfo | DictionaryInfo]
    """The manifest's record of each element."""
    folder: Folder
    manifest: Manifest
    losses: Counter[str] = field(default_factory=Counter)
    """How many there were of each thing that the format could not hold."""
    names: Names = field(default_factory=Names)

    def __post_init__(self) -> None:
        self._several_corpora = len({record.corpus for record in self.records}) > 1

    def folders(self, corpus: str) -> tuple[str, ...]:
        """Where a corpus's files go: in a folder of their own, if there are other corpora."""
        return (corpus,) if self._several_corpora else ()

    def file_for(self, element: Element, suffix: str, content: bytes) -> OutputFile:
        """The file of one text or dictionary."""
        name = element.get("id", "text") + ("" if self.pattern is None else "-hits") + suffix
        return OutputFile(self.names.claim(*self.folders(element.get("corpus", "")), name), content)


Writer = Callable[[Job], Iterator[OutputFile]]
