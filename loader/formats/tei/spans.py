"""TEI's `spanGrp`: translations, glosses and other tiers that point at speech or at a time."""

from collections import deque
from typing import NamedTuple

from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.loader.formats.tei.markup import pointer, words_in
from glossbase.loader.formats.tei.tier_set import TierSet
from glossbase.loader.formats.tei.timeline import Timeline
from glossbase.loader.tiers.model import Annotation
from glossbase.loader.tiers.timeline import index_of
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

Blocks = dict[Element, list[Annotation]]
"""For each element that holds just one utterance, the sentences that the utterance gave."""


class _WaitingSpan(NamedTuple):
    span: Element
    outer: Annotation | None
    """What it describes if it points to nothing itself."""


class SpanReader:
    """Reads span groups, once the utterances that they describe are on their tiers."""

    def __init__(self, tiers: TierSet, timeline: Timeline, blocks: Blocks) -> None:
        self._tiers = tiers
        self._timeline = timeline
        self._blocks = blocks

    def read(self, group: Element) -> None:
        sentences = self._sentences_beside(group)
        spans = group.findall("{*}span")
        one_for_one = len(sentences) == len(spans) == 1
        if group.get("type") == "tx" and one_for_one and not self._tiers.converted:
            # The utterance as it was written, beside its words.
            sentences[0].value = words_in(spans[0])
            return
        around = self._annotation_around(group)
        waiting = deque(_WaitingSpan(span, around) for span in spans)
        while waiting:
            span, outer = waiting.popleft()
            parent = self._pointed_to(span) or outer
            inner_spans = span.findall("{*}span")
            waiting.extend(_WaitingSpan(inner, parent) for inner in inner_spans)
            # A span that only holds others, one for each morpheme of its word, has no value.
            if inner_spans and not _own_words(span):
                continue
            annotation = self._annotation(span, group)
            annotation.parent = parent or _sentence_for(annotation, sentences)
            self._add(annotation, span, group, sentences)

    def _sentences_beside(self, group: Element) -> list[Annotation]:
        """The sentences of the block that a group is in."""
        for above in group.iterancestors():
            if above in self._blocks:
                return self._blocks[above]
        return []

    def _annotation_around(self, group: Element) -> Annotation | None:
        """What was made of the span that a group is in."""
        span = next(group.iterancestors("{*}span"), None)
        if span is None:
            return None
        return self._named_by(span.get(XML_ID, ""))

    def _named_by(self, name: str) -> Annotation | None:
        return self._tiers.by_id.get(name)

    def _pointed_to(self, span: Element) -> Annotation | None:
        """The unit that a span points to. For a run of units, it is the one that holds them."""
        first = self._named_by(pointer(span.get("from")))
        last = self._named_by(pointer(span.get("to")))
        if first and last and first is not last:
            return first.parent or first
        target = self._named_by(pointer(span.get("target")))
        return target or first

    def _annotation(self, span: Element, group: Element) -> Annotation:
        """A span's own value, with its times and language."""
        annotation = Annotation(_own_words(span), span.sourceline)
        start = pointer(span.get("from"))
        end = pointer(span.get("to"))
        if self._named_by(start) is None:
            self._timeline.place(annotation, start, end)
        language = span.get(LANG) or group.get(LANG)
        if language:
            annotation.attributes = {LANG: language}
        return annotation

    def _add(
        self, annotation: Annotation, span: Element, group: Element, sentences: list[Annotation]
    ) -> None:
        """Put a span's annotation on the tier of the speaker whose speech it describes."""
        speaker = ""
        if annotation.parent or sentences:
            speaker = self._tiers.speaker_of(annotation.parent or sentences[0])
        name = group.get("type") or span.get("type", "span")
        tier = self._tiers.tier(name, speaker)
        tier.dependent = True
        self._tiers.add(tier, annotation, ids=[span.get(XML_ID)])
        if len(span) and not span.get(XML_ID):
            # The groups inside this span are read later, and find it by its id.
            made_up_id = f"span.{len(self._tiers.by_id)}"
            span.set(XML_ID, made_up_id)
            self._tiers.by_id[made_up_id] = annotation


def _own_words(span: Element) -> str:
    """A span's text with any markup in it, but without the spans that it holds."""
    written = span.text or ""
    for child in span:
        written += " " if local_name(child) in ("span", "spanGrp") else value_of(child)
        written += child.tail or ""
    return clean(written)


def _sentence_for(annotation: Annotation, sentences: list[Annotation]) -> Annotation | None:
    """The sentence of its block that a span describes: the one at its time, or else the first."""
    if not sentences:
        return None
    if len(sentences) > 1 and annotation.extent:
        return index_of(sentences).at(annotation.extent)
    return sentences[0]
