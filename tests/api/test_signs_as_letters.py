"""A typed `:` or `?` is a letter in the corpora that spell words with it, and only there."""

import pytest

from support import load, write


def sentence(transcription):
    return f"<S><FORM>{transcription}</FORM></S>"


@pytest.fixture(scope="module")
def corpora(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("signs")
    load(archive, folder, "usual", a=[sentence("ka: ka ka, ma? ma ama")])
    own_words = ["ka: ka ka ma lo: ?ama ama (na) na mo\u00adku moku"]
    load(archive, folder, "spelt", a=own_words, b=["ka"], c=[sentence("ka: ka")])
    settings = write(folder, "own.toml", 'trailing_punctuation = "."')
    load(archive, folder, "listed", {"settings": settings}, a=[sentence("ka ka. ma? ma")])
    load(archive, folder, "usual", {"access": "restricted"}, secret=["tu!"])
    load(archive, folder, "usual", open=["tu tu"])
    return archive


@pytest.mark.parametrize(
    "search, usual, spelt, listed",
    [
        ("ka:", 3, 2, 0),
        ("“ka:”", 3, 2, 0),
        ("ma:", 2, 0, 0),
        ("ma?", 2, 1, 1),
        ("?ama", 1, 1, 0),
        ("(Na)", 0, 1, 0),
        ("ka: ka", 2, 2, 0),
        ("ka", 3, 5, 2),
    ],
)
def test_each_corpus_is_searched_in_its_own_way(corpora, search, usual, spelt, listed):
    expected = {"usual": usual, "spelt": spelt, "listed": listed}
    assert {name: corpora.count(search, corpus=name) for name in expected} == expected
    assert corpora.count(search) == sum(expected.values())


def test_a_text_without_the_sign_is_spelt_like_its_corpus(corpora):
    assert corpora.count("ka:", corpus="spelt", where={"text": "b"}) == 0


def test_the_explained_search_has_the_same_hits(corpora):
    assert corpora.query(corpora.explain("ka:")).items[0].value == "5"


def test_a_restricted_text_changes_nothing_in_a_public_view(corpora):
    assert corpora.count("tu!") == 1
    assert corpora.public().count("tu!") == 2


def test_an_invisible_character_makes_no_second_row_in_a_frequency_list(corpora):
    rows = corpora.freq(corpus="spelt").rows
    assert [row.count for row in rows if row.value.startswith("mo")] == [2]
