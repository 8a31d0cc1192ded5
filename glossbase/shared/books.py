"""Dictionaries in alphabetical order. The latest ones are kept, since sorting one takes long."""

from functools import lru_cache
from typing import TYPE_CHECKING

from glossbase.shared.context import Context
from glossbase.store.folder.files import Files
from glossbase.store.model.records import DictionaryInfo, StoredFile
from glossbase.store.model.text import parse_stored

if TYPE_CHECKING:
    from glossbase.render.views.dictionary import Book

_KEPT_BOOKS = 8


def book_of(context: Context, dictionary: DictionaryInfo) -> "Book":
    alphabet = context.folder.settings(dictionary.corpus).alphabet
    return _book(context.folder.files, dictionary.stored, alphabet)


@lru_cache(maxsize=_KEPT_BOOKS)
def _book(files: Files, stored: StoredFile, alphabet: tuple[str, ...]) -> "Book":
    from glossbase.render.views.dictionary import Book

    return Book(parse_stored(files.read(stored)), alphabet)
