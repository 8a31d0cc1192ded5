"""Building a segment's search index. docs/architecture.md describes it, and `xquery/engine/segment.xqm` reads it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glossbase.store.index.attribute_values import attributes_of, key_of
from glossbase.store.index.word_types import TextKeys
from glossbase.store.model.collation import Collation
from glossbase.store.model.text import parse_stored

CAPACITY = 0xFFFFF - 8
"""The largest number that the index can hold, since each is one code point from U+10000 up."""
_OUTER, _INNER = 1, 2
"""The types of the separators: at the edge of a text or of a word's morphemes, and between sentences."""
_MORPHEME = re.compile(r"<M(?: [^>]*)?/>|<M[ >].*?</M>")
_LOAN = re.compile(r'<W[^>]*( xml:lang="[^"]*")')
Numbers = NDArray[np.int64]


class Index:
    """Words that are alike in all but their times share a type. So do morphemes."""

    def __init__(self) -> None:
        self._words: dict[str, int] = {}
        self._morphemes: dict[str, int] = {}
        self._heads: list[str] = []
        self._parts = [_OUTER]
        self._part_starts = [1, 2, 2]
        self._stream: list[Numbers] = [np.array([_OUTER])]
        self._sentence_stream: list[Numbers] = [np.array([0])]
        self._sentence_starts: list[Numbers] = []
        self._text_starts, self._first_sentences = [2], [1]
        self.attributes: set[str] = set()
        self.totals: dict[str, Counter[str]] = defaultdict(Counter)
        """Once the XML is made: how often each word and gloss occurs."""
        self.words = 0

    def has_room(self, keys: TextKeys) -> bool:
        positions = max(self._text_starts[-1], self._first_sentences[-1]) + len(keys.order)
        # A gloss can have several tags, which take room too.
        return max(positions, 2 * (len(self._parts) + len(keys.types) + keys.morphemes)) < CAPACITY

    def add(self, keys: TextKeys) -> None:
        types = np.array(
            [_INNER, *(self._words.get(word) or self._new_word(word) for word in keys.types[1:])]
        )
        units = np.append(types[np.asarray(keys.order, dtype=np.int64)], _INNER)
        starts = units == _INNER
        # A sentence's start becomes the separator after the words before it, if there are any.
        kept = ~starts | np.append(False, ~starts[:-1])
        stream = units[kept]
        stream[-1:] = _OUTER
        self._stream.append(stream)
        self._sentence_stream.append((np.cumsum(starts) + self._first_sentences[-1] - 1)[kept])
        self._sentence_starts.append((np.cumsum(kept) + self._text_starts[-1])[starts][:-1])
        self._text_starts.append(self._text_starts[-1] + len(stream))
        self._first_sentences.append(self._first_sentences[-1] + int(starts.sum()) - 1)
        self.attributes.update(f"S:{name}" for name in keys.attributes)
        self.words += int((~starts).sum())

    def _new_word(self, markup: str) -> int:
        loan = _LOAN.match(markup)
        for morpheme in _MORPHEME.findall(markup):
            if loan and "xml:lang" not in morpheme.partition(">")[0]:
                morpheme = f"<M{loan[1]}{morpheme[2:]}"
            self._parts.append(self._morphemes.setdefault(morpheme, len(self._morphemes) + 3))
        self._parts.append(_OUTER)
        self._part_starts.append(len(self._parts) - markup.count("<M"))
        self._heads.append(_MORPHEME.sub("", markup))
        return self._words.setdefault(markup, len(self._words) + 3)

    def xml(self, alphabet: Sequence[str], sentence_nodes: Sequence[str]) -> str:
        stream, parts = np.concatenate(self._stream), np.array(self._parts)
        owners = np.cumsum(parts == _OUTER) + 2
        word_counts = np.bincount(stream, minlength=len(self._words) + 4)
        morpheme_counts = np.bincount(parts, word_counts[owners], len(self._morphemes) + 3).astype(
            np.int64
        )
        words, morphemes = _layers(self._heads), _layers(self._morphemes)
        glossed = [
            number for name, layer in morphemes.items() if name == "tag" for number, _ in layer
        ]
        # A word's own gloss is counted only where its morphemes have none.
        unglossed = word_counts.copy()
        unglossed[owners[np.isin(parts, glossed)]] = 0
        collation = Collation(alphabet)
        order = sorted((collation.key(form), form) for form in {form for _, form in words["word"]})
        rank_of = {form: rank for rank, (_, form) in enumerate([("", ""), *order], 1)}
        ranks = np.ones(len(self._words) + 2, dtype=np.int64)
        ranks[:2] = 0
        ranks[[number - 1 for number, _ in words["word"]]] = [
            rank_of[form] for _, form in words["word"]
        ]
        starts = [*self._part_starts[1:], len(parts) + 1]
        unanalysed = int((np.diff(starts)[2:] == 1).sum())
        about_words = f'unanalysed="{unanalysed}" ranks="{_coded(ranks)}" starts="{_coded(starts)}"'
        xml = [
            _track("words", stream, len(self._words), about_words),
            _track("morphemes", parts, len(self._morphemes), f'owners="{_coded(owners)}"'),
            f'<places starts="{_coded(self._text_starts)}" firsts="{_coded(self._first_sentences)}"',
            f' sentences="{_coded(np.concatenate(self._sentence_stream))}">',
            _rows(map(_coded, self._sentence_starts)),
            f"</places><nodes>{_rows(sentence_nodes)}</nodes>",
            f"<order>{_rows(['!', *(escape(key) for key, _ in order)])}</order>",
        ]
        for name, layer in words.items():
            is_gloss = name.partition(".")[0] in ("gloss", "tag")
            xml.append(
                self._layer(
                    "W", name, layer, (unglossed if is_gloss else word_counts)[:-1].tolist()
                )
            )
        xml += [
            self._layer("M", name, layer, morpheme_counts.tolist())
            for name, layer in morphemes.items()
        ]
        return f"<index>{''.join(xml)}</index>"

    def _layer(self, level: str, name: str, pairs: list[tuple[int, str]], counts: list[int]) -> str:
        if not pairs:
            return ""
        self.attributes.add(f"{level}:{name}")
        types: dict[str, str] = defaultdict(str)
        totals: Counter[str] = Counter()
        for number, value in pairs:
            types[value] += chr(0x10000 + number)
            totals[value] += counts[number]
        self.totals[name.partition(".")[0]].update(totals)
        values = [value for value, _ in totals.most_common()]
        places = {value: place for place, value in enumerate(values, 1)}
        counted = [(number, places[value]) for number, value in pairs if counts[number]]
        starts = np.cumsum(np.bincount([number for number, _ in counted], minlength=len(counts)))
        entries = (
            f'<k types="{types[value]}" value="{escape(value)}">{key_of(value)}</k>'
            for value in values
        )
        lines = escape("\n".join(values))
        return (
            f'<layer level="{level}" name="{escape(name)}" starts="{_coded(starts)}"'
            f' numbers="{_coded([place for _, place in counted])}"'
            f' totals="{" ".join([str(totals[value]) for value in values if totals[value]])}">'
            f"<values>{lines}</values><entries>{''.join(entries)}</entries></layer>"
        )


