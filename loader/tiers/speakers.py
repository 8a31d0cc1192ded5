"""Finding out who speaks on each tier."""

import re
from collections import defaultdict

from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.names import parse_name, words_of
from glossbase.loader.tiers.vocabulary import HINTS, LANGUAGES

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
