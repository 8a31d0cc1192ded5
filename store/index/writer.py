"""Building a segment's search index.

docs/architecture.md works one through, and `xquery/engine/segment.xqm` reads it. Archives keep
their indexes, so any change to what is written needs a new `INDEX_LAYOUT`.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from glossbase.store.index.codes import (
    CAPACITY,
    FIRST_TYPE,
    OUTER_EDGE_TYPE,
    SENTENCE_EDGE_TYPE,
    Numbers,
    coded,
    coded_groups,
    in_groups,
)
from glossbase.store.index.layers import Layer
from glossbase.store.index.neighbours import AHEAD, next_edges, signs_ahead
from glossbase.store.index.occurrences import Occurrences
from glossbase.store.index.places import Places
from glossbase.store.index.rows import rows_xml
from glossbase.store.index.segment_types import Level, SegmentTypes
from glossbase.store.index.surplus import surplus_xml
from glossbase.store.index.word_types import SENTENCE_START, TextKeys
from glossbase.store.model.collation import Collation

ROOM_FOR_A_MORPHEME = 2
"""A gloss can have several tags, which take room too."""
ROOM_FOR_EDGES = 2
"""The separators before and after a segment's only text, or its morphemes."""
_LONGEST_LAYER = CAPACITY // 2
"""A segment with so many values in one layer takes no further text, whose tags are not known."""

# A word that has a form ranks after both of these.
_SEPARATOR_RANK = 0
_FORMLESS_RANK = 1
_FORMLESS_KEY = "!"


class _Order(NamedTuple):
    ranks: Numbers
    """By type: its place in alphabetical order."""
    keys: list[str]
    """For each rank from 1, a sort key that also compares with those of other segments."""


class Index:
    """Takes a segment's texts one by one, and then writes their index.

    Here an array "by type" has each type's item at the type's number. No type is 0, so the first
    item is left out of the XML, where sequences are numbered from 1.
    """

    def __init__(self) -> None:
        self._types = SegmentTypes()
        self._places = Places()
        self.words = 0
        self.attributes: set[str] = set()
        """What a pattern can ask, as `level:name`. It is complete once the XML is made."""
        self.totals: dict[str, Counter[str]] = defaultdict(Counter)
        """Once the XML is made: how often each word and gloss occurs."""

    def has_room(self, keys: TextKeys) -> bool:
        """Whether every number would still have a code, even if all the text's words are new."""
        layers = [*self._types.words.layers.values(), *self._types.morphemes.layers.values()]
        longest = max((len(layer.types) for layer in layers), default=0)
        if longest > _LONGEST_LAYER:
            return False
        if longest and keys.may_have_more_values(CAPACITY - longest):
            return False
        used = max(self._places.text_starts[-1], self._places.first_sentences[-1])
        positions = used + len(keys.order)
        separators = len(keys.words) + 1
        morpheme_positions = len(self._types.morpheme_stream) + keys.morphemes + separators
        return max(positions, ROOM_FOR_A_MORPHEME * morpheme_positions) < CAPACITY

    def add(self, keys: TextKeys) -> None:
        # In `keys.order`, a sentence's start is 0 and the words are numbered from 1.
        types = np.array([SENTENCE_EDGE_TYPE, *self._types.of_words(keys.words)])
        self._places.add(types[np.asarray(keys.order, dtype=np.int64)])
        self.words += len(keys.order) - keys.order.count(SENTENCE_START)
        self.attributes.update(f"S:{name}" for name in keys.attributes)

    def xml(self, alphabet: Sequence[str], sentence_nodes: Sequence[str]) -> str:
        """`sentence_nodes` says for each text where BaseX has put its sentences."""
        word_stream = self._places.stream()
        morpheme_stream = np.array(self._types.morpheme_stream)
        # The type of word that each morpheme is in. A separator goes with the word after it.
        owners = FIRST_TYPE - 1 + np.cumsum(morpheme_stream == OUTER_EDGE_TYPE)
        order = _order(self._types.words, alphabet)
        about_words = self._about_words(order.ranks)
        parts = [
            _track("words", word_stream, self._types.words, about_words),
            _track(
                "morphemes", morpheme_stream, self._types.morphemes, f'owners="{coded(owners)}"'
            ),
            self._places.xml(),
            self._places.blocks_xml(sentence_nodes),
            rows_xml("order", value=map(escape, order.keys)),
            *self._layers(word_stream, morpheme_stream, owners),
        ]
        return f"<index>{''.join(parts)}</index>"

    def _about_words(self, ranks: Numbers) -> str:
        """The attributes of the words' track: each type's rank, and where its morphemes start."""
        starts = [*self._types.morpheme_starts, len(self._types.morpheme_stream) + 1]
        # A word without morphemes takes up only its separator's position.
        unanalysed = np.count_nonzero(np.diff(starts) == 1)
        # The two separators have no morphemes, so they start where the first word does.
        all_starts = [starts[0], starts[0], *starts]
        return f'unanalysed="{unanalysed}" ranks="{coded(ranks[1:])}" starts="{coded(all_starts)}"'

    def _layers(self, word_stream: Numbers, morpheme_stream: Numbers, owners: Numbers) -> list[str]:
        words = self._types.words
        morphemes = self._types.morphemes
        # The last separator's owner is a type beyond the last, so it needs a count too.
        word_counts = np.bincount(word_stream, minlength=words.next_type + 1)
        morpheme_counts = np.bincount(
            morpheme_stream, weights=word_counts[owners], minlength=morphemes.next_type
        ).astype(np.int64)

        occurrences = Occurrences(word_counts, morpheme_stream, owners)
        written = []
        for name, layer in words.layers.items():
            counts = word_counts[: words.next_type]
            written.append(layer.xml(name, counts, self._totals("W", name, layer, counts)))
        for name, layer in morphemes.layers.items():
            totals = self._totals("M", name, layer, morpheme_counts)
            written.append(layer.xml(name, morpheme_counts, totals, occurrences))

        layer_names = [*words.layers, *morphemes.layers]
        for name in dict.fromkeys([*layer_names, *map(_family, layer_names)]):
            of_words = _layers_of(words, name)
            written.append(surplus_xml(name, of_words, _layers_of(morphemes, name), occurrences))
        return written

    def _totals(self, level: str, name: str, layer: Layer, counts: Numbers) -> Counter[str]:
        """How often each of a layer's values occurs. The segment's own records get that too."""
        totals = layer.totals(counts)
        self.attributes.add(f"{level}:{name}")
        self.totals[_family(name)].update(totals)
        return totals


