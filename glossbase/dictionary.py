"""Dictionaries: looking entries up, browsing them, and linking their examples to the texts."""

import copy
from collections.abc import Sequence
from functools import lru_cache
from pathlib import PurePath
from typing import TYPE_CHECKING

from glossbase.catalogue import Call, Catalogue
from glossbase.entries import Entry, IndexTerm
from glossbase.queries.scope import Scope
from glossbase.queries.text_choice import Names, listed
from glossbase.store.errors import NotFoundError
from glossbase.store.folder.files import Files
from glossbase.store.model.records import DictionaryInfo, StoredFile, TextInfo
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean, side_of

if TYPE_CHECKING:
    from glossbase.render.views.dictionary import Book


class Lexicon(Catalogue):
    """A corpus that has no dictionary of its own uses those of its language."""

    def lookup(
        self,
        form: str,
        corpus: str,
        *,
        class_: Names = None,
        gloss: Names = None,
        language: str | None = None,
        as_morpheme: bool = False,
    ) -> list[Entry]:
        """The entries that a morpheme links to, the one that agrees best with `gloss` first.

        Without `class_`, entries of any class match, unless `as_morpheme` asks for the rule for unmarked morphemes.
        `language` marks a loan.
        """
        classes = listed(class_)
        unit = {
            "form": clean(form),
            "side": side_of(clean(form)) or None,
            "language": language or None,
        }
        asked = unit | {
            "classes": classes,
            "glosses": listed(gloss),
            "any": not classes and not as_morpheme,
        }
        return self._entries(corpus, "lexicon:lookup", asked)

    def lookup_prefix(self, prefix: str, corpus: str) -> list[Entry]:
        """The entries with a form that starts so, in any case and with any diacritics, in alphabetical order."""
        found = self._entries(corpus, "lexicon:starting", clean(prefix))
        books = {(item.corpus, item.id): self._book(item) for item in self._dictionaries_of(corpus)}
        return sorted(
            found, key=lambda e: (book := books[e.corpus, e.dictionary]).key(book.by_id[e.id])
        )

    def lookup_meaning(self, meaning: str, corpus: str) -> list[Entry]:
        """The entries with all of these words in a term of the reverse index, a gloss or a definition, best first."""
        return self._entries(corpus, "lexicon:meaning", clean(meaning))

    def entry(self, corpus: str, id: str, dictionary: str | None = None) -> Entry:
        for item in self._dictionaries_of(corpus):
            if (
                dictionary in (None, item.id)
                and (element := self._book(item).by_id.get(clean(id))) is not None
            ):
                return self._described([(item.corpus, item.id, element, None)], corpus)[0]
        raise NotFoundError(f"the dictionary of “{corpus}” has no entry “{id}”")

    def initials(self, corpus: str) -> list[str]:
        """The letters that entries start with, in the corpus's order."""
        return list(
            dict.fromkeys(
                letter
                for item in self._dictionaries_of(corpus)
                for letter in self._book(item).letters
            )
        )

    def browse(
        self, corpus: str, letter: str, *, limit: int | None = None, offset: int = 0
    ) -> tuple[int, list[Entry]]:
        """How many main entries start with a letter, and a page of them."""
        rows = [
            (self._book(item).key(element), (item.corpus, item.id, element, None))
            for item in self._dictionaries_of(corpus)
            for element in self._book(item).letters.get(clean(letter), ())
        ]
        rows.sort(key=lambda row: row[0])
        return len(rows), self._described([row for _, row in rows[offset:][:limit]], corpus)

    def index_initials(self, corpus: str) -> dict[str, list[str]]:
        """For each language of the reverse index, the letters that its terms start with."""
        found: dict[str, list[str]] = {}
        for item in self._dictionaries_of(corpus):
            for language, letters in self._book(item).index.items():
                found[language] = list(dict.fromkeys([*found.get(language, ()), *letters]))
        return dict(sorted(found.items(), key=lambda pair: pair[0] != "en"))

    def reverse_index(self, corpus: str, letter: str, language: str = "en") -> list[IndexTerm]:
        return [
            IndexTerm(
                term, tuple(Entry.from_xml(item.corpus, item.id, element) for element in elements)
            )
            for item in self._dictionaries_of(corpus)
            for term, elements in self._book(item)
            .index.get(language, {})
            .get(clean(letter), {})
            .items()
        ]

    def _dictionaries_of(self, corpus: str) -> list[DictionaryInfo]:
        if found := self._scope({"corpus": corpus}).dictionaries_of(clean(corpus)):
            return found
        raise NotFoundError(f"the corpus “{corpus}” has no dictionary")

    def _book(self, dictionary: DictionaryInfo) -> "Book":
        return _book(
            self._folder.files, dictionary.stored, self._folder.settings(dictionary.corpus).alphabet
        )

    def _entries(self, corpus: str, function: str, asked: object) -> list[Entry]:
        self._dictionaries_of(corpus)

        def call(scope: Scope) -> Call:
            return f"{function}($scope?corpora($asked?corpus), $asked?value)", {
                "corpus": clean(corpus),
                "value": asked,
            }

        rows = [
            (row.attrib["corpus"], row.attrib["dictionary"], row[0], row.get("agreement"))
            for row in map(parse_stored, self._ask({"corpus": corpus}, call))
        ]
        return self._described(rows, corpus)

    def _described(
        self, rows: Sequence[tuple[str, str, Element, str | None]], corpus: str
    ) -> list[Entry]:
        texts = self._choose(self._folder.manifest(), corpus=[corpus, *{row[0] for row in rows}])
        entries = []
        for owner, dictionary, stored, agreement in rows:
            element = copy.deepcopy(stored)
            for source in element.iterfind(".//bibl[@text]"):
                self._link(source, texts)
            entries.append(
                Entry.from_xml(
                    owner, dictionary, element, None if agreement is None else float(agreement)
                )
            )
        return entries

    def _link(self, source: Element, texts: list[TextInfo]) -> None:
        """A pointer may have only the end of a text's id, as `SOGHA.xml` has of `crdo-LIF_SOGHA`."""
        name = source.attrib["text"].casefold()
        names = [
            (text, (text.id.casefold(), PurePath(text.origin.file.name).stem.casefold()))
            for text in texts
        ]
        ends = tuple(mark + name for mark in "_-. ")
        found = [text for text, own in names if name in own] or [
            text for text, own in names if any(n.endswith(ends) for n in own)
        ]
        if len(found) == 1:
            wanted = source.get("sentence") or int(source.get("position", 0))
            if place := _sentences(self._folder.files, found[0].stored).get(wanted):
                source.attrib.update({"corpus": found[0].corpus, "text": found[0].id, **place})


@lru_cache(maxsize=8)
def _book(files: Files, stored: StoredFile, alphabet: tuple[str, ...]) -> "Book":
    from glossbase.render.views.dictionary import Book

    return Book(parse_stored(files.read(stored)), alphabet)


@lru_cache(maxsize=64)
def _sentences(files: Files, stored: StoredFile) -> dict[str | int, dict[str, str]]:
    """Each sentence's id and times, by that id and by its position from 1."""
    places: dict[str | int, dict[str, str]] = {}
    for number, sentence in enumerate(parse_stored(files.read(stored)).iterchildren("S"), 1):
        times = {
            name: time for audio in sentence.iterchildren("AUDIO") for name, time in audio.items()
        }
        places[number] = places[sentence.attrib["id"]] = {
            **times,
            "sentence": sentence.attrib["id"],
        }
    return places
