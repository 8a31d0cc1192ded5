"""Finding the speakers and the hierarchy of tiers that lie side by side, as all do in a TextGrid."""

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.timeline import adopt

SPEECH = ("reference", "transcription", "trans", "phonetic", "")


def nest(tiers: list[Tier]) -> None:
    """Hang each top tier from the one that it describes, judging by names and times."""
    tops = sorted((tier for tier in tiers if tier.parent is None and tier.filled), key=_rank)
    settled = [tier for tier in tiers if tier.parent]
    for tier in tops:
        others = [other for other in settled if _may_hold(other, tier)]
        if (parent := _parent(tier, sorted(others, key=_rank))) and tier.hang_from(parent):
            adopt(parent.annotations, tier.annotations)
            tier.speaker = tier.speaker or parent.speaker
        settled.append(tier)


def _rank(tier: Tier) -> tuple[bool, int, bool]:
    """Larger units come first, so that a tier meets its parent before its turn."""
    order = ("reference", "transcription", "trans", "", "phonetic", "word", "morpheme")
    hint = (
        "transcription" if tier.hint == "word" and not content.has_single_words(tier) else tier.hint
    )
    rank = order.index(hint) if hint in order else len(order)
    if not hint and (tier.dependent or tier.supplementary):
        rank = len(order)
    elif not hint and content.has_references(tier):
        rank = 0
    return tier.supplementary, rank, not tier.parsed.certain


def _lane(tier: Tier) -> str:
    """An export puts sentences that overlap their own speaker's on further tiers, such as `ref#2@A`."""
    return tier.name.partition("@")[0].partition("#")[2]


def _may_hold(other: Tier, tier: Tier) -> bool:
    if other.hint not in (*SPEECH, "word", "morpheme") or tier in other.lineage():
        return False
    if other.parsed.certain and tier.parsed.certain and _lane(other) != _lane(tier):
        return False
    if other.speaker and tier.speaker:
        return other.speaker == tier.speaker or (tier.supplementary and not tier.parsed.certain)
    return True


def _parent(tier: Tier, others: list[Tier]) -> Tier | None:
    fits = {other: content.fit(tier, other) for other in others}

    def best(hints: tuple[str, ...], measure: int, least: float) -> Tier | None:
        found = [
            other
            for hint in hints
            for other in others
            if other.hint == hint and fits[other][measure] >= least
        ]
        return max(
            found,
            key=lambda other: (fits[other][measure], other.speaker == tier.speaker),
            default=None,
        )

    def twin(*hints: str) -> Tier | None:
        return best(hints, 0, 0.8)

    def around(*hints: str) -> Tier | None:
        return None if tier.supplementary else best(hints, 1, 0.6)

    match tier.hint:
        case "word" if content.has_single_words(tier):
            return twin("word") or around(*SPEECH)
        case "morpheme":
            return twin("morpheme") or around("word") or around(*SPEECH)
        case "gloss" | "class":
            return twin("morpheme", "word", *SPEECH) or around("morpheme") or around("word")
        case "word-gloss" | "word-class":
            return twin("word", *SPEECH) or around("word")
        case "event" | "title" | "metadata" | "paragraph" | "speaker":
            return None
        case "transcription" if not (tier.dependent or tier.supplementary):
            references = [
                other for other in others if other.hint == "reference" and fits[other][1] >= 0.6
            ]
            return twin(*SPEECH) or next(iter(references), None)
        case "" if not (tier.dependent or tier.supplementary):
            # A speaker who only ever answers during another's turn lies inside that tier too, but in other words.
            inside = around(*SPEECH)
            return twin(*SPEECH, "word", "morpheme") or (
                inside if inside and _repeats(tier, inside) else None
            )
        case _:
            sentence = twin(*SPEECH)
            if tier.dependent and tier.hint in SPEECH and tier.hint:
                return sentence or twin("word") or around(*SPEECH)
            return sentence or twin("word", "morpheme")


def _repeats(tier: Tier, other: Tier) -> bool:
    """Whether a tier cuts the speech of another into words or sounds."""
    if not content.has_single_words(tier) or len(tier.filled) <= len(other.filled):
        return False
    return content.fit(tier, other)[1] >= 0.9
