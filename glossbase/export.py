"""Texts, hits and dictionaries as files."""

import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from glossbase.catalogue import Choice
from glossbase.dictionary import Lexicon
from glossbase.loading import AnyPath
from glossbase.queries.text_choice import Names, listed
from glossbase.recordings import Listening
from glossbase.search import Searching
from glossbase.store.errors import ConflictError, NotFoundError, UsageError
from glossbase.store.model.records import DictionaryInfo, TextInfo
from glossbase.store.model.text import Element, parse_stored

if TYPE_CHECKING:
    from glossbase.render.export.job import Job, OutputFile


@dataclass(frozen=True)
class ExportReport:
    files: list[Path]
    losses: dict[str, int]
    """How many there were of each thing that the format could not hold."""


@dataclass(frozen=True)
class Download:
    name: str
    media_type: str
    chunks: Iterator[bytes]


class Exporting(Searching, Lexicon, Listening):
    """`text` narrows the choice to some ids. With `pattern`, texts hold only the sentences of its hits."""

    def export(
        self,
        to: str,
        output: AnyPath,
        *,
        text: Names = None,
        pattern: str | None = None,
        flags: str | None = None,
        dictionary: bool = False,
        overwrite: bool = False,
        **choice: Unpack[Choice],
    ) -> ExportReport:
        """Write files into a folder. One that is there with other content is an error, unless `overwrite`."""
        job, files = self._export(to, text, pattern, flags, dictionary, choice)
        if to == "bagit" and any(Path(output).glob("*")):
            raise ConflictError(
                f"{output} is not empty, and a BagIt package needs a folder of its own"
            )
        written = []
        for file in files:
            written.append(path := Path(output, file.path))
            if path.exists() and not overwrite and not file.is_at(path):
                raise ConflictError(
                    f"{path} is already there; choose another folder, or add --overwrite"
                )
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(file.content, Path):
                shutil.copyfile(file.content, path)
            else:
                path.write_bytes(file.content)
        return ExportReport(written, dict(+job.losses))

    def download(
        self,
        to: str,
        *,
        text: Names = None,
        pattern: str | None = None,
        flags: str | None = None,
        dictionary: bool = False,
        **choice: Unpack[Choice],
    ) -> Download:
        """The same as one stream. Several files come as a zip."""
        from glossbase.render.export.formats import FORMATS
        from glossbase.render.export.streams import as_one_file

        job, files = self._export(to, text, pattern, flags, dictionary, choice)
        return Download(*as_one_file(files, f"{job.name}-{to}.zip", FORMATS[to].media_type))

    def export_formats(self, what: str = "texts") -> dict[str, str]:
        """The name and description of each format for `texts`, `hits` or a `dictionary`."""
        from glossbase.render.export.formats import FORMATS

        # A package holds earlier versions, and where each file lay.
        allowed = (name for name in FORMATS if name != "bagit" or self._restricted is None)
        return {name: FORMATS[name].description for name in allowed if what in FORMATS[name].takes}

    def example(self, corpus: str, id: str, sentence: str, package: str = "gb4e") -> str:
        """One sentence as a numbered example for LaTeX's gb4e or expex."""
        from glossbase.render.export.documents import latex_example

        return latex_example(self.sentence(corpus, id, sentence), package)

    def _export(
        self,
        to: str,
        ids: Names,
        pattern: str | None,
        flags: str | None,
        dictionary: bool,
        choice: Choice,
    ) -> tuple["Job", Iterator["OutputFile"]]:
        from glossbase.render.export.formats import FORMATS
        from glossbase.render.export.job import Job

        texts = self._choose(manifest := self._folder.manifest(), **choice)
        if names := listed(ids):
            if missing := set(names) - {text.id for text in texts}:
                raise NotFoundError(f"there is no text “{min(missing)}” among the chosen ones")
            texts = [text for text in texts if text.id in names]
        corpora = listed(choice.get("corpus")) or list(dict.fromkeys(text.corpus for text in texts))
        what = "dictionary" if dictionary else "texts" if pattern is None else "hits"
        if to not in (formats := self.export_formats(what)):
            raise UsageError(
                f"{'a dictionary' if dictionary else what} can't be exported to “{to}”; choose {', '.join(formats)}"
            )
        dictionaries = [
            item
            for item in self._dictionaries(manifest)
            if item.corpus in corpora or not choice.get("corpus") and not texts
        ]
        records: Sequence[TextInfo | DictionaryInfo] = dictionaries if dictionary else texts
        kept: dict[tuple[str, str], dict[str, int]] = {}
        if pattern is not None:
            for hit in self.hits(pattern, flags=flags, **choice):
                ends = kept.setdefault((hit.corpus, hit.text), {})
                ends[hit.sentence] = max(ends.get(hit.sentence, 0), hit.word + hit.length)
            records = [text for text in texts if (text.corpus, text.id) in kept]
        if to == "bagit" and not names:
            records = [*texts, *dictionaries]
        if to == "original":
            self._refuse_shared_files(records)
        if not records:
            raise NotFoundError(
                f"there is nothing to export: no {'dictionary' if dictionary else what[:-1]} was found"
            )
        name = (
            "hits"
            if pattern is not None
            else records[0].id
            if len(records) == 1
            else "-".join(corpora[:3])
        )
        elements = (
            self._element(record, kept.get((record.corpus, record.id))) for record in records
        )
        job = Job(name, elements, pattern, records, self._folder, manifest)
        return job, FORMATS[to].write(job)

    def _refuse_shared_files(self, records: Sequence[TextInfo | DictionaryInfo]) -> None:
        """One file can hold several texts, and a public view must not get the others through it."""
        seen = {
            (text.origin.file.sha256, text.origin.part)
            for text in self._texts(self._folder.manifest())
        }
        for origin in (
            item.origin
            for item in records
            if isinstance(item, TextInfo) and self._restricted is not None
        ):
            if any((origin.file.sha256, part) not in seen for part in range(origin.parts)):
                raise NotFoundError("the original file is not public; choose another format")

    def _element(self, record: TextInfo | DictionaryInfo, ends: dict[str, int] | None) -> Element:
        if isinstance(record, DictionaryInfo):
            (root := self._book(record).by_letter()).attrib.update(
                {"id": record.id, "corpus": record.corpus}
            )
            return root
        text, words = parse_stored(self._folder.files.read(record.stored)), 0
        for child in (
            []
            if ends is None
            else list(text.iterchildren("S", "PAUSE", "EVENT", "FORM", "TRANSL", "ANNOT"))
        ):
            # Under `within text`, a hit's words run on into the next sentences.
            words = (
                max(words, (ends or {}).get(child.get("id", ""), 0)) if child.tag == "S" else words
            )
            if child.tag != "S" or words <= 0:
                text.remove(child)
            words -= len(child.findall("W"))
        return text
