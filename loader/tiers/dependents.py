"""The roles of the tiers below a tier of speech."""

from typing import Literal

from glossbase.loader.tiers import content
from glossbase.loader.tiers.analysis import Analysis
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.vocabulary import MEANINGS

Level = Literal["sentence", "word", "morpheme", "other"]
"""The unit that a tier's annotations stand for. Sounds and syllables are `other`."""

_GLOSSES_AND_CLASSES = ("gloss", "class", "word-gloss", "word-class")
# Below a sentence, a tier with one of these hints gets it as its role.
_TAKEN_AS_NAMED = ("reference", "speaker", "title", "metadata", "event")


def guess_below(tier: Tier, level: Level, analysis: Analysis) -> None:
    """Give a role to every tier below `tier`, whose annotations are units of `level`."""
    for child in tier.children:
        role = child.offer_role(_role(child, level, analysis))
        if role == "word":
            guess_below(child, "word", analysis)
        elif role == "morpheme":
            guess_below(child, "morpheme", analysis)
        elif role == "annotation" and content.is_tokens(child):
            guess_below(child, "other", analysis)
        else:
            guess_below(child, level, analysis)


def _role(tier: Tier, level: Level, analysis: Analysis) -> str:
    if tier is analysis.words:
        return "word"
    if tier is analysis.morphemes:
        return "morpheme"
    if tier is analysis.transcription:
        return "transcription"
    if tier.hint == "note":
        return "note"
    if level == "sentence":
        return _role_below_sentences(tier, analysis)
    if level == "other":
        return "annotation"
    return _role_below_parts(tier, level, analysis)


def _role_below_sentences(tier: Tier, analysis: Analysis) -> str:
    hint = tier.hint
    if hint in _GLOSSES_AND_CLASSES and not tier.supplementary:
        return _role_of_gloss_line(tier, analysis)
    if content.is_tokens(tier):
        return "annotation"
    if hint in ("translation", "language", "trans"):
        return "translation"
    may_transcribe = analysis.transcription or not tier.supplementary
    if hint in ("transcription", "phonetic", "word") and may_transcribe:
        return "transcription"
    if hint in _TAKEN_AS_NAMED and not tier.supplementary:
        return hint
    if not hint and not _has_sibling(tier, "translation") and content.has_translations(tier):
        return "translation"
    return "annotation"


def _role_of_gloss_line(tier: Tier, analysis: Analysis) -> str:
    """The role of a tier that is named as glosses or classes, but hangs from the sentence."""
    hint = tier.hint
    if analysis.morphemes and not analysis.morphemes.is_under(analysis.words):
        # The morphemes hang from the sentence too.
        return hint
    words = analysis.words or analysis.transcription
    if words and content.pairs_with_words(tier, words):
        return "word-gloss" if hint.endswith("gloss") else "word-class"
    # Some call a free translation a gloss.
    if hint == "gloss" and not content.is_tokens(tier) and not content.has_glosses(tier):
        return "translation"
    return "annotation"


def _role_below_parts(tier: Tier, level: Level, analysis: Analysis) -> str:
    """The role of a tier below words or morphemes."""
    hint = tier.hint
    if not hint and not _has_sibling(tier, *MEANINGS) and content.has_glosses(tier):
        hint = "gloss"
    if hint in ("word-gloss", "word-class"):
        return hint
    if hint in (*MEANINGS, "class"):
        role = "class" if hint == "class" else "gloss"
        if level == "morpheme" or _runs_beside_morphemes(tier, role, analysis.morphemes):
            return role
        return f"word-{role}"
    another_form = hint in ("transcription", "phonetic", level)
    if another_form and not tier.supplementary and not content.subdivides(tier):
        return level
    return "annotation"


def _runs_beside_morphemes(tier: Tier, role: str, morphemes: Tier | None) -> bool:
    """Whether glosses or classes that hang from the word are those of its morphemes.

    Morphemes and their glosses can hang side by side from the word. Then either the glosses
    divide the word, or both tiers have one value for it, as in `keta-lo` and `swim-PST`.
    """
    if morphemes is None or tier.supplementary:
        return False
    if any(child.hint == role for child in morphemes.children):
        return False
    if content.subdivides(tier):
        return True
    if content.subdivides(morphemes):
        return False
    return role == "gloss" or content.has_joined_morphemes(tier)


def _has_sibling(tier: Tier, *hints: str) -> bool:
    """Whether any child of the tier's parent has one of these hints."""
    if tier.parent is None:
        return False
    return any(other.hint in hints for other in tier.parent.children)