def _layers(markups: Iterable[str]) -> dict[str, list[tuple[int, str]]]:
    """For each attribute, the types that have it, with their values."""
    layers: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for number, unit in enumerate(parse_stored(f"<units>{''.join(markups)}</units>"), 3):
        for name, value in attributes_of(unit):
            layers[name].append((number, value))
    return layers


def _track(tag: str, stream: Numbers, distinct: int, more: str) -> str:
    """The types in order, and a row for each type with its positions."""
    counts = np.bincount(stream, minlength=distinct + 3)
    positions, ends = _coded(np.argsort(stream, kind="stable") + 1), np.cumsum(counts).tolist()
    return (
        f'<{tag} size="{len(stream)}" types="{distinct + 2}" edges="{counts[:3].sum()}" {more}'
        f' counts="{_coded(counts[1:])}" stream="{_coded(stream)}">'
        f"{_rows(positions[start:end] for start, end in zip(ends, ends[1:], strict=False))}</{tag}>"
    )


def _rows(values: Iterable[str]) -> str:
    return "".join([f'<row value="{value}"/>' for value in values])


def _coded(numbers: ArrayLike) -> str:
    return (
        (np.asarray(numbers, dtype=np.int64) + 0x10000).astype("<u4").tobytes().decode("utf-32-le")
    )
