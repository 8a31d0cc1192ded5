"""Making sentences, words and morphemes from the tiers that have those roles."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

from glossbase.loader.findings import Kind
from glossbase.loader.text.model import Mark, Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.text.words import split_token, split_words
from glossbase.loader.tiers import content, tokens
from glossbase.loader.tiers.model import Annotation, Document, Extent, Tier
from glossbase.loader.tiers.non_speech import mark_of, unlabel
from glossbase.loader.tiers.timeline import TOLERANCE, Index
from glossbase.store.model.settings import Settings

U = TypeVar("U", bound=Unit)
_DERIVED = {"derived": "true"}


def unit_above(annotation: Annotation, level: type[U]) -> U | None:
    for above in annotation.lineage():
        if above.units and isinstance(above.units[0], level):
            return above.units[0]
    return None


class Units:
    """The units of one text as they are made, each with the annotation that it came from."""

    def __init__(self, document: Document, settings: Settings) -> None:
        self.document, self.settings = document, settings
        self.items: list[tuple[Annotation, Sentence | Mark]] = []
        self.doubts: list[tuple[Kind, str, Annotation]] = []
        self._timed: dict[type[Unit], list[tuple[Extent, str, Unit]]] = defaultdict(list)
        self._indexes: dict[tuple[type[Unit], str], Index[Unit]] = {}

    def at(
        self, level: type[U], tier: Tier, annotation: Annotation, whole: bool = False
    ) -> U | None:
        """The unit of the tier's speaker that lies at an annotation's time."""
        extent = next((above.extent for above in annotation.lineage() if above.extent), None)
        if extent is None:
            return None
        if (level, tier.speaker) not in self._indexes:
            speaks = tier.speaker in self.document.text.speakers
            entries = (
                (at, unit)
                for at, who, unit in self._timed[level]
                if not speaks or who in (tier.speaker, "")
            )
            self._indexes[level, tier.speaker] = Index(entries)
        found = self._indexes[level, tier.speaker].at(extent, whole)
        return found if isinstance(found, level) else None

    def _made(self, tier: Tier, annotation: Annotation, unit: Unit) -> None:
        annotation.units = (unit,)
        unit.start, unit.end = annotation.start, annotation.end
        unit.attributes.update(annotation.attributes or {})
        if annotation.extent:
            self._timed[type(unit)].append((annotation.extent, tier.speaker, unit))

    def _sentence(self, tier: Tier, annotation: Annotation) -> Sentence:
        sentence = Sentence(id=annotation.id, speaker=tier.speaker, line=annotation.line)
        self.items.append((annotation, sentence))
        if tier.speaker:
            self.document.text.speakers.setdefault(tier.speaker, "")
        return sentence

    def add_sentences(self, tier: Tier) -> list[Annotation]:
        """Make a sentence of each annotation that isn't inside one."""
        made = [
            annotation for annotation in tier.annotations if not unit_above(annotation, Sentence)
        ]
        if tier.dependent and tier.guessed:
            return []
        for annotation in made:
            if not (tier.parent and annotation.blank and annotation.parent is None):
                self._made(tier, annotation, self._sentence(tier, annotation))
        self._indexes.clear()
        return made

    def _by_sentence(
        self, tier: Tier, annotations: Iterable[Annotation]
    ) -> list[tuple[Sentence, list[Annotation]]]:
        """Group words by their sentence. Those outside any make sentences of their own, from pause to pause."""
        groups: dict[int, tuple[Sentence, list[Annotation]]] = {}
        run: Annotation | None = None
        for annotation in annotations:
            sentence = unit_above(annotation, Sentence) or self.at(Sentence, tier, annotation)
            if sentence is None and annotation.blank and not tier.children:
                run = None
                continue
            if sentence is None:
                run = self._extend_run(tier, run, annotation)
                sentence = unit_above(run, Sentence)
                run = None if annotation.blank else run
            elif unit_above(annotation, Sentence) is None:
                annotation.parent = Annotation("", units=(sentence,), parent=annotation.parent)
            if sentence:
                groups.setdefault(id(sentence), (sentence, []))[1].append(annotation)
        self._indexes.clear()
        return list(groups.values())

    def _extend_run(self, tier: Tier, run: Annotation | None, word: Annotation) -> Annotation:
        sentence = unit_above(run, Sentence) if run else None
        follows = run and run.extent and word.extent and word.extent[0] - run.extent[1] <= TOLERANCE
        if run and sentence and run.extent and word.extent and follows and not word.blank:
            run.extent, sentence.end = (run.extent[0], word.extent[1]), word.end
            self._timed[Sentence].append((run.extent, tier.speaker, sentence))
        else:
            run = Annotation(
                word.value if word.blank else "", word.line, word.start, word.end, word.extent
            )
            run.attributes = _DERIVED
            self._made(tier, run, self._sentence(tier, run))
            if tier.parent and not word.blank:
                self.doubts.append(
                    (
                        "time",
                        f"“{word.value}” on the tier “{tier.name}” is outside any sentence",
                        word,
                    )
                )
        word.parent = run
        return run

    def add_words(self, tier: Tier) -> None:
        signs = tokens.word_signs(
            [unlabel(annotation.value)[1] for annotation in tier.filled], self.settings
        )
        lines = (
            not tier.tokenised
            and not content.has_single_words(tier)
            and not content.subdivides(tier)
        )
        for sentence, annotations in self._by_sentence(tier, tier.annotations):
            for annotation in annotations:
                if mark := annotation.mark or mark_of(
                    annotation.value, annotation.start, annotation.end
                ):
                    annotation.units = (mark,)
                    sentence.items.append(mark)
                    continue
                label, form = unlabel("" if annotation.blank else annotation.value)
                words = [
                    word
                    for token in (form.split() if lines else [form])
                    if (
                        word := _add_word(
                            sentence, token, None if tier.tokenised else signs, tier.parsed.kind
                        )
                    )
                ]
                if len(words) == 1:
                    self._made(tier, annotation, words[0])
                elif not lines:
                    annotation.units = sentence.items[-1:]
                for word in words if label else ():
                    word.annotations.append(Value(label, name="label"))

    def words_of(self, sentence: Sentence) -> list[Word]:
        """A sentence's words, derived from its transcription if no tier gives them."""
        if not any(isinstance(item, Word) for item in sentence.items) and sentence.forms:
            for form in split_words(sentence.forms[0].text, self.settings):
                sentence.items.append(Word(forms=[Value(form)], attributes=dict(_DERIVED)))
        return [item for item in sentence.items if isinstance(item, Word)]

    def add_morphemes(self, tier: Tier) -> list[Annotation]:
        """Make morphemes, and return the annotations that have no word to be part of."""
        joined = content.has_joined_morphemes(tier)
        if not any(above.hint == "word" for above in tier.lineage()):
            for sentence, annotations in self._by_sentence(tier, tier.filled):
                self._add_line(tier, sentence, annotations)
            return []
        strays = []
        for annotation in tier.annotations:
            nearest = next((above.units[0] for above in annotation.lineage() if above.units), None)
            word = nearest if isinstance(nearest, Word | Mark) else self.at(Word, tier, annotation)
            if isinstance(word, Word):
                form = "" if annotation.blank else unlabel(annotation.value)[1]
                word.morphemes += self._morphemes(
                    tier, annotation, tokens.split_morphemes(form) if joined else [form]
                )
            elif not annotation.blank:
                strays.append(annotation)
        self._indexes.clear()
        return strays

    def _morphemes(self, tier: Tier, annotation: Annotation, forms: list[str]) -> list[Morpheme]:
        made = [
            Morpheme(forms=[Value(form, name=tier.parsed.kind)] if form else []) for form in forms
        ]
        if len(made) == 1:
            self._made(tier, annotation, made[0])
        annotation.units = made
        return made

    def _add_line(self, tier: Tier, sentence: Sentence, annotations: list[Annotation]) -> None:
        """Share out morphemes that hang straight from the sentence, using their boundary marks."""
        groups: list[list[Morpheme]] = []
        before = ""
        for annotation in annotations:
            parts = [tokens.split_morphemes(word) for word in tokens.split_line(annotation.value)]
            made = iter(
                self._morphemes(tier, annotation, [form for forms in parts for form in forms])
            )
            for number, forms in enumerate(parts):
                if number or not groups or not tokens.continues_word(before, annotation.value):
                    groups.append([])
                groups[-1] += [next(made) for _ in forms]
            before = annotation.value
        words = self.words_of(sentence)
        if not words:
            words = [
                Word(start=group[0].start, end=group[-1].end, attributes=dict(_DERIVED))
                for group in groups
            ]
            sentence.items += words
        if len(words) != len(groups):
            groups = _regroup(words, [morpheme for group in groups for morpheme in group])
        if groups:
            for word, group in zip(words, groups, strict=True):
                word.morphemes = group
            return
        for annotation in annotations:
            annotation.units = (Mark("EVENT"),)
            sentence.annotations.append(Value(annotation.value, name=tier.parsed.label))
        message = (
            f"the morphemes on the tier “{tier.name}” don't make the sentence's {len(words)} words"
        )
        self.doubts.append(
            (
                "alignment",
                f"{message}; they and their glosses are kept as annotations",
                annotations[0],
            )
        )


