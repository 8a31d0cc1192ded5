"""Walking through the units of a Pangloss text, and bringing each to the stored format in place."""

import copy

from lxml import etree

from glossbase.loader.findings import Finding, Kind
from glossbase.loader.formats.elements import local_name, not_a_time
from glossbase.loader.formats.pangloss.nesting import (
    DEPTH,
    add_missing_levels,
    remove,
    unwrapped_children,
)
from glossbase.loader.formats.pangloss.plain_words import plain_words_of
from glossbase.loader.formats.pangloss.values import clean_attributes, code_language, tidy_value
from glossbase.loader.text.times import parse_time
from glossbase.store.model.text import Element, first_child, seconds
from glossbase.store.model.unicode import clean

_VALUES = {"FORM", "TRANSL", "NOTE", "ANNOT"}
_MARKS_BY_UNIT = {"TEXT": {"PAUSE", "EVENT"}, "S": {"PUNC", "PAUSE", "EVENT"}}
_TIMED = {"ANNOT", "PAUSE", "EVENT"}

_TIDIED_WORDS: dict[str, str] = {}
"""What the markup of a word became, in any text so far."""
_UNCHANGED = ""
"""Stands in `_TIDIED_WORDS` for a word that was tidy as it was."""
_MOST_WORDS_REMEMBERED = 100_000


def tidy_units(root: Element, findings: list[Finding]) -> None:
    """Tidy all of a `TEXT` or `WORDLIST` but the inside of its header, and add to `findings`."""
    if local_name(root) == "WORDLIST":
        root.set("kindOf", "wordlist")
    root.tag = "TEXT"
    _Tidier(root, findings).tidy_unit(root)


