"""Texts as a `document`: the one layout that PDF, DOCX, RTF, HTML and LaTeX are made from.

- A `document` has a `title` attribute, and holds `p` and `example`.
- An `example` has a `number`, and holds `p` and `words`.
- Each `word` in `words` has a `form` and as many `gloss` as its neighbours.
- A `p` has a `style`.
- A `p` or a `gloss` holds text with `b`, `i`, `sub` and `sc` (small capitals), which don't nest.
"""

from collections.abc import Iterable

from lxml import etree

from glossbase.render.export.interlinear import Interlinear, interlinear, split_abbreviations
from glossbase.store.model.text import LANG, Element, form_of, value_of


def text_document(text: Element) -> Element:
    """A whole text, with its titles and metadata."""
    title, *subtitles = _titles(text)
    document = _document(title)
    for subtitle in subtitles:
        _paragraph(document, "subtitle", subtitle)
    _add_facts(document, text)
    sentences = text.findall("S")
    speakers = {sentence.get("who") for sentence in sentences}
    if len(speakers) == 1:
        (only_speaker,) = speakers
        if only_speaker:
            _paragraph(document, "fact", only_speaker, label="spoken by")
    for number, sentence in enumerate(sentences, 1):
        speaker = sentence.get("who", "") if len(speakers) > 1 else ""
        _example(document, sentence, number, speaker)
    return document


def examples_document(title: str, sentences: Iterable[Element]) -> Element:
    """Sentences from any texts, each with its source."""
    document = _document(title)
    for number, sentence in enumerate(sentences, 1):
        example = _example(document, sentence, number, speaker="")
        _paragraph(example, "source", f"({_source(sentence)})")
    return document


def _titles(text: Element) -> list[str]:
    """The distinct titles. A text with none has its id."""
    titles = map(value_of, text.iterfind("HEADER/TITLE"))
    distinct = list(dict.fromkeys(titles))
    return distinct or [text.get("id", "")]


def _source(sentence: Element) -> str:
    text = next(sentence.iterancestors("TEXT"))
    parts = [text.get("corpus"), text.get("id"), sentence.get("id"), sentence.get("who")]
    return ", ".join(part for part in parts if part)


def _document(title: str) -> Element:
    document = etree.Element("document", title=title)
    _paragraph(document, "title", title)
    return document


def _add_facts(document: Element, text: Element) -> None:
    for speaker in text.iterfind("HEADER/SPEAKER"):
        if speaker.text != speaker.get("id"):
            _paragraph(document, "fact", value_of(speaker), label=speaker.get("id", ""))
    for fact in text.iterfind("HEADER/META"):
        _paragraph(document, "fact", value_of(fact), label=fact.get("name", ""))
    for value in text.iterchildren("NOTE", "FORM", "TRANSL"):
        _paragraph(document, "fact", value_of(value))


def _example(document: Element, sentence: Element, number: int, speaker: str) -> Element:
    example = etree.SubElement(document, "example", number=str(number))
    rows = interlinear(sentence)
    if rows.glosses or rows.segmented:
        _add_transcriptions(example, sentence, speaker, shown_below=" ".join(rows.forms))
        _add_words(example, rows)
    else:
        _add_transcriptions(example, sentence, speaker)
    for translation in sentence.iterchildren("TRANSL"):
        paragraph = _paragraph(example, "translation", f"‘{value_of(translation)}’")
        language = translation.get(LANG)
        if language:
            paragraph.set("lang", language)
    for note in sentence.iter("NOTE"):
        unit = next(note.iterancestors())
        label = "" if unit is sentence else form_of(unit)
        _paragraph(example, "note", value_of(note), label=label)
    return example


def _add_transcriptions(
    example: Element, sentence: Element, speaker: str, shown_below: str = ""
) -> None:
    """The first follows the speaker's name. Any other that only repeats the words is left out."""
    forms = [value_of(form) for form in sentence.iterchildren("FORM")]
    if speaker:
        first = forms.pop(0) if forms else ""
        _paragraph(example, "transcription", first, label=speaker)
    for form in forms:
        if form and form != shown_below:
            _paragraph(example, "transcription", form)


def _add_words(example: Element, rows: Interlinear) -> None:
    words = etree.SubElement(example, "words")
    for form, *glosses in zip(rows.forms, *rows.glosses, strict=True):
        word = etree.SubElement(words, "word")
        etree.SubElement(word, "form").text = form
        for gloss in glosses:
            _add_gloss(word, gloss)


def _add_gloss(word: Element, gloss: str) -> None:
    cell = etree.SubElement(word, "gloss")
    start, *pieces = split_abbreviations(gloss)
    cell.text = start
    for abbreviation, after in zip(pieces[::2], pieces[1::2], strict=True):
        capitals = etree.SubElement(cell, "sc")
        capitals.text = abbreviation
        capitals.tail = after


def _paragraph(parent: Element, style: str, content: str, label: str = "") -> Element:
    paragraph = etree.SubElement(parent, "p", style=style)
    if label:
        bold = etree.SubElement(paragraph, "b")
        bold.text = f"{label}:"
        bold.tail = f" {content}"
    else:
        paragraph.text = content
    return paragraph
