"""`contains text`: diacritics, composed spellings, what visitors may write, and the warnings."""

import re
from unicodedata import normalize

import pytest

from glossbase import query_file
from glossbase.queries.xpath.guard import guarded
from glossbase.queries.xpath.tokenizer import is_kept
from glossbase.store.errors import QueryError
from support import pangloss, words, write

DAMAGED = ["ma⁵⁵", "ʈʂʰɯ˧˥", "ma'u", "ma’u", "ke:tso", "a=mur", "-lo", "!Xóõ", "∅", "a&b'\""]
PLAIN = "nam̃u namu namu côté ma ʈʂʰɯ lo Xóõ keːtso"
TEXT = pangloss(
    f"<S>{words(PLAIN)}<TRANSL>Le côté de la côte.</TRANSL></S>",
    f"<S>{words(' '.join(DAMAGED))}<TRANSL>She doesn't swim in the river.</TRANSL></S>",
)
DECOMPOSED = normalize("NFD", "côté")


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("contains")
    assert archive.load(write(folder, "open.xml", TEXT), "open").ok
    closed = write(folder, "closed.xml", pangloss("namu˥ secret", id="closed"))
    assert archive.load(closed, "closed", access="restricted").ok
    return archive


@pytest.fixture(params=["owner", "visitor"])
def ask(request, texts):
    method = texts.query if request.param == "owner" else texts.public().xpath
    return lambda query, **variables: method(query, corpus="open", variables=variables)


@pytest.mark.parametrize(
    ("path", "total"),
    [
        ("//W[FORM contains text 'nam̃u']", 1),
        ("//W[FORM contains text 'NAMU']", 2),
        ("//W[FORM contains text 'NAMU' using case sensitive]", 0),
        ("//W[FORM contains text 'namu' using diacritics insensitive]", 3),
        ("//W[FORM contains text ('namu' ftor 'cote') using diacritics insensitive]", 4),
        ("//W[FORM contains text 'nam.' using wildcards]", 2),
        ("//W[FORM contains text ('nam.' using no wildcards) using wildcards]", 0),
        ("//S[TRANSL contains text 'cote']", 0),
        ("//S[TRANSL contains text 'côté de']", 1),
        ("//S[TRANSL contains text 'de côté']", 0),
        ("//S[TRANSL contains text 'de côté' all words]", 1),
        ("//S[TRANSL contains text { 'river', 'de' }]", 2),
        ("//S[TRANSL contains text 'river' ftand ftnot 'swim']", 0),
        ("//S[TRANSL contains text 'swim' ftand 'river' distance at most 2 words]", 1),
        ("//S[TRANSL contains text 'swim' ftand 'river' distance at most 1 words]", 0),
        ("//S[TRANSL contains text 'river' ftand 'swim' ordered]", 0),
        ("//S[TRANSL contains text 'she' at start and FORM]", 1),
        ("//S[FORM contains text 'namu' occurs at least 2 times]", 1),
        (f"//W[FORM contains text '{DECOMPOSED}']", 1),
        (f"//W[FORM = '{DECOMPOSED}']", 1),
        ("//W[FORM = $word]", 1),
        ("//W[FORM contains text { $word }]", 1),
        (f"//W[FORM = '{DECOMPOSED}'][string-length(normalize-unicode(FORM, 'NFD')) = 6]", 1),
        (f"//W[normalize-unicode(FORM, 'NFD') = '{DECOMPOSED}']", 1),
        (f"//W[count(string-to-codepoints('{DECOMPOSED}')) = 6][FORM = '{DECOMPOSED}']", 1),
    ],
)
def test_the_index_and_a_scan_find_the_same(ask, path, total):
    assert ask(path, word=DECOMPOSED).total == total
    assert ask(f"(/){path}", word=DECOMPOSED).total == total


@pytest.mark.parametrize(
    ("query", "total"),
    [
        ("declare ft-option using diacritics insensitive; //W[FORM contains text 'namu']", 3),
        ("declare ft-option using case sensitive; //W[FORM contains text 'namu']", 2),
        ("(: (: (: a :) :) :) xquery version '3.1'; //W[FORM contains text 'namu']", 2),
        ("//W[FORM contains text 'namu'] update {}", 2),
        ("//W[FORM contains text 'co&#x302;te&#x301;']", 1),
        ("//W[FORM contains text { normalize-unicode('côté', 'NFD') }]", 1),
        ("let $w := normalize-unicode('côté', 'NFD') return //W[FORM contains text { $w }]", 1),
        ("//W[FORM = 'co&#x302;te&#x301;']", 0),
    ],
)
def test_in_xquery(texts, query, total):
    assert texts.query(query, corpus="open").total == total


