"""Naming the tier of every value, as `CODE[-LANGUAGE][.KIND]`, which the readers know to the letter."""

import itertools
import re
from collections import Counter

from lxml import etree

from glossbase.store.model.text import LANG, Element, value_of

_CODES = {
    "S": {"FORM": "tx", "TRANSL": "ft"},
    "W": {"FORM": "wd", "TRANSL": "wg", "CLASS": "wps"},
    "M": {"FORM": "mb", "TRANSL": "gl", "CLASS": "ps"},
}
_LANGUAGE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]+)*")
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9._-]*")
_OWN_IDS = re.compile(r"([uT]|spk|u\d+[a-z]+)\d+")


def label(text: Element, losses: Counter[str]) -> Element:
    """Prepare a text for the stylesheets of other tools' formats.

    Each unit gets a number `n`, each sentence an XML name `name`, and each value its `tier`. Classes become `CLASS`.
    The text gets a `TIER` for each tier and a `WHO` for each speaker. Words that were only split off are left out.
    """
    tiers: dict[tuple[str, str], None] = {}
    for sentence in text.iterchildren("S"):
        words = sentence.findall("W")
        if all(
            word.get("derived") and len(word) == 1 and "class" not in word.attrib for word in words
        ):
            for word in words:
                sentence.remove(word)
    for number, unit in enumerate(list(text.iter("S", "W", "M")), 1):
        level, seen = str(unit.tag), Counter[str]()
        unit.set("n", f"u{number}")
        if level == "S":
            unit.set("name", _xml_name(unit.get("id", ""), f"u{number}"))
        elif pos := unit.get("class"):
            etree.SubElement(unit, "CLASS").text = pos
        for value in list(unit.iterchildren("FORM", "TRANSL", "CLASS", "NOTE", "ANNOT")):
            name = _tier(value, level, first=not seen["FORM"])
            if (
                value.tag in ("NOTE", "ANNOT")
                and (earlier := unit.find(f"*[@tier='{name}']")) is not None
            ):
                earlier.text = f"{earlier.text} {value.text}"
                unit.remove(value)
                continue
            seen.update([name, str(value.tag)])
            value.set("tier", name := name if seen[name] == 1 else f"{name}.{seen[name]}")
            tiers[level, name] = None
    for level, name in sorted(
        tiers, key=lambda tier: ("SWM".index(tier[0]), tier[1] not in ("tx", "wd", "mb"))
    ):
        etree.SubElement(text, "TIER", level=level, name=name)
    names = {speaker.get("id"): value_of(speaker) for speaker in text.iterfind("HEADER/SPEAKER")}
    taken = {sentence.get("name") for sentence in text.iterchildren("S")}
    for number, who in enumerate(
        dict.fromkeys(sentence.get("who", "") for sentence in text.iterchildren("S")), 1
    ):
        code = (
            who
            if _NAME.fullmatch(who) and who not in taken
            else f"spk{number}"
            if who
            else "unknown"
        )
        etree.SubElement(text, "WHO", who=who, n=str(number), code=code, full=names.get(who) or who)
    return text


def _xml_name(wanted: str, otherwise: str) -> str:
    return wanted if _NAME.fullmatch(wanted) and not _OWN_IDS.fullmatch(wanted) else otherwise


def _tier(value: Element, level: str, first: bool) -> str:
    if value.tag == "NOTE":
        return "nt" if level == "S" else f"nt.{level.lower()}"
    if value.tag == "ANNOT":
        return f"an.{_plain(value.get('name', ''))}" + ("" if level == "S" else f"_{level.lower()}")
    code, language = _CODES[level][str(value.tag)], value.get(LANG, "")
    if value.tag == "FORM":
        return code if first else f"{code}.{_plain(value.get('kindOf', 'other'))}"
    return f"{code}-{language}" if _LANGUAGE.fullmatch(language) else code


def _plain(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9_-]+", "_", name).strip("_") or "other"


def as_tiers(text: Element, losses: Counter[str]) -> Element:
    """The text's `HEADER` and `SLOT`s, then a `tier` for each lane and tier, for ELAN and Praat.

    Each `a` in a tier has an `id`, its unit's times, and the `ref` of what it hangs from and of what comes `before` it.
    """
    root = etree.Element("tiers", dict(text.attrib))
    root.extend(list(text.iterchildren("HEADER", "SLOT")))
    ids = (f"a{number}" for number in itertools.count(1))
    lanes: dict[tuple[str, str], list[Element]] = {}
    for sentence in sorted(
        text.iterchildren("S"), key=lambda sentence: float(sentence.get("from", 0))
    ):
        lanes.setdefault((sentence.get("who", ""), sentence.get("lane", "")), []).append(sentence)
    for (who, lane), sentences in lanes.items():
        suffix, parent, heads = lane + (f"@{who}" if who else ""), "", dict[Element | None, str]()
        for level, code in (("S", "ref"), ("W", "wd"), ("M", "mb")):
            if not (units := [unit for sentence in sentences for unit in sentence.iter(level)]):
                break
            kind = code + ("-timed" if level != "S" and units[0].get("slot1") else "")
            main = etree.SubElement(
                root, "tier", name=code + suffix, type=kind, who=who, parent=parent
            )
            for unit in units:
                form = unit.get("id", "") if level == "S" else value_of(unit.find("FORM"))
                item = _annotation(
                    main,
                    unit,
                    heads.setdefault(unit, next(ids)),
                    heads.get(unit.getparent(), ""),
                    form,
                )
                if (before := item.getprevious()) is not None and before.get("ref") == item.get(
                    "ref"
                ):
                    item.set("before", before.attrib["id"])
            parent = code + suffix
            for name in (tier.attrib["name"] for tier in text.iterfind(f"TIER[@level='{level}']")):
                values = [
                    (unit, value)
                    for unit in units
                    for value in unit
                    if value.get("tier") == name != code
                ]
                if values:
                    tier = etree.SubElement(
                        root, "tier", name=name + suffix, type="value", who=who, parent=parent
                    )
                    for unit, value in values:
                        _annotation(tier, unit, next(ids), heads[unit], value_of(value))
    return root


def _annotation(tier: Element, unit: Element, id: str, ref: str, value: str) -> Element:
    times = {name: time for name in ("from", "to", "slot1", "slot2") if (time := unit.get(name))}
    item = etree.SubElement(tier, "a", times, id=id, ref=ref)
    item.text = value
    return item
