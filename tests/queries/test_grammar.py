"""How a pattern is grouped, and where a wrong one stops."""

import pytest

from glossbase.queries.pattern.grammar import pattern_tree
from glossbase.queries.pattern.nodes import compile_pattern
from glossbase.queries.pattern.plain import Corpora
from glossbase.queries.pattern.scanner import MismatchError
from glossbase.queries.pattern.tree import Token
from glossbase.store.model.settings import Settings


def outline(part):
    if isinstance(part, Token):
        return part
    inside = " ".join(map(outline, part.children))
    if part.rule in ("pattern", "quoted", "value", "lone_name"):
        return inside
    return f"{part.rule}({inside})"


@pytest.mark.parametrize(
    ("pattern", "grouped"),
    [
        ('"a" "b"+ | "c"', 'choice(row("a" repeat("b" +)) "c")'),
        ('"a" near/1 "b" near/2 (("c"))', 'near(near("a" near/1 "b") near/2 "c")'),
        ('within:"a" within 2 s;;', 'labelled(within: "a") within(2 s)'),
        ("[a | !b & c -> d]", "word(implication(condition(a all(negation(! b) c)) d))"),
        ("[^{}{2} {}]", "word(parts(edge(^) repeat_part(morpheme({) {2}) morpheme({)))"),
        ('[within!="a"%c]', 'word(test(within != "a" %c))'),
        ("[a.`b c` not matches d-e->f]", "word(implication(pair(a.`b c` not matches d-e) f))"),
        ("[] :: a within s :: b", "word() where(a) within(s) where(b)"),
    ],
)
def test_a_pattern_is_grouped_by_the_rules(pattern, grouped):
    assert outline(pattern_tree(pattern)) == grouped


@pytest.mark.parametrize(
    ("read", "rest"),
    [('"a"+', "+"), ('("a" ', "within s)"), ("a: ", '("b")'), ("[a=", "]"), ("[] within ", "")],
)
def test_a_wrong_pattern_stops_at_the_first_token_that_cannot_follow(read, rest):
    with pytest.raises(MismatchError) as raised:
        pattern_tree(read + rest)
    assert raised.value.index == len(read)


def test_corpora_share_the_reading_of_plain_words_only_if_they_spell_alike():
    usual = Settings()
    settings = {"a": usual, "b": usual, "c": usual, "d": Settings(trailing_punctuation=".")}

    def pattern_in(*corpora):
        chosen = Corpora({name: settings[name] for name in corpora}, having=lambda regex: {"b"})
        return compile_pattern("na, ke:", "", (), chosen)

    assert pattern_in("a", "c") == pattern_in("a")
    assert pattern_in("a", "b", "c")["op"] == "either"
    assert len(pattern_in("a", "b", "c", "d")["items"]) == 3
