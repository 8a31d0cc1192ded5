"""The tiers that a reader can show or hide, and which of them each view starts with."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from lxml import etree

from glossbase.store.model.text import LANG, Element

View = Literal["transcription", "translated", "interlinear", "translation", "turns"]

# By level, from the top row to the bottom one. A word's morphemes stand between its forms and its glosses.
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
_SENTENCE_ROLES = ("transcription", "translation", "annotation", "note")


@dataclass(frozen=True)
class Tier:
    """One row of a sentence. `name` is a language, a kind of transcription or an annotation's name."""

    role: str
    name: str = ""

    @property
    def key(self) -> str:
        return f"{self.role}:{self.name}" if self.name else self.role


def label_tiers(root: Element) -> list[Tier]:
    """Write each value's tier into its `tier` attribute, and list the tiers from the top row down.

    This changes the tree: classes become `CLASS` elements, so that every row is made in the same way.
    """
    found: dict[tuple[str, str], str] = {}
    for unit in list(root.iter("S", "W", "M")):
        level, forms = str(unit.tag), 0
        if level != "S" and (classes := classes_of(unit)):
            etree.SubElement(unit, "CLASS").text = " ".join(classes)
        for value in unit:
            tag = str(value.tag)
            if not (role := _ROLES.get((level, tag))):
                continue
            if tag == "FORM":
                forms += 1
                name = "" if forms == 1 else value.get("kindOf", "other")
            else:
                name = (
                    value.get(LANG, "")
                    if tag == "TRANSL"
                    else value.get("name", "")
                    if tag == "ANNOT"
                    else ""
                )
            value.set(
                "tier",
                found.get((role, name)) or found.setdefault((role, name), Tier(role, name).key),
            )
    return sorted((Tier(*pair) for pair in found), key=lambda tier: _ORDER.index(tier.role))


def classes_of(unit: Element) -> list[str]:
    return [value for name in ("class", "sclass", "type") if (value := unit.get(name))]


def offered(tiers: Iterable[Tier], view: View) -> list[Tier]:
    """The tiers that a view can show."""
    roles = {"interlinear": _ORDER, "translation": _SENTENCE_ROLES[1:]}.get(view, _SENTENCE_ROLES)
    return [tier for tier in tiers if tier.role in roles]


def usual(tiers: Iterable[Tier], view: View) -> list[Tier]:
    """The tiers that a view shows until the reader chooses."""
    tiers = offered(tiers, view)
    roles = {"transcription"}
    if view != "transcription":
        roles |= {"translation", "word", "morpheme", "gloss", "word-gloss"}
    if view == "interlinear":
        roles.add("note")
    return [
        tier
        for tier in tiers
        if tier.role in roles and not (tier.name and tier.role in ("word", "morpheme"))
    ]