@pytest.mark.parametrize("word", DAMAGED)
def test_a_damaged_word_has_a_warning_whose_advice_works(ask, word):
    (warning,) = ask("//W[FORM contains text { $word }]", word=word).warnings
    whole, part = re.findall(r"write (FORM.*?['\"\]])\.(?: |$)", warning)
    assert [item.value for item in ask(f"//W[{whole}]/string(FORM)").items] == [word]
    assert ask(f"//S[{part}]").total == 1


def test_a_warning_names_the_element_that_is_searched(ask):
    (warning,) = ask("""//TRANSL[. contains text "doesn't"]""").warnings
    assert """TRANSL[contains(., "doesn't")]""" in warning


def test_a_word_that_finds_longer_forms_has_a_warning(ask):
    result = ask("//W[FORM contains text 'ma']")
    assert result.total == 4
    (warning,) = result.warnings
    assert "“ma⁵⁵”" in warning and "FORM = 'ma'" in warning


def test_a_restricted_form_is_in_no_warning(texts):
    query = "//W[FORM contains text 'namu']"
    assert "namu˥" in texts.query(query).warnings[0]
    assert texts.public().xpath(query).warnings == ()


@pytest.mark.parametrize(
    "query",
    [
        "//W[FORM contains text 'nam̃u']",
        "//W[FORM contains text 'keːtso']",
        "//W[FORM contains text 'n.*u' using wildcards]",
        "//S[TRANSL contains text 'in the river.']",
        "//W[FORM = 'ma⁵⁵']",
    ],
)
def test_a_sound_word_has_no_warning(ask, query):
    result = ask(query)
    assert result.total and result.warnings == ()


def test_the_rule_for_words_is_that_of_basex(texts):
    # Java and Python have other versions of Unicode, which differ beyond these.
    characters = [chr(number) for number in (*range(0x21, 0x378), *range(0x2070, 0x2072), 0x2205)]
    kept = texts.query(
        "string-join(string-to-codepoints($all) ! codepoints-to-string(.)"
        "[count(ft:tokenize('a' || . || 'a')) = 1])",
        variables={"all": " ".join(characters)},
    )
    expected = normalize("NFC", " ".join(characters))
    assert kept.items[0].value == "".join(filter(is_kept, expected))


@pytest.mark.parametrize(
    ("selection", "cause"),
    [
        ("'a' using thesaurus at 'words.xml'", "this option is not allowed"),
        ("'a' using stop words at 'words.txt'", "this option is not allowed"),
        ("'a' using language 'de'", "this option is not allowed"),
        ("'a' not in 'a b'", "“not” is not allowed"),
        ("'a' weight { 2 }", "“weight” is not allowed"),
        ("{ //W }", "needs a string"),
        ("{ $databases }", "has no value"),
        ("(# a #) { 'a' }", "needs a string"),
        ("'a' ftand 'a' ftand 'a' ordered", "at most two"),
        ("('.*' ftand '.*') using wildcards ordered", "plain strings"),
        ("'a' ftand ftnot 'b' ordered", "“ftnot” can't"),
        ("'a' window 1001 words", "at most 1,000"),
        ("'.*a.*a.*a.*b' using wildcards", "at most 3 wildcards"),
        ("'a.{2,1}' using wildcards", "not a valid wildcard"),
        ("'a\\' using wildcards", "not a valid wildcard"),
        ("{ $word } using wildcards", "written out"),
        ("'a' using wildcards using fuzzy", "together"),
        ("'a' contains text 'b'", "not valid"),
    ],
)
def test_a_visitor_is_refused(selection, cause):
    with pytest.raises(QueryError) as raised:
        guarded(f"//S[FORM contains text {selection}]", ["word"])
    assert cause in raised.value.cause


@pytest.mark.parametrize(
    "expression",
    [
        "//TEXT[. contains text 'a' ftand 'b' ordered]",
        "let $all := //FORM return //TEXT[. contains text { $all }]",
        "let $all := //FORM return //FORM[. contains text { $all } ftand 'a' ordered]",
    ],
)
def test_a_visitors_search_has_a_bounded_cost(expression):
    with pytest.raises(QueryError, match="too many words|two strings in a sentence"):
        guarded(expression)


def test_a_single_file_says_that_it_has_no_contains_text(tmp_path):
    with pytest.raises(QueryError, match="Load the file") as raised:
        query_file(write(tmp_path, "one.xml", TEXT), "//W[FORM contains text 'ma']")
    assert raised.value.column == 10


def test_a_single_file_composes_a_variable(tmp_path):
    path = write(tmp_path, "one.xml", TEXT)
    assert query_file(path, "//W[FORM = $word]", variables={"word": DECOMPOSED}).total == 1
