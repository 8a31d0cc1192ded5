"""Making the infix of `n<um>ari` a morpheme of its own. store/model/infixes.py has the result."""

from typing import NamedTuple

from lxml import etree

from glossbase.store.model import infixes
from glossbase.store.model.text import Element, all_text, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS, clean

_MAY_HOLD_INFIXES = etree.XPath(
    f"S/W/M[FORM[1][translate(., '{infixes.OPENING}', '') != .]]"
    f"[not(FORM/@kindOf = '{infixes.INFIXED}')]"
)


class _Divided(NamedTuple):
    """A gloss or a class, shared out between a host and its infixes."""

    host: str
    infixes: list[str]
    before: int
    """How many of the infixes' come before the host's."""


def separate_infixes(text: Element) -> None:
    """Take each infix out of its host. They come in the order of their glosses."""
    values = all_text(text)
    if not any(bracket.encode() in values for bracket in infixes.OPENING):
        return
    for host in _MAY_HOLD_INFIXES(text):
        forms = infixes.infixes_in(host)
        if forms:
            _separate(host, forms)


def _separate(host: Element, forms: list[str]) -> None:
    made = [_infix(form, host) for form in forms]
    _divide_class(host, made)
    before = _divide_glosses(host, made)
    _divide_form(host)
    for infix in made[:before]:
        infix.set(infixes.HOST, infixes.NEXT)
        host.addprevious(infix)
    for infix in reversed(made[before:]):
        infix.set(infixes.HOST, infixes.PREVIOUS)
        host.addnext(infix)


def _infix(form: str, host: Element) -> Element:
    infix = etree.Element("M")
    if host.get("guessed"):
        infix.set("guessed", host.attrib["guessed"])
    etree.SubElement(infix, "FORM").text = infixes.marked(form)
    return infix


def _divide_form(host: Element) -> None:
    """The form as it was written becomes the second."""
    written = etree.Element("FORM", kindOf=infixes.INFIXED)
    written.text = form_of(host)
    main = host.findall("FORM")[0]
    plain = clean(infixes.without_infixes(written.text))
    loan = main.find("FOREIGN")
    del main[:]
    if loan is None:
        main.text = plain
    else:
        # What is left of a loan without its infix is all loan.
        main.text = None
        etree.SubElement(main, "FOREIGN", dict(loan.attrib)).text = plain
    main.addnext(written)


def _divide_class(host: Element, made: list[Element]) -> None:
    divided = _divided(host.get("class", ""), len(made))
    if divided is None:
        return
    host.set("class", divided.host)
    for infix, name in zip(made, divided.infixes, strict=True):
        infix.set("class", name)


def _divide_glosses(host: Element, made: list[Element]) -> int:
    """Give the infixes their glosses, and say how many stand before the host in the first."""
    places = []
    for gloss in host.iterchildren("TRANSL"):
        divided = _divided(value_of(gloss), len(made))
        if divided is None:
            continue
        places.append(divided.before)
        gloss.text = divided.host
        for infix, value in zip(made, divided.infixes, strict=True):
            etree.SubElement(infix, "TRANSL", dict(gloss.attrib)).text = value
    return places[0] if places else 0


def _divided(value: str, count: int) -> _Divided | None:
    """None unless there is one bracketed part for each infix, and something for the host."""
    pieces = infixes.gloss_pieces(value)
    bracketed = [clean(piece) for piece in pieces[1::2]]
    around = pieces[::2]
    host = clean(_rejoined(around))
    if len(bracketed) != count or not all(bracketed) or not host.strip(BOUNDARY_MARKS):
        return None
    first_of_host = next(place for place, piece in enumerate(around) if _has_letters(piece))
    return _Divided(host, bracketed, before=first_of_host)


def _has_letters(piece: str) -> bool:
    return bool(piece.strip(BOUNDARY_MARKS + " "))


def _rejoined(pieces: list[str]) -> str:
    """`dig<AV>PST` leaves `dig.PST`, so that two tags don't become one."""
    joined = ""
    for piece in pieces:
        if joined[-1:].isalnum() and piece[:1].isalnum():
            joined += "."
        joined += piece
    return joined
