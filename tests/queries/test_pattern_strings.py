"""XQuery takes a pattern as a string."""

import pytest

from glossbase.queries.scope import Scope
from glossbase.queries.xpath.library_use import for_library
from glossbase.store.errors import QueryError
from support import load

PAST = "'[gloss=\"PST\"]'"


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    sentences = ["Na ke-lo/swim-PST", "na sú-lo/eat-PST ma'u", "sú-si/eat-FUT a&amp;b"]
    load(archive, tmp_path_factory.mktemp("strings"), t=sentences)
    return archive


def answer(archive, query, **variables):
    return " ".join(item.value for item in archive.query(query, variables=variables).items)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (f"gb:words({PAST})/FORM/string()", "kelo súlo"),
        (f"gb:concordance({PAST})/left/string()", "Na na"),
        (f"gb:concordance({PAST}, map {{ 'offset': 1 }})/match/string()", "súlo"),
        ("gb:collocates('kelo', map { 'minimum': 1 })/lower-case(.)", "na"),
        (f"sort(gb:frequency('word', map {{ 'pattern': {PAST} }})/string())", "kelo súlo"),
        ("let $o := map { 'pattern': 'kelo' } return gb:frequency('word', $o)/string()", "kelo"),
        ("gb:count(pattern:one(pattern:is('gloss', 'PST')))", "2"),
        ('gb:count("[gloss=""PST""]")', "2"),
        ("gb:count('[gloss=&quot;PST&quot; &amp; morph=&#34;s&#xFA;&#34;]')", "1"),
        ("gb:count('ma''u')", "1"),
        ('gb:count(``[ [gloss="PST" & morph="ke"] ]``)', "1"),
        (f"(: it's (: '[' :) :) gb:count( (: \" :) {PAST})", "2"),
        (f"{PAST} => gb:count()", "2"),
        ("gb:count('na'), gb:count('\"na\"'), gb:count('na sú*')", "2 1 1"),
        ("gb:count('su\u0301lo'), gb:count('su&#x301;lo')", "1 1"),
        ("gb:count('su\u0301lo'), normalize-unicode('a')", "1 a"),
        ("gb:count('[gloss=\"PST\"\r\n]')", "2"),
        (f"let $p as xs:string := {PAST} return gb:count($p)", "2"),
        (f"for $p at $n in ({PAST}, 'kelo!') return gb:count($p)", "2 1"),
        ("('na', 'kelo!') ! gb:count(.)", "2 1"),
        ("for-each(('na', 'kelo'), gb:count#1)", "2 1"),
        ("declare function local:n($p) { gb:count($p) }; local:n('na')", "2"),
        (f"let $m := map {{ 'past': {PAST} }} return gb:count($m?past)", "2"),
        ("<p n=\"{ gb:count('na') }\">it's { gb:count('kelo') }</p>", '<p n="2">it\'s 1</p>'),
        ("<p>gb:count('[') { gb:count('kelo') }</p>/string()", "gb:count('[') 1"),
        ("let $p := 'na', $other := '[\"' return (gb:count($p), $other)", '2 ["'),
        ("map { 'pattern': '[' }?pattern, count(gb:frequency('word')[. = 'kelo'])", "[ 1"),
        ("for $p in ('na', '[') where $p != '[' return gb:count($p)", "2"),
    ],
)
def test_a_string_is_a_pattern(texts, query, expected):
    assert answer(texts, query) == expected


def test_a_search_counts_as_the_use_of_an_index(texts):
    assert texts.query("gb:count('na')").used_index
    assert not texts.query("count(gb:texts()) (: gb:count('na') :)").used_index


def test_a_variable_from_outside_is_a_pattern(texts):
    query = "gb:count($p), gb:count($q), $other"
    assert answer(texts, query, p='[gloss="PST"]', q="su\u0301lo!", other="[") == "2 1 ["
    with pytest.raises(QueryError, match=r"in the pattern \$p, “\[glos=\"a\"\]” at column 2"):
        answer(texts, "gb:count($p)", p='[glos="a"]')


@pytest.mark.parametrize(
    "query",
    [
        "gb:count('[glos=\"PST\"]')",
        '1,\n  gb:count("""na"" [word=&quot;a&quot;]\n [glos=""PST""]")',
        'gb:count(\'"su&#x301;lo" [glos="PST"]\')',
        'let $p := \'"su\u0301lo" [glos="PST"]\' return gb:count($p)',
        "for $p in ('na',\n '\"na\" [glos=\"PST\"]') return gb:count($p)",
        "declare function local:n($p) { gb:count($p) }; local:n('[glos=\"PST\"]')",
    ],
)
def test_a_mistake_has_its_place_in_the_query(texts, query):
    with pytest.raises(QueryError, match="in the pattern") as raised:
        texts.query(query)
    error = raised.value
    assert error.query == query
    assert query.split("\n")[error.line - 1][error.column - 1 :].startswith("glos=")


def test_a_computed_string_is_refused_with_what_to_do(texts):
    with pytest.raises(QueryError, match="“kelo” was computed") as raised:
        texts.query("gb:count('ke' || 'lo')")
    assert "pattern:is(" in raised.value.hint


def test_only_a_pattern_is_looked_up():
    asked = []

    def corpora_with(regex):
        asked.append(regex)
        return ()

    scope = Scope([], [], None, {}, corpora_with)
    for_library("let $p := 'na' return (gb:count($p), 'Hits:', $v)", {"v": "so!"}, scope)
    assert not asked
    for_library("let $p := 'na!' return gb:count($p)", {}, scope)
    assert asked
