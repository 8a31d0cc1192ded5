"""Checks on one text. Every load runs them, so XPath picks out the suspects and Python sees only those."""

from collections import Counter
from collections.abc import Iterator

from lxml import etree

from glossbase.loader.checks.times import check_times
from glossbase.loader.findings import Finding, Kind
from glossbase.loader.reading import ReadText
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.unicode import BOUNDARY_MARKS

_INCOMPLETE = etree.XPath("S/W/M[not(FORM and TRANSL)]")
_HYPHENATED = etree.XPath("S/W/TRANSL[1][contains(., '-')]/parent::W[not(M)][contains(FORM, '-')]")
_WORD_IDS = etree.XPath("S/W/@id", smart_strings=False)


def check_text(text: ReadText, settings: Settings, duration: float | None = None) -> list[Finding]:
    """Findings in the order of the sentences, with no file. `duration` is the recording's length in seconds."""
    root = text.element
    faults: list[tuple[Kind, Element, str]] = [
        ("time", *fault) for fault in check_times(root, duration)
    ]
    faults += [("alignment", *fault) for fault in _check_glosses(root)]
    faults += [("id", *fault) for fault in _check_word_ids(root)]
    if not faults:
        return []
    numbers = {sentence: number for number, sentence in enumerate(root.iterchildren("S"))}
    lines = dict(enumerate(text.lines))
    placed = []
    for kind, unit, message in faults:
        sentence = next(unit.iterancestors("S"), unit)
        number = numbers[sentence]
        finding = Finding(
            kind,
            message,
            line=lines.get(number),
            text=root.get("id", ""),
            sentence=sentence.get("id", ""),
        )
        placed.append((number, finding))
    return [finding for _, finding in sorted(placed, key=lambda item: item[0])]


def _check_glosses(root: Element) -> Iterator[tuple[Element, str]]:
    """A word with no glosses at all is unfinished work, not a fault."""
    for word in dict.fromkeys(morpheme.getparent() for morpheme in _INCOMPLETE(root)):
        if word.find("M/TRANSL") is not None:
            pairs = [
                (form_of(morpheme), value_of(morpheme.find("TRANSL")))
                for morpheme in word.iterchildren("M")
            ]
            odd = [f"“{form}” has no gloss" for form, gloss in pairs if form and not gloss]
            odd += [
                f"the gloss “{gloss}” has no morpheme"
                for form, gloss in pairs
                if gloss and not form
            ]
            if odd:
                yield (
                    word,
                    f"morphemes and glosses don't line up in “{form_of(word)}”: {', '.join(odd)}",
                )
    for word in _HYPHENATED(root):
        form, gloss = form_of(word), value_of(word.find("TRANSL"))
        forms, glosses = (value.strip(BOUNDARY_MARKS).count("-") + 1 for value in (form, gloss))
        if forms != glosses and min(forms, glosses) > 1:
            yield word, f"“{form}” has {forms} parts, but its gloss “{gloss}” has {glosses}"


def _check_word_ids(root: Element) -> Iterator[tuple[Element, str]]:
    # Some files number the words of each sentence from 1, so an id need only be unique there.
    ids = _WORD_IDS(root)
    if len(ids) == len(set(ids)):
        return
    for sentence in root.iterchildren("S"):
        for name, count in Counter(word.get("id") for word in sentence.iterchildren("W")).items():
            if name and count > 1:
                yield sentence, f"{count} words have the id “{name}”"
