"""The engine against the brute-force matcher, on generated corpora in several segments."""

import random
import sys
import unicodedata
from collections import Counter
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glossbase.store.index import segments
from glossbase.store.model.collation import Collation
from support import pangloss, write

sys.path.insert(0, str(Path(__file__).parent))
import brute_force


def make_text(chance, name):
    def spelling():
        return "".join(
            chance.choices(
                brute_force.LETTERS[:5] * 4 + brute_force.LETTERS, k=chance.choice([1, 1, 2, 3])
            )
        )

    sentences, xml = [], []
    for number in range(chance.randint(1, 7)):
        speaker, words, inner = chance.choice("AB"), [], ""
        for place in range(chance.choice([0, 1, 2, 4, 6, 9])):
            morphemes = [
                {
                    "form": spelling(),
                    "gloss": chance.choice(brute_force.GLOSSES),
                    "class": chance.choice("nv"),
                    "first": not n,
                }
                for n in range(chance.choice([0, 1, 1, 2, 3]))
            ]
            where = (name, f"s{number}", place)
            words.append(
                {
                    "form": spelling(),
                    "morphemes": morphemes,
                    "first": not place,
                    "speaker": speaker,
                    "at": where,
                }
            )
            parts = "".join(
                f'<M class="{m["class"]}"><FORM>{"-" * (not m["first"])}{m["form"]}</FORM>'
                f"<TRANSL>{escape(m['gloss'])}</TRANSL></M>"
                for m in morphemes
            )
            inner += f"<W><FORM>{words[-1]['form']}</FORM>{parts}</W>"
        sentences.append(words)
        xml.append(f'<S id="s{number}" who="{speaker}">{inner}</S>')
    return sentences, unicodedata.normalize(chance.choice(["NFC", "NFD"]), pangloss(*xml, id=name))


@pytest.fixture(scope="module", params=[1, 2])
def corpus(request, make_archive, tmp_path_factory):
    """Three segments, with a replaced text and a removed one still in them."""
    archive, folder, chance, texts = (
        make_archive(),
        tmp_path_factory.mktemp("texts"),
        random.Random(request.param),
        {},
    )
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
    assert len(archive._folder.manifest().segments) == 3
    return archive, texts


def place_of(hit):
    return (hit.text, hit.sentence, hit.word), hit.length


@settings(max_examples=250)
@given(pattern=brute_force.patterns(), chosen=st.sampled_from([None, None, "acf", "dh"]))
def test_hits_are_those_of_the_brute_force_matcher(corpus, pattern, chosen):
    archive, texts = corpus
    expected = [
        (word["at"], length)
        for name, text in texts.items()
        if name in (chosen or name)
        for word, length in pattern[1](text)
    ]
    result = archive.search(pattern[0], limit=None, where=chosen and {"text": list(chosen)})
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
    assert int(archive.query(archive.explain(pattern[0], limit=0)).items[0].value) == archive.count(
        pattern[0]
    )
