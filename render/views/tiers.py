"""The tiers that a reader can show or hide, and which of them each view starts with."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from lxml import etree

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
_ORDER = list(_ROLES.values())
_BELOW_SENTENCE = ("translation", "annotation", "note")
_USUAL_BESIDE_TRANSCRIPTION = ("translation", "word", "morpheme", "gloss", "word-gloss")


@dataclass(frozen=True)
class Tier:
    """One row of a sentence."""

    role: str
    name: str = ""
    """A language, a kind of transcription or an annotation's name."""

    @property
    def key(self) -> str:
        return f"{self.role}:{self.name}" if self.name else self.role


def label_tiers(root: Element) -> list[Tier]:
    """Write each value's tier into its `tier` attribute, and list the tiers from the top row down.

    This changes the tree: classes become `CLASS` elements, so that every row is made in one way.
    """
    keys: dict[tuple[str, str], str] = {}
    for unit in list(root.iter("S", "W", "M")):
        level = str(unit.tag)
        if level != "S":
            _add_class(unit)
        _label_values(unit, level, keys)
    tiers = [Tier(role, name) for role, name in keys]
    return sorted(tiers, key=lambda tier: _ORDER.index(tier.role))


def _add_class(unit: Element) -> None:
    classes = []
    for name in CLASS_ATTRIBUTES:
        value = unit.get(name)
        if value:
            classes.append(value)
    if classes:
        etree.SubElement(unit, "CLASS").text = " ".join(classes)


def _label_values(unit: Element, level: str, keys: dict[tuple[str, str], str]) -> None:
    """`keys` gathers each tier's key by its role and name. A `Tier` for every value is too slow."""
    has_form = False
    for value in unit:
        tag = str(value.tag)
        role = _ROLES.get((level, tag))
        if role is None:
            continue
        name = ""
        if tag == "FORM":
            if has_form:
                name = value.get("kindOf", "other")
            has_form = True
        elif tag == "TRANSL":
            name = value.get(LANG, "")
        elif tag == "ANNOT":
            name = value.get("name", "")
        if (role, name) not in keys:
            keys[role, name] = Tier(role, name).key
        value.set("tier", keys[role, name])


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
