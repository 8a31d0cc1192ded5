"""Labelling a text for the stylesheets of other tools' formats.

Each value's tier is named `CODE[-LANGUAGE][.KIND]`, such as `gl-en` or `tx.phono`. Glossbase's
readers know these names to the letter.
"""

import re
from collections import Counter

import regex
from lxml import etree

from glossbase.store.model.text import LANG, Element, value_of

_LEVELS = ("S", "W", "M")
_CODES = {
    "S": {"FORM": "tx", "TRANSL": "ft"},
    "W": {"FORM": "wd", "TRANSL": "wg", "CLASS": "wps"},
    "M": {"FORM": "mb", "TRANSL": "gl", "CLASS": "ps"},
}
_LANGUAGE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]+)*")
_XML_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9._-]*")
_NOT_PLAIN = regex.compile(r"[^\p{L}\p{M}\p{N}_-]+")
# The ids that an export makes up, which a sentence's own id must not clash with.
_MADE_UP_ID = re.compile(
    r"""
      u\d+            # a unit
    | u\d+[a-z]+\d+   # a part of a unit
    | T\d+            # a point in TEI's timeline
    | spk\d+          # a speaker
    """,
    re.VERBOSE,
)


def label(text: Element, losses: Counter[str]) -> Element:
    """Prepare a text for the stylesheets of other tools' formats.

    - Words that were only split off the transcription are left out.
    - Each unit gets a number `n`, each sentence an XML name `name`, and each value its `tier`.
    - Classes become `CLASS` elements.
    - The text gets a `TIER` for each tier and a `WHO` for each speaker.
    """
    _remove_split_words(text)
    names_by_level: dict[str, list[str]] = {level: [] for level in _LEVELS}
    plain_names = _plain_names(text)
    for number, unit in enumerate(list(text.iter(*_LEVELS)), 1):
        level = str(unit.tag)
        unit_id = f"u{number}"
        unit.set("n", unit_id)
        if level == "S":
            unit.set("name", _sentence_name(unit, otherwise=unit_id))
        elif unit.get("class"):
            etree.SubElement(unit, "CLASS").text = unit.get("class")
        names_by_level[level] += _label_values(unit, level, plain_names)
    for level, names in names_by_level.items():
        _add_tiers(text, level, names)
    _add_speakers(text)
    return text


def _remove_split_words(text: Element) -> None:
    for sentence in text.iterchildren("S"):
        words = sentence.findall("W")
        if all(map(_is_only_split_off, words)):
            for word in words:
                sentence.remove(word)


def _is_only_split_off(word: Element) -> bool:
    has_only_its_form = len(word) == 1 and "class" not in word.attrib
    return has_only_its_form and bool(word.get("derived"))


def _sentence_name(sentence: Element, otherwise: str) -> str:
    wanted = sentence.get("id", "")
    if _XML_NAME.fullmatch(wanted) and not _MADE_UP_ID.fullmatch(wanted):
        return wanted
    return otherwise


def _label_values(unit: Element, level: str, plain_names: dict[str, str]) -> list[str]:
    """Set the `tier` of each of a unit's values, and return those tiers' names.

    A tier has one value for a unit. So further notes or annotations are joined to the first, and
    further values of other kinds get tiers of their own: `ft-en`, `ft-en.2`.
    """
    names = []
    uses: dict[str, int] = {}
    has_form = False
    for value in list(unit.iterchildren("FORM", "TRANSL", "CLASS", "NOTE", "ANNOT")):
        name = _tier_name(value, level, plain_names, has_form=has_form)
        if value.tag == "FORM":
            has_form = True
        elif value.tag in ("NOTE", "ANNOT"):
            earlier = unit.find(f"*[@tier='{name}']")
            if earlier is not None:
                earlier.text = f"{earlier.text} {value.text}"
                unit.remove(value)
                continue
        uses[name] = uses.get(name, 0) + 1
        if uses[name] > 1:
            name = f"{name}.{uses[name]}"
        value.set("tier", name)
        names.append(name)
    return names


def _tier_name(value: Element, level: str, plain_names: dict[str, str], has_form: bool) -> str:
    """`has_form` says that the unit's main form came before this value."""
    if value.tag == "NOTE":
        return "nt" if level == "S" else f"nt.{level.lower()}"
    if value.tag == "ANNOT":
        name = plain_names[value.get("name", "")]
        return f"an.{name}" if level == "S" else f"an.{name}_{level.lower()}"
    code = _CODES[level][str(value.tag)]
    if value.tag == "FORM":
        if not has_form:
            return code
        kind = plain_names[value.get("kindOf", "")]
        return f"{code}.{kind}"
    language = value.get(LANG, "")
    if _LANGUAGE.fullmatch(language):
        return f"{code}-{language}"
    return code


def _plain_names(text: Element) -> dict[str, str]:
    """For each name of an annotation or kind of form, a name of its own that a tier can have."""
    names = [value.get("name", "") for value in text.iter("ANNOT")]
    names += [value.get("kindOf", "") for value in text.iter("FORM")]
    plain_names: dict[str, str] = {}
    # A name that is plain already keeps its spelling.
    for name in sorted(dict.fromkeys(names), key=lambda name: name != _plain(name)):
        plain = _plain(name)
        number = 1
        while plain in plain_names.values():
            number += 1
            plain = f"{_plain(name)}-{number}"
        plain_names[name] = plain
    return plain_names


def _plain(name: str) -> str:
    return _NOT_PLAIN.sub("_", name).strip("_") or "other"


def _add_tiers(text: Element, level: str, names: list[str]) -> None:
    """A level's main form comes first, and its other tiers in the order that they were met."""
    main = _CODES[level]["FORM"]
    distinct = dict.fromkeys(names)
    for name in sorted(distinct, key=lambda name: name != main):
        etree.SubElement(text, "TIER", level=level, name=name)


def _add_speakers(text: Element) -> None:
    """A speaker's `code` is an XML name that no sentence has."""
    full_names = {}
    for speaker in text.iterfind("HEADER/SPEAKER"):
        full_names[speaker.get("id")] = value_of(speaker)
    sentences = text.findall("S")
    taken = {sentence.get("name") for sentence in sentences}
    speakers = dict.fromkeys(sentence.get("who", "") for sentence in sentences)
    for number, who in enumerate(speakers, 1):
        if not who:
            code = "unknown"
        elif _XML_NAME.fullmatch(who) and who not in taken:
            code = who
        else:
            code = f"spk{number}"
        full_name = full_names.get(who) or who
        etree.SubElement(text, "WHO", who=who, n=str(number), code=code, full=full_name)
