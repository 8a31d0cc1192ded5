"""Running the views' stylesheets on stored texts and sentences."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from lxml import etree

from glossbase.render.views import functions
from glossbase.render.views.interlinear import Interlinear, add_gloss
from glossbase.render.views.sentences import SentenceReader
from glossbase.render.views.tiers import Tier, View, from_top_down, label_tiers, offered, usual
from glossbase.store.model.text import Element, parse_stored, seconds, serialise, times_of

functions.register()

# Annotators' boundaries often cross by a few milliseconds where the speakers don't.
_LEAST_OVERLAP = 0.05
# Overlaps are shown to a tenth of a second, and never as zero.
_LEAST_OVERLAP_SHOWN = 0.1
_ROLES_OF_ANALYSIS = {"morpheme", "gloss", "word-gloss"}
_SIDES = ("left", "match", "right")


@dataclass(frozen=True)
class Place:
    """A text, and the addresses that its sentences link to."""

    corpus: str
    title: str
    language: str
    page: str
    concordance: str
    """An address to which `word=…`, `morph=…` or `gloss=…` can be added."""
    recording: str = ""


@dataclass(frozen=True)
class Rendering:
    """A text as HTML, with the tiers that its view could show and those that it does."""

    html: str
    view: View
    views: tuple[View, ...]
    offered: tuple[Tier, ...]
    shown: tuple[Tier, ...]


@dataclass(frozen=True)
class Line:
    """A stored sentence to show outside its text, with the words that match in it."""

    place: Place
    xml: str
    word: int = 0
    """The position of the first word that matches, from 0."""
    length: int = 0
    """How many words match."""
    context: tuple[str, str, str] = ("", "", "")
    """The text to the left of the match, the match, and the text to its right."""
    words: Sequence[Sequence[str]] | None = None
    """The same three parts word by word, for a concordance that shows glosses."""
    glosses: Sequence[Sequence[str]] | None = None
    """A gloss for each of `words`."""


class _TimedSentence(NamedTuple):
    start: float
    end: float
    element: Element


def render_text(
    stored: Element | bytes, place: Place, view: View | None, keys: Collection[str] | None
) -> Rendering:
    """With no `view` or `keys`, show what suits the text."""
    xml = stored if isinstance(stored, bytes) else serialise(stored)
    reader = SentenceReader()
    text = reader.parse(xml)
    sentences = [reader.read(sentence) for sentence in text.iterchildren("S")]
    tiers = from_top_down(tier for sentence in sentences for tier in sentence.tiers)
    roles = {tier.role for tier in tiers}
    views = _possible_views(text, roles)
    if view is None:
        view = _best_view(views, roles)
    choices = offered(tiers, view)
    if keys is None:
        shown = usual(tiers, view)
    else:
        shown = [tier for tier in choices if tier.key in keys]

    interlinear = Interlinear()
    if view == "interlinear":
        for sentence in sentences:
            interlinear.add(sentence, shown, place.concordance)
    else:
        text = _with_every_word(xml)
    if view == "turns":
        _mark_overlaps(text)
    root = _view_element(place, shown)
    root.append(text)
    html = interlinear.render("views/text.xsl", root, view=view)
    return Rendering(html=html, view=view, views=views, offered=tuple(choices), shown=tuple(shown))


def render_sentences(lines: Iterable[Line], every_tier: bool = False) -> str:
    """Interlinear sentences from any texts, each with its source."""
    return _render_lines("sentences", lines, every_tier=every_tier)


def render_concordance(lines: Iterable[Line]) -> str:
    """Hits centred on their match. Each line opens to its interlinear sentence."""
    return _render_lines("concordance", lines, every_tier=False)


def _render_lines(kind: str, lines: Iterable[Line], every_tier: bool) -> str:
    root = etree.Element(kind)
    reader = SentenceReader()
    interlinear = Interlinear()
    for line in lines:
        sentence = reader.read(reader.parse(_with_match_marked(line)))
        tiers = from_top_down(sentence.tiers)
        if not every_tier:
            tiers = usual(tiers, "interlinear")
        view = _view_element(line.place, tiers)
        _add_context(view, line)
        view.append(sentence.element)
        root.append(view)
        interlinear.add(sentence, tiers, line.place.concordance)
    return interlinear.render("views/concordance.xsl", root)


def _with_every_word(xml: bytes) -> Element:
    """The views that are not interlinear look for each word in its transcription."""
    text = parse_stored(xml)
    for sentence in text.iterchildren("S"):
        label_tiers(sentence)
    return text


def _possible_views(text: Element, roles: set[str]) -> tuple[View, ...]:
    if "translation" in roles or text.find("TRANSL") is not None:
        return ("transcription", "translated", "interlinear", "translation", "turns")
    return ("transcription", "interlinear", "turns")


def _best_view(views: Sequence[View], roles: set[str]) -> View:
    if roles & _ROLES_OF_ANALYSIS:
        return "interlinear"
    if "translated" in views:
        return "translated"
    return "transcription"


def _view_element(place: Place, tiers: Iterable[Tier]) -> Element:
    """What the stylesheets find around a text or sentence: its place, and the tiers to show."""
    view = etree.Element("view", vars(place), lang=functions.html_language(place.language))
    for tier in tiers:
        etree.SubElement(view, "tier", key=tier.key, role=tier.role, name=tier.name)
    return view


def _with_match_marked(line: Line) -> bytes:
    sentence = parse_stored(line.xml)
    words = sentence.findall("W")
    for word in words[line.word : line.word + line.length]:
        word.set("matched", "true")
    return serialise(sentence)


def _add_context(view: Element, line: Line) -> None:
    for index, side in enumerate(_SIDES):
        part = etree.SubElement(view, side)
        part.text = line.context[index]
        if line.words and line.glosses:
            for form, gloss in zip(line.words[index], line.glosses[index], strict=True):
                add_gloss(etree.SubElement(part, "pair", form=form), gloss)


def _mark_overlaps(text: Element) -> None:
    """Give each sentence an `OVERLAP` for each other speaker who is still talking as it starts."""
    talking_until: dict[str, float] = {}
    for start, end, sentence in _in_order_of_time(text):
        speaker = sentence.get("who", "")
        for other, until in talking_until.items():
            overlap = min(until, end) - start
            if other and other != speaker and overlap >= _LEAST_OVERLAP:
                shown = max(round(overlap, ndigits=1), _LEAST_OVERLAP_SHOWN)
                etree.SubElement(sentence, "OVERLAP", who=other, seconds=seconds(shown))
        talking_until[speaker] = max(end, talking_until.get(speaker, 0))


def _in_order_of_time(text: Element) -> list[_TimedSentence]:
    """The sentences that have both a start and an end."""
    timed = []
    for sentence in text.iterchildren("S"):
        start, end = times_of(sentence)
        if start is not None and end is not None:
            timed.append(_TimedSentence(start, end, sentence))
    return sorted(timed, key=attrgetter("start"))
