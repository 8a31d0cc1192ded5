"""Matching the tokens of one interlinear line to those of the line that it analyses.

Columns are tried first, then order, and last the best fit. A doubtful match is reported.
"""

import re
from functools import partial
from itertools import chain, islice

from glossbase.loader.findings import Finding
from glossbase.loader.formats.toolbox import best_fit, columns
from glossbase.loader.formats.toolbox.columns import NO_VALUE, Cells, Token
from glossbase.loader.formats.toolbox.layout import Layout
from glossbase.loader.text.words import split_words
from glossbase.store.model.settings import Settings

_PART_OF_WORD = re.compile(r"[^-=]+")
# Morphemes that are no more like their word than this may belong to another.
_DOUBTFUL_LIKENESS = 0.3
# Tokens that are so many columns apart are no slip: they may stand in different rows.
_TOO_FAR_FOR_SLIP = 100


class Aligner:
    """Aligns the lines of one sentence."""

    def __init__(self, layout: Layout, settings: Settings, sentence_id: str) -> None:
        self.layout = layout
        self.findings: list[Finding] = []
        self._settings = settings
        self._sentence_id = sentence_id

    def word_cells(self, marker: str, words: list[Token], morphemes: list[Token]) -> Cells:
        """The morphemes of each word. `marker` is that of the morphemes' line."""
        if not morphemes:
            return [[] for _ in words]
        cells = self._by_columns(words, morphemes)
        if cells and (self.layout.in_columns or all(cells)):
            return cells
        spoken = self._without_punctuation(words)
        groups = self._group_morphemes(morphemes, spoken)
        if len(groups) in (len(words), len(spoken)):
            return self._by_order(marker, groups, words, spoken)
        cost = partial(best_fit.word_cost, marks_affixes=self.layout.marks_affixes)
        cells = best_fit.cheapest(words, morphemes, cost, self.layout.best_measure)
        for word, cell in zip(words, cells, strict=True):
            if word in spoken and not _spells(cell, word):
                self.report(
                    f"the morphemes of \\{marker} don't line up with the words, "
                    f"near “{word.text}”; they were matched by their spelling",
                    morphemes[0],
                )
                break
        return cells

    def value_cells(self, marker: str, upper: list[Token], values: list[Token]) -> Cells:
        """The gloss, class or other value of each word or morpheme in `upper`."""
        cells = self._by_columns(upper, values)
        if cells:
            # With a value for each column, order is as good a guide as columns that are unsure.
            if len(upper) != len(values):
                return cells
            if self.layout.in_columns and not _runs_on(cells):
                return cells
        spoken = self._without_punctuation(upper)
        one_each = [[token] for token in values]
        looked_up = [[token] for token in values if token.text != NO_VALUE]
        for groups in (one_each, columns.by_brackets(values), looked_up):
            if len(groups) in (len(upper), len(spoken)):
                return self._by_order(marker, groups, upper, spoken)
        return self._values_by_best_fit(marker, upper, values)

    def report(self, message: str, token: Token) -> None:
        finding = Finding("alignment", message, line=token.line, sentence=self._sentence_id)
        self.findings.append(finding)

    def _without_punctuation(self, tokens: list[Token]) -> list[Token]:
        return [token for token in tokens if split_words(token.text, self._settings)]

    def _by_columns(self, upper: list[Token], lower: list[Token]) -> Cells | None:
        # In a line that was never padded, the first columns can agree by chance.
        padded = any(token.padded for token in upper + lower)
        trusted = padded or len(upper) == 1
        for measure in self.layout.measures:
            cells = columns.by_columns(upper, lower, measure)
            if not cells:
                continue
            if trusted or (len(upper) == len(lower) and all(cells)):
                return cells
        return None

    def _group_morphemes(self, morphemes: list[Token], spoken: list[Token]) -> Cells:
        """Group by the affixes' marks, or else by the words' own: `keta-lo` over `keta lo`."""
        groups = columns.by_affixes(morphemes)
        if self.layout.marks_affixes or len(groups) == len(spoken):
            return groups
        sizes = [len(_PART_OF_WORD.findall(word.text)) for word in spoken]
        if sum(sizes) != len(morphemes):
            return groups
        remaining = iter(morphemes)
        return [list(islice(remaining, size)) for size in sizes]

    def _by_order(
        self, marker: str, groups: Cells, upper: list[Token], spoken: list[Token]
    ) -> Cells:
        """Deal out the groups in order, passing over punctuation if they are too few for it."""
        if len(groups) == len(upper):
            self._report_shift(marker, groups, upper)
            return groups
        remaining = iter(groups)
        cells: Cells = []
        for token in upper:
            if token in spoken:
                cells.append(next(remaining))
            else:
                cells.append([])
        return cells

    def _report_shift(self, marker: str, groups: Cells, upper: list[Token]) -> None:
        """In a file that keeps to its columns, one that is off may be the trace of a slip."""
        if not self.layout.in_columns:
            return
        if not any(token.padded for token in chain(upper, *groups)):
            return
        measure = self.layout.best_measure
        for token, (first, *_) in zip(upper, groups, strict=True):
            shift = abs(first.columns[measure] - token.columns[measure])
            if 0 < shift < _TOO_FAR_FOR_SLIP:
                unit = "column" if shift == 1 else "columns"
                self.report(
                    f"“{first.text}” in \\{marker} is {shift} {unit} off “{token.text}”; "
                    "they were matched by their order",
                    first,
                )
                return

    def _values_by_best_fit(self, marker: str, upper: list[Token], values: list[Token]) -> Cells:
        marked = self.layout.marks_affixes and any(token.is_affix for token in values)
        cost = partial(best_fit.gloss_cost, marks_affixes=marked)
        cells = best_fit.cheapest(upper, values, cost, self.layout.best_measure)
        for token, cell in zip(upper, cells, strict=True):
            if len(cell) != 1:
                self.report(
                    f"\\{marker} has {len(values)} values for {len(upper)} columns "
                    f"and doesn't line up, near “{token.text}”; check how they were matched",
                    values[0],
                )
                break
        return cells


def _runs_on(cells: Cells) -> bool:
    """Whether a cell goes on with what looks like a value of its own."""
    for cell in cells:
        for token in cell[1:]:
            if token.padded or token.leans_left:
                return True
    return False


def _spells(cell: list[Token], word: Token) -> bool:
    if not cell:
        return False
    spelling = columns.joined(cell, "")
    return best_fit.likeness(word.text, spelling) > _DOUBTFUL_LIKENESS
