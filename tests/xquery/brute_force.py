"""A slow, plain matcher that shares no code with the engine, and random patterns to ask of both."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from hypothesis import strategies as st

COMMON_LETTERS = ["a", "A", "á", "m", "m̃"]
LETTERS = [*COMMON_LETTERS, "ŋ", "'", "˥", "5", "ʰ"]
GLOSSES = ["go", "PST", "go.PST", "pst", "1>2"]
CLASSES = ["n", "v"]


class Condition(NamedTuple):
    spelling: str
    holds: Callable
    """Takes a string, a morpheme or a word."""


class Sequence(NamedTuple):
    spelling: str
    ends: Callable
    """Takes the units and a start, and gives the end of every match from there."""


class Pattern(NamedTuple):
    spelling: str
    hits: Callable
    """Takes a text's sentences, and gives the first word and the length of each hit."""


class Quantifier(NamedTuple):
    sign: str
    least: int
    most: int


UNLIMITED = 99
QUANTIFIERS = [
    Quantifier("?", 0, 1),
    Quantifier("*", 0, UNLIMITED),
    Quantifier("+", 1, UNLIMITED),
    Quantifier("{2}", 2, 2),
    Quantifier("{0,3}", 0, 3),
    Quantifier("{1,2}", 1, 2),
    Quantifier("{2,}", 2, UNLIMITED),
]
ANYTHING = Condition("", lambda unit: True)


def letters(value):
    return re.findall(r"[^\u0300-\u036f][\u0300-\u036f]*", value)


def folded(value, flags):
    if "c" in flags:
        value = value.lower()
    value = unicodedata.normalize("NFD", value)
    if "t" in flags:
        value = re.sub("[\u0301˥]", "", value)
        value = re.sub(r"(?<=[^5.])5+", "", value)
    if "d" in flags:
        value = re.sub("[\u0301\u0303]", "", value)
    return unicodedata.normalize("NFC", value)


letter_lists = st.lists(st.sampled_from(COMMON_LETTERS * 3 + LETTERS), min_size=1, max_size=2)
flag_sets = st.sampled_from(["", "", "", "c", "d", "t", "cdt"])


@st.composite
def value_tests(draw):
    """A quoted value with its flags, as a condition on a string."""
    value = "".join(draw(letter_lists))
    flags = draw(flag_sets)
    shape = draw(st.sampled_from(["is", "is", "starts", "ends", "then one", "set", "not set"]))
    if shape != "is":
        value = re.sub("[5˥]", "a", value)
    wanted = letters(folded(value, flags))
    regex, fits = {
        "is": (value, lambda found: found == wanted),
        "starts": (f"{value}.*", lambda found: found[: len(wanted)] == wanted),
        "ends": (f".*{value}", lambda found: found[-len(wanted) :] == wanted),
        "then one": (f"{value}.", lambda found: bool(found) and found[:-1] == wanted),
        "set": (f"[{value}]+", lambda found: bool(found) and set(found) <= set(wanted)),
        "not set": (f"[^{value}].*", lambda found: bool(found) and found[0] not in wanted),
    }[shape]
    regex = unicodedata.normalize(draw(st.sampled_from(["NFC", "NFD"])), regex)
    spelling = f'"{regex}"%{flags}' if flags else f'"{regex}"'
    return Condition(spelling, lambda string: fits(letters(folded(string, flags))))


def joined(sign, first, second):
    how = all if sign == "&" else any
    return Condition(
        f"({first.spelling} {sign} {second.spelling})",
        lambda unit: how([first.holds(unit), second.holds(unit)]),
    )


def negated(condition):
    return Condition(f"!({condition.spelling})", lambda unit: not condition.holds(unit))


def combined(tests):
    def wider(inner):
        return st.builds(joined, st.sampled_from("&|"), inner, inner) | inner.map(negated)

    return st.recursive(tests, wider, max_leaves=3)


def form_is(attribute, test):
    return Condition(f"{attribute}={test.spelling}", lambda unit: test.holds(unit["form"]))


def gloss_is(gloss):
    return Condition(f'gloss="{gloss}"%l', lambda morpheme: morpheme["gloss"] == gloss)


