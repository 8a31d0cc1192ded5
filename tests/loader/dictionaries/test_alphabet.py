"""A sort order in LACITO's markup becomes a corpus's alphabet."""

import pytest

from glossbase.store.errors import InputError
from support import read


def alphabet(letters, tie_breakers=""):
    content = (
        f'<TRI><rules level="1">{letters}</rules><rules level="2">{tie_breakers}</rules></TRI>'
    )
    return read(content).alphabet


def rules(*letters):
    return "".join(f'<rule str="{letter}"/>' for letter in letters)


@pytest.mark.parametrize("rank", ["rang", "rank"])
def test_letters_are_ordered_by_rank_as_a_number(rank):
    letters = f'<rule str="a" {rank}="10"/><rule str="ng" {rank}="9.5"/><rule str="k" {rank}="9"/>'
    assert alphabet(letters) == ("k", "ng", "a")


def test_without_ranks_the_files_order_holds_and_a_letter_counts_once():
    assert alphabet(rules("k", "a", "", "k", "e")) == ("k", "a", "e")


def test_letters_of_one_rank_share_an_item():
    letters = '<rule str="e" rang="1"/><rule str="k" rang="2"/><rule str="e&#x301;" rang="1"/>'
    assert alphabet(letters) == ("e é", "k")


def test_a_tie_breaker_joins_the_longest_letter_that_it_starts_with():
    assert alphabet(rules("a", "n", "ng"), rules("ng:", "a:", "a:")) == ("a a:", "n", "ng ng:")


def test_a_rank_that_is_no_number_is_refused_with_its_line():
    with pytest.raises(InputError, match="the rank of “k” is “two”") as refusal:
        alphabet('<rule str="a" rang="1"/>\n<rule str="k" rang="two"/>')
    assert refusal.value.line == 2


def test_an_order_with_no_letters_is_refused():
    with pytest.raises(InputError, match="has no letters"):
        alphabet("", rules("a:"))
