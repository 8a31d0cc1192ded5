"""Which patterns ask for no more than one field of a word's entries."""

import pytest

from glossbase.queries.entry_tests import entry_test_of
from glossbase.queries.pattern.nodes import compile_pattern

ATTRIBUTES = {"W:word", "M:morph", "M:gloss"}


@pytest.mark.parametrize("pattern", ['[anyentry.pos="vt"%c]', '[{anyentry.pos="vt"%c}]'])
def test_one_test_alone(pattern):
    test = entry_test_of(compile_pattern(pattern, None, ATTRIBUTES))
    assert test == {"op": "is", "name": "anyentry.pos", "value": "vt", "flags": "c"}


@pytest.mark.parametrize(
    "pattern",
    [
        "[]",
        '[gloss="vt"]',
        '[entry.pos!="vt"]',
        '[{entry.pos!="vt"}]',
        '[^{entry.pos="vt"}]',
        '[{entry.pos="vt"} {}]',
        '[entry.pos="vt" | entry.pos="vi"]',
        '[entry.pos="vt" & gloss="go"]',
        '[entry.pos="vt"] []',
        '[entry.pos="vt"] :: speaker="A"',
    ],
)
def test_anything_more(pattern):
    assert entry_test_of(compile_pattern(pattern, None, ATTRIBUTES)) is None
