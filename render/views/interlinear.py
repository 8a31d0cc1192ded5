"""The interlinear words of a page. `words.xsl` renders each kind once, and its HTML is repeated.

A stylesheet writes `$gap` where the words of a sentence, or the morphemes of a word, belong.
"""

import secrets
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lxml import etree

from glossbase.render.views.functions import gloss_parts, quoted
from glossbase.render.views.sentences import Sentence, Unit
from glossbase.render.views.tiers import CLASS_ROLES, MORPHEME_ROLES, ROLES_BELOW_MORPHEMES, Tier
from glossbase.render.xslt import transform
from glossbase.store.model.text import CLASS_ATTRIBUTES, LANG, Element, value_of

_SHOWN_ATTRIBUTES = ("matched", "guessed", LANG)
_CLASS = Tier("class")
_GLOSS_ROLES = ("gloss", "word-gloss")
_TIMES = ("start", "end")
# For each value that links to its concordance: the name of its cell, and of the link's parameter.
_LINKED_FORMS = {Tier("word"): "word", Tier("morpheme"): "morph"}


class _Layout(NamedTuple):
    """Every word gets a cell in each row that its sentence uses, so that the rows stay level."""

    above: tuple[Tier, ...]
    of_morphemes: tuple[Tier, ...]
    below: tuple[Tier, ...]
    concordance: str


class _LaidOut(NamedTuple):
    layout: _Layout
    words: list[Unit]


class Interlinear:
    def __init__(self) -> None:
        self._sentences: list[_LaidOut] = []
        # It is random, so that no text can have it.
        self._gap = secrets.token_hex()

    def add(self, sentence: Sentence, shown: Sequence[Tier], concordance: str) -> None:
        """Show a sentence's words. Sentences must be added in the order of the page."""
        rows = [tier for tier in shown if tier in sentence.tiers]
        layout = _layout(rows, concordance)
        if layout.above or layout.of_morphemes or layout.below:
            sentence.element.set("has-rows", "true")
            self._sentences.append(_LaidOut(layout, sentence.words))

    def render(self, stylesheet: str, root: Element, **params: str) -> str:
        """Apply a stylesheet to a tree that holds the sentences which were added."""
        first, *others = self._pieces(stylesheet, root, **params)
        html = self._html_by_layout()
        page = [first]
        for (layout, words), after in zip(self._sentences, others, strict=True):
            html_of = html[layout]
            page += [html_of[word] for word in words]
            page.append(after)
        return "".join(page)

    def _html_by_layout(self) -> dict[_Layout, dict[Unit, str]]:
        words: dict[_Layout, list[Unit]] = {}
        for sentence in self._sentences:
            words.setdefault(sentence.layout, []).extend(sentence.words)
        return {layout: self._html(own, layout) for layout, own in words.items()}

    def _html(self, words: list[Unit], layout: _Layout) -> dict[Unit, str]:
        """The HTML of each kind of word and morpheme."""
        kinds = {word: word.morphemes if layout.of_morphemes else [] for word in words}
        morphemes = dict.fromkeys(morpheme for own in kinds.values() for morpheme in own)
        root = etree.Element("units")
        for morpheme in morphemes:
            _add_morpheme(root, morpheme, layout)
        for word in kinds:
            _add_word(root, word, layout)

        pieces = iter(self._pieces("views/words.xsl", root))
        html = {morpheme: next(pieces) for morpheme in morphemes}
        for word, own in kinds.items():
            parts = [next(pieces)]
            if own:
                parts += [html[morpheme] for morpheme in own]
                parts.append(next(pieces))
            html[word] = "".join(parts)
        return html

    def _pieces(self, stylesheet: str, root: Element, **params: str) -> list[str]:
        html = str(transform(stylesheet, root, gap=self._gap, **params))
        return html.split(self._gap)


def _layout(rows: Sequence[Tier], concordance: str) -> _Layout:
    return _Layout(
        above=tuple(tier for tier in rows if tier.role == "word"),
        of_morphemes=tuple(tier for tier in rows if tier.role in MORPHEME_ROLES),
        below=tuple(tier for tier in rows if tier.role in ROLES_BELOW_MORPHEMES),
        concordance=concordance,
    )


def _add_morpheme(parent: Element, morpheme: Unit, layout: _Layout) -> None:
    source = morpheme.element
    attributes = _attributes(source)
    if _CLASS in morpheme.values:
        classes = [source.get(name, "") for name in ("sclass", "class", "type")]
        attributes["classes"] = "|".join(classes)
    element = etree.SubElement(parent, "M", attributes)
    _add_cells(element, morpheme, layout.of_morphemes, layout.concordance)


def _add_word(parent: Element, word: Unit, layout: _Layout) -> None:
    attributes = _attributes(word.element)
    for audio in word.element.iterchildren("AUDIO"):
        attributes |= {name: time for name, time in audio.items() if name in _TIMES}
    element = etree.SubElement(parent, "W", attributes)
    _add_cells(element, word, layout.above, layout.concordance)
    if layout.of_morphemes and word.morphemes:
        etree.SubElement(element, "morphemes")
    elif layout.of_morphemes:
        missing = etree.SubElement(element, "no-morphemes")
        # Empty cells keep the rows below level with those of the other words.
        if layout.below:
            missing.extend(etree.Element("empty") for _ in layout.of_morphemes)
    _add_cells(element, word, layout.below, layout.concordance)


def _attributes(unit: Element) -> dict[str, str]:
    return {name: value for name, value in unit.items() if name in _SHOWN_ATTRIBUTES}


def _add_cells(parent: Element, unit: Unit, rows: Iterable[Tier], concordance: str) -> None:
    """A cell may hold no value, or several."""
    for tier in rows:
        values = unit.values.get(tier, ())
        cell = parent if len(values) == 1 else etree.SubElement(parent, "several")
        for value in values:
            _add_value(cell, value, tier, concordance)


def _add_value(cell: Element, value: Element, tier: Tier, concordance: str) -> None:
    if tier in _LINKED_FORMS:
        name = _LINKED_FORMS[tier]
        text = value_of(value)
        etree.SubElement(cell, name, href=f"{concordance}{name}={quoted(text)}").text = text
    elif tier.role in _GLOSS_ROLES:
        text = value_of(value)
        gloss = etree.SubElement(cell, "gloss", href=f"{concordance}gloss={quoted(text)}")
        if value.get("guessed") is not None:
            gloss.set("guessed", "true")
        add_gloss(gloss, text)
    elif tier.role in CLASS_ROLES:
        classes = filter(None, map(value.get, CLASS_ATTRIBUTES))
        etree.SubElement(cell, "extra").text = " ".join(classes)
    else:
        etree.SubElement(cell, "extra").text = value_of(value)


def add_gloss(element: Element, gloss: str) -> None:
    """Give an element a gloss as its content, with each grammatical label in a `label`."""
    first, *others = gloss_parts(gloss)
    element.text = first
    if not others:
        return
    for label, after in zip(others[::2], others[1::2], strict=True):
        marked = etree.SubElement(element, "label")
        marked.text = label
        marked.tail = after
