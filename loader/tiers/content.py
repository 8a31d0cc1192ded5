"""What a tier's values say about it."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from glossbase.loader.tiers.model import Annotation, Extent, Tier
from glossbase.loader.tiers.timeline import contains, index_of

# A long tier is judged by this many of its annotations.
_SAMPLE = 400

# Each of these is a share of a tier's values.
_WORDS_MOST_WITH_SPACE = 0.2
_REFERENCES_LEAST_NUMBERED = 0.8
_REFERENCES_LEAST_DISTINCT = 0.5
_PROSE_LEAST_LONG = 0.5
_TRANSLATIONS_LEAST_WITH_FUNCTION_WORD = 0.4
_GLOSSES_LEAST_GRAMMATICAL = 0.1
_GLOSSES_MOST_GRAMMATICAL = 0.9
_SOUNDS_LEAST_ONE_LETTER = 0.7
_JOINED_LEAST_WITH_BOUNDARY = 0.05

# Each of these is a share of the sentences.
_LEAST_TRANSLATED = 0.6
_LEAST_PAIRED = 0.7

# A name with a number is a reference only if it occurs this often.
_LEAST_IN_SERIES = 3
# Boundaries that were placed by hand on two tiers differ a little: by one part in this many of
# the annotation's length.
_SLACK_PARTS = 10

# The last number of a reference may have a letter, as in `12a`.
_NUMBER = re.compile(r"\d+[a-z]?$|\d+")
# Such as `3sg`, `PST` and `1PL`.
_GRAMMATICAL_LABEL = re.compile(r"\b(?:[123](?:sg|pl|du)|[123]?[A-Z]{2,})")
# A boundary mark with something on both sides, as in `keta-lo` and `keta -lo`.
_INNER_BOUNDARY = re.compile(r"[^-=~ ] ?[-=~]+ ?[^-=~ ]")
_FUNCTION_WORD = re.compile(
    r"""
    \b(?:
        the|and|of|is|was|that|they|she|with|it  # English
        |el|los|que|una                          # Spanish
        |les|est|dans                            # French
        |und|der|das|ist                         # German
        |и|что|он                                # Russian
        |yang|dan                                # Indonesian
    )\b
    """,
    re.IGNORECASE | re.VERBOSE,
)


def _share(tier: Tier, test: Callable[[str], object]) -> float:
    """The share of a tier's values that pass a test."""
    sample = tier.filled[:_SAMPLE]
    if not sample:
        return 0.0
    passed = sum(1 for annotation in sample if test(annotation.value))
    return passed / len(sample)


def has_single_words(tier: Tier) -> bool:
    """Whether few of its values have a space, or its name says for certain that they are words."""
    if tier.parsed.certain and tier.parsed.hint == "word":
        return True
    return _share(tier, lambda value: " " in value) <= _WORDS_MOST_WITH_SPACE


def subdivides(tier: Tier) -> bool:
    """Whether several of its annotations share a parent.

    The declared type is no guide, since files contradict it.
    """
    parents = [annotation.parent for annotation in tier.filled if annotation.parent]
    return len(set(parents)) < len(parents)


def is_tokens(tier: Tier) -> bool:
    """Whether it cuts its parent into single words or less."""
    return has_single_words(tier) and subdivides(tier)


def has_references(tier: Tier) -> bool:
    """Whether its values are one name with a running number, or only numbers.

    Words with tone digits are not taken for references, since they differ in their letters too.
    """
    values = [annotation.value for annotation in tier.filled]
    stems = Counter(_NUMBER.sub("#", value) for value in values)
    numbered = 0
    for stem, count in stems.items():
        only_numbers = not stem.strip("#.-_")
        if "#" in stem and (count >= _LEAST_IN_SERIES or only_numbers):
            numbered += count
    mostly_numbered = numbered >= _REFERENCES_LEAST_NUMBERED * len(values)
    mostly_distinct = len(set(values)) >= _REFERENCES_LEAST_DISTINCT * len(values)
    return mostly_numbered and mostly_distinct


