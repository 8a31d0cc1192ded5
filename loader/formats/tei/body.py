"""A TEI body as tiers."""

from collections import Counter

from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.loader.formats.tei.header import words_in
from glossbase.loader.formats.tei.timeline import Timeline, pointer
from glossbase.loader.formats.tei.utterance import EVENTS, Stretch, Token, mark_for, stretches
from glossbase.loader.text.model import Value
from glossbase.loader.tiers.model import Annotation, Document, Tier
from glossbase.loader.tiers.roles import Role
from glossbase.loader.tiers.timeline import adopt, index_of
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean


class Body:
    def __init__(
        self, root: Element, document: Document, speakers: dict[str, str], settings: Settings
    ) -> None:
        self._root, self._document, self._speakers, self._settings = (
            root,
            document,
            speakers,
            settings,
        )
        self._timeline = Timeline(root, document)
        self._tiers: dict[str, Tier] = {}
        self._units: dict[str, Annotation] = {}
        self._homes: dict[Annotation, Tier] = {}
        self._blocks: dict[Element | None, list[Annotation]] = {}
        self._template = {
            note.findtext("{*}note[@type='code']") or "": note
            for note in root.iterfind(".//{*}note[@type='TEMPLATE_DESC']/{*}note")
        }
        # A converter that lists its tiers writes each top tier's values as utterances, whatever they are.
        inside = (
            local_name(child)
            for utterance in root.iter("{*}u")
            for child in utterance.iterdescendants("*")
        )
        self._converted = bool(self._template) and set(inside) <= {"seg"}

    def read(self) -> None:
        for body in self._root.iter("{*}body"):
            for element in body.iter("{*}u", "{*}note", *(f"{{*}}{tag}" for tag in EVENTS)):
                if local_name(element) == "u":
                    self._read_utterance(element)
                elif next(element.iterancestors("{*}u", "{*}head", "{*}spanGrp"), None) is None:
                    self._read_outside(element)
        for group in self._root.iter("{*}spanGrp"):
            self._read_spans(group)
        self._document.tiers = list(self._tiers.values())
        for tier in self._document.tiers:
            self._hang(tier)

    def _tier(self, name: str, speaker: str, role: str = "") -> Tier:
        name = name if self._converted or not speaker or "@" in name else f"{name}@{speaker}"
        if name not in self._tiers:
            self._tiers[name] = Tier(
                name, speaker, role=Role(role) if role else None, tokenised=role == "word"
            )
            if (note := self._template.get(name)) is not None and self._converted:
                self._tiers[name].type = note.findtext("{*}note[@type='subtype']") or ""
                self._tiers[name].speaker = note.findtext(
                    "{*}note[@type='speaker']"
                ) or self._speakers.get(name, speaker)
        return self._tiers[name]

    def _put(self, tier: Tier, annotation: Annotation, *ids: str | None) -> Annotation:
        tier.annotations.append(annotation)
        self._homes[annotation] = tier
        for name in filter(None, ids):
            self._units.setdefault(name, annotation)
        return annotation

    def _speaker(self, *elements: Element) -> str:
        who = next(filter(None, (element.get("who") for element in elements)), "")
        return " ".join(
            self._speakers.get(name.lstrip("#"), name.lstrip("#"))
            for name in ([who] if who in self._speakers else who.split())
        )

    def _read_utterance(self, utterance: Element) -> None:
        parent = utterance.getparent()
        alone = (
            parent is not None and local_name(parent) != "body" and len(parent.findall("{*}u")) == 1
        )
        holders = [utterance, parent] if alone and parent is not None else [utterance]
        start, end = (
            next(filter(None, (pointer(item.get(edge)) for item in holders)), "")
            for edge in ("start", "end")
        )
        ids = [item.get(XML_ID) for item in holders]
        made = self._blocks.setdefault(parent if alone else None, [])
        if self._converted:
            tier = self._tier(holders[-1].get("who") or utterance.get("who", ""), "")
            annotation = self._timeline.place(
                Annotation(words_in(utterance), utterance.sourceline), start, end
            )
            made.append(self._put(tier, annotation, *ids))
            return
        found = stretches(utterance, self._settings)
        found[0].start, found[-1].end = start or found[0].start, end or found[-1].end
        for stretch in found:
            named = [stretch.element, *holders[: 2 if len(found) == 1 else 0]]
            sentence = self._read_stretch(
                stretch, self._speaker(*holders), [stretch.element.get(XML_ID), *ids]
            )
            sentence.id = next(
                filter(None, (item.get(name) for name in ("n", XML_ID) for item in named[::-1])), ""
            )
            made.append(sentence)

    def _read_stretch(self, stretch: Stretch, speaker: str, ids: list[str | None]) -> Annotation:
        line, kinds = stretch.element.sourceline, ("type", "subtype", "function")
        sentence = Annotation(clean(stretch.spelling.replace("\0", "")), line)
        sentence.attributes = {name: stretch.element.get(name, "") for name in kinds}
        self._put(
            self._tier("u", speaker, "transcription"),
            self._timeline.place(sentence, stretch.start, stretch.end),
            *ids,
        )
        for note in stretch.notes:
            self._put(self._tier("note", speaker, "note"), Annotation(note, line, parent=sentence))
        for token in stretch.tokens:
            self._read_token(token, speaker, sentence)
        return sentence

    def _read_token(self, token: Token, speaker: str, sentence: Annotation) -> None:
        word = Annotation(
            token.value, token.line, parent=sentence, attributes=token.attributes, mark=token.mark
        )
        if token.start and token.end:
            self._timeline.place(word, token.start, token.end)
        if token.mark:
            token.mark.start, token.mark.end = word.start, word.end
        self._put(self._tier("w", speaker, "word"), word, token.id)
        for other in token.alternatives:
            self._put(
                self._tier("alternative", speaker, "annotation"),
                Annotation(other, token.line, parent=word),
            )
        for part in token.morphemes:
            morpheme = Annotation(
                clean(value_of(part)),
                part.sourceline,
                parent=word,
                attributes={"type": part.get("type", "")},
            )
            self._put(self._tier("m", speaker, "morpheme"), morpheme, part.get(XML_ID))

    def _read_outside(self, element: Element) -> None:
        if local_name(element) == "note":
            self._document.text.notes.append(Value(words_in(element)))
            return
        mark = mark_for(element)
        event = Annotation(mark.text or "pause", element.sourceline, mark=mark)
        self._timeline.place(event, pointer(element.get("start")), pointer(element.get("end")))
        mark.start, mark.end = event.start, event.end
        self._put(self._tier("events", self._speaker(element), "event"), event, element.get(XML_ID))

    def _read_spans(self, group: Element) -> None:
        block = next(
            (self._blocks[above] for above in group.iterancestors() if above in self._blocks), []
        )
        outer = next((above.get(XML_ID) for above in group.iterancestors("{*}span")), None)
        spans = [(span, self._units.get(outer or "")) for span in group.iterchildren("{*}span")]
        if group.get("type") == "tx" and len(block) == len(spans) == 1 and not self._converted:
            # The utterance as it was written, beside its words.
            block[0].value = words_in(spans[0][0])
            return
        for span, parent in spans:
            ends = [pointer(span.get(name)) for name in ("from", "to")]
            target, first, last = (
                self._units.get(name) for name in (pointer(span.get("target")), *ends)
            )
            parent = (
                (first.parent or first)
                if first and last and first is not last
                else (target or first or parent)
            )
            inner = span.findall("{*}span")
            # A span that only holds others, one for each morpheme of its word, has no value of its own.
            spans += [(child, parent) for child in inner]
            if inner and not (span.text or "").strip():
                continue
            annotation = Annotation(
                clean(span.text or "") if len(span) else words_in(span),
                span.sourceline,
                parent=parent,
            )
            if not first:
                self._timeline.place(annotation, *ends)
            if language := span.get(LANG) or group.get(LANG):
                annotation.attributes = {LANG: language}
            if annotation.parent is None and block:
                annotation.parent = (
                    index_of(block).at(annotation.extent)
                    if block[1:] and annotation.extent
                    else block[0]
                )
            home = self._homes.get(annotation.parent or next(iter(block), annotation))
            tier = self._tier(
                group.get("type") or span.get("type", "span"), home.speaker if home else ""
            )
            tier.dependent = True
            self._put(tier, annotation, span.get(XML_ID))
            if not span.get(XML_ID) and len(span):
                span.set(XML_ID, name := f"span.{len(self._units)}")
                self._units[name] = annotation

    def _hang(self, tier: Tier) -> None:
        homes = Counter(self._homes[item.parent] for item in tier.annotations if item.parent)
        if homes and tier.hang_from(parent := homes.most_common(1)[0][0]):
            adopt(parent.annotations, tier.annotations)
