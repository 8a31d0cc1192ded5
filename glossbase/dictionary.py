"""Looking entries up, and browsing them.

A corpus that has no dictionary of its own uses those of its language.
"""

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from glossbase.entries import Entry, IndexTerm
from glossbase.queries.text_choice import Names, listed
from glossbase.shared.books import book_of
from glossbase.shared.context import Call, Context
from glossbase.shared.example_links import link_examples
from glossbase.store.errors import NotFoundError
from glossbase.store.folder.files import Files
from glossbase.store.model.records import DictionaryInfo, StoredFile
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean

_LANGUAGE_ATTRIBUTES = ("W:lang", "M:lang")
_KEPT_DICTIONARIES = 64


class _Found(NamedTuple):
    """A stored entry, whose examples are not linked to the texts yet."""

    corpus: str
    dictionary: str
    element: Element
    agreement: float | None = None


def lookup(
    context: Context,
    form: str,
    corpus: str,
    *,
    class_: Names = None,
    gloss: Names = None,
    language: str | None = None,
    as_morpheme: bool = False,
    text: str | None = None,
) -> list[Entry]:
    """The entries that a morpheme links to.

    Args:
        form: The morpheme, with or without its boundary marks.
        corpus: The corpus whose dictionaries and rules are used.
        class_: The morpheme's class, or several. Without it, entries of any class match.
        gloss: Its gloss, or several. The entry that agrees best comes first.
        language: The language that it is a loan from.
        as_morpheme: Without `class_`, use the rule for morphemes that have no class.
        text: The id of its text. If that marks verbs' stems, no other morpheme links by them.
            By default, this is so if any text of the corpus marks them.
    """
    if text is not None:
        text = context.visible().text(corpus, text).id
    classes = listed(class_)
    morpheme = {
        "form": clean(form),
        "text": text,
        "language": language or None,
        "classes": classes,
        "glosses": listed(gloss),
        "any": not classes and not as_morpheme,
    }
    return _ask(context, corpus, "lexicon:lookup", morpheme)


def lookup_prefix(context: Context, prefix: str, corpus: str) -> list[Entry]:
    """The entries with a form that starts with some letters, in alphabetical order.

    Args:
        prefix: The letters, in any case and with any diacritics.
        corpus: The corpus whose dictionaries are used.
    """
    entries = _ask(context, corpus, "lexicon:starting", clean(prefix))
    dictionaries = _dictionaries_of(context, corpus)
    books = {(item.corpus, item.id): book_of(context, item) for item in dictionaries}

    def sort_key(entry: Entry) -> tuple[str, str]:
        book = books[entry.corpus, entry.dictionary]
        return book.key(book.by_id[entry.id])

    return sorted(entries, key=sort_key)


def lookup_meaning(context: Context, meaning: str, corpus: str) -> list[Entry]:
    """The entries that have a meaning, best first.

    Args:
        meaning: Words that must all be in one gloss, definition or term of the reverse index.
        corpus: The corpus whose dictionaries are used.
    """
    return _ask(context, corpus, "lexicon:meaning", clean(meaning))


def entry(context: Context, corpus: str, id: str, dictionary: str | None = None) -> Entry:
    """One entry or subentry.

    Args:
        corpus: The corpus whose dictionaries are used.
        id: The entry's id.
        dictionary: The id of its dictionary. By default, the first that has such an entry.
    """
    for item in _dictionaries_of(context, corpus):
        if dictionary is not None and dictionary != item.id:
            continue
        element = book_of(context, item).by_id.get(clean(id))
        if element is not None:
            (linked,) = _linked(context, corpus, [_Found(item.corpus, item.id, element)])
            return linked
    raise NotFoundError(f"the dictionary of “{corpus}” has no entry “{id}”")


def initials(context: Context, corpus: str) -> list[str]:
    """The letters that entries start with, in the corpus's order.

    Args:
        corpus: The corpus whose dictionaries are used.
    """
    letters: list[str] = []
    for item in _dictionaries_of(context, corpus):
        letters.extend(book_of(context, item).letters)
    return list(dict.fromkeys(letters))


