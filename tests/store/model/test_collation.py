"""Words sort in a corpus's own alphabet, and otherwise as Unicode has it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase.store.model.collation import Collation

ALPHABET = ("k", "a", "e é", "m", "m̃", "n", "o", "ng")


@pytest.mark.parametrize(
    ("alphabet", "words"),
    [
        pytest.param((), "ab Ac éa eb f", id="letters count before case and accents"),
        pytest.param((), "e E é É", id="accents count before case"),
        pytest.param((), "ke keta", id="a beginning comes first"),
        pytest.param(ALPHABET, "ka ak ea", id="the alphabet's own order"),
        pytest.param(ALPHABET, "na no oa nga", id="a digraph is one letter"),
        pytest.param(ALPHABET, "mo m̃a", id="a listed accent makes a letter"),
        pytest.param(ALPHABET, "ék ea éa em", id="spellings of one letter only break ties"),
        pytest.param(ALPHABET, "ák aa áa am", id="an unlisted accent only breaks ties"),
        pytest.param(ALPHABET, "Ka ak Ak NGa", id="case only breaks ties"),
        pytest.param(ALPHABET, "nga b z", id="other letters come after"),
        pytest.param(("k", "a", "k"), "k a", id="a letter keeps its first place"),
    ],
)
def test_order(alphabet, words):
    in_order = words.split()
    backwards = in_order[::-1]
    assert sorted(backwards, key=Collation(alphabet).key) == in_order


@pytest.mark.parametrize(
    ("word", "initial"),
    [
        ("Nga", "ng"),
        ("na", "n"),
        ("éka", "e"),
        ("áka", "a"),
        ("m̃a", "m̃"),
        ("Zo", "z"),
        ("3a", "#"),
        ("", "#"),
    ],
)
def test_the_letter_that_a_word_is_listed_under(word, initial):
    assert Collation(ALPHABET).initial(word) == initial


@pytest.mark.parametrize("alphabet", [(), ALPHABET])
@given(words=st.sets(st.text("aAeé\u0301\u200dng -", max_size=3), min_size=2))
def test_different_words_have_different_keys_without_spaces(alphabet, words):
    keys = set(map(Collation(alphabet).key, words))
    assert len(keys) == len(words)
    assert " " not in "".join(keys)
