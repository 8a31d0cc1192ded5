"""The roles of the tiers below a tier of speech."""

from glossbase.loader.tiers import content
from glossbase.loader.tiers.analysis import MEANINGS, Analysis
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.roles import Role


def give(tier: Tier, role: str) -> str:
    tier.role = tier.role or Role(role)
    return tier.role.name


def guess_below(tier: Tier, level: str, analysis: Analysis) -> None:
    for child in tier.children:
        if child is analysis.words:
            role = "word"
        elif child is analysis.morphemes:
            role = "morpheme"
        elif child is analysis.transcription:
            role = "transcription"
        elif child.hint == "note":
            role = "note"
        elif level == "sentence":
            role = _sentence_role(child, analysis)
        else:
            role = _part_role(child, level, analysis) if level else "annotation"
        role = give(child, role)
        if role in ("word", "morpheme"):
            guess_below(child, role, analysis)
        else:
            guess_below(
                child, "" if role == "annotation" and content.is_tokens(child) else level, analysis
            )


def _sentence_role(tier: Tier, analysis: Analysis) -> str:
    hint, tokens = tier.hint, content.is_tokens(tier)
    if hint in ("gloss", "class", "word-gloss", "word-class") and not tier.supplementary:
        words = analysis.words or analysis.transcription
        if analysis.morphemes and not analysis.morphemes.is_under(analysis.words):
            return hint
        if words and content.pairs_with_words(tier, words):
            return "word-gloss" if hint.endswith("gloss") else "word-class"
        return (
            "translation"
            if hint == "gloss" and not tokens and not content.has_glosses(tier)
            else "annotation"
        )
    if tokens:
        return "annotation"
    if hint in ("translation", "language", "trans"):
        return "translation"
    if hint in ("transcription", "phonetic", "word"):
        return "transcription" if analysis.transcription or not tier.supplementary else "annotation"
    if hint in ("reference", "speaker", "title", "metadata", "event") and not tier.supplementary:
        return hint
    translated = tier.parent and any(other.hint == "translation" for other in tier.parent.children)
    return (
        "translation"
        if not hint and not translated and content.has_translations(tier)
        else "annotation"
    )


def _part_role(tier: Tier, level: str, analysis: Analysis) -> str:
    """The role of a tier below words or morphemes."""
    hint, morphemes = tier.hint, analysis.morphemes
    siblings = tier.parent.children if tier.parent else []
    if (
        not hint
        and not any(other.hint in MEANINGS for other in siblings)
        and content.has_glosses(tier)
    ):
        hint = "gloss"
    if hint in ("word-gloss", "word-class"):
        return hint
    if hint in (*MEANINGS, "class"):
        role = "class" if hint == "class" else "gloss"
        if level == "morpheme":
            return role
        # Morphemes and their glosses can hang side by side from the word.
        beside = (
            morphemes
            and not tier.supplementary
            and not any(c.hint == role for c in morphemes.children)
        )
        if morphemes and beside and (content.subdivides(tier) or _joined_alike(tier, morphemes)):
            return role
        return f"word-{role}"
    if (
        hint in ("transcription", "phonetic", level)
        and not tier.supplementary
        and not content.subdivides(tier)
    ):
        return level
    return "annotation"


def _joined_alike(tier: Tier, morphemes: Tier) -> bool:
    if content.subdivides(morphemes):
        return False
    return tier.hint != "class" or content.has_joined_morphemes(tier)
