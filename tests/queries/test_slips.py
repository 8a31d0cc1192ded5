"""A slip gets a correction, which runs and gives the right answer."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase import query_file
from glossbase.queries.scope import Scope
from glossbase.queries.xpath.library_use import for_library
from glossbase.queries.xpath.slips.corrections import TRY
from glossbase.queries.xpath.slips.failed import with_advice
from glossbase.queries.xpath.slips.silent import silent_slips
from glossbase.store.errors import QueryError
from support import pangloss, words, write

TEXT = pangloss(
    '<S id="s1" who="A"><AUDIO start="0" end="2"/><TRANSL xml:lang="fr">Elle a nagé</TRANSL>'
    f'<TRANSL xml:lang="en">She swam the River</TRANSL>{words("Na ke-lo/swim-PST")}</S>',
    '<S id="s2" who="B"><AUDIO start="3" end="4"/><TRANSL xml:lang="en">the river</TRANSL>'
    f"""{words("ma'u su/2SG ti")}</S>""",
    '<S id="s3"><W><FORM>sisi</FORM><M><FORM>-si</FORM><TRANSL>-FUT</TRANSL></M></W></S>',
    header="<TITLE>Water</TITLE>",
)

IN_XPATH = [
    ("//S[contains(TRANSL,'swam')]/@id", "s1"),
    ("//S[not(contains(TRANSL, 'swam'))]/@id", "s2 s3"),
    ("//S[contains(lower-case(TRANSL), 'river') and @who]/@id", "s1 s2"),
    ("//S[starts-with(W/FORM, 'ke') or matches(TRANSL, '^the')]/@id", "s1 s2"),
    ("//S[ends-with(FORM, W/FORM)]/@id", "s1 s2 s3"),
    ("//S/contains(TRANSL, 'swam')", "true false false"),
    ("count(//S[contains(TRANSL, 'swam') = false()])", "2"),
    ("let $t := //S/TRANSL return contains($t, 'swam')", "true"),
    ("//S[string-length(TRANSL) > 12]/@id", "s1"),
    ("//S[string-length(TRANSL) + 1 = 12]/@id", "s1"),
    ("//S[lower-case(W/FORM) eq 'na']/@id", "s1"),
    ("//S[W/FORM eq 'su']/@id", "s2"),
    ("upper-case(//S[1]/W/FORM)", "NA KELO"),
    ("//S[W > 2]/@id", "s2"),
    ("//S[TRANSL > 12]/@id", "s1"),
    ("count(//S[@id = 1])", "0"),
    ("//S[count(W) > '2']/@id", "s2"),
    ("//S[@who=='A'&&W]/@id", "s1"),
    ("//S[@who = 'A' || @who = 'B']/@id", "s1 s2"),
    ("//S[@who <> 'A' AND count(W) => 3]/@id", "s2"),
    ("//S[!AUDIO]/@id", "s3"),
    ("//S[W/FORM = “kelo” or W/FORM = ‘ti’]/@id", "s1 s2"),
    ("//S[W/FORM = 'kelo]/@id", "s1"),
    ("//S[W/FORM = kelo']/@id", "s1"),
    ("//S[W/FORM = 'ti and @who = 'B']/@id", "s2"),
    ("//S[W/FORM = 'ma'u']/@id", "s2"),
    ("//S[W/M/TRANSL = 2SG]/@id", "s2"),
    ("//S[TRANSL contains 'swam']/@id", "s1"),
    ("count(//W[FORM = 'ti')", "1"),
    ("count(//W[M]", "3"),
    ("count(//W[length(FORM) = 2])", "3"),
    ("count(//W[startswith(FORM, 's')])", "2"),
    ("for $s in //S $s/@id", "s1 s2 s3"),
    ("let $s = //S return count($s)", "3"),
]
IN_XQUERY = [
    ("for $s in //S[TRANSL] order by $s/TRANSL descending return $s/@id", "s2 s1"),
    ("for $s in //S where matches($s/TRANSL, 'swam') return $s/@id", "s1"),
    ("gb:form(//S[1]/W)", "Na kelo"),
    ("declare function local:f() { count(//W) }; local:f()", "6"),
    ("declare function local:f() { /TEXT/@id }; local:f()", "t"),
    ("words('kelo')/FORM/string()", "kelo"),
    ('gb:count(\'[gloss="PST" & morph="ke"]\')', "1"),
    ('[gloss="2SG" & word="su"] []', "<W><FORM>su</FORM>"),
]
SILENT = [
    ("count(//w)", "6"),
    ("//sentence[word/form = 'ti']/@id", "s2"),
    ("//W[gloss = 'PST']/FORM/string()", "kelo"),
    ("//S[TRANSL/@language = 'fr']/@id", "s1"),
    ("//S[@speaker = 'B']/@id", "s2"),
    ("//S[who = 'B']/@id", "s2"),
    ("//S[@start > 1]/@id", "s2"),
    ("count(/S)", "3"),
    ("count(S)", "3"),
    ("count(//S/M)", "4"),
    ("//S[count(M) > 1]/@id", "s1"),
    ("string(/TEXT/TITLE)", "Water"),
    ("//S[W/FORM=kelo]/@id", "s1"),
    ("count(//M[FORM = -si])", "1"),
    ("count(//W[contains(FORM, ke)])", "1"),
    ("count(//M[TRANSL = 'FUT'])", "1"),
    ("//S/[@who = 'B']", '<S id="s2"'),
    ('[gloss="PST"]', "<W><FORM>kelo</FORM>"),
    ("kelo", "<W><FORM>kelo</FORM>"),
]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return write(tmp_path_factory.mktemp("slips"), "t.xml", TEXT)


@pytest.fixture(scope="module")
def texts(make_archive, file):
    archive = make_archive()
    assert archive.load(file, "c", access="public").ok
    return archive


def error_from(run, expression):
    with pytest.raises(QueryError) as raised:
        run(expression)
    return raised.value


def check_correction(run, advice, expected):
    (line,) = (line for line in advice.split("\n") if line.startswith(TRY))
    items = run(line.removeprefix(TRY)).items
    if expected.startswith("<"):
        (item,) = items
        assert item.value.startswith(expected)
    else:
        assert " ".join(item.value for item in items) == expected


@pytest.mark.parametrize(("expression", "expected"), IN_XPATH + IN_XQUERY)
def test_the_owner_gets_a_correction(texts, expression, expected):
    error = error_from(texts.query, expression)
    assert error.cause.endswith("]"), "the error's code stays"
    check_correction(texts.query, error.hint, expected)


@pytest.mark.parametrize(("expression", "expected"), IN_XPATH)
def test_a_visitor_gets_a_correction(texts, expression, expected):
    error = error_from(texts.xpath, expression)
    check_correction(texts.xpath, error.hint, expected)


@pytest.mark.parametrize(("expression", "expected"), IN_XPATH)
def test_a_query_on_a_file_gets_a_correction(file, expression, expected):
    def run(expression):
        return query_file(file, expression)

    check_correction(run, error_from(run, expression).hint, expected)


@pytest.mark.parametrize(("expression", "expected"), SILENT)
def test_a_silent_slip_gets_a_correction(texts, expression, expected):
    (warning,) = texts.query(expression).warnings
    check_correction(texts.query, warning, expected)


@pytest.mark.parametrize(
    "expression",
    [
        "//W[FORM = 'absent']",
        "//W[FORM = M/FORM][@lemma]",
        "for $s in */S, $w in $s/W where $w/FORM = 'x' order by $w descending return $w",
        "//S[some $w in W satisfies count($w/M) > 5]/W/count(M)",
        "//S[TRANSL contains text 'absent' using diacritics insensitive]",
        "gb:concordance('absent')/left",
        "<a><b/></a>/c",
        "(: //w :) //S[. = '//w']",
        "map { 'a': () }?a",
    ],
)
def test_a_right_query_that_finds_nothing_gets_no_warning(texts, expression):
    result = texts.query(expression)
    assert (result.total, result.warnings) == (0, ())


def test_a_visitor_and_a_file_get_warnings_too(texts, file):
    for result in (texts.xpath("count(//S/M)"), query_file(file, "count(//S/M)")):
        (warning,) = result.warnings
        assert warning.endswith("Try: count(//S/W/M)")


def test_a_language_needs_its_prefix():
    """Not through BaseX, since version 12 sometimes takes `@lang` for `@xml:lang`."""
    (warning,) = silent_slips("//TRANSL[@lang = 'fr']", 0, [], is_xquery=False)
    assert warning.endswith("Try: //TRANSL[@xml:lang = 'fr']")


def test_only_the_changed_line_of_a_long_query_is_given(texts):
    query = "for $s in //S\nwhere contains($s/TRANSL, 'swam')\nreturn $s"
    hint = error_from(texts.query, query).hint
    assert hint.endswith("Try, as line 2: where $s/TRANSL[contains(., 'swam')]")


def test_no_correction_is_guessed(texts):
    hint = error_from(texts.query, "//S[count(W > 3]").hint
    assert hint == "A “(” is never closed."


PIECES = """
    //S / W M FORM w @ lang [ ] ( ) { } ' " ‘ ” , . * = == eq > ! || => 3 'a' $x := for let in
    return contains( string-length( concat( order by map 'pattern' : gb:count( gb:frequency(
    <a <a> </a> (: :) ``[ `{ &#99999999; declare function
    """.split()  # noqa: SIM905
CAUSES = ["sequence found", "could not convert string to float", "cannot compare", "[XPDY0002]", ""]


@given(st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=14).map("".join))
def test_anything_can_be_typed(query):
    for cause in CAUSES:
        assert with_advice(QueryError(cause), query, is_xquery=True).cause == cause
    assert len(silent_slips(query, 0, [], is_xquery=True)) <= 1
    with suppress(QueryError):
        assert "patterns" in for_library(query, {"x": "["}, Scope([], [], None, {}))
