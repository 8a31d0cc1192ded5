"""The words and forms that a sentence's source leaves out."""

from lxml import etree

from glossbase.loader.text.words import split_words
from glossbase.store.model.morphemes import joined_form
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of
from glossbase.store.model.unicode import clean

_WORDS_WITHOUT_FORM = etree.XPath("W[not(FORM)]")


def complete_forms(sentence: Element, settings: Settings) -> None:
    """Give a sentence its words, each word a form, and the sentence a form."""
    for word in _WORDS_WITHOUT_FORM(sentence):
        _derive_form(word, joined_form(word))
    if sentence.find("W") is None:
        _derive_words(sentence, settings)
    elif sentence.find("FORM") is None:
        _derive_form(sentence, _spell_out(sentence))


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
