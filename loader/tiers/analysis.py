"""Finding the tiers that carry a speaker's sentences, words and morphemes."""

from dataclasses import dataclass
from enum import IntEnum

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.vocabulary import MEANINGS, SPEECH

# The hints of a transcription below a tier of references, with the likeliest first.
_TRANSCRIPTION_HINTS = ("transcription", "trans", "phonetic", "")


@dataclass(frozen=True)
class Analysis:
    """The tiers that carry one speaker's sentences, words and morphemes."""

    transcription: Tier | None = None
    words: Tier | None = None
    morphemes: Tier | None = None


class _Evidence(IntEnum):
    """What shows that a tier holds the words, from the weakest to the strongest."""

    NONE = 0
    CUT_INTO_WORDS = 1
    TRANSCRIPTION_CUT_INTO_WORDS = 2
    NAME = 3
    CERTAIN_NAME = 4
    GIVEN_ROLE = 5


def spoken_below(top: Tier) -> list[Tier]:
    """The tiers below `top` that may carry its speech, nearest first.

    The words of a translation, for instance, are not the text's words.
    """
    return [tier for tier in top.descendants() if _may_carry_speech_of(tier, top)]


def _may_carry_speech_of(tier: Tier, top: Tier) -> bool:
    if tier.supplementary:
        return False
    lineage = list(tier.lineage())
    between = lineage[1 : lineage.index(top)]
    return all(above.hint in (*SPEECH, "word", "paragraph") for above in between)


def transcription_tier(spoken: list[Tier], words: Tier | None) -> Tier | None:
    """The transcription among the tiers below a tier of references."""
    lines = [tier for tier in spoken if tier.filled and not tier.is_under(words)]
    if words:
        # A tier whose name gives no hint counts only if the words hang from it.
        lines = [tier for tier in lines if tier.hint or words.is_under(tier)]
    hints = list(_TRANSCRIPTION_HINTS)
    if not words:
        # Nothing else holds the speech, so a tier that is named for a language may.
        hints.append("language")
    for hint in hints:
        for tier in lines:
            if tier.hint == hint:
                return tier
    return None


def word_tier(spoken: list[Tier]) -> Tier | None:
    """The tier that is likeliest to hold the words. Among equals, it is the first."""
    best = None
    best_evidence = _Evidence.NONE
    for tier in spoken:
        evidence = _evidence_of_words(tier)
        if evidence > best_evidence:
            best = tier
            best_evidence = evidence
    return best


def _evidence_of_words(tier: Tier) -> _Evidence:
    if tier.hint == "word":
        return _evidence_of_named_words(tier)
    if not tier.guessed or tier.hint not in ("transcription", ""):
        return _Evidence.NONE
    if not content.is_tokens(tier):
        return _Evidence.NONE
    if tier.hint == "transcription":
        # Toolbox's `\tx` line is cut into words, with the morphemes below them.
        if _has_morphemes_below(tier) or not tier.parsed.kind:
            return _Evidence.TRANSCRIPTION_CUT_INTO_WORDS
        return _Evidence.NONE
    if content.has_sounds(tier) or content.has_references(tier):
        return _Evidence.NONE
    return _Evidence.CUT_INTO_WORDS


def _evidence_of_named_words(tier: Tier) -> _Evidence:
    if not tier.guessed:
        return _Evidence.GIVEN_ROLE
    if tier.parsed.certain:
        return _Evidence.CERTAIN_NAME
    if content.has_single_words(tier):
        return _Evidence.NAME
    return _Evidence.NONE


def _has_morphemes_below(tier: Tier) -> bool:
    named = [child for child in tier.children if child.hint == "morpheme"]
    return any(content.has_single_words(child) for child in named)


def morpheme_tier(words: Tier) -> Tier | None:
    """The tier that cuts these words into morphemes."""
    below = spoken_below(words)
    named = [tier for tier in below if tier.hint == "morpheme"]
    if named:
        # A role that was given wins over a name, and a tier in use over an empty one.
        return min(named, key=lambda tier: (tier.guessed, not tier.annotations))
    for tier in below:
        if _looks_like_morphemes(tier):
            return tier
    return None


def _looks_like_morphemes(tier: Tier) -> bool:
    open_to_guess = tier.guessed and tier.hint in ("", "transcription")
    if not open_to_guess or not content.subdivides(tier):
        return False
    glossed = any(child.hint in MEANINGS for child in tier.children)
    return glossed or not content.has_sounds(tier)


def sentence_morpheme_tier(spoken: list[Tier], words: Tier | None) -> Tier | None:
    """The morphemes of a tier of sentences: those below its words, or else any named so."""
    below_words = morpheme_tier(words) if words else None
    if below_words:
        return below_words
    for tier in spoken:
        if tier.hint == "morpheme" and tier.filled:
            return tier
    return None
