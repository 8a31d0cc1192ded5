"""The pattern compiler, with no database: the nodes that it makes, and what it says of mistakes."""

import pytest

from glossbase.queries.pattern.explain import explain
from glossbase.queries.pattern.nodes import compile_pattern
from glossbase.store.errors import QueryError, UsageError

ATTRIBUTES = ["W:ipa", "M:tone", "S:free translation"]


def compiled(query, flags=None):
    return compile_pattern(query, flags, ATTRIBUTES)


def has(name, value, flags=""):
    return {"op": "is", "name": name, "value": value, "flags": flags}


def unit(test):
    return {"op": "unit", "test": test}


def test_plain_words_ignore_case_and_only_a_star_is_special():
    words = [unit(has("word", r"a\.b", "c")), unit(has("word", "nam.*", "c"))]
    assert compiled(" a.b  nam** ") == {"op": "sequence", "items": words}


def test_empty_flags_make_plain_words_exact():
    assert compiled("Kuro", flags="") == unit(has("word", "Kuro"))


def test_the_flags_of_a_search_add_to_those_of_a_value():
    assert compiled('"ko"%t', flags="c") == unit(has("word", "ko", "ct"))


def test_a_decomposed_accent_is_composed():
    assert compiled('"e\u0301"') == unit(has("word", "\u00e9"))


def test_a_literal_value_need_not_be_a_regular_expression():
    assert compiled(r'[gloss="(\"go"%l]') == unit(has("gloss", '("go', "l"))


def test_pos_is_another_name_for_class():
    assert compiled('[pos!="v"]') == unit({"op": "not", "item": has("class", "v")})


def test_and_binds_more_tightly_than_or():
    both = {"op": "and", "items": [has("ipa", "b"), has("tone", "c")]}
    either = {"op": "or", "items": [has("word", "a"), both]}
    assert compiled('[word="a" | ipa="b" & tone="c"]') == unit(either)


def test_a_name_with_a_space_stands_in_backticks():
    assert compiled('[] :: `free translation`="x"')["test"] == has("free translation", "x")


def test_only_within_text_changes_a_pattern():
    assert compiled("[] within s") == compiled("[] within sentence") == {"op": "unit"}
    assert compiled("[] within text") == {"op": "within-text", "item": {"op": "unit"}}


@pytest.mark.parametrize(
    ("quantifier", "counts"),
    [
        ("?", {"min": 0, "max": 1}),
        ("*", {"min": 0}),
        ("+", {"min": 1}),
        ("{2}", {"min": 2, "max": 2}),
        ("{2,}", {"min": 2}),
        ("{,3}", {"min": 0, "max": 3}),
        ("{ 2 , 1000 }", {"min": 2, "max": 1000}),
    ],
)
def test_quantifiers(quantifier, counts):
    assert compiled(f"[]{quantifier}") == {"op": "repeat", "item": {"op": "unit"}, **counts}


# In each pattern, → marks where the caret must point.
@pytest.mark.parametrize(
    ("marked", "cause", "hint"),
    [
        ('[word=→"go]', "never closed", 'Add a "'),
        ("[word→]", "needs = and a value", '[word="go"]'),
        ("[word=→‘run’]", "straight double quotes", 'Write "run".'),
        ('[word="go"→', "“]” is missing", "Add ] at the end."),
        ('[{gloss="go"→]', "“]” can't stand here", "Is a “}” missing?"),
        ('"a" |→', "ends too early", "A pattern looks like"),
        ('"a" →near "b"', "near needs a distance", "near/3"),
        ('"a" →dog', "words stand in quotes", 'Write "dog".'),
        ('→gloss="PST"', "conditions in brackets", 'Write [gloss="…"].'),
        ('"a→\x01"', "U+0001", ""),
        ('→<s> </s> :: speaker="A"', "no word in it", "<s> []"),
        ('"a" within →paragraph', "a sentence or a text", "within text"),
        ("[]→{1001}", "at most 1,000", "* or +"),
        ('"a" →near/1001 "b"', "at most 1,000", "* or +"),
        ("[]→{3,1}", "smaller count", "Write {1,3}."),
        ('[morph="a" →gloss="b"]', "“&” or “|” is missing", "&"),
        ("[{→{}}]", "not inside one another", ""),
        ("[] :: →{}", "only in a word's brackets", ""),
        ("[→^$]", "need a morpheme", "[^{"),
        ('[{} →gloss="a"+]', "each stands in braces", "{gloss="),
        ('[→glos="a"]', "no attribute “glos”", "Did you mean “gloss”?"),
        ('[→xxxx="a"]', "no attribute “xxxx”", "punct.after, ipa, tone."),
        ('[{→ipa="a"}]', "belongs to a word", '[ipa="…"]'),
        ('[{→word="a"}]', "belongs to a word", '[word="…"]'),
        ('[→speaker="A"]', "belongs to a sentence", ':: speaker="…"'),
        ('"a"→%x', "“%x” is not a flag", "%c"),
        ('"a"→%', "“%” is not a flag", "%c"),
        ('"go→(a"', "not a valid regular expression", '"go(a"%l'),
        (r'"\p{Lu}→(a"', "not a valid regular expression", "%l"),
        (r'"a→\p{Xx}"', "“Xx” is not a Unicode category", "a range"),
        (r'"a→\b"', r"\b has no meaning", "Word boundaries"),
        ('"→(?i)a"', "can start with “(?”", "%c"),
        ('"a→{,3}"', "write a count as", "%l"),
        ('"a→{10000}"', "below 10,000", "%l"),
    ],
    ids=ascii,
)
def test_a_mistake_has_a_place_a_cause_and_a_hint(marked, cause, hint):
    with pytest.raises(QueryError) as raised:
        compiled(marked.replace("→", ""))
    error = raised.value
    assert (error.line, error.column) == (1, marked.index("→") + 1)
    assert cause in error.cause
    assert hint in error.hint


def test_the_caret_stands_under_its_letter_on_a_later_line():
    with pytest.raises(QueryError) as raised:
        compiled('[]\n"字字m\u0303" [glos="a"]')
    heading, shown, caret, _hint = str(raised.value).split("\n")
    assert heading.startswith("line 2, column 9: ")
    assert shown == '  "字字m\u0303" [glos="a"]'
    # Each Chinese character takes two columns, and the tilde takes none.
    assert caret == " " * len('  "WWWWm" [') + "^"


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (" \t", "nothing to search for"),
        ("a" * 2001, "at most 2,000"),
        ("[" + "!" * 1500 + 'word="a"]', "nested too deeply"),
    ],
    ids=["empty", "long", "deep"],
)
def test_a_search_that_is_wrong_as_a_whole(query, cause):
    with pytest.raises(QueryError, match=cause):
        compiled(query)


def test_literal_is_not_a_flag_for_a_whole_search():
    with pytest.raises(UsageError, match="“l” is not a flag"):
        compiled("a", flags="cl")


def test_explain_quotes_a_value_for_xquery():
    xquery = explain(compiled('"a\'&"+'), sort="left", limit=0)
    assert "pattern:repeat(pattern:one(pattern:is('word', 'a''&amp;', '')), 1, ())" in xquery
    assert "map { 'limit': 0, 'sort': 'left' }" in xquery
