"""The tags of a gloss, after the Leipzig Glossing Rules. docs/glosses.md has examples.

A gloss is cut ever more finely, and what each step gives is a tag: `see-2DU>3SG` has `2DU>3SG`,
then `2DU`, then `2` and `DU`.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from glossbase.store.model.infixes import gloss_pieces
from glossbase.store.model.unicode import bare

_BETWEEN_PARTS = re.compile("[.:;]")
_BETWEEN_ELEMENTS = re.compile(r"[-‐‑=꞊~\\,()\[\]{}（），：；]")
# “Acts on”, “or”, “and”, the space of `come_out`, and the ring that some put before a label.
_INSIDE_AN_ELEMENT = re.compile("[<>→←/|+&_°]")

_PERSON = "123|12|13|23|[1-4]"
_NUMBER = "(?i:NSG|SG|PL|DU)"
_LETTERS = r"[^\W\d_]+"
# After a number in the same letter case, only these are labels of their own: `3DUR` is no dual.
_AFTER_NUMBER = "(?i:[MFNASOPIE]|INC?|EXC?|INCL|EXCL|POSS?|SU?BJ|OBJ)"
_PERSON_WITH_NUMBER = re.compile(
    rf"""
    (?P<before> [^\W\d_]{{2,}} )??                 # SBJ3SG
    (?P<both>
        (?P<person> N? (?:{_PERSON}) )             # N1 is “not first person”
        (?P<gender> [MFmf] )?
        (?P<number> {_NUMBER} )
    )
    (?P<after> {_AFTER_NUMBER} | (?<=[a-z]) [A-Z]+ )?   # 3SGM, 3sgRS
    """,
    re.VERBOSE,
)
_ORDINAL_ENDING = "(?:st|nd|rd|th|er|ère|ème)$"
_PERSON_WITH_LABEL = re.compile(f"({_PERSON})(?!{_ORDINAL_ENDING})({_LETTERS})")
# As in Uralic studies. In capitals, `PL2` may be the second of two plurals.
_NUMBER_WITH_PERSON = re.compile("(Sg|Pl|Du)([1-4])")
_LABEL = re.compile(r"[1-4]?[A-Z]{2,}\d?|[1-4](?:sg|pl|du)")
_NULL_SIGN = "∅"
_CACHED_GLOSSES = 20_000


@lru_cache(maxsize=_CACHED_GLOSSES)
def tags_of(gloss: str) -> tuple[str, ...]:
    """A gloss's distinct tags."""
    if gloss.isalpha():
        return (gloss,)
    if gloss.isalnum():
        return tuple(dict.fromkeys([gloss, *_person_and_number(gloss)]))
    parts = [bare(part.strip()) for part in _BETWEEN_PARTS.split(gloss)]
    finer = [tag for tag in _finer_tags(gloss) if _says_something(tag)]
    return tuple(tag for tag in dict.fromkeys(parts + finer) if tag)


def _finer_tags(gloss: str) -> Iterator[str]:
    for element in _elements(gloss):
        yield element
        for piece in _INSIDE_AN_ELEMENT.split(element):
            yield piece.strip()
            for label in _labels(piece):
                yield label
                yield from _person_and_number(label)


def _elements(gloss: str) -> Iterator[str]:
    for piece in gloss_pieces(gloss):
        for part in _BETWEEN_PARTS.split(piece):
            for element in _BETWEEN_ELEMENTS.split(part):
                yield element.strip()


def _labels(piece: str) -> list[str]:
    """Several words are a phrase, of which only grammatical labels are tags: `go out PST`."""
    words = piece.split()
    if len(words) == 1:
        return words
    return [word for word in words if _LABEL.fullmatch(word)]


def _person_and_number(label: str) -> list[str]:
    """The parts of `3SG`. A digit at the end numbers a label, so `S2` and `PST2` have none."""
    for shape in (_PERSON_WITH_NUMBER, _PERSON_WITH_LABEL, _NUMBER_WITH_PERSON):
        found = shape.fullmatch(label)
        if found:
            return [part for part in found.groups() if part]
    return []


def _says_something(tag: str) -> bool:
    return tag == _NULL_SIGN or any(map(str.isalnum, tag))