def has_tag(tag):
    return Condition(f'tag="{tag}"', lambda morpheme: tag in morpheme["gloss"].split("."))


def class_is(name):
    return Condition(f'class="{name}"', lambda morpheme: morpheme["class"] == name)


morpheme_tests = st.one_of(
    st.builds(form_is, st.just("morph"), value_tests()),
    st.sampled_from(GLOSSES).map(gloss_is),
    st.sampled_from(["go", "PST"]).map(has_tag),
    st.sampled_from(CLASSES).map(class_is),
)


def unit(condition, brackets):
    def ends(units, start):
        if start < len(units) and condition.holds(units[start]):
            return {start + 1}
        return set()

    opening, closing = brackets
    return Sequence(f"{opening}{condition.spelling}{closing}", ends)


def stepped(part, units, starts):
    return {end for start in starts for end in part.ends(units, start)}


def row(parts):
    def ends(units, start):
        reached = {start}
        for part in parts:
            reached = stepped(part, units, reached)
        return reached

    return Sequence(f"({' '.join(part.spelling for part in parts)})", ends)


def either(first, second):
    def ends(units, start):
        return first.ends(units, start) | second.ends(units, start)

    return Sequence(f"({first.spelling} | {second.spelling})", ends)


def repeated(part, quantifier):
    def ends(units, start):
        found = set()
        reached = {start}
        for count in range(min(quantifier.most, len(units) + quantifier.least) + 1):
            if count >= quantifier.least:
                found |= reached
            reached = stepped(part, units, reached)
        return found

    return Sequence(f"({part.spelling}){quantifier.sign}", ends)


def at_start(units, place):
    is_start = place == 0 or (place < len(units) and units[place]["first"])
    return {place} if is_start else set()


def at_end(units, place):
    is_end = place == len(units) or (place > 0 and units[place]["first"])
    return {place} if is_end else set()


def sequences(tests, *, brackets, start, end):
    """`start` and `end` are how the edges are spelled."""

    def wider(inner):
        return st.one_of(
            st.lists(inner, min_size=2, max_size=3).map(row),
            st.builds(either, inner, inner),
            st.builds(repeated, inner, st.sampled_from(QUANTIFIERS)),
        )

    def with_edges(before, middle, after):
        return row([*before, middle, *after])

    units = st.builds(unit, combined(tests) | st.just(ANYTHING), st.just(brackets))
    return st.builds(
        with_edges,
        st.sampled_from([[], [], [Sequence(start, at_start)]]),
        st.recursive(units, wider, max_leaves=4),
        st.sampled_from([[], [], [Sequence(end, at_end)]]),
    )


def shortest(units, sequence):
    """Each hit's start and end."""
    hits = []
    for start in range(len(units)):
        later = [end for end in sequence.ends(units, start) if end > start]
        if later:
            hits.append((start, min(later)))
    return hits


def has_morpheme(condition):
    return Condition(condition.spelling, lambda word: any(map(condition.holds, word["morphemes"])))


def has_morphemes(sequence):
    return Condition(sequence.spelling, lambda word: bool(shortest(word["morphemes"], sequence)))


word_tests = st.one_of(
    st.builds(form_is, st.just("word"), value_tests()),
    morpheme_tests.map(has_morpheme),
    sequences(morpheme_tests, brackets="{}", start="^", end="$").map(has_morphemes),
)
word_sequences = sequences(word_tests, brackets="[]", start="<s>", end="</s>")


def near(hits, others, distance):
    def is_near(start, end):
        return any(
            0 <= other_start - end <= distance or 0 <= start - other_end <= distance
            for other_start, other_end in others
        )

    return [hit for hit in hits if is_near(*hit)]


def spoken_by(speaker, units, hits):
    """An empty `speaker` stands for anyone."""
    return [(start, end) for start, end in hits if speaker in ("", units[start]["speaker"])]


