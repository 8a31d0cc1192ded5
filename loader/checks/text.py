"""Checks on one text.

Every load runs them, so for speed XPath picks out the suspects, and Python sees only those.
"""

from collections import Counter
from collections.abc import Iterator

from lxml import etree

from glossbase.loader.checks.fault import Fault
from glossbase.loader.checks.times import check_times
from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.loader.text.words import split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS, escaped

_INCOMPLETE_MORPHEMES = etree.XPath("S/W/M[not(FORM and TRANSL)]")
_HYPHENATED_WORDS = etree.XPath(
    "S/W/TRANSL[1][contains(., '-')]/parent::W[not(M)][contains(FORM, '-')]"
)
"""Words that have no morphemes, but a hyphen in both their form and their gloss."""
_PAIRED_SENTENCES = etree.XPath("S[FORM[1][not(@derived)]][W/FORM/@derived]")
"""Those whose words took their forms from the transcription."""
_WORD_IDS = etree.XPath("S/W/@id", smart_strings=False)


def check_text(text: ReadText, settings: Settings, duration: float | None = None) -> list[Finding]:
    """A text's findings in the order of its sentences, with no file.

    `duration` is the recording's length in seconds.
    """
    root = text.element
    faults = [
        *check_times(root, duration),
        *_check_morpheme_glosses(root),
        *_check_word_glosses(root),
        *_check_word_ids(root),
        *_check_spoken_words(root, settings),
    ]
    if not faults:
        return []
    numbers = {sentence: number for number, sentence in enumerate(root.iterchildren("S"))}
    lines = dict(enumerate(text.lines))
    faults.sort(key=lambda fault: numbers[_sentence_of(fault.unit)])
    findings = []
    for fault in faults:
        sentence = _sentence_of(fault.unit)
        finding = Finding(
            fault.kind,
            fault.message,
            line=lines.get(numbers[sentence]),
            text=root.get("id", ""),
            sentence=sentence.get("id", ""),
        )
        findings.append(finding)
    return findings


def _sentence_of(unit: Element) -> Element:
    return next(unit.iterancestors("S"), unit)


def _check_morpheme_glosses(root: Element) -> Iterator[Fault]:
    words = dict.fromkeys(morpheme.getparent() for morpheme in _INCOMPLETE_MORPHEMES(root))
    for word in words:
        # A word with no glosses at all is unfinished work, not a fault.
        if word.find("M/TRANSL") is None:
            continue
        gaps = ", ".join(_gaps_in(word))
        if gaps:
            message = f"morphemes and glosses don't line up in “{form_of(word)}”: {gaps}"
            yield Fault("alignment", word, message)


def _gaps_in(word: Element) -> list[str]:
    """A phrase for each morpheme without a gloss, and then for each gloss without a morpheme."""
    lone_forms = []
    lone_glosses = []
    for morpheme in word.iterchildren("M"):
        form = form_of(morpheme)
        gloss = value_of(morpheme.find("TRANSL"))
        if form and not gloss:
            lone_forms.append(f"“{form}” has no gloss")
        elif gloss and not form:
            lone_glosses.append(f"the gloss “{gloss}” has no morpheme")
    return lone_forms + lone_glosses


def _check_word_glosses(root: Element) -> Iterator[Fault]:
    for word in _HYPHENATED_WORDS(root):
        form = form_of(word)
        gloss = value_of(word.find("TRANSL"))
        form_parts = _count_parts(form)
        gloss_parts = _count_parts(gloss)
        if form_parts > 1 and gloss_parts > 1 and form_parts != gloss_parts:
            message = f"“{form}” has {form_parts} parts, but its gloss “{gloss}” has {gloss_parts}"
            yield Fault("alignment", word, message)


def _count_parts(value: str) -> int:
    return value.strip(BOUNDARY_MARKS).count("-") + 1


def _check_word_ids(root: Element) -> Iterator[Fault]:
    ids = _WORD_IDS(root)
    if len(ids) == len(set(ids)):
        return
    # Some files number the words of each sentence from 1, so an id need only be unique there.
    for sentence in root.iterchildren("S"):
        counts = Counter(word.get("id") for word in sentence.iterchildren("W"))
        for name, count in counts.items():
            if name and count > 1:
                yield Fault("id", sentence, f"{count} words have the id “{name}”")


def _check_spoken_words(root: Element, settings: Settings) -> Iterator[Fault]:
    """One doubt for the whole text, at the first word that a search for words would miss."""
    unpaired = []
    for sentence in _PAIRED_SENTENCES(root):
        spoken = Counter(split_words(form_of(sentence), settings))
        forms = Counter(map(form_of, sentence.iterchildren("W")))
        unpaired += [(sentence, word) for word in (spoken - forms).elements()]
    if unpaired:
        sentence, word = unpaired[0]
        message = (
            f"“{word}” pairs with no analysed word (in this text: {len(unpaired):,}). Such words "
            f'are not counted, and are found only by <s> [] :: transcription="{escaped(word)}"'
        )
        yield Fault("content", sentence, message)
