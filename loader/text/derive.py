"""Completing a text after its reader: ids, and the words and forms that the source leaves out."""

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.loader.text.words import join_morphemes, split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, form_of
from glossbase.store.model.unicode import clean

_WORDS_WITHOUT_FORM = etree.XPath("S/W[not(FORM)]")


def complete_text(text: ReadText, settings: Settings, name: str = "text") -> list[Finding]:
    """Give a text all that the stored format promises. `name` is the id of a text that has none."""
    root = text.element
    _complete_root(root, settings, name)
    if root.find("S") is None and root.find("FORM") is not None:
        _derive_sentence(root)
    for word in _WORDS_WITHOUT_FORM(root):
        forms = map(form_of, word.iterchildren("M"))
        _derive_form(word, join_morphemes(forms))
    sentences = root.findall("S")
    while len(text.lines) < len(sentences):
        text.lines.append(None)
    for sentence in sentences:
        if sentence.find("W") is None:
            _derive_words(sentence, settings)
        elif sentence.find("FORM") is None:
            _derive_form(sentence, _spell_out(sentence))
    return _name_sentences(text, sentences)


def _complete_root(root: Element, settings: Settings, name: str) -> None:
    if not root.get("id"):
        root.set("id", clean(name) or "text")
    if not root.get(LANG):
        root.set(LANG, settings.language or "und")
    if root.find("HEADER") is None:
        root.insert(0, etree.Element("HEADER"))


def _derive_sentence(root: Element) -> None:
    """Move the times, transcription and translation of a whole text into one sentence."""
    sentence = etree.Element("S", derived="true")
    for tag in ("AUDIO", "FORM", "TRANSL"):
        sentence.extend(root.findall(tag))
    root.append(sentence)


def _derive_words(sentence: Element, settings: Settings) -> None:
    for spelling in split_words(form_of(sentence), settings):
        word = etree.SubElement(sentence, "W", derived="true")
        form = etree.SubElement(word, "FORM")
        form.text = spelling


def _spell_out(sentence: Element) -> str:
    """A sentence's words and punctuation in a row. A mark's `place` is the side of its word."""
    spelled = ""
    gap = ""
    for item in sentence.iterchildren("W", "PUNC"):
        if item.tag == "W":
            written = form_of(item)
            place = "free"
        else:
            written = item.text or ""
            place = item.get("place", "right")
        if place != "right":
            spelled += gap
        spelled += written
        gap = "" if place == "left" else " "
    return spelled


def _derive_form(unit: Element, spelling: str) -> None:
    form = etree.Element("FORM", derived="true")
    form.text = clean(spelling)
    if len(unit) and unit[0].tag == "AUDIO":
        unit.insert(1, form)
    else:
        unit.insert(0, form)


def _name_sentences(text: ReadText, sentences: list[Element]) -> list[Finding]:
    """Make every sentence's id unique in its text, since links and hits name sentences by it."""
    text_id = text.element.get("id", "")
    taken = {sentence.get("id", "") for sentence in sentences}
    seen: set[str] = set()
    findings = []
    for index, sentence in enumerate(sentences):
        given = sentence.get("id", "")
        if given and given not in seen:
            seen.add(given)
            continue
        fresh = _free_id(given or f"s{index + 1}", taken)
        taken.add(fresh)
        sentence.set("id", fresh)
        if given:
            message = f"the id “{given}” is used twice; this sentence is stored as “{fresh}”"
            line = text.lines[index]
            findings.append(Finding("id", message, line=line, text=text_id, sentence=fresh))
    return findings


def _free_id(stem: str, taken: set[str]) -> str:
    """The first of `stem`, `stem-2`, `stem-3` and so on that is not taken."""
    candidate = stem
    number = 1
    while candidate in taken:
        number += 1
        candidate = f"{stem}-{number}"
    return candidate
