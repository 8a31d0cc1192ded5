"""A word as its morphemes spell it."""

import re

from glossbase.store.model import infixes
from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

# The empty set, the diameter sign, a slashed zero, and the three that FLEx's parser takes.
_NULL_SIGN = r"(?:∅\ufe00?|⌀|0[\u0338\ufe00]|[*^&]0)"
_NULL = re.compile(_NULL_SIGN)
# A null inside a form that was not cut into morphemes, with its mark: `puer-∅`.
_INNER_NULL = re.compile(rf"[-=~]{_NULL_SIGN}(?![^-=~])|^{_NULL_SIGN}[-=~]")
_DOUBTFUL_SIGNS = ("Ø", "ø", "0")
"""These are written for a null too, but can be a vowel, a number or a tone."""
_WORDS_BY_THEMSELVES = ("ø", "0")
_AROUND_A_NULL = BOUNDARY_MARKS + "()[]"
_MAYBE_NULL_OR_INFIX = re.compile(f"[∅⌀Øø0{infixes.OPENING}]")


def is_null(morpheme: Element) -> bool:
    """Whether a morpheme has no sound, like `-∅`.

    `Ø`, `ø` and `0` are null unless the word's spelling shows them to be letters.
    """
    form = form_of(morpheme)
    sign = form.strip(_AROUND_A_NULL)
    if sign not in _DOUBTFUL_SIGNS:
        return _NULL.fullmatch(sign) is not None
    word = morpheme.getparent()
    if word is None:
        return True
    if form in _WORDS_BY_THEMSELVES and len(word.findall("M")) == 1:
        return False
    return not _is_letter(sign.lower(), word)


def _is_letter(sign: str, word: Element) -> bool:
    """Whether a word that has a morpheme of only this sign is spelled with it."""
    parts = [form_of(morpheme).strip(BOUNDARY_MARKS).lower() for morpheme in word.iterchildren("M")]
    in_other_morphemes = sum(part.count(sign) for part in parts if part != sign)
    if word.find("FORM") is not None:
        return _count_as_letter(sign, form_of(word)) > in_other_morphemes
    sentence = word.getparent()
    if sentence is None:
        return False
    if sentence.find("FORM") is not None:
        return "".join(parts) in form_of(sentence).lower()
    # With no spelling to go by, `ø` is a vowel if other morphemes have it among their letters.
    forms = map(form_of, sentence.iter("M"))
    return sign.isalpha() and any(_count_as_letter(sign, form) for form in forms)


def _count_as_letter(sign: str, spelling: str) -> int:
    """How often a sign stands with other letters: once in `tø-ø`."""
    pieces = re.split(f"[{BOUNDARY_MARKS}]", spelling.lower())
    return sum(piece.count(sign) for piece in pieces if piece.strip(_AROUND_A_NULL) != sign)


def joined_form(word: Element) -> str:
    """The forms of a word's morphemes in a row, without boundary marks if anything is left.

    Null morphemes are left out, and an infix stands inside its host.
    """
    morphemes = list(word.iterchildren("M"))
    if all(map(is_spoken_as_written, morphemes)):
        return join_parts(list(map(form_of, morphemes)))
    return join_parts(_spoken_parts(word))


def is_spoken_as_written(morpheme: Element) -> bool:
    """Whether it is surely no null and no infix, and holds neither. Few morphemes are not."""
    return not morpheme.get(infixes.HOST) and not _MAYBE_NULL_OR_INFIX.search(form_of(morpheme))


def join_parts(parts: list[str]) -> str:
    joined = "".join([part.strip(BOUNDARY_MARKS) for part in parts])
    return joined or "".join(parts)


def _spoken_parts(word: Element) -> list[str]:
    parts: dict[Element, str] = {}
    inside_hosts: list[Element] = []
    for morpheme in word.iterchildren("M"):
        form = form_of(morpheme)
        own_infixes = infixes.infixes_of(morpheme)
        if own_infixes:
            inside_hosts += own_infixes
            form = _with_infixes(value_of(infixes.infixed_form(morpheme)))
        elif infixes.infixes_in(morpheme):
            form = _with_infixes(form)
        elif is_null(morpheme):
            continue
        parts[morpheme] = _INNER_NULL.sub("", form)
    return [form for morpheme, form in parts.items() if morpheme not in inside_hosts]


def _with_infixes(form: str) -> str:
    """`numari` for `n<um>ari`."""
    pieces = infixes.form_pieces(form)
    return "".join([piece for piece in pieces if not _NULL.fullmatch(piece)])
