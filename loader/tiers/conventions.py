"""What the tiers of DoReCo and INEL mean in those corpora."""

from dataclasses import replace

from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.vocabulary import INEL_LANGUAGES

# A file with a tier of one of these names is taken to follow INEL.
_INEL_LABELS = ("gg", "fe")


def apply_conventions(tiers: list[Tier]) -> None:
    """Mark the supplementary tiers of a DoReCo file, and name the languages of INEL's tiers."""
    if any(_is_doreco_words(tier) for tier in tiers):
        _mark_depositors_tiers(tiers)
    _name_inel_languages(tiers)


def _is_doreco_words(tier: Tier) -> bool:
    if not tier.name.startswith("wd@"):
        return False
    return any(annotation.value == "<p:>" for annotation in tier.annotations)


def _mark_depositors_tiers(tiers: list[Tier]) -> None:
    """DoReCo adds its own tiers to a depositor's, which then hold the same speech again."""
    names = {tier.name for tier in tiers}
    for tier in tiers:
        code, _, speaker = tier.name.partition("@")
        coded = tier.parsed.certain or code == "ph"
        of_doreco_speaker = f"ref@{speaker}" in names or f"wd@{speaker}" in names
        by_doreco = coded and of_doreco_speaker
        tier.supplementary = tier.guessed and not by_doreco


def _name_inel_languages(tiers: list[Tier]) -> None:
    inel = any(tier.parsed.label in _INEL_LABELS for tier in tiers)
    for tier in tiers:
        label = tier.parsed.label
        # `ge` is the English gloss in Toolbox too.
        if label in INEL_LANGUAGES and (inel or label == "ge"):
            tier.parsed = replace(tier.parsed, language=INEL_LANGUAGES[label])
