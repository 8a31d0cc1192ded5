"""ELAN annotation files (EAF)."""

from collections import defaultdict

from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Value
from glossbase.loader.tiers.assemble import assemble
from glossbase.loader.tiers.model import Annotation, Document, Tier
from glossbase.loader.tiers.timeline import adopt, interpolate, parse_time
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, seconds
from glossbase.store.model.unicode import clean

_UNITS_PER_SECOND = {"PAL-frames": 25.0, "NTSC-frames": 30000 / 1001}
_BOOKKEEPING = ("URN", "lastUsedAnnotationId", "lastUsedAnnotation", "languages", "times")


def recognises(source: Source) -> bool:
    return source.root_name == "ANNOTATION_DOCUMENT"


def read(source: Source, settings: Settings) -> Reading:
    return assemble(_Reader(source.xml).document, settings)


class _Reader:
    def __init__(self, root: Element) -> None:
        self.document = Document()
        self._by_id: dict[str, Annotation] = {}
        self._by_tier: dict[Tier | None, dict[str, Annotation]] = defaultdict(dict)
        self._slots: dict[Annotation, tuple[str, str]] = {}
        self._references: dict[Annotation, tuple[str, str | None]] = {}
        self._entries = {
            entry.get("CVE_ID"): entry.findtext("{*}CVE_VALUE")
            for entry in root.iter("{*}CV_ENTRY_ML")
        }
        self._read_metadata(root)
        self._times = self._read_times(root, self._read_recordings(root))
        self._estimates = {slot: time for slot, time in self._times.items() if time is not None}
        self._by_order = dict(
            zip(self._times, interpolate(list(self._times.values())), strict=True)
        )
        elements = root.findall("{*}TIER")
        self.document.tiers = [self._read_tier(element) for element in elements]
        self._link_tiers(elements)
        for tier in sorted(self.document.tiers, key=lambda tier: len(list(tier.lineage()))):
            self._place(tier)
            self._link(tier)

    def _read_metadata(self, root: Element) -> None:
        text = self.document.text
        facts = [("creator", root.get("AUTHOR", "")), ("created", root.get("DATE", "")[:10])]
        facts += [
            ("license", item.text or item.get("LICENSE_URL", ""))
            for item in root.iterfind("{*}LICENSE")
        ]
        facts += [("annotator", tier.get("ANNOTATOR", "")) for tier in root.iterfind("{*}TIER")]
        properties = {
            (item.get("NAME", "property"), item.text or ""): None
            for item in root.iter("{*}PROPERTY")
        }
        # ELAN's import from FLEx lists the writing systems, and gives each a property with its font.
        fonts = [
            code for name, value in properties if name == "languages" for code in value.split()
        ]
        facts += [
            (term(name), value) for name, value in properties if name not in (*_BOOKKEEPING, *fonts)
        ]
        for name, value in dict.fromkeys(facts):
            if name == "title":
                text.titles.append(Value(value))
            elif value != "unspecified":
                text.metadata.append(Value(value, name=name))
        for links in root.iterfind("{*}REF_LINK_SET"):
            message = f"the links of “{links.get('LINK_SET_ID')}” between annotations are kept in the original only"
            self.document.report("content", message, links.sourceline)

    def _read_recordings(self, root: Element) -> float:
        """List the recordings, and return where the annotations' zero lies in the first, in seconds."""
        found = []
        for media in root.iterfind("{*}HEADER/{*}MEDIA_DESCRIPTOR"):
            origin = parse_time(media.get("TIME_ORIGIN"), self.document, media.sourceline) or 0.0
            name = media.get("RELATIVE_MEDIA_URL") or media.get("MEDIA_URL", "")
            found.append((name, origin / 1000, media.get("MIME_TYPE", "").startswith("audio")))
        text = self.document.text
        if not found:
            text.recordings = [
                header.get("MEDIA_FILE", "") for header in root.iterfind("{*}HEADER")
            ]
            return 0.0
        # One set of times can't fit recordings with different offsets, so the sound decides.
        zero = next((origin for _, origin, sound in found if sound), found[0][1])
        for name, origin, _ in found:
            if origin == zero:
                text.recordings.append(name)
            else:
                text.metadata.append(
                    Value(f"{name} (offset {seconds(origin - zero)} s)", name="relation")
                )
        return zero

    def _read_times(self, root: Element, origin: float) -> dict[str, float | None]:
        header = root.find("{*}HEADER")
        per_second = _UNITS_PER_SECOND.get(
            "" if header is None else header.get("TIME_UNITS", ""), 1000.0
        )
        times: dict[str, float | None] = {}
        for slot in root.iterfind("{*}TIME_ORDER/{*}TIME_SLOT"):
            name, time = (
                slot.get("TIME_SLOT_ID", ""),
                parse_time(slot.get("TIME_VALUE"), self.document, slot.sourceline),
            )
            if name in times:
                self.document.report(
                    "id",
                    f"the time slot “{name}” is defined twice; the first counts",
                    slot.sourceline,
                )
            times.setdefault(name, None if time is None else time / per_second + origin)
        # ELAN can't show a text that has no times, so Glossbase's export invents them and says so.
        invented = root.findtext("{*}HEADER/{*}PROPERTY[@NAME='times']") == "placeholders"
        return (
            dict.fromkeys(times)
            if invented and all(time is None or time % 1 == 0 for time in times.values())
            else times
        )

    def _read_tier(self, element: Element) -> Tier:
        tier = Tier(
            clean(element.get("TIER_ID", "")),
            speaker=clean(element.get("PARTICIPANT", "")),
            type=element.get("LINGUISTIC_TYPE_REF", ""),
            language=element.get("LANG_REF", ""),
            line=element.sourceline,
        )
        for item in element.iter("{*}ALIGNABLE_ANNOTATION", "{*}REF_ANNOTATION"):
            name = item.get("ANNOTATION_ID", "")
            value = (item[0].text if len(item) else "") or self._entries.get(
                item.get("CVE_REF", "")
            )
            annotation = Annotation(clean(value) if value else "", item.sourceline)
            tier.annotations.append(annotation)
            if (target := item.get("ANNOTATION_REF")) is None:
                self._slots[annotation] = (
                    item.get("TIME_SLOT_REF1", ""),
                    item.get("TIME_SLOT_REF2", ""),
                )
            else:
                self._references[annotation] = (target, item.get("PREVIOUS_ANNOTATION"))
            if self._by_id.setdefault(name, annotation) is not annotation:
                self.document.report(
                    "id", f"the annotation id “{name}” is used twice", annotation.line
                )
            self._by_tier[tier].setdefault(name, annotation)
        return tier

    def _link_tiers(self, elements: list[Element]) -> None:
        by_name: dict[str, Tier] = {}
        for tier in self.document.tiers:
            if by_name.setdefault(tier.name, tier) is not tier:
                self.document.report("id", f"two tiers are named “{tier.name}”", tier.line)
        for tier, element in zip(self.document.tiers, elements, strict=True):
            name = clean(element.get("PARENT_REF", ""))
            if name and not (name in by_name and tier.hang_from(by_name[name])):
                cause = "depends on it in turn" if name in by_name else "is not in the file"
                self.document.report(
                    "reference",
                    f"the tier “{tier.name}” has a parent “{name}” that {cause}",
                    tier.line,
                )
                tier.dependent = True

    def _place(self, tier: Tier) -> None:
        """Give time-aligned annotations their times, their order and the parent that they lie in."""
        aligned = [annotation for annotation in tier.annotations if annotation in self._slots]
        if not aligned:
            return
        self._estimate([self._slots[annotation] for annotation in aligned])
        for annotation in aligned:
            first, last = self._slots[annotation]
            annotation.start, annotation.end = self._times.get(first), self._times.get(last)
            known = [self._estimates[slot] for slot in (first, last) if slot in self._times]
            annotation.extent = (known[0], known[-1]) if known else None
            for slot in (first, last) if len(known) < 2 else ():
                if slot not in self._times:
                    message = f"“{annotation.value}” refers to the time slot “{slot}”, which is not in the file"
                    self.document.report("reference", message, annotation.line)
        if all(annotation.extent for annotation in tier.annotations):
            tier.annotations.sort(key=lambda annotation: annotation.extent or (0.0, 0.0))
        # A time-aligned tier can hang from a symbolic one, whose annotations have no times.
        timed = (
            above
            for above in tier.lineage()
            if above is not tier and any(a.extent for a in above.annotations)
        )
        if parent := next(timed, None):
            adopt(parent.annotations, aligned)

    def _estimate(self, pairs: list[tuple[str, str]]) -> None:
        """Spread slots without a value evenly along the chain of annotations that share them."""
        following = dict(pairs)
        for first, last in pairs:
            if first not in self._estimates or last in self._estimates:
                continue
            chain = {first: None, last: None}
            while (
                last not in self._estimates and last in following and following[last] not in chain
            ):
                chain[last := following[last]] = None
            if last in self._estimates:
                times = interpolate([self._estimates.get(slot) for slot in chain])
                self._estimates.update(zip(chain, times, strict=True))
        for slot in {slot for pair in pairs for slot in pair} - self._estimates.keys():
            if slot in self._by_order:
                self._estimates[slot] = self._by_order[slot]

    def _link(self, tier: Tier) -> None:
        """Give referring annotations their parents, and put siblings in the order of `PREVIOUS_ANNOTATION`."""
        own, above = self._by_tier[tier], self._by_tier[tier.parent]
        before: dict[Annotation, Annotation] = {}
        referring = [
            annotation for annotation in tier.annotations if annotation in self._references
        ]
        for annotation in referring:
            target, previous = self._references[annotation]
            parent = above.get(target) or self._by_id.get(target)
            if parent is None or annotation in parent.lineage():
                cause = "is not in the file" if parent is None else "refers back to it"
                message = f"“{annotation.value}” refers to the annotation “{target}”, which {cause}"
                self.document.report("reference", message, annotation.line)
            else:
                annotation.parent = parent
            if previous and previous in own:
                before[annotation] = own[previous]
            elif previous:
                message = f"“{annotation.value}” follows the annotation “{previous}”, which is not on its tier"
                self.document.report("reference", message, annotation.line)
        if referring:
            ordered = _chained(tier.annotations, before)
            places = {
                parent: place
                for place, parent in enumerate(tier.parent.annotations if tier.parent else [])
            }
            tier.annotations = sorted(
                ordered, key=lambda item: places.get(item.parent or item, len(places))
            )


def _chained(
    annotations: list[Annotation], before: dict[Annotation, Annotation]
) -> list[Annotation]:
    """The annotations in file order, except that each comes after the one that it names as previous."""
    ordered: dict[Annotation, None] = {}
    for annotation in annotations:
        waiting: dict[Annotation, None] = {}
        current: Annotation | None = annotation
        while current is not None and current not in ordered and current not in waiting:
            waiting[current] = None
            current = before.get(current)
        ordered.update(dict.fromkeys(reversed(waiting)))
    return list(ordered)
