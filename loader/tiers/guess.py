"""Giving every tier a role, from its name, its type, its place in the hierarchy and its values."""

from collections.abc import Mapping
from dataclasses import replace

from glossbase.loader.tiers import content
from glossbase.loader.tiers.analysis import Analysis, leads_to_speech, morpheme_tier, word_tier
from glossbase.loader.tiers.conventions import apply_conventions
from glossbase.loader.tiers.dependents import give, guess_below
from glossbase.loader.tiers.model import Document, Tier
from glossbase.loader.tiers.nest import SPEECH, nest
from glossbase.loader.tiers.roles import mapped_role
from glossbase.loader.tiers.speakers import name_speakers


def assign_roles(document: Document, roles: Mapping[str, str]) -> None:
    """Set each tier's `role`. The user's map comes first, and the guess works around it."""
    tiers = document.tiers
    for tier in tiers:
        tier.role = mapped_role(tier.name, roles) or tier.role
        tier.guessed = tier.role is None
    name_speakers(tiers)
    apply_conventions(tiers)
    nest(tiers)
    tops = [tier for tier in tiers if tier.parent is None]
    speech = _speech_tiers(tops)
    for tier in tops:
        _guess_top(tier, tier in speech)
    if len(speech) > 1:
        for tier in speech:
            if not tier.speaker and not tier.parsed.hint and tier.guessed:
                for member in (tier, *tier.descendants()):
                    member.speaker = member.speaker or tier.name
    for tier in tiers:
        if (
            tier.guessed
            and tier.hint == "annotation"
            and tier.parsed.hint != "annotation"
            and tier.filled
        ):
            message = f"the tier “{tier.name}” has no role; its values are kept as the annotation “{tier.parsed.label}”"
            document.report("tier", message, tier.line)


def _speech_tiers(tops: list[Tier]) -> list[Tier]:
    """The top tiers that hold what was said."""
    used = [tier for tier in tops if any(member.filled for member in (tier, *tier.descendants()))]
    free = [
        tier for tier in used if not tier.supplementary and not (tier.dependent and tier.guessed)
    ]
    named = [
        tier for tier in free if tier.hint in (*SPEECH, "word", "morpheme") or _carries_speech(tier)
    ]
    speech = [
        tier
        for tier in named
        if not any(_describes(tier, other) for other in named if other is not tier)
    ]
    # Sounds or a translation are better searched as speech than not at all.
    fallback = [
        tier
        for tier in free
        if tier.guessed and tier.hint in ("language", "translation", "annotation")
    ]
    empty = [tier for tier in tops if tier not in used and tier.hint in SPEECH]
    return speech or [tier for tier in fallback if not tier.parsed.certain][:1] or empty


def _carries_speech(tier: Tier) -> bool:
    if not tier.guessed:
        return False
    if tier.hint in ("paragraph", "title", "metadata", "speaker"):
        return (tier.hint == "paragraph" and content.has_prose(tier)) or any(
            map(_is_speech, tier.descendants())
        )
    return tier.hint == "language" and any(child.filled for child in tier.children)


def _is_speech(tier: Tier) -> bool:
    return tier.hint in ("reference", "transcription", "word") and bool(tier.annotations)


def _describes(tier: Tier, other: Tier) -> bool:
    """Whether a nameless tier runs alongside the same speaker's speech, since nobody says two things at once."""
    if (
        not tier.guessed
        or tier.hint not in ("", "phonetic")
        or tier.children
        or tier.speaker != other.speaker
    ):
        return False
    if not (other.hint or other.children):
        return (
            content.has_sounds(tier)
            and not content.has_sounds(other)
            and content.fit(tier, other)[1] > 0.6
        )
    return content.fit(tier, other)[1] > (0.5 if tier.speaker else 0.9)


def _guess_top(tier: Tier, speech: bool) -> None:
    if not speech:
        kept = ("translation", "note", "title", "metadata", "event", "speaker")
        if tier.hint == "paragraph":
            tier.parsed = replace(tier.parsed, hint="annotation")
        role = (
            "translation"
            if tier.hint == "language"
            else tier.hint
            if tier.hint in kept
            else "annotation"
        )
        give(tier, role if tier.filled or tier.hint not in SPEECH else "transcription")
        for child in tier.children:
            _guess_top(child, not child.guessed and _is_speech(child))
    elif sentences := _sentence_tiers_below(tier):
        give(tier, tier.hint if tier.hint in ("title", "metadata", "speaker") else "annotation")
        for child in tier.children:
            _guess_top(child, child in sentences)
    elif tier.hint == "word" and (content.has_single_words(tier) or not tier.guessed):
        give(tier, "word")
        guess_below(tier, "word", Analysis(None, tier, morpheme_tier(tier)))
    elif tier.hint == "morpheme":
        give(tier, "morpheme")
        guess_below(tier, "morpheme", Analysis(None, None, tier))
    else:
        _guess_sentences(tier)


def _sentence_tiers_below(tier: Tier) -> list[Tier]:
    """The children that hold the sentences, where this tier only groups them into turns, paragraphs or texts."""
    if (
        tier.hint in ("title", "metadata", "speaker")
        or not tier.guessed
        and tier.hint not in SPEECH
    ):
        grouping = tier.hint not in ("word", "morpheme")
        return [
            child
            for child in tier.children
            if grouping and (_is_speech(child) or _carries_speech(child))
        ]
    if not tier.guessed or any(
        child.hint in ("translation", "language") for child in tier.children
    ):
        return []
    if tier.hint != "paragraph" and tier.filled:
        return []
    return [
        child
        for child in tier.children
        if child.hint in (*SPEECH, "paragraph")
        and (
            content.subdivides(child) or any(annotation.extent for annotation in child.annotations)
        )
        and (
            not content.is_tokens(child)
            or child.hint == "reference"
            or content.has_references(child)
        )
    ]


def _guess_sentences(tier: Tier) -> None:
    spoken = [below for below in tier.descendants() if leads_to_speech(below, tier)]
    words = word_tier(spoken)
    named = any(below.hint == "transcription" and below is not words for below in spoken)
    numbered = content.has_references(tier) or (
        tier.hint == "reference" and (named or not content.has_prose(tier))
    )
    transcription: Tier | None = tier
    if give(tier, "reference" if numbered else "transcription") == "reference":
        lines = [below for below in spoken if below.filled and not below.is_under(words)]
        hints = ("transcription", "trans", "phonetic", "") + (() if words else ("language",))
        fitting = (below for hint in hints for below in lines if below.hint == hint)
        transcription = next(
            (below for below in fitting if below.hint or not words or below in words.lineage()),
            None,
        )
    morphemes = morpheme_tier(words) if words else None
    if morphemes is None:
        morphemes = next(
            (below for below in spoken if below.hint == "morpheme" and below.filled), None
        )
    guess_below(tier, "sentence", Analysis(transcription, words, morphemes))
