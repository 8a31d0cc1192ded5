"""From a document's tiers to a text."""

from collections import Counter

from glossbase.loader.findings import Finding
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading, TierUse
from glossbase.loader.text.model import Mark, Morpheme, Sentence, Value, Word, build
from glossbase.loader.tiers.guess import assign_roles
from glossbase.loader.tiers.model import Annotation, Document, Tier
from glossbase.loader.tiers.roles import Role
from glossbase.loader.tiers.tidy import in_order
from glossbase.loader.tiers.timeline import index_of, parse_time
from glossbase.loader.tiers.units import Units, unit_above
from glossbase.loader.tiers.values import Placer, language_of
from glossbase.store.model.settings import Settings

_FORMS = ("transcription", "word", "morpheme")
# Each role needs the units that the roles before it make.
_ORDER = ("reference", *_FORMS, "translation", "gloss", "class", "word-gloss", "word-class")


def assemble(document: Document, settings: Settings) -> Reading:
    """Give the tiers their roles, and build the text that they describe."""
    assign_roles(document, settings.tiers)
    units = Units(document, settings)
    tiers = sorted(document.tiers, key=lambda tier: (tier.supplementary, len(list(tier.lineage()))))
    for tier in tiers:
        if tier.hint in ("reference", "transcription"):
            units.add_sentences(tier)
    seen: Counter[tuple[str, Tier, str]] = Counter()
    for tier in sorted(tiers, key=_turn):
        *_, top = tier.lineage()
        key = (tier.hint, top, "" if tier.hint in _FORMS else language_of(tier))
        _place(units, tier, first=not seen[key])
        seen[key] += bool(tier.filled) or (
            tier.hint in ("word", "morpheme") and bool(tier.annotations)
        )
    text = document.text
    text.items = in_order(units)
    spoken = (
        language_of(tier)
        for tier in tiers
        if tier.hint in _FORMS and tier.filled and not tier.supplementary
    )
    text.language = iso_code(text.language or next(filter(None, spoken), ""))
    for kind, message, annotation in units.doubts:
        sentence = unit_above(annotation, Sentence)
        document.findings.append(
            Finding(kind, message, line=annotation.line, sentence=sentence.id if sentence else "")
        )
    return Reading(
        [build(text)], tiers=[_use(tier) for tier in document.tiers], findings=document.findings
    )


def _turn(tier: Tier) -> tuple[int, bool, bool]:
    """The main tier of a role goes before the others, so that its value is the unit's first."""
    order = _ORDER.index(tier.hint) if tier.hint in _ORDER else len(_ORDER)
    secondary = tier.parsed.hint == "phonetic" and not any(
        annotation.units for annotation in tier.annotations[:1]
    )
    return order, tier.supplementary, secondary and tier.guessed


def _use(tier: Tier) -> TierUse:
    language = language_of(tier) if tier.hint in ("translation", "gloss", "word-gloss") else ""
    return TierUse(tier.name, str(Role(tier.hint, language)), len(tier.filled), tier.guessed)


def _place(units: Units, tier: Tier, first: bool) -> None:
    placer, text = Placer(units, tier, first), units.document.text
    match tier.hint:
        case "reference" | "transcription" | "translation":
            placer.on_sentences()
        case "word" if first:
            units.add_words(tier)
        case "morpheme" if first:
            for annotation in units.add_morphemes(tier):
                placer.stray(annotation, "word")
        case "word" | "word-gloss" | "word-class":
            placer.on_parts(Word)
        case "morpheme" | "gloss" | "class":
            placer.on_parts(Morpheme)
        case "title":
            text.titles += [Value(annotation.value, placer.language) for annotation in tier.filled]
        case "metadata":
            name = term(tier.parsed.label)
            text.metadata += [
                Value(annotation.value, placer.language, name) for annotation in tier.filled
            ]
        case "event":
            for annotation in tier.filled:
                _add_event(units, tier, annotation)
        case "speaker":
            for annotation in _name_speakers(units, tier):
                placer.annotate(annotation)
        case _:
            for annotation in tier.filled:
                if not _sets_time(units, tier, annotation) and not _repeats_event(annotation):
                    placer.annotate(annotation)


def _add_event(units: Units, tier: Tier, annotation: Annotation) -> None:
    timed = next((above for above in annotation.lineage() if above.extent), annotation)
    mark = annotation.mark or Mark("EVENT", annotation.value, timed.start, timed.end)
    mark.attributes.setdefault("who", tier.speaker)
    units.items.append((timed, mark))


def _name_speakers(units: Units, tier: Tier) -> list[Annotation]:
    """Name the speaker of each sentence, and return the annotations that named none."""
    own = {
        id(sentence): annotation
        for annotation in tier.filled
        if (sentence := unit_above(annotation, Sentence))
    }
    turns, used = index_of(tier.filled), set()
    for source, item in units.items:
        turn = own.get(id(item)) or (turns.at(source.extent) if source.extent and not own else None)
        if turn and isinstance(item, Sentence) and (item.forms or item.items or item.id):
            item.speaker = turn.value
            units.document.text.speakers.setdefault(turn.value, "")
            used.add(turn)
    return [annotation for annotation in tier.filled if annotation not in used]


def _sets_time(units: Units, tier: Tier, annotation: Annotation) -> bool:
    sentence = unit_above(annotation, Sentence) if tier.hint in ("start", "end") else None
    if (
        sentence is None
        or (time := parse_time(annotation.value, units.document, annotation.line)) is None
    ):
        return False
    setattr(sentence, tier.hint, time)
    return True


def _repeats_event(annotation: Annotation) -> bool:
    """DoReCo repeats a word tier's `<<fs>>` on the phone tier."""
    return annotation.value.startswith("<<") and any(
        above.value == annotation.value and above.units and isinstance(above.units[0], Mark)
        for above in annotation.lineage()
    )
