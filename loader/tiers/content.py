"""What a tier's values say about it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice

from glossbase.loader.tiers.model import Annotation, Tier
from glossbase.loader.tiers.timeline import contains, index_of

_SAMPLE = 400
_GRAMMATICAL = re.compile(r"\b(?:[123](?:sg|pl|du)|[123]?[A-Z]{2,})")
_INNER_BOUNDARY = re.compile(r"[^-=~ ] ?[-=~]+ ?[^-=~ ]")
_FUNCTION_WORDS = re.compile(
    r"\b(?:the|and|of|is|was|that|they|she|with|it|el|los|que|una|les|est|dans|und|der|das|ist|и|что|он|yang|dan)\b",
    re.IGNORECASE,
)


def _share(annotations: Iterable[Annotation], test: Callable[[Annotation], object]) -> float:
    sample = list(islice(annotations, _SAMPLE))
    return sum(1 for annotation in sample if test(annotation)) / len(sample) if sample else 0.0


def has_single_words(tier: Tier) -> bool:
    if tier.parsed.certain and tier.parsed.hint == "word":
        return True
    return _share(tier.filled, lambda annotation: " " in annotation.value) <= 0.2


def subdivides(tier: Tier) -> bool:
    """Whether several of its annotations share a parent. The declared type is no guide: files contradict it."""
    parents = [annotation.parent for annotation in tier.filled if annotation.parent]
    return len(set(parents)) < len(parents)


def is_tokens(tier: Tier) -> bool:
    """Whether it cuts its parent into single words or less."""
    return has_single_words(tier) and subdivides(tier)


def has_references(tier: Tier) -> bool:
    """Whether its values are one name with a running number. Words with tone digits differ in their letters too."""
    values = [annotation.value for annotation in tier.filled]
    stems = Counter(re.sub(r"\d+[a-z]?$|\d+", "#", value) for value in values)
    numbered = sum(
        count
        for stem, count in stems.items()
        if "#" in stem and (count > 2 or not stem.strip("#.-_"))
    )
    return numbered >= 0.8 * len(values) and len(set(values)) >= 0.5 * len(values)


def has_prose(tier: Tier) -> bool:
    return _share(
        tier.filled, lambda annotation: annotation.value.count(" ") > 1
    ) > 0.5 and not has_references(tier)


def has_translations(tier: Tier) -> bool:
    """Whether most sentences have a value here, in a widely known language."""
    if tier.parent is None or len(tier.filled) < 0.6 * len(tier.parent.filled):
        return False
    return _share(tier.filled, lambda annotation: _FUNCTION_WORDS.search(annotation.value)) > 0.4


def has_glosses(tier: Tier) -> bool:
    """Whether it mixes grammatical labels with ordinary words."""
    return 0.1 < _share(tier.filled, lambda annotation: _GRAMMATICAL.search(annotation.value)) < 0.9


def has_sounds(tier: Tier) -> bool:
    """Whether its values are too short for morphemes or words."""
    return _share(tier.filled, lambda annotation: len(annotation.value.rstrip(":ː")) == 1) > 0.7


def has_joined_morphemes(tier: Tier) -> bool:
    """Whether an annotation holds a whole word or line, as in `keta-lo`, rather than one morpheme."""
    if tier.parent and tier.parent.hint == "word" and subdivides(tier):
        return False
    glosses = [child for child in tier.children if child.hint == "gloss" and child.filled]
    # Where the glosses are not divided too, the hyphens only show the structure of what is glossed whole.
    return _is_divided(tier) and (
        not glosses or any(_is_divided(child) or subdivides(child) for child in glosses)
    )


def _is_divided(tier: Tier) -> bool:
    return _share(tier.filled, lambda annotation: _INNER_BOUNDARY.search(annotation.value)) > 0.05


def pairs_with_words(tier: Tier, transcription: Tier) -> bool:
    """Whether it mostly has as many values in a sentence as the transcription has words."""

    def counts(counted: Tier) -> Counter[Annotation]:
        found: Counter[Annotation] = Counter()
        for annotation in counted.filled:
            *_, top = annotation.lineage()
            found[top] += len(annotation.value.split())
        return found

    words, values = counts(transcription), counts(tier)
    return _share(values, lambda sentence: values[sentence] == words[sentence]) >= 0.7


def fit(tier: Tier, other: Tier) -> tuple[float, float]:
    """The share of a tier's annotations that coincide with one of `other`, and the share that lie inside one."""
    index = index_of(annotation for annotation in other.annotations if annotation.value)
    step = len(tier.filled) // _SAMPLE + 1
    extents = [annotation.extent for annotation in tier.filled[::step] if annotation.extent]
    same = inside = 0
    for extent in extents:
        middle = sum(extent) / 2
        if (found := index.at((middle, middle))) and found.extent:
            # Boundaries that were placed by hand on two tiers differ a little.
            slack = (extent[1] - extent[0]) / 10
            if contains((found.extent[0] - slack, found.extent[1] + slack), extent):
                inside += 1
                same += contains((extent[0] - slack, extent[1] + slack), found.extent)
    return (same / len(extents), inside / len(extents)) if extents else (0.0, 0.0)
