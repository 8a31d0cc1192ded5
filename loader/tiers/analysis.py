"""Finding the tiers that carry a speaker's sentences, words and morphemes."""

from dataclasses import dataclass

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.nest import SPEECH

MEANINGS = ("gloss", "word-gloss", "translation", "language", "trans")


@dataclass(frozen=True)
class Analysis:
    """The tiers that carry one speaker's sentences, words and morphemes."""

    transcription: Tier | None = None
    words: Tier | None = None
    morphemes: Tier | None = None


def leads_to_speech(tier: Tier, top: Tier) -> bool:
    """The words of a translation, for instance, are not the text's words."""
    between = list(tier.lineage())
    between = between[1 : between.index(top)]
    return not tier.supplementary and all(
        above.hint in (*SPEECH, "word", "paragraph") for above in between
    )


def word_tier(spoken: list[Tier]) -> Tier | None:
    def strength(tier: Tier) -> int:
        if not tier.guessed:
            return 5 if tier.hint == "word" else 0
        if tier.hint == "word":
            return (
                3 + tier.parsed.certain
                if tier.parsed.certain or content.has_single_words(tier)
                else 0
            )
        if tier.hint not in ("transcription", "") or not content.has_single_words(tier):
            return 0
        # Toolbox's `\tx` line is cut into words, with the morphemes below them.
        analysed = any(
            child.hint == "morpheme" and content.has_single_words(child) for child in tier.children
        )
        if tier.hint:
            return 2 if content.subdivides(tier) and (analysed or not tier.parsed.kind) else 0
        return int(
            content.subdivides(tier)
            and not content.has_sounds(tier)
            and not content.has_references(tier)
        )

    return max((tier for tier in spoken if strength(tier)), key=strength, default=None)


def morpheme_tier(words: Tier) -> Tier | None:
    below = [tier for tier in words.descendants() if leads_to_speech(tier, words)]
    if named := [tier for tier in below if tier.hint == "morpheme"]:
        return min(named, key=lambda tier: (tier.guessed, not tier.annotations))
    for tier in below:
        glossed = any(child.hint in MEANINGS for child in tier.children)
        open_to_guess = tier.hint in ("", "transcription") and tier.guessed
        if open_to_guess and content.subdivides(tier) and (glossed or not content.has_sounds(tier)):
            return tier
    return None
