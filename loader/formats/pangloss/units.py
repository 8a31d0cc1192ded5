"""Bringing a Pangloss tree to the stored format in place. The stored format is today's Pangloss, made strict."""

import copy
from collections.abc import Iterator

from lxml import etree

from glossbase.loader.findings import Finding, Kind
from glossbase.loader.formats.elements import local_name
from glossbase.loader.metadata.languages import iso_code, language_tag
from glossbase.loader.text.times import parse_time
from glossbase.store.model.text import LANG, Element, seconds, value_of
from glossbase.store.model.unicode import clean

_OLD_NAMES = {
    "HEAD": "HEADER",
    "GLS": "TRANSL",
    "TRADUC": "TRANSL",
    "PUNCT": "PUNC",
    "WORDLIST": "TEXT",
}
_DEPTH = {"TEXT": 0, "S": 1, "W": 2, "M": 3}
_VALUES = {"FORM", "TRANSL", "NOTE", "ANNOT"}
_MARKS = {"PUNC", "PAUSE", "EVENT"}
# The DTD of 2000 names its punctuation instead of writing it.
_PUNCTUATION = {
    "period": ".",
    "excl": "!",
    "quot": '"',
    "quest": "?",
    "emdash": "—",
    "comma": ",",
    "hellip": "…",
    "colon": ":",
}
_TIDIED: dict[str, str] = {}
"""What the markup of a word became; empty if it stayed as it was."""
_MOST_REMEMBERED = 100_000
_SCHEMA_INSTANCE = "{http://www.w3.org/2001/XMLSchema-instance}"


def clean_attributes(element: Element) -> None:
    """Clean values, drop empty ones and namespaces, and read the older `lang` as `xml:lang`."""
    for name, written in element.items():
        value = clean(written)
        new_name = LANG if name in (LANG, "lang") else name.rpartition("}")[2]
        if value == written and value and new_name == name:
            continue
        del element.attrib[name]
        if value and not name.startswith(_SCHEMA_INSTANCE) and element.get(new_name) is None:
            element.set(new_name, value)


