"""One input file: the only place where its bytes become text or XML."""

import uuid
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from glossbase.loader.findings import Finding
from glossbase.loader.input import decoding, limits, parsing
from glossbase.loader.input.folders import READ_ERRORS, Parts, Tree, printable, unreadable
from glossbase.store.errors import InputError
from glossbase.store.model.text import Element

HEAD_SIZE = 65536


class Source:
    """A file's bytes, and the means to read the files beside it.

    `data` is the content, or a function that reads at most so many bytes from its start.
    """

    def __init__(
        self,
        name: str,
        data: bytes | Callable[[int], bytes],
        place: str = "",
        encoding: str | None = None,
        siblings: Callable[[], list[str]] = list,
        read_sibling: Callable[[str], bytes | None] = lambda name: None,
    ) -> None:
        self.name = name
        """The file's own name."""
        self.place = place or name
        """The path that messages show."""
        self.encoding = encoding
        """The user's `--encoding`."""
        self.siblings = siblings
        """The names of the files in the same folder."""
        self.read_sibling = read_sibling
        self.companions: dict[str, bytes] = {}
        """The siblings that were read. The archive keeps them, so that the file can be read again."""
        self.findings: list[Finding] = []
        self._content = data

    @classmethod
    def from_path(cls, path: Path, encoding: str | None = None) -> "Source":
        return cls.in_tree(
            Tree(path.absolute().parent, str(path.parent), False, uuid.uuid4().hex),
            (path.name,),
            encoding,
        )

    @classmethod
    def in_tree(cls, tree: Tree, parts: Parts, encoding: str | None = None) -> "Source":
        folder = parts[:-1]

        def read(most: int, file: Parts = parts) -> bytes:
            try:
                size = tree.size(file)
                if most > HEAD_SIZE and size > most:
                    cause = f"is {limits.megabytes(size)}; the limit for such a file is {limits.megabytes(most)}"
                    raise InputError(tree.place(file), cause)
                with tree.open(file) as stream:
                    return stream.read(min(most, size + 1))
            except READ_ERRORS as error:
                raise unreadable(tree.place(file), error) from error

        def siblings() -> list[str]:
            return sorted(tree.listing(folder).files)

        def read_sibling(name: str) -> bytes | None:
            return (
                read(limits.COMPANION_SIZE, (*folder, name))
                if name in tree.listing(folder).files
                else None
            )

        return cls(printable(parts[-1]), read, tree.place(parts), encoding, siblings, read_sibling)

    def beside(self, name: str) -> bytes | None:
        """The bytes of a file in the same folder, if it is there."""
        if (content := self.read_sibling(name)) is not None:
            self.companions[name] = content
        return content

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(self.place, cause, line)

    @cached_property
    def data(self) -> bytes:
        """The whole file."""
        return self._content(limits.FILE_SIZE) if callable(self._content) else self._content

    @cached_property
    def start(self) -> bytes:
        """The first bytes of the file, read without the rest."""
        return self._content(HEAD_SIZE) if callable(self._content) else self._content[:HEAD_SIZE]

    @cached_property
    def head(self) -> str:
        """The start of the file, decoded leniently, for recognising a format."""
        return decoding.peek(self.start)

    @cached_property
    def root_name(self) -> str:
        """The local name of the root element; empty if the file isn't XML."""
        return parsing.root_name(self.head)

    @property
    def text(self) -> str:
        """The whole file decoded, with no byte-order mark and `\\n` line ends."""
        return self._decoded.text

    @cached_property
    def xml(self) -> Element:
        """The root element. Comments and processing instructions are gone; namespaces are as in the file."""
        root = parsing.parse_clean(self.data, self.place, self._dtd)
        return (
            parsing.parse_text(self.text, self.place, self._dtd, self.findings)
            if root is None
            else root
        )

    def _dtd(self, name: str) -> bytes | None:
        if (content := self.beside(name)) is not None:
            return content
        # The name may have been written on a system that ignores letter case.
        return next(
            (self.beside(other) for other in self.siblings() if other.lower() == name.lower()), None
        )

    @cached_property
    def _decoded(self) -> decoding.Decoded:
        decoded = decoding.decode(self.data, self.place, self.encoding)
        # After a crash or a failed copy, the part of a file that was never written reads as zeros.
        if (position := decoded.text.find("\0" * 16)) >= 0:
            raise self.error(
                "the file is damaged: it has a run of zero bytes",
                decoding.line_at(decoded.text, position),
            )
        if decoded.finding:
            self.findings.append(decoded.finding)
        return decoded
