"""Finding the speakers and the hierarchy of tiers that lie side by side, as all do in a TextGrid."""

import re
from collections import defaultdict

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.names import parse_name, words_of
from glossbase.loader.tiers.timeline import adopt
from glossbase.loader.tiers.vocabulary import HINTS, LANGUAGES

SPEECH = ("reference", "transcription", "trans", "phonetic", "")
_NOBODY = ("unknown", "unk", "unspecified", "#", "-", "none", "default")
_PIECES = re.compile(r"[-_ ]+")


def name_speakers(tiers: list[Tier]) -> None:
    """Take a speaker that the file doesn't declare from the tier's name, or else from its parent."""
    codes = _speaker_codes(tiers)
    for tier in tiers:
        pieces = _PIECES.split(tier.name)
        coded = next((piece for piece in (pieces[0], pieces[-1]) if piece in codes), "")
        if coded and not tier.speaker:
            tier.parsed = parse_name(tier.name, tier.type, coded)
        candidates = (tier.speaker, tier.parsed.speaker, coded)
        tier.speaker = next(
            (name for name in candidates if name and name.lower() not in _NOBODY), ""
        )
    for tier in tiers:
        tier.speaker = next((above.speaker for above in tier.lineage() if above.speaker), "")


def _speaker_codes(tiers: list[Tier]) -> set[str]:
    """The `A` of `A-words`: initials, or a piece of the name in which otherwise equal names differ."""
    by_rest: dict[str, set[str]] = defaultdict(set)
    for tier in tiers:
        pieces = _PIECES.split(tier.name)
        if (
            tier.parent
            or len(pieces) != 2
            or tier.parsed.hint not in ("reference", "transcription", "word")
        ):
            continue
        for code, rest in (pieces, pieces[::-1]):
            known = any(word in HINTS or word in LANGUAGES for word in words_of(code))
            if "@" not in tier.name and not code.isdigit() and (not known or code[-1:].isdigit()):
                by_rest[rest].add(code)
    return {
        code
        for codes in by_rest.values()
        for code in codes
        if len(codes) > 1 or re.fullmatch("[A-Z]{1,3}", code)
    }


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
