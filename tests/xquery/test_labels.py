"""Labels, sets and `within N` against a brute-force matcher that tries every way to match."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import pangloss, write

sys.path.insert(0, str(Path(__file__).parent))
import brute_force
from brute_force import Condition

# Each word is its form, its set of features, and its morphemes' glosses.
TEXTS = {
    "left out": ["A: a,|x|,go a,|x|,go"],
    "one": [
        "A: a,|x|y|,go b,|x|,go+PST a,|,PST+go A,|y|, á,,see a,|x|y|,go",
        "B: a,|x|,go+PST",
        "B:",
        "A: b,|y|,see b,|y|,see b,x,go",
    ],
    "two": ["B: b,,go a,|y|x|, a,|x|y|,", "A: A,|z|,PST b,|x|z|,see+PST á,|x|,see+PST b,|y|,go"],
}
LABELS = ("a", "b")


class Match(NamedTuple):
    words: list
    end: int
    labels: frozenset
    """Pairs of a label and its word's place."""

    def word(self, label):
        place = dict(self.labels).get(label)
        return None if place is None else self.words[place]

    def with_label(self, label, place):
        return self._replace(labels=frozenset((dict(self.labels) | {label: place}).items()))


class Part(NamedTuple):
    spelling: str
    continued: Callable
    """Takes a match so far, and gives each way in which it can go on."""


def sentence_words(text, number, sentence):
    speaker, _, written = sentence.partition(":")
    for place, word in enumerate(written.split()):
        form, features, glosses = word.split(",")
        yield {
            "word": [form],
            "features": [features] if features else [],
            "gloss": glosses.split("+") if glosses else [],
            "speaker": speaker,
            "sentence": number,
            "first": place == 0,
            "at": (text, f"s{number}", place),
        }


def word_xml(word):
    xml = f"<FORM>{word['word'][0]}</FORM>"
    for features in word["features"]:
        xml += f'<FORM kindOf="features">{features}</FORM>'
    for gloss in word["gloss"]:
        xml += f"<M><FORM>m</FORM><TRANSL>{gloss}</TRANSL></M>"
    return f"<W>{xml}</W>"


@pytest.fixture(scope="module")
def corpus(make_archive, tmp_path_factory):
    """The archive, and the words of each chosen text."""
    folder = tmp_path_factory.mktemp("texts")
    texts = {}
    for name, sentences in TEXTS.items():
        texts[name] = []
        xml = []
        for number, sentence in enumerate(sentences):
            words = list(sentence_words(name, number, sentence))
            texts[name] += words
            xml.append(f'<S id="s{number}" who="{sentence[0]}">{"".join(map(word_xml, words))}</S>')
        write(folder, f"{name}.xml", pangloss(*xml, id=name))
    archive = make_archive()
    assert archive.load(folder, "labels").ok
    del texts["left out"]
    return archive, texts


def values(match, label, attribute, flags=""):
    word = match.word(label)
    return {brute_force.folded(value, flags) for value in word[attribute]} if word else set()


def named(label, attribute):
    return attribute if label == "_" else f"{label}.{attribute}"


@st.composite
def against_values(draw, labels):
    label = draw(st.sampled_from(labels))
    attribute, wanted = draw(
        st.sampled_from([("word", "a"), ("gloss", "go"), ("gloss", "go|PST"), ("features", "x|y")])
    )
    operator = draw(st.sampled_from(["=", "!=", "contains", "matches", "not matches"]))

    def holds(match):
        if not match.word(label):
            return False
        found = values(match, label, attribute)
        if "=" not in operator:
            found = {member for value in found for member in value.split("|") if member}
        passing = found & set(wanted.split("|"))
        fits = bool(passing) and (passing == found or "matches" not in operator)
        return fits != operator.startswith(("!", "not"))

    return Condition(f'{named(label, attribute)} {operator} "{wanted}"', holds)


@st.composite
def pairs(draw, labels):
    first, second, *_ = draw(st.permutations(labels))
    attribute = draw(st.sampled_from(["word", "gloss", "features"]))
    operator = draw(st.sampled_from(["=", "=", "!=", "matches"]))
    flags = draw(st.sampled_from(["", "", "c", "cd"]))

    def holds(match):
        if not match.word(first) or not match.word(second):
            return False
        own = values(match, first, attribute, flags)
        other = values(match, second, attribute, flags)
        if operator == "matches":
            return bool(own) and own == other
        return bool(own & other) == (operator == "=")

    spelling = f"{named(first, attribute)} {operator} {named(second, attribute)}"
    return Condition(f"{spelling} %{flags}" if flags else spelling, holds)