def _regroup(words: list[Word], morphemes: list[Morpheme]) -> list[list[Morpheme]]:
    """Share out morphemes by their letters. The result is empty unless they spell each word exactly."""

    def letters(unit: Unit) -> str:
        return "".join(filter(str.isalnum, unit.forms[0].text.lower())) if unit.forms else ""

    groups, left = [], morphemes[::-1]
    for word in words:
        group, spelled = [], ""
        while left and len(spelled) < len(letters(word)):
            group.append(left.pop())
            spelled += letters(group[-1])
        if spelled != letters(word):
            return []
        groups.append(group)
    return [] if left else groups


def _add_word(sentence: Sentence, token: str, signs: Settings | None, kind: str) -> Word | None:
    """Add a word with the punctuation at its edges. An empty one is made too, since morphemes may hang from it."""
    before, form, after = split_token(token, signs) if signs and token else ("", token, "")
    if before:
        sentence.items.append(Mark("PUNC", before, attributes={"place": "left"}))
    word = Word(forms=[Value(form, name=kind)] if form else []) if form or not token else None
    if word:
        sentence.items.append(word)
    if after:
        opening = word is None and after[0] in "([{«‹“„¿¡"
        sentence.items.append(
            Mark("PUNC", after, attributes={"place": "left" if opening else "right"})
        )
    return word
