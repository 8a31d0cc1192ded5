"""The order of a segment's words, and where its texts and sentences start."""

from collections.abc import Sequence

import numpy as np

from glossbase.store.index.codes import OUTER_EDGE_TYPE, SENTENCE_EDGE_TYPE, Numbers, coded
from glossbase.store.index.rows import rows_xml

_NO_SENTENCE = 0
_BLOCK = 128
"""How many positions a row of `blocks` covers. `xquery/engine/segment.xqm` has the same number."""


class Places:
    """Positions, texts and sentences are numbered from 1. Position 1 is a separator."""

    def __init__(self) -> None:
        self._streams: list[Numbers] = [np.array([OUTER_EDGE_TYPE])]
        self._sentences: list[Numbers] = [np.array([_NO_SENTENCE])]
        self.text_starts = [2]
        """The first position of each text, and of the one to come."""
        self.first_sentences = [1]
        """The number of the first sentence of each text, and of the one to come."""
        self.sentence_starts: list[Numbers] = []
        """For each text, the first position of each sentence. One without words takes no room."""

    def add(self, units: Numbers) -> None:
        """Add a text: its words' types, with `SENTENCE_EDGE_TYPE` before each sentence."""
        text_start = self.text_starts[-1]
        first_sentence = self.first_sentences[-1]
        units = np.append(units, SENTENCE_EDGE_TYPE)
        is_edge = units == SENTENCE_EDGE_TYPE
        # An edge stays in the stream only as the separator after some words.
        follows_word = np.append([False], ~is_edge[:-1])
        is_kept = ~is_edge | follows_word

        stream = units[is_kept]
        if len(stream):
            stream[-1] = OUTER_EDGE_TYPE
        self._streams.append(stream)
        self.text_starts.append(text_start + len(stream))

        sentence_numbers = first_sentence - 1 + np.cumsum(is_edge)
        self._sentences.append(sentence_numbers[is_kept])

        next_positions = text_start + np.cumsum(is_kept)
        # The last edge is the text's end, and starts no sentence.
        sentence_starts = next_positions[is_edge][:-1]
        self.sentence_starts.append(sentence_starts)
        self.first_sentences.append(first_sentence + len(sentence_starts))

    def stream(self) -> Numbers:
        """The type at each position."""
        return np.concatenate(self._streams)

    def xml(self) -> str:
        """A row for each text: where its sentences start, and its own part of the stream.

        `sentences` has the sentence's number at each position. A separator has that of the next.
        """
        return rows_xml(
            "places",
            f'starts="{coded(self.text_starts)}" firsts="{coded(self.first_sentences)}"'
            f' sentences="{coded(np.concatenate(self._sentences))}"',
            value=map(coded, self.sentence_starts),
            stream=map(coded, self._streams[1:]),
        )

    def blocks_xml(self, sentence_nodes: Sequence[str]) -> str:
        """A row for each block of positions: the starts and the nodes of the sentences there.

        `sentence_nodes` has for each text the numbers of its sentences' nodes, between spaces.
        """
        nodes = [node for line in sentence_nodes for node in line.split() if node.isdigit()]
        starts = np.concatenate(self.sentence_starts)
        block_starts = np.arange(0, self.text_starts[-1], _BLOCK)
        # The sentence that a block starts in began in an earlier one.
        firsts = np.maximum(np.searchsorted(starts, block_starts, side="right") - 1, 0)
        ends = np.searchsorted(starts, block_starts + _BLOCK)
        ranges = [slice(first, end) for first, end in zip(firsts, ends, strict=True)]
        codes = coded(starts)
        return rows_xml(
            "blocks",
            value=[codes[sentences] for sentences in ranges],
            nodes=[" ".join(nodes[sentences]) for sentences in ranges],
        )
