"""Finding the hierarchy of tiers that lie side by side, as all do in a TextGrid."""

from glossbase.loader.tiers import content
from glossbase.loader.tiers.model import Tier
from glossbase.loader.tiers.timeline import adopt
from glossbase.loader.tiers.vocabulary import SPEECH

# Hints, from the largest unit to the smallest.
_BY_SIZE = ("reference", "transcription", "trans", "", "phonetic", "word", "morpheme")
_NEVER_NESTED = ("event", "title", "metadata", "paragraph", "speaker")

# The share of a tier's annotations that must have the same times as those of its twin.
_LEAST_SAME = 0.8
# The share that must lie inside those of the tier around it.
_LEAST_INSIDE = 0.6
# The same, for a tier whose name gives no hint.
_LEAST_INSIDE_UNNAMED = 0.9


def nest(tiers: list[Tier]) -> None:
    """Hang each top tier from the one that it describes, judging by names and times."""
    tops = [tier for tier in tiers if tier.parent is None and tier.filled]
    settled = [tier for tier in tiers if tier.parent]
    for tier in sorted(tops, key=_rank):
        others = [other for other in settled if _may_hold(other, tier)]
        others.sort(key=_rank)
        parent = _parent(tier, _Candidates(tier, others))
        if parent and tier.hang_from(parent):
            adopt(parent.annotations, tier.annotations)
            tier.speaker = tier.speaker or parent.speaker
        settled.append(tier)


def _rank(tier: Tier) -> tuple[bool, int, bool]:
    """A sort key. Larger units come first, so that a tier's parent is settled before the tier."""
    return tier.supplementary, _size_rank(tier), not tier.parsed.certain


def _size_rank(tier: Tier) -> int:
    hint = tier.hint
    last = len(_BY_SIZE)
    if hint not in _BY_SIZE:
        return last
    if not hint and _is_secondary(tier):
        return last
    if not hint and content.has_references(tier):
        return _BY_SIZE.index("reference")
    if hint == "word" and not content.has_single_words(tier):
        return _BY_SIZE.index("transcription")
    return _BY_SIZE.index(hint)


def _is_secondary(tier: Tier) -> bool:
    """Whether it is known to describe or repeat the speech on another tier."""
    return tier.dependent or tier.supplementary


def _lane(tier: Tier) -> str:
    """The `2` of `ref#2@A`.

    An export puts a sentence that overlaps another of the same speaker on such further tiers.
    """
    without_speaker = tier.name.partition("@")[0]
    return without_speaker.partition("#")[2]


def _may_hold(other: Tier, tier: Tier) -> bool:
    """Whether `other` could be the parent of `tier`, whatever their times."""
    if other.hint not in (*SPEECH, "word", "morpheme") or other.is_under(tier):
        return False
    both_certain = other.parsed.certain and tier.parsed.certain
    if both_certain and _lane(other) != _lane(tier):
        return False
    if other.speaker and tier.speaker and other.speaker != tier.speaker:
        return tier.supplementary and not tier.parsed.certain
    return True


class _Candidates:
    """The tiers that one tier might hang from, and how its times fit theirs."""

    def __init__(self, tier: Tier, others: list[Tier]) -> None:
        self._tier = tier
        fits = {other: content.fit(tier, other) for other in others}
        self._same = {other: fit.same for other, fit in fits.items()}
        self._inside = {other: fit.inside for other, fit in fits.items()}

    def twin(self, *hints: str) -> Tier | None:
        """The best tier with one of these hints whose annotations have the same times."""
        return self._best(hints, self._same, least=_LEAST_SAME)

    def around(self, *hints: str) -> Tier | None:
        """The best tier with one of these hints whose annotations contain the tier's own."""
        if self._tier.supplementary:
            return None
        return self._best(hints, self._inside, least=_LEAST_INSIDE)

    def references_around(self) -> Tier | None:
        """The first tier of references whose annotations contain the tier's own."""
        for other, inside in self._inside.items():
            if other.hint == "reference" and inside >= _LEAST_INSIDE:
                return other
        return None

    def _best(self, hints: tuple[str, ...], shares: dict[Tier, float], least: float) -> Tier | None:
        """The largest share wins, then the tier's own speaker, then the earlier hint."""

        def merit(other: Tier) -> tuple[float, bool]:
            return shares[other], other.speaker == self._tier.speaker

        fitting = [other for other, share in shares.items() if share >= least]
        found = []
        for hint in hints:
            found += [other for other in fitting if other.hint == hint]
        return max(found, key=merit, default=None)


def _parent(tier: Tier, candidates: _Candidates) -> Tier | None:
    twin = candidates.twin
    around = candidates.around
    hint = tier.hint
    if hint in _NEVER_NESTED:
        return None
    if hint in SPEECH:
        return _parent_of_speech(tier, candidates)
    if hint == "word" and content.has_single_words(tier):
        return twin("word") or around(*SPEECH)
    if hint == "morpheme":
        return twin("morpheme") or around("word") or around(*SPEECH)
    if hint in ("gloss", "class"):
        return twin("morpheme", "word", *SPEECH) or around("morpheme") or around("word")
    if hint in ("word-gloss", "word-class"):
        return twin("word", *SPEECH) or around("word")
    return twin(*SPEECH) or twin("word", "morpheme")


def _parent_of_speech(tier: Tier, candidates: _Candidates) -> Tier | None:
    """The parent of a tier that may hold sentences of its own."""
    sentences = candidates.twin(*SPEECH)
    if tier.hint == "transcription" and not _is_secondary(tier):
        return sentences or candidates.references_around()
    if not tier.hint and not _is_secondary(tier):
        return _parent_of_unnamed(tier, candidates)
    if tier.hint and tier.dependent:
        return sentences or candidates.twin("word") or candidates.around(*SPEECH)
    return sentences or candidates.twin("word", "morpheme")


def _parent_of_unnamed(tier: Tier, candidates: _Candidates) -> Tier | None:
    twin = candidates.twin(*SPEECH, "word", "morpheme")
    if twin:
        return twin
    # Lying inside another tier is not enough: so does the tier of a speaker who only ever answers
    # during another's turn.
    around = candidates.around(*SPEECH)
    if around and _cuts_up(tier, around):
        return around
    return None


def _cuts_up(tier: Tier, other: Tier) -> bool:
    """Whether a tier cuts the speech of another into words or sounds."""
    if not content.has_single_words(tier) or len(tier.filled) <= len(other.filled):
        return False
    return content.fit(tier, other).inside >= _LEAST_INSIDE_UNNAMED
