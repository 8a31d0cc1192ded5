"""What the site makes of its forms: the filter, the pattern builder and the metadata."""

import pytest
from starlette.datastructures import FormData

from glossbase import UsageError
from glossbase.app.web.desk import metadata
from glossbase.app.web.pattern_form import Builder
from glossbase.app.web.text_filter import TextFilter


def test_the_filter_becomes_conditions_and_drops_empty_fields():
    chosen = TextFilter(corpus=[""], genre="song", until=" 1999", where=["", "text=a"])
    assert chosen.arguments == {
        "corpus": None,
        "where": ["genre=song", "date=..1999", "text=a"],
        "selection": None,
    }


@pytest.mark.parametrize(
    ("fields", "pattern"),
    [
        ({"word": ["ke"], "shape": ["starts"]}, '[word="ke.*"]'),
        ({"morph": ["-lo"], "gloss": ["PST"]}, '[{morph="lo" & gloss="PST"}]'),
        ({"word": ["a", "b"]}, '[word="a"] [word="b"]'),
        ({"word": ["a", "b"], "distance": ["", "2"]}, '[word="a"] []{0,2} [word="b"]'),
        ({"word": ["a", "b"], "distance": ["", "any"]}, '[word="a"] []* [word="b"]'),
        ({"word": ["a", "b"], "distance": ["", "near3"]}, '[word="a"] near/3 [word="b"]'),
        ({"word": ["", "b"], "distance": ["", "2"]}, '[word="b"]'),
    ],
)
def test_the_builder_writes_a_pattern(fields, pattern):
    assert Builder(**fields).pattern() == pattern


@pytest.mark.parametrize(("filled", "rows"), [(0, 2), (1, 2), (2, 3), (6, 6)])
def test_the_builder_has_room_for_one_more_word_up_to_six(filled, rows):
    assert len(Builder(word=["a"] * filled).shown) == rows


def form_of(**facts):
    items = []
    for name, value in facts.items():
        items += [("name", name), ("value", value)]
    return FormData(items)


def test_only_changed_metadata_is_sent_on_and_an_emptied_field_is_cleared():
    before = {"title": ["Rain"], "genre": ["song"], "language": ["erk"]}
    form = form_of(title="Rain", genre="", language="erk", speaker="Ana")
    assert metadata.changes(form, before) == {"genre": [], "speaker": ["Ana"]}


def test_a_language_is_checked_only_if_it_is_new():
    form = form_of(language="nonsense")
    assert metadata.changes(form, {"language": ["nonsense"]}) == {}
    with pytest.raises(UsageError, match="ISO 639-3"):
        metadata.changes(form, {"language": ["erk"]})


@pytest.mark.parametrize("items", [[], [("access", "")], [("access", "Public ")]])
def test_an_unclear_access_is_restricted(items):
    assert metadata.access_chosen(FormData(items)) == "restricted"
