"""The tiers that a reader can show or hide, and which of them each view starts with."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from glossbase.store.model.text import CLASS_ATTRIBUTES, LANG, Element

View = Literal["transcription", "translated", "interlinear", "translation", "turns"]

# The role of each kind of value at each level, from the top row to the bottom one.
# A word's morphemes stand between its forms and its glosses.
_ROLES = {
    ("S", "FORM"): "transcription",
    ("W", "FORM"): "word",
    ("M", "FORM"): "morpheme",
    ("M", "TRANSL"): "gloss",
    ("M", "CLASS"): "class",
    ("M", "ANNOT"): "morpheme-annotation",
    ("W", "TRANSL"): "word-gloss",
    ("W", "CLASS"): "word-class",
    ("W", "ANNOT"): "word-annotation",
    ("S", "TRANSL"): "translation",
    ("S", "ANNOT"): "annotation",
    ("S", "NOTE"): "note",
    ("W", "NOTE"): "note",
    ("M", "NOTE"): "note",
}
_VALUE_TAGS = frozenset(("FORM", "TRANSL", "ANNOT", "NOTE"))
_CACHED_TIERS = 1000
_NAMING_ATTRIBUTES = {"TRANSL": LANG, "ANNOT": "name"}
_ORDER = list(_ROLES.values())
MORPHEME_ROLES = ("morpheme", "gloss", "class", "morpheme-annotation")
CLASS_ROLES = ("class", "word-class")
ROLES_BELOW_MORPHEMES = ("word-gloss", "word-class", "word-annotation")
_BELOW_SENTENCE = ("translation", "annotation", "note")
_USUAL_BESIDE_TRANSCRIPTION = ("translation", "word", "morpheme", "gloss", "word-gloss")


class Tier(NamedTuple):
    """One row of a sentence."""

    role: str
    name: str = ""
    """A language, a kind of transcription or an annotation's name."""

    @property
    def key(self) -> str:
        return f"{self.role}:{self.name}" if self.name else self.role


def values_by_tier(unit: Element) -> dict[Tier, list[Element]]:
    """The values of a sentence, word or morpheme. For its classes, the unit itself stands."""
    level = str(unit.tag)
    values: dict[Tier, list[Element]] = {}
    has_form = False
    for value in unit:
        tag = str(value.tag)
        if tag not in _VALUE_TAGS:
            continue
        name = ""
        if tag == "FORM":
            if has_form:
                name = value.get("kindOf", "other")
            has_form = True
        elif tag in _NAMING_ATTRIBUTES:
            name = value.get(_NAMING_ATTRIBUTES[tag], "")
        values.setdefault(_tier(level, tag, name), []).append(value)
    if level != "S" and any(map(unit.get, CLASS_ATTRIBUTES)):
        values[_tier(level, "CLASS", "")] = [unit]
    return values


@lru_cache(maxsize=_CACHED_TIERS)
def _tier(level: str, tag: str, name: str) -> Tier:
    return Tier(_ROLES[level, tag], name)


def label_tiers(sentence: Element) -> list[Tier]:
    """Write the tier of each of a sentence's own values into its `tier` attribute."""
    values = values_by_tier(sentence)
    for tier, own in values.items():
        for value in own:
            value.set("tier", tier.key)
    return list(values)


def from_top_down(tiers: Iterable[Tier]) -> list[Tier]:
    """Each tier once. Those with the same role keep their order."""
    return sorted(dict.fromkeys(tiers), key=lambda tier: _ORDER.index(tier.role))


def offered(tiers: Iterable[Tier], view: View) -> list[Tier]:
    """The tiers that a view can show."""
    if view == "interlinear":
        roles = _ORDER
    elif view == "translation":
        roles = [*_BELOW_SENTENCE]
    else:
        roles = ["transcription", *_BELOW_SENTENCE]
    return [tier for tier in tiers if tier.role in roles]


def usual(tiers: Iterable[Tier], view: View) -> list[Tier]:
    """The tiers that a view shows until the reader chooses."""
    roles = {"transcription"}
    if view != "transcription":
        roles.update(_USUAL_BESIDE_TRANSCRIPTION)
    if view == "interlinear":
        roles.add("note")
    shown = []
    for tier in offered(tiers, view):
        is_further_form = tier.name and tier.role in ("word", "morpheme")
        if tier.role in roles and not is_further_form:
            shown.append(tier)
    return shown
