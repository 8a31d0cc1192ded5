"""The units of a text as they are made from tiers, and the making of its sentences."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from glossbase.loader.findings import Kind
from glossbase.loader.text.model import Mark, Sentence, Unit
from glossbase.loader.tiers.model import Annotation, Document, Extent, Tier
from glossbase.loader.tiers.timeline import TOLERANCE, Index
from glossbase.store.model.settings import Settings

U = TypeVar("U", bound=Unit)
# The attributes of a unit that the source doesn't have.
DERIVED = {"derived": "true"}


class Item(NamedTuple):
    """A sentence, pause or event of the text, and the annotation that gives its place in time."""

    source: Annotation
    unit: Sentence | Mark


class Doubt(NamedTuple):
    """A finding that waits until the sentence of its annotation has an id."""

    kind: Kind
    message: str
    annotation: Annotation


class Group(NamedTuple):
    """The annotations of one tier that lie in one sentence."""

    sentence: Sentence
    annotations: list[Annotation]


class _Timed(NamedTuple):
    """A unit that has a place in time, and the annotation that it was made from."""

    extent: Extent
    speaker: str
    unit: Unit
    source: Annotation


def unit_above(annotation: Annotation, level: type[U]) -> U | None:
    """The unit of this level that the annotation became, or else its nearest ancestor did."""
    for above in annotation.lineage():
        if above.units and isinstance(above.units[0], level):
            return above.units[0]
    return None


def became_mark(annotation: Annotation) -> bool:
    """Whether it became a pause, an event or punctuation."""
    return bool(annotation.units) and isinstance(annotation.units[0], Mark)


def mark_above(annotation: Annotation) -> Mark | None:
    """The pause or event that it hangs from with no unit in between, if any."""
    for above in annotation.lineage():
        if not above.units:
            continue
        nearest = above.units[0]
        if isinstance(nearest, Mark) and nearest.tag != "PUNC":
            return nearest
        break
    return None


class Units:
    """The units of one text as they are made, each with the annotation that it came from."""

    def __init__(self, document: Document, settings: Settings) -> None:
        self.document = document
        self.settings = settings
        self.items: list[Item] = []
        self.doubts: list[Doubt] = []
        self.announced: dict[int, list[Mark]] = defaultdict(list)
        """By a sentence's `id`, the events on its own tiers. A tier of words may repeat them."""
        self._timed: dict[type[Unit], list[_Timed]] = defaultdict(list)
        """By level."""
        self._indexes: dict[tuple[type[Unit], str], Index[Unit]] = {}
        """By level and speaker."""

    def at(
        self, level: type[U], tier: Tier, annotation: Annotation, whole: bool = False
    ) -> U | None:
        """The unit of the tier's speaker that lies at an annotation's time.

        With `whole`, the unit must contain the annotation.
        """
        extent = annotation.nearest_extent()
        if extent is None:
            return None
        found = self._index(level, tier.speaker).at(extent, whole=whole)
        return found if isinstance(found, level) else None

    def sentence_of(self, tier: Tier, annotation: Annotation) -> Sentence | None:
        """The sentence that an annotation hangs from, or else the one at its time."""
        return unit_above(annotation, Sentence) or self.at(Sentence, tier, annotation)

    def _index(self, level: type[Unit], speaker: str) -> Index[Unit]:
        key = (level, speaker)
        if key not in self._indexes:
            # The tier of someone who says nothing may describe anybody's speech.
            speaks = speaker in self.document.text.speakers
            entries = []
            for extent, who, unit, source in self._timed[level]:
                # Morphemes that fit no word are given up, and a value put on them would be lost.
                if became_mark(source):
                    continue
                if not speaks or who in (speaker, ""):
                    entries.append((extent, unit))
            self._indexes[key] = Index(entries)
        return self._indexes[key]

    def refresh(self) -> None:
        """Let `at` find the units that were made since it was last asked."""
        self._indexes.clear()

    def link(self, tier: Tier, annotation: Annotation, unit: Unit) -> None:
        """Record that an annotation became this unit, which takes its times and attributes."""
        annotation.units = (unit,)
        unit.start = annotation.start
        unit.end = annotation.end
        if annotation.attributes:
            unit.attributes.update(annotation.attributes)
        if annotation.extent:
            self._timed[type(unit)].append(
                _Timed(annotation.extent, tier.speaker, unit, annotation)
            )

    def doubt(self, kind: Kind, message: str, annotation: Annotation) -> None:
        """Report something about an annotation. The finding will name its line and sentence."""
        self.doubts.append(Doubt(kind, message, annotation))

    def add_sentences(self, tier: Tier) -> None:
        """Make a sentence of each annotation that isn't inside one."""
        if tier.dependent and tier.guessed:
            return
        outside = [
            annotation for annotation in tier.annotations if not unit_above(annotation, Sentence)
        ]
        for annotation in outside:
            orphan = tier.parent and annotation.parent is None
            if not (orphan and annotation.blank):
                self._add_sentence(tier, annotation)
        self.refresh()

    def _add_sentence(self, tier: Tier, annotation: Annotation) -> None:
        sentence = Sentence(id=annotation.id, speaker=tier.speaker, line=annotation.line)
        self.items.append(Item(annotation, sentence))
        if tier.speaker:
            self.document.text.speakers.setdefault(tier.speaker, "")
        self.link(tier, annotation, sentence)

    def by_sentence(self, tier: Tier, annotations: Iterable[Annotation]) -> list[Group]:
        """Group words or morphemes by their sentence.

        Those outside any sentence make sentences of their own, from pause to pause. Such a *run*
        gets a made-up annotation, which becomes the parent of its words.
        """
        groups: dict[int, Group] = {}
        run: Annotation | None = None
        for annotation in annotations:
            sentence = self._join_sentence(tier, annotation)
            if sentence is None and annotation.blank and not tier.children:
                run = None
                continue
            if sentence is None:
                if not (run and self._extend_run(tier, run, annotation)):
                    run = self._start_run(tier, annotation)
                annotation.parent = run
                sentence = _sentence_of_run(run)
                if annotation.blank:
                    run = None
            if id(sentence) not in groups:
                groups[id(sentence)] = Group(sentence, [])
            groups[id(sentence)].annotations.append(annotation)
        self.refresh()
        return list(groups.values())

    def _join_sentence(self, tier: Tier, annotation: Annotation) -> Sentence | None:
        """An annotation's sentence. One that is found by time is put among its ancestors."""
        sentence = unit_above(annotation, Sentence)
        if sentence:
            return sentence
        sentence = self.at(Sentence, tier, annotation)
        if sentence:
            annotation.parent = Annotation("", units=(sentence,), parent=annotation.parent)
        return sentence

    def _extend_run(self, tier: Tier, run: Annotation, word: Annotation) -> bool:
        """Add a word to a run if it follows without a pause. Return whether it did."""
        if word.blank or run.extent is None or word.extent is None:
            return False
        run_start, run_end = run.extent
        word_start, word_end = word.extent
        follows = word_start - run_end <= TOLERANCE
        if follows:
            run.extent = (run_start, word_end)
            sentence = _sentence_of_run(run)
            sentence.end = word.end
            self._timed[Sentence].append(_Timed(run.extent, tier.speaker, sentence, run))
        return follows

    def _start_run(self, tier: Tier, word: Annotation) -> Annotation:
        run = Annotation(
            # A run of one pause keeps its sign, by which `tidy` knows it.
            word.value if word.blank else "",
            line=word.line,
            start=word.start,
            end=word.end,
            extent=word.extent,
            attributes=DERIVED,
        )
        self._add_sentence(tier, run)
        if tier.parent and not word.blank:
            message = f"“{word.value}” on the tier “{tier.name}” is outside any sentence"
            self.doubt("time", message, word)
        return run


def _sentence_of_run(run: Annotation) -> Sentence:
    (sentence,) = run.units
    assert isinstance(sentence, Sentence)
    return sentence
