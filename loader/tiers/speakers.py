"""Finding out who speaks on each tier."""

import re
from collections import defaultdict

from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.names import parse_name, words_of
from glossbase.loader.tiers.vocabulary import HINTS, LANGUAGES

# What tools and people write where the speaker isn't known.
_NOBODY = ("unknown", "unk", "unspecified", "#", "-", "none", "default")
_SEPARATOR = re.compile(r"[-_ ]+")
_INITIALS = re.compile("[A-Z]{1,3}")


def name_speakers(tiers: list[Tier]) -> None:
    """Take a speaker that the file doesn't declare from the tier's name, or else its parent."""
    codes = _speaker_codes(tiers)
    for tier in tiers:
        code = _code_in(tier.name, codes)
        if code and not tier.speaker:
            tier.parsed = parse_name(tier.name, tier.type, speaker=code)
        tier.speaker = _first_person(tier.speaker, tier.parsed.speaker, code)
    for tier in tiers:
        for above in tier.lineage():
            if above.speaker:
                tier.speaker = above.speaker
                break


def _code_in(name: str, codes: set[str]) -> str:
    """The speaker's code that a tier's name starts or ends with, if any."""
    pieces = _SEPARATOR.split(name)
    for piece in (pieces[0], pieces[-1]):
        if piece in codes:
            return piece
    return ""


def _first_person(*names: str) -> str:
    """The first of the names that stands for somebody."""
    for name in names:
        if name and name.lower() not in _NOBODY:
            return name
    return ""


def _speaker_codes(tiers: list[Tier]) -> set[str]:
    """The speakers' codes in the names of tiers, such as the `A` of `A-words`.

    A code is either initials, or the piece in which two names differ, as in `Ana-words` and
    `Bo-words`.
    """
    codes_by_rest: dict[str, set[str]] = defaultdict(set)
    for tier in tiers:
        if not _may_name_speaker(tier):
            continue
        match _SEPARATOR.split(tier.name):
            case [first, last]:
                if _may_be_code(first):
                    codes_by_rest[last].add(first)
                if _may_be_code(last):
                    codes_by_rest[first].add(last)
    found: set[str] = set()
    for codes in codes_by_rest.values():
        if len(codes) > 1:
            found.update(codes)
        else:
            found.update(filter(_INITIALS.fullmatch, codes))
    return found


def _may_name_speaker(tier: Tier) -> bool:
    """Whether it is a top tier of speech whose name has no `@speaker`."""
    if tier.parent or "@" in tier.name:
        return False
    return tier.parsed.hint in ("reference", "transcription", "word")


def _may_be_code(piece: str) -> bool:
    """`Ana` and `spk1` may be a speaker. `2`, `words` and `English` are not."""
    if piece.isdigit():
        return False
    if piece[-1:].isdigit():
        return True
    return not any(word in HINTS or word in LANGUAGES for word in words_of(piece))
