"""Ordinary regular expressions pass the guard, in a pattern and in XPath. Runaways don't."""

import time

import pytest

from glossbase import LimitError, QueryError
from glossbase.queries.pattern.guard import guard
from glossbase.queries.pattern.nodes import compile_pattern
from glossbase.queries.pattern.similar_words import similar_words
from glossbase.queries.regex import steps
from glossbase.queries.regex.letter_sets import Dialect
from glossbase.queries.xpath.guard import guarded
from support import load

ORDINARY = [
    "^([ptk]?[aeiou])+$",
    "([ptk]?[aeiou][ptkmn]?)+",
    "^([^aeiou]*[aeiou]+)+$",
    "((p|t|ts|ng|n)(a|e|ai)){2,6}",
    "(.*[aeiou]){3}",
    r"(.+)\1",
    r".*(..)\1\1.*",
    r"(\w)\1+",
    r"(([ptk])\2?[aeiou])+",
    r"(\w+-)+\w+",
    r"\w+ \w+ \w+ \w+ \w+",
    r"(\p{L}+[1-5]{1,2})+",
    r"[123](SG|PL)(\.[A-Z]+)*",
    ".*dog.*ran.*",
    r"\w+a\w+!",
    r"(\w+)\1",
]
RUNAWAYS = [
    r"(.*.*)*\1x",
    r"(\w+\s?)+\1!",
    r"(.|\w)*?!",
    r"((.|\w)+ ?)+!",
    "(.*){20}!",
    ".?" * 40 + "!",
    ".*" * 12 + "!",
    r"(.\w)*" * 14 + "!",
    "(|)" * 40 + "!",
    "(((){9999}){9999}){9999}!",
    r"([a-z]|\p{L})+\1!",
]


def guard_pattern(query):
    guard(compile_pattern(query, None, ()), query)


def in_word(regex):
    guard_pattern(f'[word="{regex}"]')


def in_translation(regex):
    guard_pattern(f'[] :: translation="{regex}"')


def in_xpath(regex):
    guarded(f"//W[matches(FORM, '{regex}')]")


@pytest.mark.parametrize("check", [in_word, in_translation, in_xpath])
def test_only_runaways_are_refused(check):
    def is_refused(regex):
        try:
            check(regex)
        except QueryError as error:
            assert "could run for too long" in error.cause
            return True
        return False

    assert list(filter(is_refused, ORDINARY + RUNAWAYS)) == RUNAWAYS


@pytest.mark.parametrize(
    ("regex", "flag"), [(r"([a-z]|[A-Z])+\1!", "c"), (r"(a|á)+\1!", "d"), ("(˥|˩)" * 40, "t")]
)
def test_letters_that_a_flag_makes_alike_are_alike(regex, flag):
    guard_pattern(f'"{regex}"')
    with pytest.raises(QueryError, match="too long"):
        guard_pattern(f'"{regex}"%{flag}')


def test_a_literal_value_and_the_search_for_a_similar_word_pass():
    guard_pattern('"(.*.*)*x"%l')
    guard_pattern(similar_words("natamolikesupawangaritel"))


def test_a_refusal_points_at_the_expression():
    with pytest.raises(QueryError) as raised:
        in_translation(RUNAWAYS[0])
    assert raised.value.column == len('[] :: translation="') + 1


def test_the_bound_of_two_open_ends_is_that_of_a_triangle():
    # After n letters, n paths each try a letter and the x: n * n steps in all.
    bound = steps.bound_of(".*.*x", Dialect(is_xpath=False), steps.Use(is_search=False))
    assert steps.MOST_STEPS / 2 < bound.longest**2 <= steps.MOST_STEPS


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("guarded")
    load(archive, folder, "many", t=[" ".join(f"ta{number}ta" for number in range(300))])
    translation = f"<S><FORM>a</FORM><TRANSL>{'it was a dog ' * 100}</TRANSL></S>"
    load(archive, folder, "long", u=["b" * 2000, translation])
    slow = " ".join(f"{'c' * 40}{number}" for number in range(2000))
    load(archive, folder, "slow", v=[slow])
    return archive


@pytest.mark.parametrize(
    "ask",
    [
        lambda view, query: view.search(query).total,
        lambda view, query: view.freq(pattern=query).total,
        lambda view, query: len(view.collocates(query)),
        lambda view, query: len(view.spread(query)),
    ],
)
@pytest.mark.parametrize("query", ["*x" * 30 + "y?", r'[morph contains "(x+)+\1!"]'])
def test_a_public_view_refuses_what_the_owner_may_ask(texts, ask, query):
    assert ask(texts, query) == 0
    with pytest.raises(QueryError, match="too long"):
        ask(texts.public(), query)


def test_values_that_are_matched_in_batches_give_the_same_hits(texts):
    # The numbers from 0 to 299 that have two sevens.
    hits = texts.public().search('".*.*7.*7.*.*a"', corpus="many").hits
    assert [hit.match for hit in hits] == ["ta77ta", "ta177ta", "ta277ta"]


def test_a_value_that_is_too_long_for_an_expression_is_refused(texts):
    view = texts.public()
    for ask in (
        lambda corpus: view.count('".*.*.*.*!"', corpus=corpus),
        lambda corpus: view.xpath("//W[matches(FORM, '.*.*.*!')]", corpus=corpus).total,
    ):
        assert ask("many") == 0
        with pytest.raises(QueryError, match=r"too long on a value of over \d+ characters"):
            ask("long")


def test_a_long_value_is_no_hindrance_to_an_expression_that_stays_in_one_word(texts):
    assert texts.public().xpath(r"//TRANSL[matches(., '\w*o\w*g')]").total == 1


def test_a_slow_pattern_stops_between_two_values(texts):
    # For a plain `!`, the index would show at once that no value can match.
    with pytest.raises(LimitError):
        texts.public(time_limit=0.5).count('".*.*.*.*.*.*[!]"', corpus="slow")
    server = texts._context.server
    deadline = time.monotonic() + 20
    with server.session() as session:
        while session.command(f"XQUERY count({server.dialect(session).jobs}:list())") != "1":
            assert time.monotonic() < deadline
            time.sleep(0.1)
