"""Putting forms, translations, glosses, notes and other annotations on their units."""

from collections.abc import Sequence

from glossbase.loader.metadata.languages import language_tag
from glossbase.loader.text.model import Mark, Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.tiers import tokens
from glossbase.loader.tiers.model import Annotation, Tier
from glossbase.loader.tiers.non_speech import mark_of
from glossbase.loader.tiers.units import Units, unit_above
from glossbase.store.model.text import LANG

_MORPHEME_ATTRIBUTES = {"morph-type": "type", "sclass": "sclass"}


def language_of(tier: Tier) -> str:
    named = (tier.role.language if tier.role else "", tier.parsed.language, tier.language)
    return next((language for language in named if language not in ("", "und")), "")


class Placer:
    """Places the values of one tier. What has no place of its own is kept as an annotation, and reported."""

    def __init__(self, units: Units, tier: Tier, first: bool = True) -> None:
        self.units, self.tier = units, tier
        self.language = language_tag(language_of(tier)) if language_of(tier) else ""
        self.kind = tier.parsed.kind or ("" if first else tier.parsed.label)

    def _language(self, annotation: Annotation) -> str:
        return (annotation.attributes or {}).get(LANG) or self.language

    def on_sentences(self) -> None:
        """Place references, transcriptions or translations. Several in one sentence are its parts, and are joined."""
        placed: dict[tuple[int, str], Value] = {}
        named: set[int] = set()
        for annotation in self.tier.filled:
            sentence = unit_above(annotation, Sentence) or self.units.at(
                Sentence, self.tier, annotation
            )
            if sentence is None:
                self.stray(annotation, "sentence")
            elif self.tier.hint == "reference":
                if self.kind or id(sentence) in named:
                    self.annotate(annotation)
                elif not mark_of(annotation.value, None, None):
                    sentence.id = annotation.value
                    named.add(id(sentence))
            elif value := placed.get(key := (id(sentence), self._language(annotation))):
                value.text += f" {annotation.value}"
            elif self.tier.hint == "translation":
                sentence.translations.append(
                    placed.setdefault(key, Value(annotation.value, key[1], self.kind))
                )
            elif mark := mark_of(annotation.value, annotation.start, annotation.end):
                if not any(
                    tier.hint == "word" and tier.speaker == self.tier.speaker
                    for tier in self._tiers
                ):
                    sentence.items.append(mark)
            else:
                sentence.forms.append(
                    placed.setdefault(key, Value(annotation.value, name=self.kind))
                )

    @property
    def _tiers(self) -> list[Tier]:
        return self.units.document.tiers

    def on_parts(self, level: type[Word] | type[Morpheme]) -> None:
        """Place glosses, classes or further forms on words or morphemes."""
        groups: dict[int, tuple[Sequence[Unit | Mark], list[Annotation]]] = {}
        for annotation in self.tier.annotations:
            holders = self._holders(annotation, level)
            if holders and not isinstance(holders[0], Mark):
                groups.setdefault(id(holders[0]), (holders, []))[1].append(annotation)
            elif holders and not annotation.blank:
                self.annotate(annotation)
            elif not annotation.blank:
                self.stray(annotation, level.__name__.lower())
        for holders, annotations in groups.values():
            if not all(annotation.blank for annotation in annotations):
                values = [
                    "" if annotation.blank else annotation.value for annotation in annotations
                ]
                self._share(
                    [unit for unit in holders if isinstance(unit, Unit)],
                    level,
                    values,
                    annotations[0],
                )

    def _holders(self, annotation: Annotation, level: type[Unit]) -> Sequence[Unit | Mark]:
        nearest: Sequence[Unit | Mark] = ()
        for above in annotation.lineage():
            if above.units and not (level is Word and isinstance(above.units[0], Morpheme)):
                nearest = above.units
                break
        if annotation.extent and not (nearest and isinstance(nearest[0], level | Mark)):
            unit = self.units.at(level, self.tier, annotation, whole=bool(nearest))
            return (unit,) if unit else nearest
        return nearest

    def _share(
        self, holders: Sequence[Unit], level: type[Unit], values: list[str], source: Annotation
    ) -> None:
        """Pair values with the units in `holders`, cutting up a line or a word where that makes them agree."""
        holder = holders[0]
        if len(holders) == 1 and isinstance(holder, level):
            self._put_all(holder, values, source)
            return
        sentence = unit_above(source, Sentence)
        words = self.units.words_of(sentence) if sentence and not isinstance(holder, Word) else []
        if isinstance(holder, Morpheme):
            own = set(map(id, holders))
            words = [word for word in words if word.morphemes and id(word.morphemes[0]) in own]
        elif isinstance(holder, Word):
            words = [holder]
        units: Sequence[Unit] = (
            words if level is Word else [m for word in words for m in word.morphemes]
        )
        units = holders if isinstance(holder, level) else units
        if level is Morpheme and len(words) > 1 and len(values) != len(units):
            values = tokens.split_line(values[0]) if len(values) == 1 else values
            if len(values) == len(words):
                for word, value in zip(words, values, strict=True):
                    self._share([word], level, [value], source)
                return
        pieces = values
        if len(values) == 1 and len(units) > 1:
            pieces = values[0].split() if level is Word else tokens.split_morphemes(values[0])
            pieces = values[0].split() if len(pieces) == 1 else pieces
        if len(pieces) == len(units):
            for unit, piece in zip(units, pieces, strict=True):
                self._put(unit, piece, source)
        else:
            self._misaligned(words, len(units), pieces, " ".join(filter(None, values)), source)

    def _put_all(self, unit: Unit, values: list[str], source: Annotation) -> None:
        """Several glosses of one morpheme are joined by full stops, as the Leipzig rules have it."""
        values = [value for value in values if value]
        if (
            len(values) > 1
            and source.start is not None
            and (source.start, source.end) != (unit.start, unit.end)
        ):
            form = unit.forms[0].text if unit.forms else ""
            message = f"“{form}” has {len(values)} values on the tier “{self.tier.name}”: {', '.join(values)}"
            self.units.doubts.append(("alignment", message, source))
        self._put(unit, ("." if isinstance(unit, Morpheme) else " ").join(values), source)

    def _misaligned(
        self, words: list[Word], wanted: int, pieces: list[str], whole: str, source: Annotation
    ) -> None:
        if len(words) == 1 and self.tier.hint in ("gloss", "class"):
            self._put(words[0], whole, source)
            kept = "the word's"
            # One class for a word of several morphemes is the word's class, and no mistake.
            if not wanted or (len(pieces) == 1 and self.tier.hint == "class"):
                return
        else:
            holder = (
                words[0]
                if len(words) == 1
                else unit_above(source, Sentence) or self.units.document.text
            )
            holder.annotations.append(Value(whole, self._language(source), self.tier.parsed.label))
            kept = "an annotation"
        counted = "words" if self.tier.hint.startswith("word") else "morphemes"
        message = f"“{whole}” on the tier “{self.tier.name}” has {len(pieces)} parts for {wanted} {counted}"
        self.units.doubts.append(("alignment", f"{message}; it is kept as {kept}", source))

    def _put(self, unit: Unit, value: str, source: Annotation) -> None:
        role = self.tier.hint
        if not value:
            return
        if role.endswith("gloss"):
            unit.translations.append(Value(value, self._language(source), self.kind))
        elif not role.endswith("class"):
            unit.forms.append(Value(value, name=self.tier.parsed.kind or self.tier.parsed.label))
        elif "class" in unit.attributes:
            unit.annotations.append(Value(value, name=self.tier.parsed.label))
        else:
            unit.attributes["class"] = value

    def stray(self, annotation: Annotation, level: str) -> None:
        self.annotate(annotation)
        if not any(
            above.units and isinstance(above.units[0], Mark) for above in annotation.lineage()
        ):
            message = f"“{annotation.value}” on the tier “{self.tier.name}” belongs to no {level}"
            self.units.doubts.append(
                ("alignment", f"{message}; it is kept as an annotation", annotation)
            )

    def annotate(self, annotation: Annotation) -> None:
        """Keep a note or any other value on the smallest unit that contains it, with its times if they differ."""
        holder, timed = self._holder(annotation)
        label, note = self.tier.parsed.label, self.tier.hint == "note"
        if isinstance(holder, Morpheme) and label in _MORPHEME_ATTRIBUTES and not note:
            attribute = _MORPHEME_ATTRIBUTES[label]
            if holder.attributes.setdefault(attribute, annotation.value) == annotation.value:
                return
        value = Value(annotation.value, self._language(annotation), self.kind if note else label)
        if timed and (timed.start, timed.end) != (holder.start, holder.end):
            value.start, value.end = timed.start, timed.end
        (holder.notes if note else holder.annotations).append(value)

    def _holder(self, annotation: Annotation) -> tuple[Unit, Annotation | None]:
        timed = None
        for above in annotation.lineage():
            if len(above.units) == 1 and isinstance(above.units[0], Unit):
                return above.units[0], timed
            if timed is None and (above.start is not None or above.end is not None):
                timed = above
        if self.tier.hint == "note":
            found: Unit | None = self.units.at(Sentence, self.tier, annotation)
        else:
            levels = (
                self.units.at(level, self.tier, annotation, whole=True)
                for level in (Morpheme, Word, Sentence)
            )
            found = next(filter(None, levels), None)
        return found or self.units.document.text, timed