def implied(first, second):
    return Condition(
        f"({first.spelling} -> {second.spelling})",
        lambda match: not first.holds(match) or second.holds(match),
    )


def conditions(labels, *others):
    tests = st.one_of(pairs(labels), against_values(labels), *others)
    return st.one_of(tests, brute_force.combined(tests), st.builds(implied, tests, tests))


def word(label, condition):
    def continued(match):
        place = match.end
        if place == len(match.words) or not condition.holds(match.with_label("_", place)):
            return []
        moved = match._replace(end=place + 1)
        return [moved.with_label(label, place) if label else moved]

    return Part(f"{label and label + ':'}[{condition.spelling}]", continued)


def stepped(part, matches):
    longer = [later for match in matches for later in part.continued(match)]
    return list({(match.end, match.labels): match for match in longer}.values())


def row(parts):
    def continued(match):
        matches = [match]
        for part in parts:
            matches = stepped(part, matches)
        return matches

    return Part(f"({' '.join(part.spelling for part in parts)})", continued)


def either(first, second):
    return Part(
        f"({first.spelling} | {second.spelling})",
        lambda match: first.continued(match) + second.continued(match),
    )


def repeated(part, quantifier):
    def continued(match):
        found = []
        matches = [match]
        for count in range(min(quantifier.most, len(match.words) + quantifier.least) + 1):
            if count >= quantifier.least:
                found += matches
            matches = stepped(part, matches)
        return found

    return Part(f"({part.spelling}){quantifier.sign}", continued)


def edge(spelling, places):
    return Part(spelling, lambda match: [match] if places(match.words, match.end) else [])


def parts(label, known):
    """A part of a pattern with a word that has `label`. Its conditions use the `known` labels."""
    any_word = st.just(brute_force.ANYTHING)
    tests = st.one_of(any_word, against_values(["_"]), conditions(["_", "match", *known]))
    edges = st.sampled_from([edge("<s>", brute_force.at_start), edge("</s>", brute_force.at_end)])
    others = st.builds(word, st.just(""), any_word | tests) | edges

    def wider(inner):
        return st.one_of(
            st.builds(repeated, inner, st.sampled_from(brute_force.QUANTIFIERS)),
            st.builds(either, inner, others),
            st.tuples(inner, others).flatmap(st.permutations).map(row),
        )

    once = st.builds(word, st.just(label), any_word | tests)
    return st.one_of(once, wider(once), wider(wider(once)))


def sentences_in(words):
    return len({word["sentence"] for word in words})


LIMITS = {
    "": lambda words: sentences_in(words) == 1,
    "within text": lambda words: True,
    "within 2 s": lambda words: sentences_in(words) <= 2,
    "within 1": lambda words: len(words) <= 2,
    "within 3 words": lambda words: len(words) <= 4,
}
GAPS = [repeated(word("", brute_force.ANYTHING), sign) for sign in brute_force.QUANTIFIERS]
WITHOUT_VALUES = [
    Condition("a", lambda match: bool(match.word("a"))),
    Condition("b", lambda match: bool(match.word("b"))),
    Condition('speaker="A"', lambda match: match.word("match")["speaker"] == "A"),
]


@st.composite
def patterns(draw):
    gap = draw(st.lists(st.sampled_from(GAPS), max_size=1))
    whole = row([draw(parts("a", [])), *gap, draw(parts("b", ["a"]))])
    labels = [*LABELS, "match", "matchend"]
    constraint = draw(st.none() | conditions(labels, st.sampled_from(WITHOUT_VALUES)))
    limit = draw(st.sampled_from(list(LIMITS)))

    def is_hit(match, start):
        if match.end == start or not LIMITS[limit](match.words[start : match.end]):
            return False
        return not constraint or constraint.holds(match.with_label("matchend", match.end - 1))

    def hits(words):
        for first in words:
            stretch = words
            if not limit:
                stretch = [word for word in words if word["sentence"] == first["sentence"]]
            place = stretch.index(first)
            matches = whole.continued(Match(stretch, place, frozenset({("match", place)})))
            lengths = [match.end - place for match in matches if is_hit(match, place)]
            if lengths:
                yield first["at"], min(lengths)

    where = f":: {constraint.spelling}" if constraint else ""
    return brute_force.Pattern(f"{whole.spelling} {where} {limit};", hits)


@settings(max_examples=40)
@given(pattern=patterns())
def test_hits_are_those_of_the_brute_force_matcher(corpus, pattern):
    archive, texts = corpus
    expected = [hit for words in texts.values() for hit in pattern.hits(words)]
    found = archive.hits(pattern.spelling, where={"text": list(texts)})
    assert [((hit.text, hit.sentence, hit.word), hit.length) for hit in found] == expected
