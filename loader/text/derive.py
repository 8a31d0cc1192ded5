"""Completing a text after its reader: ids, and the words and forms that the source leaves implicit."""

from lxml import etree

from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.loader.text.words import join_morphemes, split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, form_of
from glossbase.store.model.unicode import clean

_WORDS_WITHOUT_FORM = etree.XPath("S/W[not(FORM)]")


def finish(text: ReadText, settings: Settings, name: str = "text") -> list[Finding]:
    """Give a text all that the stored format promises. `name` is the id of a text that has none."""
    root = text.element
    if not root.get("id"):
        root.set("id", clean(name) or "text")
    if not root.get(LANG):
        root.set(LANG, settings.language or "und")
    if root.find("HEADER") is None:
        root.insert(0, etree.Element("HEADER"))
    if root.find("S") is None and root.find("FORM") is not None:
        sentence = etree.Element("S", derived="true")
        sentence.extend(root.findall("AUDIO") + root.findall("FORM") + root.findall("TRANSL"))
        root.append(sentence)
    for word in _WORDS_WITHOUT_FORM(root):
        _derive_form(word, join_morphemes(map(form_of, word.iterchildren("M"))))
    sentences = root.findall("S")
    text.lines.extend([None] * (len(sentences) - len(text.lines)))
    for sentence in sentences:
        _complete(sentence, settings)
    return _name_sentences(text, sentences)


def _complete(sentence: Element, settings: Settings) -> None:
    if sentence.find("W") is None:
        for form in split_words(form_of(sentence), settings):
            etree.SubElement(etree.SubElement(sentence, "W", derived="true"), "FORM").text = form
    elif sentence.find("FORM") is None:
        _derive_form(sentence, _spell_out(sentence))


def _spell_out(sentence: Element) -> str:
    spelled, gap = "", ""
    for item in sentence.iterchildren("W", "PUNC"):
        place = item.get("place", "right") if item.tag == "PUNC" else "free"
        spelled += ("" if place == "right" else gap) + (
            form_of(item) if item.tag == "W" else item.text or ""
        )
        gap = "" if place == "left" else " "
    return spelled


def _derive_form(unit: Element, spelling: str) -> None:
    form = etree.Element("FORM", derived="true")
    form.text = clean(spelling)
    unit.insert(1 if len(unit) and unit[0].tag == "AUDIO" else 0, form)


def _name_sentences(text: ReadText, sentences: list[Element]) -> list[Finding]:
    """Make every sentence's id unique in its text, since links and hits name sentences by it."""
    taken = {sentence.get("id") for sentence in sentences}
    seen: set[str] = set()
    findings = []
    for number, (sentence, line) in enumerate(zip(sentences, text.lines, strict=False), 1):
        given = sentence.get("id", "")
        if given and given not in seen:
            seen.add(given)
            continue
        stem = given or f"s{number}"
        fresh, copy = stem, 1
        while fresh in taken:
            copy += 1
            fresh = f"{stem}-{copy}"
        taken.add(fresh)
        sentence.set("id", fresh)
        if given:
            message = f"the id “{given}” is used twice; this sentence is stored as “{fresh}”"
            findings.append(
                Finding("id", message, line=line, text=text.element.get("id", ""), sentence=fresh)
            )
    return findings
