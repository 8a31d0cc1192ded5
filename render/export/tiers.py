"""A labelled text turned from sentences into tiers, for ELAN and Praat."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree

from glossbase.store.model.text import Element, form_of, value_of

# Each level's main tier has an annotation for each unit, and the level's other tiers hang from it.
_MAIN_TIERS = {"S": "ref", "W": "wd", "M": "mb"}
_TIME_ATTRIBUTES = ("from", "to", "slot1", "slot2")


class _Lane(NamedTuple):
    """Sentences of one speaker that don't overlap."""

    who: str
    name: str

    def tier_name(self, code: str) -> str:
        """Such as `wd`, `wd@Ana` or `wd#2@Ana`."""
        speaker = f"@{self.who}" if self.who else ""
        return code + self.name + speaker


def as_tiers(text: Element, losses: Counter[str]) -> Element:
    """The text's `HEADER` and `SLOT`s, then a `tier` for each lane and tier.

    Each annotation `a` in a tier has an `id` and its unit's times. Its `ref` is the id of the
    annotation that it hangs from, and `before` that of the previous part of the same whole.
    """
    builder = _TierBuilder(text)
    for lane, sentences in _lanes(text).items():
        builder.add_lane(lane, sentences)
    return builder.root


def _lanes(text: Element) -> dict[_Lane, list[Element]]:
    lanes = defaultdict(list)
    for sentence in sorted(text.iterchildren("S"), key=_start):
        lane = _Lane(who=sentence.get("who", ""), name=sentence.get("lane", ""))
        lanes[lane].append(sentence)
    return lanes


def _start(sentence: Element) -> float:
    return float(sentence.get("from", 0))


class _TierBuilder:
    def __init__(self, text: Element) -> None:
        self.root = etree.Element("tiers", dict(text.attrib))
        self.root.extend(list(text.iterchildren("HEADER", "SLOT")))
        self._text = text
        self._numbers = itertools.count(1)
        # The id of each unit's annotation in its main tier.
        self._ids: dict[Element | None, str] = {}

    def add_lane(self, lane: _Lane, sentences: Sequence[Element]) -> None:
        parent = ""
        for level, code in _MAIN_TIERS.items():
            units: list[Element] = []
            for sentence in sentences:
                units.extend(sentence.iter(level))
            if not units:
                break
            is_timed_part = level != "S" and units[0].get("slot1")
            kind = f"{code}-timed" if is_timed_part else code
            main = self._add_tier(lane, code, kind=kind, parent=parent)
            self._add_units(main, units)
            parent = main.attrib["name"]
            for tier in self._text.iterfind(f"TIER[@level='{level}']"):
                name = tier.attrib["name"]
                if name != code:
                    self._add_values(lane, name, units, parent)

    def _add_tier(self, lane: _Lane, code: str, kind: str, parent: str) -> Element:
        name = lane.tier_name(code)
        return etree.SubElement(
            self.root, "tier", name=name, type=kind, who=lane.who, parent=parent
        )

    def _add_units(self, tier: Element, units: Sequence[Element]) -> None:
        previous = None
        for unit in units:
            content = unit.get("id", "") if unit.tag == "S" else form_of(unit)
            ref = self._ids.get(unit.getparent(), "")
            annotation = self._annotate(tier, unit, ref, content)
            self._ids[unit] = annotation.attrib["id"]
            if previous is not None and previous.get("ref") == ref:
                annotation.set("before", previous.attrib["id"])
            previous = annotation

    def _add_values(self, lane: _Lane, name: str, units: Sequence[Element], parent: str) -> None:
        """Add the tier of this name, if any of the units has a value in it."""
        tier = None
        for unit in units:
            for value in unit:
                if value.get("tier") != name:
                    continue
                if tier is None:
                    tier = self._add_tier(lane, name, kind="value", parent=parent)
                self._annotate(tier, unit, self._ids[unit], value_of(value))

    def _annotate(self, tier: Element, unit: Element, ref: str, content: str) -> Element:
        annotation = etree.SubElement(tier, "a", id=f"a{next(self._numbers)}", ref=ref)
        for name in _TIME_ATTRIBUTES:
            time = unit.get(name)
            if time:
                annotation.set(name, time)
        annotation.text = content
        return annotation
