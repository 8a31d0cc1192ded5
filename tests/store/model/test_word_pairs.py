"""Pairing two spellings of a row of words."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase.store.model.word_pairs import pair_words


def paired(first, second):
    first, second = first.split(), second.split()
    pairs = pair_words(first, second)
    return " ".join(f"{first[one]}:{second[other]}" for one, other in pairs.items())


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("tanigo wera", "taniko wera", "tanigo:taniko wera:wera"),
        ("eee sulugo lobze", "suluko lopse", "sulugo:suluko lobze:lopse"),
        ("sulugo lobze", "suluko mi lopse", "sulugo:suluko lobze:lopse"),
        ("eee sulugo", "suluko lopse", "sulugo:suluko"),
        ("bolo bolo ka timu", "bolo boloka timu", "bolo:bolo bolo:boloka timu:timu"),
        ("hm she went home", "she goed home", "she:she went:goed home:home"),
        ("she uh went home", "she goed home", "she:she home:home"),
        ("кэта намы", "keta namu", "кэта:keta намы:namu"),
        ("кэта намы ло", "keta namu", ""),
        ("ee KÉTA", "keta", "KÉTA:keta"),
        ("", "keta", ""),
    ],
)
def test_pairs(first, second, expected):
    assert paired(first, second) == expected


def test_a_text_that_is_one_long_sentence():
    words = [f"ta{number}ko" for number in range(3000)]
    spoken = []
    places = {}
    for number, word in enumerate(words):
        if number % 50 == 0:
            spoken.append("eee")
        places[number] = len(spoken)
        spoken.append(word.replace("k", "g") if number % 3 else word)
    assert pair_words(words, spoken) == places


ROWS = st.lists(st.text("abk", min_size=1, max_size=3), max_size=8)


@given(ROWS, ROWS)
def test_pairs_keep_the_order_and_take_no_word_twice(first, second):
    pairs = pair_words(first, second)
    assert list(pairs) == sorted(pairs)
    assert list(pairs.values()) == sorted(set(pairs.values()))
    assert set(pairs) <= set(range(len(first)))
    assert set(pairs.values()) <= set(range(len(second)))
