"""The query page and the command: matches, the use of an index, warnings and advice."""

import pytest
from lxml import html

from glossbase import Archive
from glossbase.results import QueryResult
from support import DEMO, pangloss, words, write

INFIXED = (
    "<W><FORM>numari</FORM><M><FORM>n&lt;um&gt;ari</FORM><TRANSL>dig&lt;AV&gt;</TRANSL></M></W>"
)
SENTENCE = (
    f'<S><TRANSL xml:lang="en">a</TRANSL><TRANSL xml:lang="fr">b</TRANSL>{words("na")}'
    f"<PUNC>,</PUNC><PAUSE/>{words('ke-lo/swim-PST na')}{INFIXED}"
    '<W class="n"><FORM>ti</FORM></W></S>'
)


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    file = write(tmp_path_factory.mktemp("page"), "t.xml", pangloss(SENTENCE))
    assert archive.load(file, "c", access="public").ok
    return archive


@pytest.fixture(scope="module")
def site(client_of, texts):
    return client_of(texts)


def page_for(site, expression):
    return html.fromstring(site.get("/query", params={"q": expression}).text)


def marked(page, unit):
    return [cell.xpath("string(.//a)") for cell in page.xpath(f"//*[@class='{unit} matched']")]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("//W[FORM = 'na']", ["na", "na"]),
        ("//W[3]/FORM/text() | //W/@class", ["na", "ti"]),
        ("//M[TRANSL = 'PST']/FORM", ["kelo"]),
        ("//M[TRANSL = 'AV']", ["numari"]),
        ("//S/*[not(self::W)]", []),
    ],
)
def test_the_matched_words_are_marked(site, expression, expected):
    page = page_for(site, expression)
    assert len(page.find_class("sentence")) == 1
    assert marked(page, "word") == expected


def test_the_matched_morphemes_are_marked(site):
    page = page_for(site, "//M[TRANSL = ('PST', 'AV')]/FORM")
    assert marked(page, "morpheme") == ["lo", "-um-"]


def test_an_item_knows_its_word_and_morpheme(texts):
    items = texts.query("//S, //W[2], //M[TRANSL = 'PST']/FORM/text(), //M/@host, 1").items
    places = [(item.word, item.morpheme) for item in items]
    assert places == [(None, None), (1, None), (1, 1), (3, 1), (None, None)]


@pytest.mark.parametrize("used", [True, False])
def test_the_index_and_warnings_are_shown(site, texts, run, monkeypatch, used):
    result = QueryResult(0, [], used_index=used, warnings=("<b>Mind</b> the tones",))
    for method in ("query", "xpath"):
        monkeypatch.setattr(Archive, method, lambda *_, **__: result)
    shown = page_for(site, "//W").text_content()
    assert ("An index was used" in shown, "No index was used" in shown) == (used, not used)
    assert "<b>Mind</b> the tones" in shown
    twin = site.get("/query.json", params={"q": "//W"}).json()
    assert (twin["used_index"], twin["warnings"]) == (used, ["<b>Mind</b> the tones"])
    printed = run(texts, "query", "//W")
    assert (printed.out, printed.err) == ("", "warning: <b>Mind</b> the tones\n")


def test_a_correction_is_a_link_that_works(site):
    slip = "//S[contains(TRANSL, 'b')]"
    page = page_for(site, slip)
    assert "XPTY0004" in page.find_class("problem")[0].text_content()
    (link,) = page.xpath("//*[@class='advice']//a/@href")
    assert html.fromstring(site.get(link).text).find_class("total")[0].text == "1 item"
    assert "Try: //S[TRANSL[" in site.get("/query.json", params={"q": slip}).json()["hint"]


def test_a_correction_that_is_xquery_is_no_link(client_of, texts):
    page = page_for(client_of(texts, owner=True), "words('na')")
    assert page.xpath("//*[@class='advice']//code/text()") == ["gb:words('na')"]
    assert not page.xpath("//*[@class='advice']//a")


def test_the_command_corrects_a_query_on_a_file(texts, run):
    printed = run(texts, "query", "//W[FORM == 'Su']", "--on", DEMO / "namu" / "fishing.eaf")
    assert printed.status == 2
    assert "Try: //W[FORM = 'Su']" in printed.err