class _Tidier:
    """Tidies one text. A *unit* is the text, a sentence, a word or a morpheme."""

    def __init__(self, root: Element, findings: list[Finding]) -> None:
        self._findings = findings
        self._text_id = clean(root.get("id", ""))
        self._text_has_forms = next(root.iter("{*}FORM"), None) is not None

    def tidy_unit(self, unit: Element, left_out: int = 0) -> None:
        """`left_out` is how many of its last children are passed over."""
        clean_attributes(unit)
        code_language(unit)
        level = str(unit.tag)
        loose_text = [unit.text or ""]
        unit.text = None
        last_placed = unit
        for child in unwrapped_children(unit[: len(unit) - left_out], loose_text):
            tag = str(child.tag)
            if tag not in DEPTH:
                self._tidy_part(unit, child)
            elif tag == "W" and level == "S":
                self._tidy_word(child)
            elif tag == "S" and level == "TEXT":
                self._tidy_sentence(child)
            elif DEPTH[tag] > DEPTH[level]:
                self.tidy_unit(child)
            else:
                self._move_out(child, unit, after=last_placed)
                last_placed = child
        content = clean(" ".join(loose_text))
        if content:
            self._keep_loose_text(unit, content)
        if level in ("TEXT", "S"):
            add_missing_levels(unit)

    def _tidy_sentence(self, sentence: Element) -> None:
        words = plain_words_of(sentence)
        self.tidy_unit(sentence, left_out=words.number)
        words.tidy_in(sentence)

    def _move_out(self, child: Element, unit: Element, after: Element) -> None:
        """A unit inside one of its own level or below follows it instead."""
        tag = str(child.tag)
        message = f"<{tag}> cannot stand inside <{local_name(unit)}>; it is stored after it"
        self._report("content", message, child)
        if tag == "TEXT":
            child.tag = "S"
        if unit.getparent() is not None:
            after.addnext(child)
        self.tidy_unit(child)

    def _tidy_word(self, word: Element) -> None:
        """Most words of a corpus have occurred before, letter for letter, and need no new walk."""
        written = etree.tostring(word, encoding="unicode")
        tidied = _TIDIED_WORDS.get(written)
        if tidied is None:
            findings_before = len(self._findings)
            self.tidy_unit(word)
            # A word with a finding is walked each time, so that each place is reported.
            if len(self._findings) == findings_before:
                _remember(written, word)
        elif tidied != _UNCHANGED:
            sentence = word.getparent()
            if sentence is not None:
                sentence.replace(word, etree.fromstring(tidied))

    def _tidy_part(self, unit: Element, part: Element) -> None:
        """Tidy a child that is no unit itself."""
        tag = str(part.tag)
        if tag in _VALUES:
            if not self._tidy_value(part):
                unit.remove(part)
        elif tag == "AUDIO":
            self._tidy_audio(unit, part)
        elif tag in _MARKS_BY_UNIT.get(str(unit.tag), ()):
            self._tidy_value(part)
        elif tag == "HEADER" and unit.tag == "TEXT":
            _place_header(unit, part)
        else:
            self._keep_as_annotation(part)

    def _tidy_value(self, element: Element) -> bool:
        """False if it has no content."""
        has_content = tidy_value(element)
        if element.tag in _TIMED:
            self._tidy_times(element)
        return has_content

    def _keep_as_annotation(self, element: Element) -> None:
        """Keep an element that the stored format has no place for, such as `AREA`, by its name."""
        name = str(element.tag)
        content = " ".join(element.itertext())
        del element[:]
        element.tag = "ANNOT"
        element.text = content
        if not self._tidy_value(element):
            element.text = " ".join(element.attrib.values())
        element.set("name", name)
        if not element.text:
            remove(element)

    def _tidy_audio(self, unit: Element, audio: Element) -> None:
        """A unit has one `AUDIO`. Any further one is kept as an annotation."""
        clean_attributes(audio)
        self._tidy_times(audio)
        audio.text = None
        if audio.get("start") is None and audio.get("end") is None:
            unit.remove(audio)
        elif first_child(unit, "AUDIO") is not audio:
            self._keep_as_annotation(audio)

    def _tidy_times(self, element: Element) -> None:
        for edge in ("start", "end"):
            written = element.get(edge)
            if written is None:
                continue
            time = parse_time(written)
            if time is None:
                self._report("time", not_a_time(edge, written), element)
                del element.attrib[edge]
                continue
            stored = seconds(time)
            if stored != written:
                element.set(edge, stored)

    def _keep_loose_text(self, unit: Element, content: str) -> None:
        """Text outside any value is the form of a word or morpheme that has none.

        In a sentence or a text it can be anything, so it is the form only if no `FORM` is used.
        """
        may_be_form = unit.tag in ("W", "M") or not self._text_has_forms
        is_form = may_be_form and unit.find("FORM") is None
        value = etree.Element("FORM" if is_form else "NOTE")
        value.text = content
        if len(unit) and unit[0].tag in ("HEADER", "AUDIO"):
            unit.insert(1, value)
        else:
            unit.insert(0, value)
        if not is_form:
            message = f"<{local_name(unit)}> has text outside FORM and TRANSL; it is kept as a note"
            self._report("content", message, unit)

    def _report(self, kind: Kind, message: str, element: Element) -> None:
        finding = Finding(
            kind,
            message,
            line=element.sourceline,
            text=self._text_id,
            sentence=_sentence_id(element),
        )
        self._findings.append(finding)


def _sentence_id(element: Element) -> str:
    """The id of the sentence that an element is, or is in."""
    for unit in (element, *element.iterancestors()):
        if unit.tag == "S":
            return unit.get("id", "")
    return ""


def _remember(written: str, tidied_word: Element) -> None:
    if len(_TIDIED_WORDS) > _MOST_WORDS_REMEMBERED:
        _TIDIED_WORDS.clear()
    # In place, the word would be written with the namespace that its ancestors still declare.
    detached = copy.deepcopy(tidied_word)
    etree.cleanup_namespaces(detached)
    tidied = etree.tostring(detached, encoding="unicode")
    _TIDIED_WORDS[written] = _UNCHANGED if tidied == written else tidied


def _place_header(root: Element, header: Element) -> None:
    """A text has one header, as its first child. A further one is merged into it."""
    first = root.find("HEADER")
    if first is not None and first is not header:
        first.extend(header)
        root.remove(header)
    elif root[0] is not header:
        root.insert(0, header)
