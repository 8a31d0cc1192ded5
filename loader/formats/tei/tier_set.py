"""The tiers that a TEI body is read into, each made when its first annotation is found."""

from collections import Counter
from collections.abc import Iterable

from glossbase.loader.formats.elements import local_name
from glossbase.loader.tiers.model import Annotation, Tier
from glossbase.loader.tiers.roles import Role
from glossbase.loader.tiers.timeline import adopt
from glossbase.store.model.text import Element


class TierSet:
    def __init__(self, root: Element, speakers: dict[str, str]) -> None:
        self._speakers = speakers
        self._tiers: dict[str, Tier] = {}
        self._homes: dict[Annotation, Tier] = {}
        self._declarations = _declared_tiers(root)
        self.by_id: dict[str, Annotation] = {}
        """The annotations that spans can point to."""
        self.converted = bool(self._declarations) and _has_plain_utterances(root)
        """Whether a converter wrote the file from another tool's tiers.

        One that lists its tiers writes each top tier's values as utterances, whatever they are.
        """

    def tier(self, name: str, speaker: str = "", role: str = "") -> Tier:
        """The speaker's tier of this name. Without a `role`, the role is guessed later."""
        if speaker and not self.converted and "@" not in name:
            name = f"{name}@{speaker}"
        if name not in self._tiers:
            self._tiers[name] = self._new_tier(name, speaker, role)
        return self._tiers[name]

    def add(self, tier: Tier, annotation: Annotation, ids: Iterable[str | None] = ()) -> None:
        """Put an annotation on a tier. An id names the first annotation that is added with it."""
        tier.annotations.append(annotation)
        self._homes[annotation] = tier
        for name in filter(None, ids):
            self.by_id.setdefault(name, annotation)

    def speaker_of(self, annotation: Annotation) -> str:
        home = self._homes.get(annotation)
        return home.speaker if home else ""

    def nested(self) -> list[Tier]:
        """All the tiers, each hung from the one that holds most of its annotations' parents."""
        tiers = list(self._tiers.values())
        for tier in tiers:
            self._hang(tier)
        return tiers

    def _new_tier(self, name: str, speaker: str, role: str) -> Tier:
        tier = Tier(name, speaker, tokenised=role == "word")
        if role:
            tier.role = Role(role)
        declaration = self._declarations.get(name)
        if self.converted and declaration is not None:
            tier.type = _note(declaration, "subtype")
            tier.speaker = _note(declaration, "speaker") or self._speakers.get(name, speaker)
        return tier

    def _hang(self, tier: Tier) -> None:
        parents = [annotation.parent for annotation in tier.annotations if annotation.parent]
        if not parents:
            return
        homes = Counter(self._homes[parent] for parent in parents)
        parent_tier = max(homes, key=lambda home: homes[home])
        if tier.hang_from(parent_tier):
            adopt(parent_tier.annotations, tier.annotations)


def _declared_tiers(root: Element) -> dict[str, Element]:
    """The note in which a converter describes each tier, by the tier's name."""
    declarations = root.iterfind(".//{*}note[@type='TEMPLATE_DESC']/{*}note")
    return {_note(declaration, "code"): declaration for declaration in declarations}


def _note(declaration: Element, kind: str) -> str:
    return declaration.findtext(f"{{*}}note[@type='{kind}']") or ""


def _has_plain_utterances(root: Element) -> bool:
    """Whether the utterances have no markup inside but segments."""
    for utterance in root.iter("{*}u"):
        if any(local_name(inner) != "seg" for inner in utterance.iterdescendants("*")):
            return False
    return True
