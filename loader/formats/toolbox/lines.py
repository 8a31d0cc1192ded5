"""Making words and morphemes from the interlinear lines of each sentence."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from glossbase.loader.findings import Finding
from glossbase.loader.formats.toolbox import columns
from glossbase.loader.formats.toolbox.columns import Cells, Token
from glossbase.loader.formats.toolbox.markers import PER_MORPHEME, PER_WORD
from glossbase.loader.input.standard_format import Field
from glossbase.loader.text.model import Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.text.words import detach_punctuation, split_words
from glossbase.loader.tiers.roles import Role
from glossbase.loader.tiers.tokens import split_morphemes
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import BOUNDARY_MARKS

_EMPTY_CELL = 4.0
NO_VALUE = "***"
"""What Toolbox writes where a look-up failed."""


@dataclass
class _Block:
    sentence: Sentence
    lines: dict[str, list[Field]] = field(default_factory=dict)


def put_value(unit: Unit, marker: str, role: Role, value: str) -> None:
    if not value or value == NO_VALUE:
        return
    if role.name.endswith("gloss"):
        unit.translations.append(Value(value, role.language))
    elif role.name.endswith("class") and "class" not in unit.attributes:
        unit.attributes["class"] = value.strip(BOUNDARY_MARKS) or value
    else:
        unit.annotations.append(Value(value, role.language, marker.removeprefix("an.")))


class Aligner:
    def __init__(self, roles: dict[str, Role], settings: Settings) -> None:
        self._roles, self._settings = roles, settings
        self._blocks: list[_Block] = []
        self._findings: list[Finding] = []
        spoken, words, morphemes = (
            self._markers(name) for name in ("transcription", "word", "morpheme")
        )
        self._words = next(iter(words or spoken), "")
        self._morphemes = next(iter(morphemes), "")
        self._measures = list(columns.MEASURES)
        self._in_columns = self._uses_marks = False

    def _markers(self, *roles: str) -> list[str]:
        return [marker for marker, role in self._roles.items() if role.name in roles]

    def add(self, sentence: Sentence, line: Field) -> None:
        last = self._blocks[-1] if self._blocks else None
        first = self._words or self._morphemes
        if (
            last is None
            or last.sentence is not sentence
            or (line.marker == first and first in last.lines)
        ):
            self._blocks.append(last := _Block(sentence))
        last.lines.setdefault(line.marker, []).append(line)

    def align(self) -> list[Finding]:
        tokens = [
            {marker: columns.tokenise(lines) for marker, lines in block.lines.items()}
            for block in self._blocks
        ]
        self._survey(tokens)
        analysed = {
            id(block.sentence)
            for block, lines in zip(self._blocks, tokens, strict=True)
            if self._is_analysed(lines)
        }
        spoken: dict[tuple[int, str], Value] = {}
        for block, lines in zip(self._blocks, tokens, strict=True):
            for number, marker in enumerate(self._markers("transcription")):
                if (key := (id(block.sentence), marker)) not in spoken and lines.get(marker):
                    spoken[key] = Value("", name=marker if number else "")
                    block.sentence.forms.insert(
                        len(block.sentence.forms) if number else 0, spoken[key]
                    )
                if lines.get(marker):
                    spoken[key].text += "".join(f" {token.text}" for token in lines[marker])
            if id(block.sentence) in analysed:
                self._read_block(block.sentence, lines)
        return self._findings

    def _is_analysed(self, lines: dict[str, list[Token]]) -> bool:
        return any(
            tokens and self._roles[marker].name != "transcription"
            for marker, tokens in lines.items()
        )

    def _survey(self, blocks: list[dict[str, list[Token]]]) -> None:
        """Find how the file measures its columns, if it keeps to any, and whether it marks affixes."""
        pairs = [
            (lines[upper], lines[lower])
            for lines in blocks[:: len(blocks) // 300 + 1]
            for upper, lower in (
                (self._words, self._morphemes),
                *((self._morphemes, m) for m in self._markers("gloss")),
            )
            if lines.get(upper, [])[1:] and lines.get(lower, [])[1:]
        ]
        fits = Counter(
            measure
            for pair in pairs
            for measure in columns.MEASURES
            if columns.by_columns(*pair, measure)
        )
        self._measures.sort(key=lambda measure: -fits[measure])
        self._in_columns = (
            fits[self._measures[0]] >= (0.8 if len(pairs) > 10 else 0.5) * len(pairs) - 1
        )
        morphemes = [token for lines in blocks for token in lines.get(self._morphemes, ())]
        self._uses_marks = sum(
            token.leans_left or token.leans_right for token in morphemes
        ) > 0.02 * len(morphemes)

    def _read_block(self, sentence: Sentence, lines: dict[str, list[Token]]) -> None:
        upper, lower = lines.get(self._words, []), lines.get(self._morphemes, [])
        morphemes = [Morpheme(forms=[Value(token.text)]) for token in lower]
        if upper:
            words = [Word(forms=[Value(token.text)]) for token in upper]
            cells = self._word_cells(sentence, upper, lower)
        else:
            cells = columns.by_affixes(lower)
            words = [Word() for _ in cells]
        self._place_values(sentence, lines, PER_MORPHEME, lower, morphemes)
        self._place_values(sentence, lines, PER_WORD, upper or [cell[0] for cell in cells], words)
        remaining = iter(morphemes)
        for word, cell in zip(words, cells, strict=True):
            own = [morpheme for _ in cell if not self._is_filler(morpheme := next(remaining))]
            word.morphemes = self._parts(own[0]) if len(own) == 1 else own
            sentence.items += detach_punctuation(word, self._settings)

    def _is_filler(self, morpheme: Morpheme) -> bool:
        """Toolbox sets a hyphen between two roots in a column of its own, and repeats punctuation on each line."""
        form = morpheme.forms[0].text
        if form != NO_VALUE and split_words(form, self._settings):
            return False
        return all(value.text == form for value in morpheme.translations + morpheme.annotations)

    def _parts(self, morpheme: Morpheme) -> list[Morpheme]:
        """Files that are typed by hand have `keta-lo` over `swim-PST`."""
        forms = [] if self._uses_marks else split_morphemes(morpheme.forms[0].text)
        glosses = [split_morphemes(value.text) for value in morpheme.translations]
        if (
            len(forms) < 2
            or (self._markers("gloss") and not glosses)
            or any(len(parts) != len(forms) for parts in glosses)
        ):
            return [morpheme]
        parts = [Morpheme(forms=[Value(form)]) for form in forms]
        for value, pieces in zip(morpheme.translations, glosses, strict=True):
            for part, piece in zip(parts, pieces, strict=True):
                part.translations.append(Value(piece, value.language))
        classes = split_morphemes(morpheme.attributes.get("class", ""))
        for part, name in zip(
            parts, classes if len(classes) == len(parts) else ["-".join(classes)], strict=False
        ):
            part.attributes["class"] = name.strip(BOUNDARY_MARKS)
        parts[0].annotations = morpheme.annotations
        return parts

    def _word_cells(self, sentence: Sentence, upper: list[Token], lower: list[Token]) -> Cells:
        if (
            not lower
            or (cells := self._by_columns(upper, lower))
            and (self._in_columns or all(cells))
        ):
            return cells if lower and cells else [[] for _ in upper]
        spoken = [token for token in upper if split_words(token.text, self._settings)]
        groups = columns.by_affixes(lower)
        sizes = [len(re.findall(r"[^-=]+", token.text)) for token in spoken]
        if not self._uses_marks and len(groups) != len(spoken) and sum(sizes) == len(lower):
            remaining = iter(lower)
            groups = [[next(remaining) for _ in range(size)] for size in sizes]
        if len(groups) in (len(upper), len(spoken)):
            self._name_shift(sentence, self._morphemes, upper, groups)
            return _dealt(groups, upper, spoken)
        cells = self._cheapest(
            upper, lower, lambda word, cell: columns.word_cost(word, cell, self._uses_marks)
        )
        doubted = (
            word
            for word, cell in zip(upper, cells, strict=True)
            if word in spoken and not _spells(cell, word)
        )
        if word := next(doubted, None):
            message = f"the morphemes of \\{self._morphemes} don't line up with the words, near “{word.text}”"
            self._report(sentence, f"{message}; they were matched by their spelling", lower[0])
        return cells

    def _place_values(
        self,
        sentence: Sentence,
        lines: dict[str, list[Token]],
        roles: tuple[str, ...],
        upper: list[Token],
        units: Sequence[Unit],
    ) -> None:
        for marker in self._markers(*roles):
            lower = lines.get(marker, [])
            if lower and not upper:
                sentence.annotations.append(
                    Value(" ".join(token.text for token in lower), name=marker)
                )
                self._report(
                    sentence,
                    f"\\{marker} has no line above it; it is kept as an annotation",
                    lower[0],
                )
            elif lower:
                for unit, cell in zip(
                    units, self._value_cells(sentence, marker, upper, lower), strict=True
                ):
                    put_value(
                        unit, marker, self._roles[marker], " ".join(token.text for token in cell)
                    )

    def _value_cells(
        self, sentence: Sentence, marker: str, upper: list[Token], lower: list[Token]
    ) -> Cells:
        if cells := self._by_columns(upper, lower):
            run_on = any(token.padded or token.leans_left for cell in cells for token in cell[1:])
            if len(upper) != len(lower) or (self._in_columns and not run_on):
                return cells
        spoken = [token for token in upper if split_words(token.text, self._settings)]
        looked_up = [[token] for token in lower if token.text != NO_VALUE]
        for groups in ([[token] for token in lower], columns.by_brackets(lower), looked_up):
            if len(groups) in (len(upper), len(spoken)):
                self._name_shift(sentence, marker, upper, groups)
                return _dealt(groups, upper, spoken)
        marked = self._uses_marks and any(token.leans_left or token.leans_right for token in lower)
        cells = self._cheapest(
            upper, lower, lambda morpheme, cell: columns.gloss_cost(morpheme, cell, marked)
        )
        odd = next(token for token, cell in zip(upper, cells, strict=True) if len(cell) != 1)
        message = f"\\{marker} has {len(lower)} values for {len(upper)} columns and doesn't line up, near “{odd.text}”"
        self._report(sentence, f"{message}; check how they were matched", lower[0])
        return cells

    def _by_columns(self, upper: list[Token], lower: list[Token]) -> Cells | None:
        found = (columns.by_columns(upper, lower, measure) for measure in self._measures)
        # In a line that was never padded, the first columns can agree by chance.
        padded = any(token.padded for token in upper + lower) or len(upper) == 1
        return next(
            (
                cells
                for cells in found
                if cells and (padded or len(upper) == len(lower) and all(cells))
            ),
            None,
        )

    def _cheapest(
        self, upper: list[Token], lower: list[Token], cost: Callable[[Token, list[Token]], float]
    ) -> Cells:
        measure = self._measures[0]

        def total(token: Token, cell: list[Token]) -> float:
            if not cell:
                return _EMPTY_CELL if any(map(str.isalnum, token.text)) else 0.0
            return (
                cost(token, cell)
                + min(abs(token.columns[measure] - cell[0].columns[measure]), 20) / 20
            )

        return columns.cheapest(upper, lower, total)

    def _name_shift(
        self, sentence: Sentence, marker: str, upper: list[Token], groups: Cells
    ) -> None:
        """In a file that keeps to its columns, one that is off may be the trace of a slip."""
        if (
            not self._in_columns
            or len(groups) != len(upper)
            or not any(token.padded for token in upper + sum(groups, []))
        ):
            return
        measure = self._measures[0]
        for token, (first, *_) in zip(upper, groups, strict=True):
            if 0 < (shift := abs(first.columns[measure] - token.columns[measure])) < 100:
                message = f"“{first.text}” in \\{marker} is {shift} column{'s' * (shift > 1)} off “{token.text}”"
                self._report(sentence, f"{message}; they were matched by their order", first)
                return

    def _report(self, sentence: Sentence, message: str, token: Token) -> None:
        self._findings.append(Finding("alignment", message, line=token.line, sentence=sentence.id))


def _dealt(groups: Cells, upper: list[Token], spoken: list[Token]) -> Cells:
    """The groups in order, passing over punctuation if they are too few for it."""
    remaining = iter(groups)
    return [
        next(remaining) if len(groups) == len(upper) or token in spoken else [] for token in upper
    ]


def _spells(cell: list[Token], word: Token) -> bool:
    return bool(cell) and columns.likeness(word.text, "".join(token.text for token in cell)) > 0.3
