"""What is said of the parts of CQP that patterns don't have, and of mistakes with those they do."""

import re

import pytest

from glossbase.queries.pattern.nodes import compile_pattern
from glossbase.queries.pattern.unsupported import FEATURES
from glossbase.store.errors import QueryError
from support import ROOT

_, _, LIST = (ROOT / "docs/cqp.md").read_text("utf-8").partition("## Not supported")
LISTED = re.findall(r"^\| (.+?) \| `(.+?)` \|", LIST, re.MULTILINE)


def error_of(query):
    with pytest.raises(QueryError) as raised:
        compile_pattern(query, None, ["W:ipa"])
    return raised.value


@pytest.mark.parametrize(("name", "example"), LISTED, ids=ascii)
def test_what_the_docs_list_is_refused_by_that_name(name, example):
    error = error_of(example)
    assert name.replace("`", "").lower() in error.cause.lower()
    assert "not supported" in error.cause
    assert error.hint


def test_the_docs_list_all_that_is_refused():
    names = {name.replace("`", "").lower() for name, _ in LISTED}
    assert {feature.name.lower() for feature in FEATURES} <= names


# In each pattern, → marks where the caret must point.
@pytest.mark.parametrize(
    ("marked", "cause", "hint"),
    [
        ('"a@b" →@1:[]', "a target", "Leave out the @"),
        ('→hits = [word="a"];', "a named query", "Leave out the name"),
        ('<s> "a" →<s who="A">', "a region other than <s>", "speaker"),
        ('→<text> "a"', "a region other than <s>", "</s>"),
        ("a:[] b:[] :: a.word →<= b.word", "comparing with < or >", "regular expression"),
        ('"a" :: speaker="A" →cut 5', "“cut”", "--limit"),
        ('"a" →[::]', "lookahead", "one word longer"),
        ('"a"; →set MatchingStrategy longest', "a matching strategy", "shortest"),
        ('[→glos="@ cut 5; <np> $x"]', "no attribute “glos”", "gloss"),
        ('"a" →cut', "words stand in quotes", 'Write "cut".'),
        ("[word=→go]", "double quotes", 'Write "go".'),
        ("[word=→go.*]", "double quotes", 'Write "go.*".'),
        ("[word=→ma'u]", "double quotes", 'Write "ma\'u".'),
        ("[gloss=→1>2]", "double quotes", 'Write "1>2".'),
        ("[word=→a@b]", "double quotes", 'Write "a@b".'),
        ('"a" →, "b"', "can't stand here", "A pattern looks like"),
        ("a:[] b:[] →& a.word = b.word", "can't stand here", ":: a.word"),
        ("[word=→[[:alpha:]]]", "POSIX class stands in a value", '"[[:alpha:]]+"'),
        ("[word=→1SG]", "double quotes", 'Write "1SG".'),
        ("[gloss=→go.PST]", "double quotes", 'Write "go.PST".'),
        ("[word=→'go]", "double quotes", 'Write "go".'),
        ('[word=→="go"]', "after one =", "Write"),
        ("[tag contains →PST]", "double quotes", 'Write "PST".'),
        ('"a""→(b"', "not a valid regular expression", "%l"),
        ('"→[:alpha:]+"', "inside square brackets", "Write [[:alpha:]]."),
        ('"[a→[:letter:]]"', "“[:letter:]” is not a POSIX class", "alpha"),
        ('"[[:alpha:]]→(a"', "not a valid regular expression", "%l"),
        ('"[→[:alpha:]"', "inside square brackets", "[[:alpha:]]"),
        ("a:[] [] :: a.word = →b.word", "no word has the label “b”", "b:[]"),
        ('[] :: →x.gloss="go"', "no word has the label “x”", "x:[]"),
        ("a:[] b:[] :: a.→wrd = b.word", "no attribute “wrd”", "“word”"),
        ('a:[] :: a.→speaker="A"', "belongs to a sentence", ':: speaker="…"'),
        ("[word = →b.word] b:[]", "used before its word", "after the pattern"),
        ("a:[word = →a.word]", "used before its word", "after the pattern"),
        ("[] [word = →matchend.word]", "last word isn't known", "after the pattern"),
        ("a:[] [{morph = →a.morph}]", "morpheme's braces", "[morph = a.morph]"),
        ("a:[] near/2 b:[] :: a.word = →b.word", "across “near”", "with a gap"),
        ('a:→("x" "y")', "before one word", "a:[]"),
        ("→match:[]", "can't be a label", "another name"),
        ("a:[] [tag →contains a.tag]", "needs a value in quotes", "tag = a.tag"),
        ("a:[] [entry.pos = →a.entry.pos]", "two dictionary entries", "with a value"),
        ('[] :: speaker →matches "A"', "“matches” is not supported", "contains"),
        ('"a" within →1001', "at most 1,000", "within text"),
    ],
    ids=ascii,
)
def test_a_mistake_has_a_place_a_cause_and_a_hint(marked, cause, hint):
    error = error_of(marked.replace("→", ""))
    assert cause in error.cause
    assert hint in error.hint
    assert error.column == marked.index("→") + 1


@pytest.mark.parametrize(
    "name", ["contains", "matches", "not", "within", "cut", "a.word", "match.word", "f", "target"]
)
def test_a_tier_keeps_a_name_that_cqp_reserves(name):
    attributes = [f"W:{name}", f"S:{name}"]
    test = {"op": "is", "name": name, "value": "x", "flags": ""}
    word = {"op": "unit", "test": test}
    compiled = compile_pattern(f'[{name}="x"] :: {name}="x"', None, attributes)
    assert compiled == {"op": "where", "item": word, "test": test}
