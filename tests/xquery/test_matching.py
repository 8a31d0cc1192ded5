"""The engine against the brute-force matcher, on generated corpora in several segments."""

import random
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glossbase.store.folder.archive_folder import Folder
from glossbase.store.index import segments
from glossbase.store.model.collation import Collation
from support import write

sys.path.insert(0, str(Path(__file__).parent))
import brute_force
from generated import expected_places, make_text, place_of


@pytest.fixture(scope="module", params=[1, 2])
def corpus(request, make_archive, tmp_path_factory):
    """Three segments, with a replaced text and a removed one still in them."""
    archive = make_archive()
    folder = tmp_path_factory.mktemp("texts")
    chance = random.Random(request.param)
    texts = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(segments, "MERGE_WORDS", -1)
        for batch in ("abcd", "efg", "bh"):
            paths = []
            for name in batch:
                texts.pop(name, None)
                texts[name], xml = make_text(chance, name)
                paths.append(write(folder, f"{name}.xml", xml))
            assert archive.load(paths, "generated").ok
        archive.remove("generated", "e")
    del texts["e"]
    assert len(Folder(archive.path).manifest().segments) == 3
    return archive, texts


@settings(max_examples=150)
@given(pattern=brute_force.patterns(), chosen=st.sampled_from([None, None, "acf", "dh"]))
def test_hits_are_those_of_the_brute_force_matcher(corpus, pattern, chosen):
    archive, texts = corpus
    expected = expected_places(pattern, texts, chosen)
    result = archive.search(pattern.spelling, limit=None, where=chosen and {"text": list(chosen)})
    assert [place_of(hit) for hit in result.hits] == expected
    assert result.total == len(expected)


@given(
    pattern=st.sampled_from(
        ['"a"%cd', "[]", '[class="v"] []?  "m.*"', '[tag="PST"]', '"a" []{2} within text']
    ),
    sort=st.sampled_from([None, "left", "match", "right"]),
    offset=st.integers(0, 12),
    limit=st.integers(1, 9),
)
def test_a_page_is_a_slice_of_the_whole_order(corpus, pattern, sort, offset, limit):
    archive, _ = corpus

    def key(hit):
        words = getattr(hit, sort).split() if sort else []
        return [Collation().key(word) for word in (words[::-1] if sort == "left" else words)]

    everything = sorted(archive.hits(pattern), key=key)
    assert (
        archive.search(pattern, sort=sort, offset=offset, limit=limit).hits
        == everything[offset : offset + limit]
    )


def test_frequencies_are_those_counted_by_hand(corpus):
    archive, texts = corpus
    words = [word for text in texts.values() for sentence in text for word in sentence]
    expected = {
        ("word", None): Counter((None, word["form"]) for word in words),
        ("morph", None): Counter((None, m["form"]) for word in words for m in word["morphemes"]),
        ("gloss", "speaker"): Counter(
            (word["speaker"], m["gloss"]) for word in words for m in word["morphemes"]
        ),
        ("word", "text"): Counter((word["at"][0], word["form"]) for word in words),
    }
    for (unit, by), counts in expected.items():
        result = archive.freq(unit, by=by, limit=None)
        assert {(row.group, row.value): row.count for row in result.rows} == counts
        assert archive.freq(unit, by=by, limit=3, offset=2).rows == result.rows[2:5]
        assert result.total == len(counts) == archive.freq(unit, by=by, limit=1).total


def test_spread_counts_words_from_the_start_of_each_text(corpus):
    archive, texts = corpus
    words = {name: sum(text, []) for name, text in texts.items()}
    expected = [
        (name, len(own), [n for n, word in enumerate(own) if word["form"] == "a"])
        for name, own in words.items()
    ]
    assert [(row.text, row.words, row.positions) for row in archive.spread('"a"')] == [
        row for row in expected if row[2]
    ]


@settings(max_examples=25)
@given(pattern=brute_force.patterns())
def test_the_explanation_runs_and_gives_the_same_total(corpus, pattern):
    archive, _ = corpus
    explanation = archive.explain(pattern.spelling, limit=0)
    total = archive.query(explanation).items[0].value
    assert int(total) == archive.count(pattern.spelling)