def _family(name: str) -> str:
    """`gloss` for `gloss.en`. Any other attribute is a family of its own."""
    return "gloss" if name.startswith("gloss.") else name


def _layers_of(level: Level, attribute: str) -> list[Layer]:
    """The layers that a pattern asks for by this name."""
    return [layer for name, layer in level.layers.items() if attribute in (name, _family(name))]


def _order(words: Level, alphabet: Sequence[str]) -> _Order:
    forms = words.layers.get("word", Layer())
    collation = Collation(alphabet)
    key_of = {form: collation.key(form) for form in set(forms.values)}
    in_order = sorted(key_of, key=lambda form: (key_of[form], form))
    rank_of = {form: rank for rank, form in enumerate(in_order, _FORMLESS_RANK + 1)}
    ranks = np.full(words.next_type, _FORMLESS_RANK, dtype=np.int64)
    ranks[:FIRST_TYPE] = _SEPARATOR_RANK
    ranks[forms.types] = [rank_of[form] for form in forms.values]
    return _Order(ranks, [_FORMLESS_KEY, *(key_of[form] for form in in_order)])


def _track(tag: str, stream: Numbers, level: Level, own_attributes: str) -> str:
    """The types in order, and a row for each type with its positions.

    A word's row also has, for each position, its sentence's end and the signs ahead.
    """
    counts = np.bincount(stream, minlength=level.next_type)
    separators = counts[:FIRST_TYPE].sum()
    by_type = np.argsort(stream, kind="stable")
    sizes = counts[1:]
    columns = {"value": coded_groups(by_type + 1, sizes)}
    if tag == "words":
        columns["ends"] = coded_groups(next_edges(stream)[by_type], sizes)
        columns["ahead"] = in_groups(signs_ahead(stream, by_type), sizes * AHEAD)
    return rows_xml(
        tag,
        f'size="{len(stream)}" types="{level.next_type - 1}" edges="{separators}"'
        f' {own_attributes} counts="{coded(sizes)}" stream="{coded(stream)}"',
        **columns,
    )
