"""Texts as a `document`: the one layout that PDF, DOCX, RTF, HTML and LaTeX are made from.

A `document` has a `title` attribute, and holds `p` and `example`. An `example` has a `number`, and holds `p` and
`words`. Each `word` in `words` has a `form` and as many `gloss` as its neighbours. A `p` has a `style`. A `p` or a
`gloss` holds text with `b`, `i`, `sub` and `sc` (small capitals), which don't nest.
"""

from collections.abc import Iterable

from lxml import etree

from glossbase.render.export.interlinear import interlinear, split_abbreviations
from glossbase.store.model.text import LANG, Element, form_of, value_of


def text_document(text: Element) -> Element:
    """A whole text, with its titles and metadata."""
    titles = list(dict.fromkeys(map(value_of, text.iterfind("HEADER/TITLE")))) or [
        text.get("id", "")
    ]
    document = _document(titles[0])
    for title in titles[1:]:
        _paragraph(document, "subtitle", title)
    for speaker in text.iterfind("HEADER/SPEAKER"):
        if speaker.text != speaker.get("id"):
            _paragraph(document, "fact", value_of(speaker), label=speaker.get("id", ""))
    for fact in text.iterfind("HEADER/META"):
        _paragraph(document, "fact", value_of(fact), label=fact.get("name", ""))
    for value in text.iterchildren("NOTE", "FORM", "TRANSL"):
        _paragraph(document, "fact", value_of(value))
    sentences = text.findall("S")
    several_speakers = len({sentence.get("who") for sentence in sentences}) > 1
    if sentences and not several_speakers and (who := sentences[0].get("who")):
        _paragraph(document, "fact", who, label="spoken by")
    for number, sentence in enumerate(sentences, 1):
        _example(document, sentence, number, sentence.get("who", "") if several_speakers else "")
    return document


def examples_document(title: str, sentences: Iterable[Element]) -> Element:
    """Sentences from any texts, each with its source."""
    document = _document(title)
    for number, sentence in enumerate(sentences, 1):
        text = next(sentence.iterancestors("TEXT"))
        source = (text.get("corpus"), text.get("id"), sentence.get("id"), sentence.get("who"))
        _paragraph(
            _example(document, sentence, number, ""),
            "source",
            f"({', '.join(filter(None, source))})",
        )
    return document


def _document(title: str) -> Element:
    document = etree.Element("document", title=title)
    _paragraph(document, "title", title)
    return document


def _example(document: Element, sentence: Element, number: int, speaker: str) -> Element:
    example = etree.SubElement(document, "example", number=str(number))
    rows = interlinear(sentence)
    aligned = bool(rows.glosses) or rows.segmented
    for place, form in enumerate(
        [value_of(form) for form in sentence.iterchildren("FORM")] or [""]
    ):
        label = "" if place else speaker
        if label or (form and not (aligned and form == " ".join(rows.forms))):
            _paragraph(example, "transcription", form, label=label)
    if aligned:
        words = etree.SubElement(example, "words")
        for form, *glosses in zip(rows.forms, *rows.glosses, strict=True):
            word = etree.SubElement(words, "word")
            etree.SubElement(word, "form").text = form
            for gloss in glosses:
                _gloss(etree.SubElement(word, "gloss"), gloss)
    for translation in sentence.iterchildren("TRANSL"):
        paragraph = _paragraph(example, "translation", f"‘{value_of(translation)}’")
        if language := translation.get(LANG):
            paragraph.set("lang", language)
    for note in sentence.iter("NOTE"):
        unit = next(note.iterancestors())
        _paragraph(example, "note", value_of(note), label="" if unit is sentence else form_of(unit))
    return example


def _gloss(cell: Element, gloss: str) -> None:
    cell.text, *pieces = split_abbreviations(gloss)
    for abbreviation, after in zip(pieces[::2], pieces[1::2], strict=True):
        capitals = etree.SubElement(cell, "sc")
        capitals.text, capitals.tail = abbreviation, after


def _paragraph(parent: Element, style: str, content: str, label: str = "") -> Element:
    paragraph = etree.SubElement(parent, "p", style=style)
    if label:
        bold = etree.SubElement(paragraph, "b")
        bold.text, bold.tail = f"{label}:", f" {content}"
    else:
        paragraph.text = content
    return paragraph
