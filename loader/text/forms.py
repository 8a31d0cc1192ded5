"""The words and forms that a sentence's source leaves out."""

from lxml import etree

from glossbase.loader.text.loans import carry_loans
from glossbase.loader.text.spoken import Spoken, spoken_forms
from glossbase.loader.text.words import split_words
from glossbase.store.model.morphemes import joined_form
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import SAID_AFTER, SAID_BEFORE, Element, form_of
from glossbase.store.model.unicode import clean

_WORDS_WITHOUT_FORM = etree.XPath("W[not(FORM)]")
_DERIVED_FORMS = etree.XPath("FORM[@derived] | W/FORM[@derived]")


def complete_forms(sentence: Element, settings: Settings) -> None:
    """Give a sentence its words, each word a form, and the sentence a form."""
    if sentence.find("W") is None:
        for spelling in split_words(form_of(sentence), settings):
            add_derived_word(sentence, spelling)
        carry_loans(sentence, settings)
        return
    formless = _WORDS_WITHOUT_FORM(sentence)
    if formless:
        spoken = spoken_forms(sentence, settings)
        for word in formless:
            _derive_word_form(word, spoken.get(word))
    if sentence.find("FORM") is None:
        _derive_form(sentence, _spell_out(sentence))
    carry_loans(sentence, settings)


def derive_forms_again(sentence: Element, settings: Settings) -> None:
    """Make the derived forms of a sentence and its words anew, from what it holds now."""
    for form in _DERIVED_FORMS(sentence):
        form.getparent().remove(form)
    complete_forms(sentence, settings)


def split_derived_words_again(sentence: Element, settings: Settings) -> None:
    """Split the words that came from a transcription where they stand, among pauses and events."""
    for word in sentence.findall("W[@derived]"):
        form = word.find("FORM")
        if form is None or form.get("derived"):
            continue
        spellings = split_words(form_of(word), settings)
        if spellings == [form_of(word)]:
            continue
        if len(spellings) == 1:
            del form[:]
            form.text = spellings[0]
        elif is_only_a_form(word):
            for spelling in spellings:
                word.addprevious(add_derived_word(sentence, spelling))
            sentence.remove(word)


def add_derived_word(sentence: Element, spelling: str) -> Element:
    """Put a `W` for a word of the transcription at a sentence's end."""
    word = etree.SubElement(sentence, "W", derived="true")
    form = etree.SubElement(word, "FORM")
    form.text = spelling
    return word


def is_only_a_form(word: Element) -> bool:
    """Whether nothing but its spelling would be lost with a word."""
    has_attributes = bool(set(word.attrib) - {"derived", "id"})
    return len(word) == 1 and not has_attributes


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


def _derive_word_form(word: Element, spoken: Spoken | None) -> None:
    if spoken is None:
        _derive_form(word, joined_form(word))
        return
    form = _derive_form(word, spoken.form)
    # A concordance is made of `W`s, and would otherwise misquote the sentence.
    if spoken.before:
        form.set(SAID_BEFORE, " ".join(spoken.before))
    if spoken.after:
        form.set(SAID_AFTER, " ".join(spoken.after))


def _derive_form(unit: Element, spelling: str) -> Element:
    form = etree.Element("FORM", derived="true")
    form.text = clean(spelling)
    if len(unit) and unit[0].tag == "AUDIO":
        unit.insert(1, form)
    else:
        unit.insert(0, form)
    return form
