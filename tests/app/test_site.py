"""The site's answers, without a browser."""

import csv
import io
import wave

import pytest
import schemathesis
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html

from support import DEMO, pangloss, write

MARKUP = "<script>alert(1)</script>\"'&"


def test_a_search_gives_the_json_of_the_design(visitor):
    assert visitor.get(
        "/search.json",
        params={"q": '"keta.*"', "corpus": "namu", "where": "text=river", "limit": 1},
    ).json() == {
        "total": 3,
        "hits": [
            {
                "corpus": "namu",
                "text": "river",
                "sentence": "s1",
                "speaker": "A",
                "start": 0.4,
                "end": 1.71,
                "left": "Nam̃u",
                "match": "ketalo",
                "right": "",
                "translation": "The child swam.",
            }
        ],
    }


def gives_a_page(methods):
    if "get" not in methods:
        return False
    success = methods["get"]["responses"].get("200", {})
    return "text/html" in success.get("content", {})


def test_every_page_for_reading_has_a_json_twin(visitor):
    paths = visitor.app.openapi()["paths"]
    pages = [path for path, methods in paths.items() if gives_a_page(methods)]
    pages = [path for path in pages if not path.startswith(("/sign-in", "/deposit/"))]
    assert len(pages) > 12
    for page in pages:
        twin = "/index.json" if page == "/" else f"{page}.json"
        assert twin in paths


def test_no_hits_offers_the_search_without_diacritics(visitor):
    page = html.fromstring(visitor.get("/search?q=tore*").text)
    link, *_ = [link for link in page.xpath("//main//a") if "diacritics" in link.text_content()]
    assert "toréke" in visitor.get(link.get("href")).text


def test_the_form_builds_a_pattern(visitor):
    assert visitor.get("/search.json?morph=keta&gloss=swim").json()["total"] == 4
    page = html.fromstring(visitor.get("/search?morph=keta&gloss=swim").text)
    (typed,) = page.xpath("//input[@name='q']/@value")
    assert 'morph="keta"' in typed


def test_a_mistake_in_a_pattern_is_shown_with_its_place(visitor):
    response = visitor.get("/search", params={"q": '[glos="PST"]'})
    assert response.status_code == 400 and "column 2" in response.text and "gloss" in response.text


def test_a_recording_is_served_in_ranges_and_a_sentence_as_a_clip(visitor):
    response = visitor.get("/texts/namu/river/recording", headers={"Range": "bytes=10-19"})
    assert response.status_code == 206
    assert response.content == (DEMO / "namu/river.ogg").read_bytes()[10:20]
    with wave.open(io.BytesIO(visitor.get("/texts/namu/river/clip?s=s2").content)) as clip:
        assert clip.getnframes() / clip.getframerate() == pytest.approx(4.12 - 2.21, abs=0.01)


def test_a_download_holds_all_hits(visitor):
    content = visitor.get("/download", params={"q": "[]", "to": "csv"}).content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    total = visitor.get("/search.json?q=[]").json()["total"]
    assert len(rows) == total > 100


def test_a_page_has_dublin_core_and_loads_nothing_from_other_hosts(visitor):
    response = visitor.get("/texts/namu/river")
    page = html.fromstring(response.text)
    assert page.xpath("//meta[@name='DC.title']/@content")[0] == "At the river"
    assert all(
        address.startswith("/")
        for address in page.xpath("//@src | //link[@rel='stylesheet']/@href")
    )
    policy = response.headers["content-security-policy"]
    assert "default-src" in policy and "unsafe" not in policy


def test_markup_in_texts_metadata_and_queries_stays_text(archive, tmp_path, client_of):
    safe = MARKUP.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
    sentence = (
        f'<S id="{safe}" who="{safe}"><FORM>a {safe}</FORM>'
        f'<TRANSL xml:lang="{safe}">{safe}</TRANSL><NOTE>{safe}</NOTE>'
        f"<W><FORM>a</FORM></W><W><FORM>{safe}</FORM>"
        f'<M class="{safe}"><FORM>{safe}</FORM><TRANSL>{safe}</TRANSL></M></W></S>'
    )
    header = (
        f'<TITLE>{safe}</TITLE><META name="genre">{safe}</META><META name="{safe}">{safe}</META>'
    )
    archive.load(write(tmp_path, "t.xml", pangloss(sentence, header=header)), "c")
    owner = client_of(archive, owner=True)
    paths = [
        "/",
        "/texts/c/t",
        "/texts/c/t?view=turns",
        "/search?q=a&glosses=1",
        "/frequency?unit=gloss&by=genre",
        "/collocates?q=a",
        "/query?q=//S",
        "/desk",
        "/desk/c/t",
        "/download?to=html&corpus=c",
    ]
    pages = [owner.get(path) for path in paths]
    pages += [owner.get(path, params={"q": MARKUP}) for path in ("/search", "/query")]
    for response in pages:
        page = html.fromstring(response.content)
        assert "alert(1)" in response.text and not page.xpath("//script[not(@src)]"), response.url


@pytest.mark.parametrize("control", ["\0", "\1", "\2", "\x1b", "\uffff"])
@pytest.mark.parametrize("path", ["/search", "/query", "/frequency", "/dictionary/namu"])
def test_a_control_character_breaks_nothing(visitor, path, control):
    assert visitor.get(path, params={"q": f"'ku{control}ro'"}).status_code in (200, 400)
    assert visitor.get("/search.json?q=kuro").json()["total"] == 8


@pytest.mark.parametrize(
    "attempt",
    [
        "unparsed-text('{file}')",
        "doc('{file}')",
        "fetch:text('{file}')",
        "Q{{http://basex.org/modules/file}}read-text('{file}')",
        "environment-variable('PATH')",
        "collection()",
        "db:list()",
        "function-lookup(xs:QName('fn:unparsed-text'), 1)('{file}')",
        "parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \"{file}\">]><a>&e;</a>')",
    ],
)
def test_a_visitors_xpath_reaches_nothing_but_the_texts(visitor, tmp_path, attempt):
    file = write(tmp_path, "private.xml", "<a>zuzu</a>")
    response = visitor.get("/query.json", params={"q": attempt.format(file=file)})
    assert response.status_code == 400 and "zuzu" not in response.text


def test_only_the_owner_writes_xquery(visitor, demo, client_of):
    asked = {"q": "<n>{ gb:count(pattern:one()) > 0 }</n>"}
    assert visitor.get("/query.json", params=asked).status_code == 400
    owner = client_of(demo, owner=True)
    assert owner.get("/query.json", params=asked).json()["items"][0]["value"] == "<n>true</n>"
    assert (
        owner.get("/query.json", params=asked, headers={"Sec-Fetch-Site": "cross-site"}).status_code
        == 400
    )


@pytest.mark.parametrize("owner", [False, True])
def test_schemathesis_finds_no_server_error(make_archive, client_of, owner):
    client = client_of(make_archive(demo=True), owner=owner)
    schema = schemathesis.openapi.from_dict(client.app.openapi())
    real = {"corpus": "namu", "id": "river"}
    for result in schema.get_all_operations():
        operation = result.ok()
        # The owner's XQuery can do anything, so none is made up at random.
        if owner != operation.path.startswith(("/desk", "/deposit")):
            continue

        @settings(max_examples=12)
        @given(operation.as_strategy(), st.booleans())
        def check(case, exists):
            if exists and case.path_parameters:
                case.path_parameters = {name: real[name] for name in case.path_parameters}
            asked = case.as_transport_kwargs(base_url="http://testserver")
            response = client.request(asked["method"], asked["url"], params=asked["params"])
            assert response.status_code < 500, response.url

        check()
