"""What the tiers of DoReCo and INEL mean in those corpora."""

from dataclasses import replace

from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.vocabulary import INEL_LANGUAGES


def apply_conventions(tiers: list[Tier]) -> None:
    names = {tier.name for tier in tiers}
    # DoReCo adds its own tiers to a depositor's, which then hold the same speech again.
    if any(
        tier.name.startswith("wd@") and any(a.value == "<p:>" for a in tier.annotations)
        for tier in tiers
    ):
        for tier in tiers:
            code, _, speaker = tier.name.partition("@")
            coded = tier.parsed.certain or code == "ph"
            tier.supplementary = tier.guessed and not (
                coded and {f"ref@{speaker}", f"wd@{speaker}"} & names
            )
    inel = not {tier.parsed.label for tier in tiers}.isdisjoint(("gg", "fe"))
    for tier in tiers:
        label = tier.parsed.label
        if label in INEL_LANGUAGES and (inel or label == "ge"):
            tier.parsed = replace(tier.parsed, language=INEL_LANGUAGES[label])
