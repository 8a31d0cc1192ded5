"""Infixes, which Leipzig rule 9 writes in angle brackets: `n<um>ari`, glossed `dig<AV>`.

In a stored text an infix is a morpheme of its own, `-um-`, beside its *host*, `nari`. The host
keeps `n<um>ari` as a further form, which says where the infix stands.
"""

import re

from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

INFIXED = "infixed"
"""The `kindOf` of a host's form with its infixes in it."""
HOST = "host"
"""An infix's attribute that says on which side its host is: `NEXT` or `PREVIOUS`."""
NEXT = "next"
PREVIOUS = "previous"

# The Leipzig rules are printed with `‹ ›`, and many grammars with `⟨ ⟩`.
OPENING = "<‹⟨〈"
_CLOSING = ">›⟩〉"
_BRACKET = re.compile(f"[{OPENING}{_CLOSING}]")
_BRACKETED_FORM = re.compile(rf"[{OPENING}]([^{OPENING}{_CLOSING}\s/]+)[{_CLOSING}]")
_BRACKETED_GLOSS = re.compile(
    rf"""
    [{OPENING}]
    (
        (?: [^{OPENING}{_CLOSING}]
          | > (?= \d [^{OPENING}{_CLOSING}]* > )   # “acts on”, as in <1>3>
        )+
    )
    [{_CLOSING}]
    """,
    re.VERBOSE,
)


def infixes_in(morpheme: Element) -> list[str]:
    """The infixes that are still written inside a morpheme's form."""
    form = form_of(morpheme)
    if not _BRACKET.search(form):
        return []
    rest = without_infixes(form)
    # Brackets around a whole form, or left unpaired, are a transcriber's marks.
    if not rest.strip(BOUNDARY_MARKS) or _BRACKET.search(rest):
        return []
    infixes = _BRACKETED_FORM.findall(form)
    # So are those at an edge, unless a gloss agrees: `<um>alis`, `<AV>leave`.
    if _has_bracket_at_edge(form) and not _has_bracketed_gloss(morpheme):
        return []
    return infixes


def _has_bracket_at_edge(form: str) -> bool:
    bare = form.strip(BOUNDARY_MARKS)
    return bare[0] in OPENING or bare[-1] in _CLOSING


def _has_bracketed_gloss(morpheme: Element) -> bool:
    glosses = map(value_of, morpheme.iterchildren("TRANSL"))
    return any(map(_BRACKETED_GLOSS.search, glosses))


def without_infixes(form: str) -> str:
    """`nari` for `n<um>ari`."""
    return _BRACKETED_FORM.sub("", form)


def form_pieces(form: str) -> list[str]:
    """Cut a form so that every second piece is an infix: `n`, `um`, `ari`."""
    return _BRACKETED_FORM.split(form)


def gloss_pieces(gloss: str) -> list[str]:
    """Cut a gloss so that every second piece is an infix's."""
    return _BRACKETED_GLOSS.split(gloss)


def infixed_form(host: Element) -> Element | None:
    """A host's form with its infixes in it."""
    for form in host.iterchildren("FORM"):
        if form.get("kindOf") == INFIXED:
            return form
    return None


def infixes_of(host: Element) -> list[Element]:
    """The morphemes that stand inside this one, in order.

    There are none if a correction has made their forms disagree with the host's infixed form.
    """
    written = infixed_form(host)
    if written is None:
        return []
    before = _pointing(host, NEXT)
    infixes = [*reversed(before), *_pointing(host, PREVIOUS)]
    pieces = form_pieces(value_of(written))
    if "".join(pieces[::2]) != form_of(host):
        return []
    if [marked(piece) for piece in pieces[1::2]] != [form_of(infix) for infix in infixes]:
        return []
    return infixes


def _pointing(host: Element, side: str) -> list[Element]:
    """The neighbours that have their host on this side, the nearest first."""
    found = []
    for neighbour in host.itersiblings("M", preceding=side == NEXT):
        if neighbour.get(HOST) != side:
            break
        found.append(neighbour)
    return found


def marked(infix: str) -> str:
    """An infix as a dictionary writes it, with a hyphen on each side."""
    return f"-{infix.strip(BOUNDARY_MARKS)}-"
