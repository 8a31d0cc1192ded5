"""From a corpus's `[dictionary]` settings to the rules that the XQuery library gets."""

import pytest

from glossbase.queries.link_rules import rules_of
from glossbase.store.errors import InputError
from glossbase.store.model.settings import parse_settings


def rules(toml):
    return rules_of("namu", parse_settings(toml, "namu.toml"))


def test_own_classes_add_to_the_defaults_and_replace_them():
    classes = rules('[dictionary.classes]\nPast = {pos = ["V"]}\npastem = {form = ["p"]}')[
        "classes"
    ]
    assert classes["past"] == {"pos": ["v"], "form": []}
    assert classes["pastem"] == {"pos": [], "form": ["p"]}
    assert classes["preverb"] == {"pos": ["preverb"], "form": []}


def test_spelling_is_one_set_of_changes_in_lower_case():
    changes = rules('dictionary.spelling = [["Ch", "c"], ["h", ""]]')["changes"]
    assert changes == [[["ch", "c"], ["h", ""]]]


def test_each_equivalent_spelling_is_tried_in_turn():
    to_first, to_second = rules('equivalents = [["ts", "c"], ["x"]]')["changes"]
    assert dict(to_first) == {"ts": "ts", "c": "ts", "x": "x"}
    assert dict(to_second) == {"ts": "c", "c": "c"}


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("speling = []", "no key “speling”"),
        ('classes = ["v"]', "must look like"),
        ('classes.past = {pos = "v"}', "must look like"),
        ('classes.past = {stem = ["v"]}', "must look like"),
        ('spelling = ["ch", "c"]', "must be pairs"),
        ('spelling = [["a", "b", "c"]]', "must be pairs"),
        ('spelling = [["", "c"]]', "must be pairs"),
    ],
)
def test_a_wrong_rule_names_its_corpus(toml, message):
    with pytest.raises(InputError, match=f"the settings of “namu”: .*{message}"):
        rules(f"[dictionary]\n{toml}")
