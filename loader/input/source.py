"""One input file: the only place where its bytes become text or XML."""

import uuid
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path

from glossbase.loader.findings import Finding
from glossbase.loader.input import decoding, limits, parsing
from glossbase.loader.input.folders import READ_ERRORS, Tree, printable, unreadable
from glossbase.loader.input.zips import Parts
from glossbase.store.errors import InputError
from glossbase.store.model.text import Element

HEAD_SIZE = 65536
"""How many bytes from its start a file's format is recognised by."""
_UNWRITTEN = "\0" * 16
"""After a crash or a failed copy, the part of a file that was never written reads as zeros."""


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
        """Gives the bytes of one of those. Readers use `beside`, which notes the companion."""
        self.companions: dict[str, bytes] = {}
        """The siblings that were read. The archive keeps them, to read the file again."""
        self.findings: list[Finding] = []
        self._content = data

    @classmethod
    def from_path(cls, path: Path, encoding: str | None = None) -> "Source":
        tree = Tree.around(path, visit=uuid.uuid4().hex)
        return cls.in_tree(tree, (path.name,), encoding)

    @classmethod
    def in_tree(cls, tree: Tree, parts: Parts, encoding: str | None = None) -> "Source":
        folder = parts[:-1]

        def siblings() -> list[str]:
            return sorted(tree.listing(folder).files)

        def read_sibling(name: str) -> bytes | None:
            if name not in tree.listing(folder).files:
                return None
            return _read(tree, (*folder, name), limits.COMPANION_SIZE)

        return cls(
            name=printable(parts[-1]),
            data=partial(_read, tree, parts),
            place=tree.place(parts),
            encoding=encoding,
            siblings=siblings,
            read_sibling=read_sibling,
        )

    def beside(self, name: str) -> bytes | None:
        """The bytes of a file in the same folder, if it is there."""
        content = self.read_sibling(name)
        if content is not None:
            self.companions[name] = content
        return content

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(self.place, cause, line)

    @cached_property
    def data(self) -> bytes:
        """The whole file."""
        if callable(self._content):
            return self._content(limits.FILE_SIZE)
        return self._content

    @cached_property
    def start(self) -> bytes:
        """The first bytes of the file, read without the rest."""
        if callable(self._content):
            return self._content(HEAD_SIZE)
        return self._content[:HEAD_SIZE]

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
        """The root element, with no comments or processing instructions.

        Namespaces are as in the file.
        """
        root = parsing.parse_clean(self.data, self.place, self._dtd)
        if root is None:
            root = parsing.parse_text(self.text, self.place, self._dtd, self.findings)
        return root

    def _dtd(self, name: str) -> bytes | None:
        content = self.beside(name)
        if content is not None:
            return content
        # The name may have been written on a system that ignores letter case.
        for other in self.siblings():
            if other.lower() == name.lower():
                return self.beside(other)
        return None

    @cached_property
    def _decoded(self) -> decoding.Decoded:
        decoded = decoding.decode(self.data, self.place, self.encoding)
        position = decoded.text.find(_UNWRITTEN)
        if position >= 0:
            line = decoding.line_at(decoded.text, position)
            raise self.error("the file is damaged: it has a run of zero bytes", line)
        if decoded.finding:
            self.findings.append(decoded.finding)
        return decoded


def _read(tree: Tree, parts: Parts, most: int) -> bytes:
    """Read at most so many bytes. A longer file is refused, unless only its head is wanted."""
    try:
        size = tree.size(parts)
        wants_all = most > HEAD_SIZE
        if wants_all and size > most:
            limit = limits.megabytes(most)
            cause = f"is {limits.megabytes(size)}; the limit for such a file is {limit}"
            raise InputError(tree.place(parts), cause)
        with tree.open(parts) as stream:
            return stream.read(min(most, size + 1))
    except READ_ERRORS as error:
        raise unreadable(tree.place(parts), error) from error
