"""No hits comes with the searches that were probably meant, in Python, the shell and the site."""

import html
import re
import shlex

import pytest
from fastapi.testclient import TestClient

from glossbase import QueryError
from glossbase.app.cli import main
from glossbase.app.web import create_app
from support import load

SPOKEN = (
    "<S><FORM>tanigo wera</FORM><TRANSL>The crab came.</TRANSL>"
    "<W><FORM>tanigo</FORM><M><FORM>tani</FORM></M><M><FORM>-ko</FORM></M></W></S>"
)
SENTENCES = ["Kuro/dog keta-lo/swim-PST", "kuro/dog na/3S.NOM", "námu ma’u’a Straße", SPOKEN]


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("hints")
    load(archive, folder, "c", t=SENTENCES)
    load(archive, folder, "d", {"access": "restricted"}, u=["sekret/hidden kuro"])
    return archive


@pytest.fixture(autouse=True)
def time_enough(monkeypatch):
    """On a busy machine, the last guesses would be left out."""
    monkeypatch.setattr("glossbase.shared.hints._SECONDS", 600)


@pytest.mark.parametrize(
    "typed, pattern, flags, total",
    [
        ("'kuro'", "kuro", None, 2),
        ("kuro|na", '"kuro|na"%c', None, 3),
        ("gloss=3S", '[tag="3S"]', None, 1),
        ('[gloss="3S"]', '[tag="3S"]', None, 1),
        ("taniko", '[word.joined="taniko"%c]', None, 1),
        ("crab", '<s> [] :: translation="crab"', None, 1),
        ("namu", "namu", "cd", 1),
        ("ma'u'a", "ma’u’a", None, 1),
        ("kuro zzz", "kuro", None, 2),
    ],
)
def test_the_search_that_was_meant_is_offered(texts, typed, pattern, flags, total):
    assert texts.count(typed, corpus="c") == 0
    offers = texts.hints(typed, corpus="c").offers
    assert (pattern, flags, total) in [(hint.pattern, hint.flags, hint.total) for hint in offers]
    for hint in offers:
        assert texts.count(hint.pattern, flags=hint.flags, corpus="c") == hint.total


def test_a_word_of_other_texts(texts):
    (hint,) = texts.hints("sekret", corpus="c").offers
    assert (hint.pattern, hint.all_texts, hint.total) == ("sekret", True, 1)
    assert texts.public().hints("sekret", corpus="c").offers == []


@pytest.mark.parametrize("typed", ["sekrut", "gloss=hidden"])
def test_a_public_view_gives_nothing_restricted_away(texts, typed):
    assert texts.hints(typed).offers
    assert texts.public().hints(typed, corpus="c").offers == []


def test_a_mistake_is_raised_in_the_search_but_not_in_a_guess(texts):
    with pytest.raises(QueryError):
        texts.hints("[gloss=")
    assert texts.hints("zz(z|+").offers == []


@pytest.mark.parametrize(
    "arguments, printed",
    [
        (["--count", "'kuro'"], "0\n"),
        (["--flags", "", "'Kuro'"], ""),
        (["--format", "json", "--corpus", "c", "'na'"], '{"total": 0, "hits": []}'),
        (["--format", "csv", "--corpus", "c", "gloss=dog"], "corpus,text"),
    ],
)
def test_the_shell_offers_commands_that_can_be_pasted(texts, run, capfd, arguments, printed):
    answer = run(texts, "search", *arguments)
    assert answer.status == 0
    assert "".join(answer.out.split()).startswith("".join(printed.split()))
    assert "glossbase" not in answer.out
    total, command = re.search(r": (\d+) hits?\n  glossbase (.*)", answer.err).groups()
    main([*shlex.split(command), "--count"])
    assert capfd.readouterr().out == f"{total}\n"


def test_the_shell_says_what_it_tried(texts, run):
    assert "as a gloss" in run(texts, "search", "zzz").err


def test_a_page_past_the_last_hit_gets_no_hints(texts, run):
    assert run(texts, "search", "kuro", "--format", "csv", "--offset", 9).err == ""


def test_an_empty_archive_says_so(archive, run):
    assert "no texts" in run(archive, "search", "kuro").err


@pytest.mark.parametrize("asked", ["q='kuro'", "q='Kuro'&case=match", "q=namu&corpus=c"])
def test_the_sites_links_have_the_hits_that_they_say(texts, asked):
    site = TestClient(create_app(texts), base_url="http://localhost")
    links = re.findall(
        r'href="/search(\?[^"]*)">[^<]*</a>: (\d+) hit', site.get(f"/search?{asked}").text
    )
    assert links
    for query, total in links:
        assert site.get(f"/search.json{html.unescape(query)}").json()["total"] == int(total)
