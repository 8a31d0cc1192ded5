"""What a search with no hits may have meant, by its spelling."""

import re

import pytest

from glossbase.queries.pattern.guesses import parts, search_for, variants
from glossbase.queries.pattern.readings import readings
from glossbase.queries.pattern.similar_words import similar_words


def patterns(guesses):
    return [guess.pattern for guess in guesses]


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("'kuro'", "kuro"),
        ("‘kuro na’", "kuro na"),
        ("'kuro' 'na'", "kuro na"),
        ("'keta.*'", '"keta.*"'),
        ("kuro | ket*", '"kuro|ket.*"'),
        ("kuro OR keta na", '"kuro|keta" "na"'),
        ("k.ro", '"k.ro"'),
        ("gloss=dog", '[gloss="dog"]'),
        ("gloss = “big dog”", '[gloss="big dog"]'),
        ("'gloss=dog'", '[gloss="dog"]'),
        ("gloss='dog'%c & word=ku*", '[gloss="dog"%c & word="ku.*"]'),
        ("tag=PST speaker=A", '[tag="PST"] :: speaker="A"'),
        ("translation:river", '<s> [] :: translation="river"'),
    ],
)
def test_plain_words_that_look_like_something_else(typed, meant):
    assert meant in patterns(readings(typed, [], any_case=False))


@pytest.mark.parametrize("typed", ["a=mur", "ma'u", "'o na", "ket*", '"keta.*"'])
def test_words_that_look_like_words(typed):
    assert readings(typed, [], any_case=True) == []


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("dog", '[gloss="dog"]'),
        ("wera,", '<s> [] :: transcription="wera"'),
        ('"wera"', '<s> [] :: transcription="wera"'),
        ("keta-lo", "ketalo"),
        ("swim-PST", '[{gloss="swim"} {gloss="PST"}]'),
        ("na kuro", '"na" near/3 "kuro"'),
        ("na kuro", '"na" "kuro" within text'),
        ('"taniko"%c []', '[word.joined="taniko"%c] []'),
        ('[word="taniko" & gloss="x"]', '[word.joined="taniko" & gloss="x"]'),
        ('[gloss="3S"] [gloss="PST"]', '[tag="3S"] [tag="PST"]'),
        ('[gloss="go(PST)"%c]', '[gloss="go(PST)"%cl]'),
        ('"ket*"', '"ket.*"'),
    ],
)
def test_the_same_thing_in_another_place(typed, meant):
    assert meant in patterns(variants(typed, any_case=False))


def test_a_negated_test_is_left_alone():
    assert variants('[gloss!="3S"]', any_case=False) == []


def test_each_part_alone():
    assert patterns(parts('[gloss="a" & pos="v"] "b" :: speaker="A"')) == [
        '[gloss="a"]',
        '[pos="v"]',
        '"b"',
    ]


@pytest.mark.parametrize("word", ["stasse", "strassse", "strosse", "srtasse", "straße"])
def test_similar_words(word):
    regex = similar_words("Strasse").split('"')[1]
    assert re.fullmatch(regex, word)
    assert not re.fullmatch(regex, "strand")


def test_a_word_that_plain_words_would_misread_is_quoted():
    assert [search_for(word) for word in ("ka", "*ka", "k[a]")] == ["ka", r'"\*ka"', r'"k\[a\]"']