def has_prose(tier: Tier) -> bool:
    """Whether most of its values have three words or more, and aren't references."""
    long = _share(tier, lambda value: value.count(" ") > 1)
    return long > _PROSE_LEAST_LONG and not has_references(tier)


def has_translations(tier: Tier) -> bool:
    """Whether most sentences have a value here, in a widely known language."""
    if tier.parent is None:
        return False
    if len(tier.filled) < _LEAST_TRANSLATED * len(tier.parent.filled):
        return False
    return _share(tier, _FUNCTION_WORD.search) > _TRANSLATIONS_LEAST_WITH_FUNCTION_WORD


def has_glosses(tier: Tier) -> bool:
    """Whether it mixes grammatical labels with ordinary words."""
    grammatical = _share(tier, _GRAMMATICAL_LABEL.search)
    return _GLOSSES_LEAST_GRAMMATICAL < grammatical < _GLOSSES_MOST_GRAMMATICAL


def has_sounds(tier: Tier) -> bool:
    """Whether its values are too short for morphemes or words. A length mark doesn't count."""
    one_letter = _share(tier, lambda value: len(value.rstrip(":ː")) == 1)
    return one_letter > _SOUNDS_LEAST_ONE_LETTER


def has_joined_morphemes(tier: Tier) -> bool:
    """Whether an annotation holds a whole word or line, such as `keta-lo`, not one morpheme."""
    if tier.parent and tier.parent.hint == "word" and subdivides(tier):
        return False
    if not _has_inner_boundaries(tier):
        return False
    glosses = [child for child in tier.children if child.hint == "gloss" and child.filled]
    if not glosses:
        return True
    # Unless the glosses are divided too, the hyphens only show the structure of what is glossed
    # as a whole.
    return any(_has_inner_boundaries(child) or subdivides(child) for child in glosses)


def _has_inner_boundaries(tier: Tier) -> bool:
    return _share(tier, _INNER_BOUNDARY.search) > _JOINED_LEAST_WITH_BOUNDARY


def pairs_with_words(tier: Tier, transcription: Tier) -> bool:
    """Whether it mostly has as many values in a sentence as the transcription has words."""
    words = _tokens_by_sentence(transcription)
    values = _tokens_by_sentence(tier)
    sample = list(islice(values, _SAMPLE))
    if not sample:
        return False
    paired = sum(values[sentence] == words[sentence] for sentence in sample)
    return paired / len(sample) >= _LEAST_PAIRED


def _tokens_by_sentence(tier: Tier) -> Counter[Annotation]:
    counts: Counter[Annotation] = Counter()
    for annotation in tier.filled:
        counts[annotation.top] += len(annotation.value.split())
    return counts


class Fit(NamedTuple):
    """How a tier's annotations lie in time, compared with those of another tier."""

    same: float
    """The share that start and end with one of the other tier."""
    inside: float
    """The share that lie inside one, including those that are the same."""


def fit(tier: Tier, other: Tier) -> Fit:
    """Compare the times of a sample from the whole length of `tier` with those of `other`."""
    step = len(tier.filled) // _SAMPLE + 1
    sample = tier.filled[::step]
    extents = [annotation.extent for annotation in sample if annotation.extent]
    if not extents:
        return Fit(same=0.0, inside=0.0)
    index = index_of(annotation for annotation in other.annotations if annotation.value)
    same = 0
    inside = 0
    for extent in extents:
        start, end = extent
        middle = (start + end) / 2
        found = index.at((middle, middle))
        if found is None or found.extent is None:
            continue
        slack = (end - start) / _SLACK_PARTS
        if contains(_widened(found.extent, slack), extent):
            inside += 1
            if contains(_widened(extent, slack), found.extent):
                same += 1
    return Fit(same=same / len(extents), inside=inside / len(extents))


def _widened(extent: Extent, slack: float) -> Extent:
    start, end = extent
    return start - slack, end + slack
