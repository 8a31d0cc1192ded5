"""How one file lays out its interlinear lines, judged from the file as a whole."""

from collections import Counter
from dataclasses import dataclass

from glossbase.loader.formats.toolbox.columns import MEASURES, Token, by_columns

Block = dict[str, list[Token]]
"""Lines that stand one under the other, by marker. A long sentence wraps into several blocks."""

_Pair = tuple[list[Token], list[Token]]
"""A line, and the line that analyses it."""

_BLOCKS_SAMPLED = 300
# The share of lines that must fit one measure. A few lines say little, so less is asked of them.
_SHARE_IN_COLUMNS = 0.8
_SHARE_IN_COLUMNS_OF_FEW = 0.5
_FEW_LINES = 10
_SHARE_OF_AFFIXES = 0.02


@dataclass(frozen=True)
class Layout:
    measures: list[int]
    """The ways to measure columns. The one that fits the most lines is first."""
    in_columns: bool
    """Whether the file keeps to its columns."""
    marks_affixes: bool
    """Whether affixes stand apart and have boundary marks, as in `keta -lo`."""

    @property
    def best_measure(self) -> int:
        return self.measures[0]


def survey(blocks: list[Block], words: str, morphemes: str, glosses: list[str]) -> Layout:
    """Find a file's layout. `words`, `morphemes` and `glosses` are the markers of those lines."""
    marker_pairs = [(words, morphemes)]
    marker_pairs += [(morphemes, gloss) for gloss in glosses]
    pairs = _sample(blocks, marker_pairs)
    fits: Counter[int] = Counter()
    for upper, lower in pairs:
        for measure in MEASURES:
            if by_columns(upper, lower, measure):
                fits[measure] += 1
    measures = sorted(MEASURES, key=lambda measure: -fits[measure])
    return Layout(
        measures,
        in_columns=_enough_fit(fits[measures[0]], len(pairs)),
        marks_affixes=_marks_affixes(blocks, morphemes),
    )


def _sample(blocks: list[Block], marker_pairs: list[tuple[str, str]]) -> list[_Pair]:
    """Pairs of lines from all over the file. Lines of one token show nothing, and are omitted."""
    stride = len(blocks) // _BLOCKS_SAMPLED + 1
    pairs = []
    for block in blocks[::stride]:
        for upper_marker, lower_marker in marker_pairs:
            upper = block.get(upper_marker, [])
            lower = block.get(lower_marker, [])
            if len(upper) > 1 and len(lower) > 1:
                pairs.append((upper, lower))
    return pairs


def _enough_fit(fitting: int, total: int) -> bool:
    """One line more than the share allows may be off."""
    share = _SHARE_IN_COLUMNS if total > _FEW_LINES else _SHARE_IN_COLUMNS_OF_FEW
    return fitting >= share * total - 1


def _marks_affixes(blocks: list[Block], marker: str) -> bool:
    morphemes: list[Token] = []
    for block in blocks:
        morphemes += block.get(marker, [])
    affixes = sum(token.is_affix for token in morphemes)
    return affixes > _SHARE_OF_AFFIXES * len(morphemes)
