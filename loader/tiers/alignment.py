"""Pairing glosses, classes and further forms with the words or morphemes that they describe."""

from collections.abc import Sequence

from glossbase.loader.text.model import Mark, Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.tiers import tokens
from glossbase.loader.tiers.model import Annotation
from glossbase.loader.tiers.units import unit_above
from glossbase.loader.tiers.values import Placer
from glossbase.loader.tiers.words import ensure_words

Holders = Sequence[Unit | Mark]
"""What an annotation hangs from: one unit or mark, the morphemes of one annotation, or nothing."""


class Aligner:
    """Places the values of one tier on the units of `level`, which is `Word` or `Morpheme`."""

    def __init__(self, placer: Placer, level: type[Word] | type[Morpheme]) -> None:
        self._placer = placer
        self._units = placer.units
        self._tier = placer.tier
        self._level = level

    def place(self) -> None:
        """Place every value. One that fits no unit is kept on a larger unit, and reported."""
        for holders, annotations in self._by_holders():
            values = ["" if annotation.blank else annotation.value for annotation in annotations]
            if any(values):
                units = [holder for holder in holders if isinstance(holder, Unit)]
                self._share(units, values, source=annotations[0])

    def _by_holders(self) -> list[tuple[Holders, list[Annotation]]]:
        """Group the annotations by the units that they hang from, and keep the rest as they are."""
        groups: dict[int, tuple[Holders, list[Annotation]]] = {}
        for annotation in self._tier.annotations:
            holders = self._holders(annotation)
            if holders and not isinstance(holders[0], Mark):
                _, group = groups.setdefault(id(holders[0]), (holders, []))
                group.append(annotation)
            elif annotation.blank:
                continue
            elif holders:
                self._placer.annotate(annotation)
            else:
                self._placer.stray(annotation, self._level.__name__.lower())
        return list(groups.values())

    def _holders(self, annotation: Annotation) -> Holders:
        """What it hangs from, or the unit at its time if it hangs from none of the right level."""
        nearest = self._nearest_units(annotation)
        if not annotation.extent:
            return nearest
        if nearest and isinstance(nearest[0], self._level | Mark):
            return nearest
        unit = self._units.at(self._level, self._tier, annotation, whole=bool(nearest))
        return (unit,) if unit else nearest

    def _nearest_units(self, annotation: Annotation) -> Holders:
        """What its nearest ancestor became. A word's value passes over any morphemes."""
        for above in annotation.lineage():
            if not above.units:
                continue
            too_small = self._level is Word and isinstance(above.units[0], Morpheme)
            if not too_small:
                return above.units
        return ()

    def _share(self, holders: Sequence[Unit], values: list[str], source: Annotation) -> None:
        """Pair values with the units in `holders`.

        A line or a word is cut up where that makes the counts agree. `source` is the first of the
        annotations that the values come from.
        """
        if len(holders) == 1 and isinstance(holders[0], self._level):
            self._put_joined(holders[0], values, source)
            return
        words = self._words_in(holders, source)
        units = self._units_in(holders, words)
        if self._level is Morpheme and len(words) > 1 and len(values) != len(units):
            # There is no value for each morpheme, but there may be one for each word.
            if len(values) == 1:
                values = tokens.split_line(values[0])
            if len(values) == len(words):
                for word, value in zip(words, values, strict=True):
                    self._share([word], [value], source)
                return
        pieces = self._pieces(values, wanted=len(units))
        if len(pieces) == len(units):
            for unit, piece in zip(units, pieces, strict=True):
                self._put(unit, piece, source)
        else:
            whole = " ".join(filter(None, values))
            self._keep_whole(whole, words, source, parts=len(pieces), wanted=len(units))

    def _words_in(self, holders: Sequence[Unit], source: Annotation) -> list[Word]:
        """The words that `holders` span: one word, those that morphemes start, or a sentence's."""
        holder = holders[0]
        if isinstance(holder, Word):
            return [holder]
        sentence = unit_above(source, Sentence)
        if sentence is None:
            return []
        words = ensure_words(sentence, self._units.settings)
        if not isinstance(holder, Morpheme):
            return words
        held = {id(morpheme) for morpheme in holders}
        return [word for word in words if word.morphemes and id(word.morphemes[0]) in held]

    def _units_in(self, holders: Sequence[Unit], words: list[Word]) -> Sequence[Unit]:
        """The units that should each get a value."""
        if isinstance(holders[0], self._level):
            return holders
        if self._level is Word:
            return words
        morphemes = []
        for word in words:
            morphemes += word.morphemes
        return morphemes

    def _pieces(self, values: list[str], wanted: int) -> list[str]:
        """Cut up a single value that stands for several units: at boundary marks, or at spaces."""
        if len(values) != 1 or wanted <= 1:
            return values
        (value,) = values
        if self._level is Morpheme:
            pieces = tokens.split_morphemes(value)
            if len(pieces) > 1:
                return pieces
        return value.split()

    def _put_joined(self, unit: Unit, values: list[str], source: Annotation) -> None:
        """Put all the values on one unit.

        Several glosses of one morpheme are joined by full stops, as the Leipzig rules have it.
        """
        values = [value for value in values if value]
        if len(values) > 1 and _has_own_times(source, unit):
            form = unit.forms[0].text if unit.forms else ""
            listed = ", ".join(values)
            message = f"“{form}” has {len(values)} values on the tier “{self._tier.name}”: {listed}"
            self._units.doubt("alignment", message, source)
        separator = "." if isinstance(unit, Morpheme) else " "
        self._put(unit, separator.join(values), source)

    def _keep_whole(
        self, whole: str, words: list[Word], source: Annotation, *, parts: int, wanted: int
    ) -> None:
        """Keep and report a value that has `parts` parts for `wanted` units."""
        role = self._tier.hint
        if len(words) == 1 and role in ("gloss", "class"):
            self._put(words[0], whole, source)
            # One class for a word of several morphemes is the word's class, and no mistake.
            is_words_class = parts == 1 and role == "class"
            if not wanted or is_words_class:
                return
            kept = "the word's"
        else:
            language = self._placer.language_for(source)
            value = Value(whole, language, name=self._tier.parsed.label)
            self._unit_around(words, source).annotations.append(value)
            kept = "an annotation"
        counted = "words" if role.startswith("word") else "morphemes"
        message = (
            f"“{whole}” on the tier “{self._tier.name}” has {parts} parts for {wanted} {counted}; "
            f"it is kept as {kept}"
        )
        self._units.doubt("alignment", message, source)

    def _unit_around(self, words: list[Word], source: Annotation) -> Unit:
        if len(words) == 1:
            return words[0]
        return unit_above(source, Sentence) or self._units.document.text

    def _put(self, unit: Unit, value: str, source: Annotation) -> None:
        """Store a value as the unit's gloss, class or further form, by the tier's role."""
        if not value:
            return
        role = self._tier.hint
        name = self._tier.parsed
        if role.endswith("gloss"):
            language = self._placer.language_for(source)
            unit.translations.append(Value(value, language, name=self._placer.kind))
        elif not role.endswith("class"):
            unit.forms.append(Value(value, name=name.kind or name.label))
        elif "class" in unit.attributes:
            # A unit has room for one class.
            unit.annotations.append(Value(value, name=name.label))
        else:
            unit.attributes["class"] = value


def _has_own_times(annotation: Annotation, unit: Unit) -> bool:
    """Whether an annotation has times, and they aren't those of its unit."""
    if annotation.start is None:
        return False
    return annotation.start != unit.start or annotation.end != unit.end