def browse(
    context: Context, corpus: str, letter: str, *, limit: int | None = None, offset: int = 0
) -> tuple[int, list[Entry]]:
    """How many main entries start with a letter, and a page of them.

    Args:
        corpus: The corpus whose dictionaries are used.
        letter: One of `initials`.
        limit: How many entries a page has. By default, all.
        offset: How many entries to skip.
    """
    sort_keys = {}
    for item in _dictionaries_of(context, corpus):
        book = book_of(context, item)
        for element in book.letters.get(clean(letter), ()):
            sort_keys[_Found(item.corpus, item.id, element)] = book.key(element)
    in_order = sorted(sort_keys, key=lambda found: sort_keys[found])
    page = in_order[offset:][:limit]
    return len(in_order), _linked(context, corpus, page)


def index_initials(context: Context, corpus: str) -> dict[str, list[str]]:
    """For each language of the reverse index, English first, the letters that start its terms.

    Args:
        corpus: The corpus whose dictionaries are used.
    """
    letters: dict[str, list[str]] = {}
    for item in _dictionaries_of(context, corpus):
        for language, by_letter in book_of(context, item).index.items():
            letters.setdefault(language, []).extend(by_letter)
    english_first = sorted(letters, key=lambda language: language != "en")
    return {language: list(dict.fromkeys(letters[language])) for language in english_first}


def reverse_index(
    context: Context, corpus: str, letter: str, language: str = "en"
) -> list[IndexTerm]:
    """The meanings that start with a letter, each with its entries.

    Args:
        corpus: The corpus whose dictionaries are used.
        letter: One of `index_initials`.
        language: The language of the meanings.
    """
    terms = []
    for item in _dictionaries_of(context, corpus):
        by_letter = book_of(context, item).index.get(language, {})
        for term, elements in by_letter.get(clean(letter), {}).items():
            entries = [Entry.from_xml(item.corpus, item.id, element) for element in elements]
            terms.append(IndexTerm(term, tuple(entries)))
    return terms


def _dictionaries_of(context: Context, corpus: str) -> list[DictionaryInfo]:
    dictionaries = context.scope({"corpus": corpus}).dictionaries_of(clean(corpus))
    if not dictionaries:
        raise NotFoundError(f"the corpus “{corpus}” has no dictionary")
    return dictionaries


def _ask(context: Context, corpus: str, function: str, value: object) -> list[Entry]:
    """Call a function of the library that takes a corpus and one value, and gives entries."""
    # Having no dictionary is an error, and not an empty answer.
    _dictionaries_of(context, corpus)
    body = f"{function}($scope?corpora($asked?corpus), $asked?value)"
    call = Call(body, {"corpus": clean(corpus), "value": value})
    lines = context.ask({"corpus": corpus}, lambda scope: call)
    return _linked(context, corpus, [_found_in(line) for line in lines])


def _found_in(line: str) -> _Found:
    row = parse_stored(line)
    agreement = row.get("agreement")
    return _Found(
        corpus=row.attrib["corpus"],
        dictionary=row.attrib["dictionary"],
        element=row[0],
        agreement=None if agreement is None else float(agreement),
    )


def _linked(context: Context, corpus: str, found: Sequence[_Found]) -> list[Entry]:
    """Examples may point into this corpus, or into the one that has the dictionary."""
    owners = {item.corpus for item in found}
    texts = context.visible().choose({"corpus": [corpus, *owners]})
    linkable = _linkable(context, corpus)
    entries = []
    for item in found:
        element = copy.deepcopy(item.element)
        link_examples(element, texts, context.folder.files)
        entry = Entry.from_xml(item.corpus, item.dictionary, element, item.agreement)
        entries.append(replace(entry, shares_id=_shares_id(context, entry, linkable)))
    return entries


def _linkable(context: Context, corpus: str) -> list[DictionaryInfo]:
    """A corpus's dictionaries, and if its texts mark loans, all those that name a language."""
    scope = context.scope({"corpus": corpus})
    own = scope.dictionaries_of(clean(corpus))
    if scope.attributes.isdisjoint(_LANGUAGE_ATTRIBUTES):
        return own
    return [item for item in scope.dictionaries if item in own or item.language != "und"]


def _shares_id(context: Context, entry: Entry, dictionaries: Sequence[DictionaryInfo]) -> bool:
    for item in dictionaries:
        is_another = (item.corpus, item.id) != (entry.corpus, entry.dictionary)
        if is_another and entry.id in _ids_in(context.folder.files, item.stored):
            return True
    return False


@lru_cache(maxsize=_KEPT_DICTIONARIES)
def _ids_in(files: Files, stored: StoredFile) -> frozenset[str]:
    dictionary = parse_stored(files.read(stored))
    return frozenset(entry.attrib["id"] for entry in dictionary.iter("entry"))
