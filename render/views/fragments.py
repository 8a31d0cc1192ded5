"""Running the views' stylesheets on stored texts and sentences."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from lxml import etree

from glossbase.render.views import functions
from glossbase.render.views.tiers import Tier, View, label_tiers, offered, usual
from glossbase.render.xslt import transform
from glossbase.store.model.text import Element, parse_stored, seconds, times_of

functions.register()

# Annotators' boundaries often cross by a few milliseconds where the speakers don't.
_LEAST_OVERLAP = 0.05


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
    length: int = 0
    context: tuple[str, str, str] = ("", "", "")
    words: Sequence[Sequence[str]] | None = None
    glosses: Sequence[Sequence[str]] | None = None


def render_text(
    text: Element, place: Place, view: View | None, keys: Collection[str] | None
) -> Rendering:
    """Render a text, using up its tree. With no `view` or `keys`, show what suits the text."""
    tiers = label_tiers(text)
    roles = {tier.role for tier in tiers}
    views: list[View] = ["transcription", "interlinear", "turns"]
    if "translation" in roles or text.find("TRANSL") is not None:
        views = ["transcription", "translated", "interlinear", "translation", "turns"]
    if view is None:
        analysed = roles & {"morpheme", "gloss", "word-gloss"}
        view = (
            "interlinear"
            if analysed
            else "translated"
            if "translated" in views
            else "transcription"
        )
    choices = offered(tiers, view)
    shown = usual(tiers, view) if keys is None else [tier for tier in choices if tier.key in keys]
    if view == "turns":
        _mark_overlaps(text)
    root = _wrapper("view", place, shown)
    root.append(text)
    html = str(transform("views/text.xsl", root, view=view))
    return Rendering(html, view, tuple(views), tuple(choices), tuple(shown))


def render_sentences(lines: Iterable[Line], every_tier: bool = False) -> str:
    """Interlinear sentences from any texts, each with its source."""
    return str(transform("views/concordance.xsl", _lines("sentences", lines, every_tier)))


def render_concordance(lines: Iterable[Line]) -> str:
    """Hits centred on their match. Each line opens to its interlinear sentence."""
    return str(transform("views/concordance.xsl", _lines("concordance", lines, False)))


def _lines(tag: str, lines: Iterable[Line], every_tier: bool) -> Element:
    root = etree.Element(tag)
    for line in lines:
        sentence = parse_stored(line.xml)
        tiers = label_tiers(sentence)
        for word in sentence.findall("W")[line.word : line.word + line.length]:
            word.set("matched", "true")
        view = _wrapper("view", line.place, tiers if every_tier else usual(tiers, "interlinear"))
        for index, side in enumerate(("left", "match", "right")):
            part = etree.SubElement(view, side)
            part.text = line.context[index]
            if line.words and line.glosses:
                for form, gloss in zip(line.words[index], line.glosses[index], strict=True):
                    etree.SubElement(part, "pair", form=form, gloss=gloss)
        view.append(sentence)
        root.append(view)
    return root


def _wrapper(tag: str, place: Place, tiers: Iterable[Tier]) -> Element:
    element = etree.Element(tag, vars(place), lang=functions.html_language(place.language))
    for tier in tiers:
        etree.SubElement(element, "tier", key=tier.key, role=tier.role, name=tier.name)
    return element


def _mark_overlaps(text: Element) -> None:
    """Give each sentence an `OVERLAP` for each other speaker who is still talking when it starts."""
    timed = []
    for sentence in text.iterchildren("S"):
        start, end = times_of(sentence)
        if start is not None and end is not None:
            timed.append((start, end, sentence))
    talking: dict[str, float] = {}
    for start, end, sentence in sorted(timed, key=lambda item: item[0]):
        speaker = sentence.get("who", "")
        for other, until in talking.items():
            if other and other != speaker and (shared := min(until, end) - start) >= _LEAST_OVERLAP:
                etree.SubElement(
                    sentence, "OVERLAP", who=other, seconds=seconds(round(shared, 1) or 0.1)
                )
        talking[speaker] = max(end, talking.get(speaker, 0))
