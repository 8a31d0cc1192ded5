"""Knowing from their markup the words that need no tidying, or only to lose their indentation.

Most words are so. To look at the markup of each distinct one is several times quicker than to walk
through the elements of all. Whatever is in doubt here is left to that walk.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from glossbase.loader.metadata.languages import language_tag
from glossbase.store.model.text import Element

_CACHED_WORDS = 100_000
_INDENTATION = " \t\n"
_BETWEEN_TAGS = re.compile(f">[{_INDENTATION}]+(?=<|\\Z)")
# An escaped character is left out, since it may be white space, or join with a mark after it.
_VALUE = r"[^<& ]++ (?: [ ] [^<& ]++ )*+"
_QUOTED = r""" " [^"& ]++ (?: [ ] [^"& ]++ )*+ " """
_ATTRIBUTE = rf"[ ] (?! lang= | xmlns ) [A-Za-z]++ = {_QUOTED}"
_FORM_OR_GLOSS = rf"""
    <FORM (?: {_ATTRIBUTE} )*+ > {_VALUE} </FORM>
    | <TRANSL (?: {_ATTRIBUTE} | [ ] xml:lang= {_QUOTED} )*+ > {_VALUE} </TRANSL>
"""
_UP_TO_END_TAG = re.compile(
    rf"""
    <W (?: {_ATTRIBUTE} )*+ >
    (?: {_FORM_OR_GLOSS} | <M (?: {_ATTRIBUTE} )*+ > (?: {_FORM_OR_GLOSS} )++ </M> )++
    """,
    re.VERBOSE,
)
_LANGUAGE = re.compile(' xml:lang="([^"]*)"')


class PlainWords(NamedTuple):
    """The last children of a sentence."""

    number: int = 0
    unindented: str = ""
    """Their markup, unless they are tidy as they stand."""

    def tidy_in(self, sentence: Element) -> None:
        if self.unindented:
            del sentence[-self.number :]
            sentence.extend(etree.fromstring(f"<S>{self.unindented}</S>"))


def plain_words_of(sentence: Element) -> PlainWords:
    """None are given unless all that follows the first word is a plain word too."""
    if not len(sentence) or sentence[-1].tag != "W":
        return PlainWords()
    written = etree.tostring(sentence, encoding="unicode", with_tail=False)
    *words, end = written[written.find("<W") :].split("</W>")
    if end.lstrip(_INDENTATION) != "</S>":
        return PlainWords()
    tidied = list(map(_tidied, words))
    if not all(tidied):
        return PlainWords()
    if tidied == words and end == "</S>":
        return PlainWords(len(words))
    return PlainWords(len(words), "</W>".join(tidied) + "</W>")


@lru_cache(maxsize=_CACHED_WORDS)
def _tidied(written: str) -> str:
    """A word up to its end tag, without indentation. Empty if it may need more than that."""
    word = written
    if not _UP_TO_END_TAG.fullmatch(word):
        word = _BETWEEN_TAGS.sub(">", written.lstrip(_INDENTATION))
        if not _UP_TO_END_TAG.fullmatch(word):
            return ""
    if not word.isprintable() or not unicodedata.is_normalized("NFC", word):
        return ""
    if "xml:lang" in word and not _has_only_tags(word):
        return ""
    return word


def _has_only_tags(word: str) -> bool:
    return all(language_tag(language) == language for language in _LANGUAGE.findall(word))