class Tidier:
    """Tidies one text, and adds what it has to say to `findings`."""

    def __init__(self, findings: list[Finding]) -> None:
        self._findings = findings
        self._text_id = ""
        self._has_forms = True

    def text(self, root: Element) -> None:
        """Tidy everything but the inside of the header."""
        if local_name(root) == "WORDLIST":
            root.set("kindOf", "wordlist")
        root.tag = "TEXT"
        self._text_id = clean(root.get("id", ""))
        self._has_forms = next(root.iter("{*}FORM"), None) is not None
        self._unit(root)

    def value(self, element: Element) -> bool:
        """Tidy a form, translation, note or mark. False if it has no content."""
        clean_attributes(element)
        tag = element.tag
        # Some converters misspell a note's `xml:lang` as `xmlns:lang`.
        if tag == "NOTE" and "lang" in element.nsmap and not element.get(LANG):
            element.set(LANG, element.nsmap["lang"])
        if (language := element.get(LANG)) and tag in ("TRANSL", "TITLE", "NOTE"):
            element.set(LANG, language_tag(language))
        if tag == "FORM" and len(element):
            return self._mixed_form(element)
        content = value_of(element)
        del element[:]
        if tag == "NOTE":
            message = element.attrib.pop("message", "")
            content = message if clean(content) == message else f"{message} {content}"
        elif tag == "PUNC" and not content.strip():
            content = _PUNCTUATION.get(element.get("type", ""), "")
        if tag in ("ANNOT", "PAUSE", "EVENT"):
            self._times(element)
        element.text = clean(content) or None
        return element.text is not None

    def _unit(self, unit: Element) -> None:
        clean_attributes(unit)
        if language := unit.get(LANG):
            unit.set(LANG, iso_code(language))
        loose = [unit.text or ""]
        unit.text = None
        anchor = unit
        for child in self._children(unit, loose):
            tag = str(child.tag)
            depth = _DEPTH.get(tag)
            if depth is None:
                self._part(unit, child)
            elif tag == "W" and unit.tag == "S":
                self._word(child)
            elif depth > _DEPTH[str(unit.tag)]:
                self._unit(child)
            else:
                # A unit inside one of its own level or below follows it instead.
                self._note(
                    "content",
                    f"<{tag}> cannot stand inside <{local_name(unit)}>; it is stored after it",
                    child,
                )
                child.tag = "S" if tag == "TEXT" else tag
                if unit.getparent() is not None:
                    anchor.addnext(child)
                    anchor = child
                self._unit(child)
        if content := clean(" ".join(loose)):
            self._keep_loose(unit, content)
        if unit.tag in ("TEXT", "S"):
            _nest(unit)

    def _word(self, word: Element) -> None:
        """Most words of a corpus have occurred before, letter for letter, and need not be walked again."""
        written = etree.tostring(word, encoding="unicode")
        if (known := _TIDIED.get(written)) is None:
            findings = len(self._findings)
            self._unit(word)
            if len(_TIDIED) > _MOST_REMEMBERED:
                _TIDIED.clear()
            if len(self._findings) == findings:
                # In place, the word would be written with the namespace that its ancestors still declare.
                etree.cleanup_namespaces(detached := copy.deepcopy(word))
                tidied = etree.tostring(detached, encoding="unicode")
                _TIDIED[written] = "" if tidied == written else tidied
        elif known and (sentence := word.getparent()) is not None:
            sentence.replace(word, etree.fromstring(known))

    def _children(self, parent: Element, loose: list[str]) -> Iterator[Element]:
        """The children under today's names, with the first generation's wrappers taken away."""
        for child in list(parent):
            if child.tail:
                loose.append(child.tail)
                child.tail = None
            if child.tag == "W":
                yield child
                continue
            name = local_name(child)
            name = _OLD_NAMES.get(name, name)
            holds_units = (
                name not in _DEPTH
                and len(child)
                and any(local_name(part) in _DEPTH for part in child)
            )
            if name == "TRANSCR" and not holds_units:
                name = "FORM"
            elif name == "BODY" or holds_units:
                loose.append(child.text or "")
                for part in self._children(child, loose):
                    child.addprevious(part)
                    yield part
                _remove(child)
                continue
            if child.tag != name:
                child.tag = name
            yield child

    def _part(self, unit: Element, part: Element) -> None:
        tag = str(part.tag)
        if tag == "HEADER" and unit.tag == "TEXT":
            first = unit.find("HEADER")
            if first is not None and first is not part:
                first.extend(part)
                unit.remove(part)
            elif unit[0] is not part:
                unit.insert(0, part)
        elif tag == "AUDIO":
            self._audio(unit, part)
        elif tag in _MARKS and (unit.tag == "S" or (unit.tag == "TEXT" and tag != "PUNC")):
            self.value(part)
        elif tag in _VALUES:
            if not self.value(part):
                unit.remove(part)
        else:
            self._annotation(part)

    def _annotation(self, element: Element) -> None:
        """Keep an element that the stored format has no place for, such as `AREA`, under its own name."""
        name = str(element.tag)
        spaced = " ".join(element.itertext())
        del element[:]
        element.tag, element.text = "ANNOT", spaced
        if not self.value(element):
            element.text = " ".join(element.attrib.values())
        element.set("name", name)
        if not element.text:
            _remove(element)

    def _audio(self, unit: Element, audio: Element) -> None:
        clean_attributes(audio)
        self._times(audio)
        audio.text = None
        if audio.get("start") is None and audio.get("end") is None:
            unit.remove(audio)
        elif unit.find("AUDIO") is not audio:
            self._annotation(audio)

    def _times(self, element: Element) -> None:
        for edge in ("start", "end"):
            if (written := element.get(edge)) is None:
                continue
            if (time := parse_time(written)) is None:
                self._note(
                    "time", f"the {edge} “{written}” is not a time, and is left out", element
                )
                del element.attrib[edge]
            else:
                element.set(edge, seconds(time))

    def _mixed_form(self, form: Element) -> bool:
        """Clean a form that has loans in it, keeping the one space between a loan and its neighbour."""
        pieces: list[tuple[str, Element | None]] = [(form.text or "", None)]
        for child in form:
            pieces += [
                (value_of(child), child if local_name(child) == "FOREIGN" else None),
                (child.tail or "", None),
            ]
        del form[:]
        form.text, gap, started = None, False, False
        for written, loan in pieces:
            if content := clean(written):
                space = " " if started and (gap or written[0].isspace()) else ""
                _append_text(form, space if loan is not None else space + content)
                if loan is not None:
                    clean_attributes(loan)
                    if language := loan.get(LANG):
                        loan.set(LANG, iso_code(language))
                    etree.SubElement(form, "FOREIGN", dict(loan.attrib)).text = content
                started = True
            gap = written[-1].isspace() if written else gap
        return started

    def _keep_loose(self, unit: Element, content: str) -> None:
        """Text outside any value is the form of a word that has none. In a sentence it can be anything."""
        is_form = unit.find("FORM") is None and (unit.tag in ("W", "M") or not self._has_forms)
        value = etree.Element("FORM" if is_form else "NOTE")
        value.text = content
        unit.insert(1 if len(unit) and unit[0].tag in ("HEADER", "AUDIO") else 0, value)
        if not is_form:
            self._note(
                "content",
                f"<{local_name(unit)}> has text outside FORM and TRANSL; it is kept as a note",
                unit,
            )

    def _note(self, kind: Kind, message: str, element: Element) -> None:
        sentence = element if element.tag == "S" else next(element.iterancestors("S"), None)
        name = "" if sentence is None else sentence.get("id", "")
        self._findings.append(
            Finding(kind, message, line=element.sourceline, text=self._text_id, sentence=name)
        )


def _nest(unit: Element) -> None:
    """Add the levels that the source skips. Each word of a word list gets a sentence of its own."""
    for morpheme in list(unit.iterchildren("M")):
        _wrap(morpheme, "W")
    if unit.tag != "TEXT":
        return
    for word in list(unit.iterchildren("W")):
        sentence = _wrap(word, "S")
        sentence.set("derived", "true")
        sentence.attrib.update({name: given for name in ("id", "who") if (given := word.get(name))})
        for value in word.iterchildren("AUDIO", "TRANSL"):
            word.addprevious(duplicate := copy.deepcopy(value))
            if value.tag == "TRANSL":
                duplicate.set("derived", "true")


def _wrap(element: Element, tag: str) -> Element:
    wrapper = etree.Element(tag)
    element.addprevious(wrapper)
    wrapper.append(element)
    return wrapper


def _remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def _append_text(element: Element, text: str) -> None:
    if text and len(element):
        element[-1].tail = (element[-1].tail or "") + text
    elif text:
        element.text = (element.text or "") + text
