"""Putting infixes back into their hosts, as linguists write them: `n<um>ari`, `dig<AV>`."""

import re
from collections import Counter

from lxml import etree

from glossbase.store.model import infixes
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

_HOSTS = etree.XPath(f"descendant::M[FORM/@kindOf = '{infixes.INFIXED}']")
_BOUNDARY = re.compile(f"([{BOUNDARY_MARKS}]+)")
_HELD_IN_BRACKETS = {infixes.HOST, "class", "guessed"}


def has_infixes(unit: Element) -> bool:
    return bool(_HOSTS(unit))


def put_infixes_back(unit: Element) -> None:
    """Change a text or a sentence. An infix stays apart if brackets can't hold all it has."""
    for host in _HOSTS(unit):
        own = infixes.infixes_of(host)
        if own and _fit_in_brackets(own, host):
            _merge(own, host)


def _fit_in_brackets(own: list[Element], host: Element) -> bool:
    """Whether they have only forms, and glosses and classes where their host has them too."""
    languages = _languages(own[0])
    has_class = "class" in own[0].attrib
    for infix in own:
        has_more = len(infix) > 1 + languages.total() or set(infix.keys()) - _HELD_IN_BRACKETS
        if has_more or _languages(infix) != languages or ("class" in infix.attrib) != has_class:
            return False
    return languages <= _languages(host) and ("class" in host.attrib or not has_class)


def _languages(morpheme: Element) -> Counter[str | None]:
    return Counter(gloss.get(LANG) for gloss in morpheme.iterchildren("TRANSL"))


def _merge(own: list[Element], host: Element) -> None:
    main = host.findall("FORM")[0]
    written = host.findall(f"FORM[@kindOf = '{infixes.INFIXED}']")[0]
    form = value_of(written)
    host.remove(written)
    loan = main.find("FOREIGN")
    (main if loan is None else loan).text = form

    if "class" in own[0].attrib:
        classes = [infix.attrib["class"] for infix in own]
        host.set("class", _bracketed(host.attrib["class"], classes, own, form))
    waiting = list(host.iterchildren("TRANSL"))
    for glosses in zip(*[_glosses(infix) for infix in own], strict=True):
        gloss = next(gloss for gloss in waiting if gloss.get(LANG) == glosses[0].get(LANG))
        waiting.remove(gloss)
        gloss.text = _bracketed(value_of(gloss), list(map(value_of, glosses)), own, form)
    for infix in own:
        parent = infix.getparent()
        if parent is not None:
            parent.remove(infix)


def _glosses(infix: Element) -> list[Element]:
    return sorted(infix.iterchildren("TRANSL"), key=lambda gloss: gloss.get(LANG, ""))


def _bracketed(of_host: str, of_infixes: list[str], own: list[Element], form: str) -> str:
    """The host's gloss with the infixes'. For `reli<n>qu-ere`, it is `leave<PRS>-INF`."""
    start = of_host.removesuffix(of_host.lstrip(BOUNDARY_MARKS))
    end = of_host.removeprefix(of_host.rstrip(BOUNDARY_MARKS))
    core = of_host.strip(BOUNDARY_MARKS)
    form_pieces = _BOUNDARY.split(form.strip(BOUNDARY_MARKS))
    pieces = _BOUNDARY.split(core)
    counts = [len(infixes.form_pieces(piece)[1::2]) for piece in form_pieces]
    if len(pieces) != len(form_pieces) or sum(counts) != len(own):
        pieces = [core]
        counts = [len(own)]
    waiting = list(zip(own, of_infixes, strict=True))
    written = ""
    for piece, count in zip(pieces, counts, strict=True):
        inside = waiting[:count]
        del waiting[:count]
        written += _on_side(inside, infixes.NEXT) + piece + _on_side(inside, infixes.PREVIOUS)
    return start + written + end


def _on_side(glossed: list[tuple[Element, str]], side: str) -> str:
    return "".join(f"<{gloss}>" for infix, gloss in glossed if infix.get(infixes.HOST) == side)