@st.composite
def patterns(draw):
    sequence = draw(word_sequences)
    neighbour = draw(st.none() | word_sequences)
    distance = draw(st.integers(0, 3)) if neighbour else 0
    crossing = draw(st.booleans())
    speaker = draw(st.sampled_from(["", "", "A"]))

    spelling = sequence.spelling
    if neighbour:
        spelling += f" near/{distance} {neighbour.spelling}"
    if speaker:
        spelling += f' :: speaker="{speaker}"'
    if crossing:
        spelling += " within text"

    def hits(sentences):
        stretches = [sum(sentences, [])] if crossing else sentences
        for units in stretches:
            found = shortest(units, sequence)
            if neighbour:
                found = near(found, shortest(units, neighbour), distance)
            for start, end in spoken_by(speaker, units, found):
                yield units[start], end - start

    return Pattern(spelling, hits)


def in_sentences(sequence):
    """The pattern that is just this sequence."""

    def hits(sentences):
        for units in sentences:
            for start, end in shortest(units, sequence):
                yield units[start], end - start

    return Pattern(sequence.spelling, hits)


@st.composite
def spelled_values(draw):
    """A quoted value that has no operators."""
    value = draw(st.sampled_from([*COMMON_LETTERS * 3, "aa", "am̃", "a5", "˥", "'"]))
    flags = draw(flag_sets)
    spelling = f'"{value}"%{flags}' if flags else f'"{value}"'
    return Condition(spelling, lambda string: folded(string, flags) == folded(value, flags))


def any_of(tests):
    return st.one_of(tests, tests, st.builds(joined, st.just("|"), tests, tests))


def word(condition):
    return unit(condition, "[]")


spelled_forms = st.builds(form_is, st.just("word"), spelled_values())
spelled_morphemes = st.one_of(
    st.builds(form_is, st.just("morph"), spelled_values()),
    st.sampled_from(GLOSSES).map(gloss_is),
    st.sampled_from(["go", "PST"]).map(has_tag),
    st.sampled_from(CLASSES).map(class_is),
).map(has_morpheme)
spelled_words = any_of(spelled_forms | spelled_morphemes).map(word).map(in_sentences)

gaps = st.sampled_from([quantifier for quantifier in QUANTIFIERS if quantifier.most < UNLIMITED])


@st.composite
def phrases(draw):
    """Two to four spelled-out words, with or without bounded gaps between them."""
    any_word = word(ANYTHING)
    gap = st.just(any_word) | st.builds(repeated, st.just(any_word), gaps)
    form = any_of(spelled_forms).map(word)
    parts = [draw(form)]
    for _ in range(draw(st.sampled_from([1, 1, 2, 3]))):
        parts += [*draw(st.lists(gap, max_size=2)), draw(form)]
    return in_sentences(row(parts))


@st.composite
def regex_words(draw):
    """A word that matches an expression of letters, some certain and some not."""
    flags = draw(flag_sets)
    # Each part is a spelling, and Python's expression for it over letters that end in a space.
    parts = []
    for letter in draw(st.lists(st.sampled_from(COMMON_LETTERS), min_size=1, max_size=3)):
        one = f"(?:{folded(letter, flags)} )"
        choices = [
            *[(letter, one)] * 4,
            *[(f"{letter}{sign}", f"{one}{sign}") for sign in ("?", "*", "+", "{0,2}")],
            (f"({letter}|ŋ)", f"(?:{one}|ŋ )"),
            (f"(({letter})ŋ)?", f"(?:{one}ŋ )?"),
            (f"[{letter}ŋ]", f"(?:{one}|ŋ )"),
            (f"{letter}|ŋ", f"{one}|ŋ "),
            (f"{letter}.", rf"{one}\S+ "),
        ]
        parts.append(draw(st.sampled_from(choices)))
    edge = st.sampled_from([("", ""), (".*", r"(?:\S+ )*")])
    spellings, regexes = zip(draw(edge), *parts, draw(edge), strict=True)

    def holds(string):
        spaced = "".join(f"{letter} " for letter in letters(folded(string, flags)))
        return bool(re.fullmatch("".join(regexes), spaced))

    spelling = f'"{"".join(spellings)}"' + (f"%{flags}" if flags else "")
    test = Condition(spelling, holds)
    of_morpheme = has_morpheme(form_is("morph", test))
    return in_sentences(word(draw(st.sampled_from([form_is("word", test), of_morpheme]))))
