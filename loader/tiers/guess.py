"""Giving every tier a role, from its name, its type, its place in the hierarchy and its values."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Document, Tier
from glossbase.loader.tiers.nest import SPEECH, name_speakers, nest
from glossbase.loader.tiers.roles import Role, mapped_role
from glossbase.loader.tiers.vocabulary import INEL_LANGUAGES

_MEANINGS = ("gloss", "word-gloss", "translation", "language", "trans")


@dataclass(frozen=True)
class _Analysis:
    """The tiers that carry one speaker's sentences, words and morphemes."""

    transcription: Tier | None = None
    words: Tier | None = None
    morphemes: Tier | None = None


def assign_roles(document: Document, roles: Mapping[str, str]) -> None:
    """Set each tier's `role`. The user's map comes first, and the guess works around it."""
    tiers = document.tiers
    for tier in tiers:
        tier.role = mapped_role(tier.name, roles) or tier.role
        tier.guessed = tier.role is None
    name_speakers(tiers)
    _apply_conventions(tiers)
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


def _apply_conventions(tiers: list[Tier]) -> None:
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


def _give(tier: Tier, role: str) -> str:
    tier.role = tier.role or Role(role)
    return tier.role.name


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
        _give(tier, role if tier.filled or tier.hint not in SPEECH else "transcription")
        for child in tier.children:
            _guess_top(child, not child.guessed and _is_speech(child))
    elif sentences := _sentence_tiers_below(tier):
        _give(tier, tier.hint if tier.hint in ("title", "metadata", "speaker") else "annotation")
        for child in tier.children:
            _guess_top(child, child in sentences)
    elif tier.hint == "word" and (content.has_single_words(tier) or not tier.guessed):
        _give(tier, "word")
        _guess_below(tier, "word", _Analysis(None, tier, _morpheme_tier(tier)))
    elif tier.hint == "morpheme":
        _give(tier, "morpheme")
        _guess_below(tier, "morpheme", _Analysis(None, None, tier))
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
    spoken = [below for below in tier.descendants() if _leads_to_speech(below, tier)]
    words = _word_tier(spoken)
    named = any(below.hint == "transcription" and below is not words for below in spoken)
    numbered = content.has_references(tier) or (
        tier.hint == "reference" and (named or not content.has_prose(tier))
    )
    transcription: Tier | None = tier
    if _give(tier, "reference" if numbered else "transcription") == "reference":
        lines = [below for below in spoken if below.filled and not below.is_under(words)]
        hints = ("transcription", "trans", "phonetic", "") + (() if words else ("language",))
        fitting = (below for hint in hints for below in lines if below.hint == hint)
        transcription = next(
            (below for below in fitting if below.hint or not words or below in words.lineage()),
            None,
        )
    morphemes = _morpheme_tier(words) if words else None
    if morphemes is None:
        morphemes = next(
            (below for below in spoken if below.hint == "morpheme" and below.filled), None
        )
    _guess_below(tier, "sentence", _Analysis(transcription, words, morphemes))


def _leads_to_speech(tier: Tier, top: Tier) -> bool:
    """The words of a translation, for instance, are not the text's words."""
    between = list(tier.lineage())
    between = between[1 : between.index(top)]
    return not tier.supplementary and all(
        above.hint in (*SPEECH, "word", "paragraph") for above in between
    )


def _word_tier(spoken: list[Tier]) -> Tier | None:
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


def _morpheme_tier(words: Tier) -> Tier | None:
    below = [tier for tier in words.descendants() if _leads_to_speech(tier, words)]
    if named := [tier for tier in below if tier.hint == "morpheme"]:
        return min(named, key=lambda tier: (tier.guessed, not tier.annotations))
    for tier in below:
        glossed = any(child.hint in _MEANINGS for child in tier.children)
        open_to_guess = tier.hint in ("", "transcription") and tier.guessed
        if open_to_guess and content.subdivides(tier) and (glossed or not content.has_sounds(tier)):
            return tier
    return None


def _guess_below(tier: Tier, level: str, analysis: _Analysis) -> None:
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
        role = _give(child, role)
        if role in ("word", "morpheme"):
            _guess_below(child, role, analysis)
        else:
            _guess_below(
                child, "" if role == "annotation" and content.is_tokens(child) else level, analysis
            )


def _sentence_role(tier: Tier, analysis: _Analysis) -> str:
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


def _part_role(tier: Tier, level: str, analysis: _Analysis) -> str:
    """The role of a tier below words or morphemes."""
    hint, morphemes = tier.hint, analysis.morphemes
    siblings = tier.parent.children if tier.parent else []
    if (
        not hint
        and not any(other.hint in _MEANINGS for other in siblings)
        and content.has_glosses(tier)
    ):
        hint = "gloss"
    if hint in ("word-gloss", "word-class"):
        return hint
    if hint in (*_MEANINGS, "class"):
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
