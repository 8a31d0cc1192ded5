"""A restricted text is absent from every route, and only the right people can change anything."""

import io
import itertools
import re
import zipfile

import pytest
from fastapi.testclient import TestClient

from glossbase.app.web.sessions import FAILURES_PER_NAME
from support import DEMO, pangloss, wav, write

PASSWORD = "long enough"
SECRET = pangloss(
    '<S id="s1" who="Zuzu"><AUDIO start="0.5" end="1.2"/><FORM>kuro ʘzuzu</FORM><TRANSL>zuzu</TRANSL>'
    "<W><FORM>kuro</FORM><M><FORM>kuro</FORM><TRANSL>zuzu</TRANSL></M></W><W><FORM>ʘzuzu</FORM></W>"
    '<ANNOT name="zuzu">zuzu</ANNOT></S>',
    id="hidden",
    header='<TITLE>Zuzu</TITLE><SOUNDFILE href="zuzu.wav"/><META name="genre">zuzu</META><META name="zuzu">1</META>',
)
TRIED = {
    "corpus": ["namu", "closed"],
    "id": ["hidden", "river", "kuro"],
    "text": ["", "hidden"],
    "s": ["s1"],
    "q": ["", "kuro", "*", "[]", '[zuzv="a"]', "//S", "count(//W)", "string-join(//FORM)"],
    "prefix": ["", "ʘ"],
    "form": ["kuro", "ʘzuzu"],
    "to": ["csv", "pangloss", "original", "bagit", "vtt"],
    "by": ["", "genre"],
    "name": ["a.wav"],
}
OAI = [{"verb": verb} for verb in ("Identify", "ListSets")] + [
    {"verb": "ListRecords", "metadataPrefix": "olac"},
    {"verb": "ListIdentifiers", "metadataPrefix": "oai_dc", "set": "closed"},
]


@pytest.fixture(scope="module")
def guarded(make_archive, tmp_path_factory):
    archive, folder = make_archive(), tmp_path_factory.mktemp("secret")
    archive.load(DEMO / "namu")
    write(folder, "hidden.xml", SECRET), write(folder, "zuzu.wav", wav())
    for corpus in ("namu", "closed"):
        assert archive.load(folder, corpus, access="restricted").texts[0].recording
    archive.save_selection("zuzu", corpus="closed")
    for name, role, corpora in (
        ("r", "reader", ("closed",)),
        ("d", "depositor", ("namu",)),
        ("o", "owner", ()),
    ):
        archive.accounts.add(name, PASSWORD, role, corpora)
    return archive


def requests(app):
    """Every route of the app, with every combination of the values above."""
    for path, methods in app.openapi()["paths"].items():
        for method, operation in methods.items():
            places = {item["name"]: item["in"] for item in operation.get("parameters", ())}
            assert all(name in TRIED for name, place in places.items() if place == "path"), path
            names = [name for name in places if name in TRIED]
            choices = [
                TRIED[name] + [""] * (name == "corpus" and places[name] == "query")
                for name in names
            ]
            for values in itertools.product(*choices):
                given = {name: value for name, value in zip(names, values, strict=True) if value}
                if path != "/download" or given.get("q", "kuro") == "kuro":
                    yield (
                        method,
                        path.format(**given),
                        {k: v for k, v in given.items() if places[k] == "query"},
                    )
    yield from (("get", "/oai", asked) for asked in OAI)
    yield "get", "/openapi.json", {}


def seen(client, method, path, asked):
    response = client.request(method, path, params=asked)
    content = response.content
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as files:
            content = b"".join(name.encode() + files.read(name) for name in files.namelist())
    return response.status_code, re.sub(rb"\d{4}-\d\d-\d\dT[\d:]+Z", b"", content)


def test_a_visitor_sees_on_every_route_what_an_archive_without_the_text_shows(
    guarded, make_archive, client_of
):
    (plain := make_archive()).load(DEMO / "namu")
    visitor, twin, owner = client_of(guarded), client_of(plain), client_of(guarded, owner=True)
    revealing = set()
    for request in requests(visitor.app):
        answer = seen(visitor, *request)
        assert answer[0] < 500 and answer == seen(twin, *request), request
        if (
            request[0] == "get"
            and request[1] not in revealing
            and b"uzu" in seen(owner, *request)[1]
        ):
            revealing.add(request[1])
    assert revealing >= {
        "/",
        "/search",
        "/frequency.json",
        "/query.json",
        "/download",
        "/texts/closed/hidden",
    }


def signed_in(app, name):
    client = TestClient(app)
    page = client.post("/sign-in", data={"name": name, "password": PASSWORD})
    assert page.status_code == 200
    return client, re.search(r'data-csrf="(\w+)"', page.text)[1]


@pytest.mark.parametrize(
    ("name", "corpora"), [("r", ["closed"]), ("d", ["namu"]), ("o", ["closed", "namu"])]
)
def test_an_account_sees_the_restricted_texts_of_its_corpora(guarded, client_of, name, corpora):
    client, _ = signed_in(client_of(guarded).app, name)
    assert [hit["corpus"] for hit in client.get("/search.json?q=ʘzuzu").json()["hits"]] == corpora
    assert "uzu" not in client.get("/oai?verb=ListRecords&metadataPrefix=olac").text


def test_a_change_needs_a_depositor_of_that_corpus_and_a_page_of_this_site(guarded, client_of):
    visitor = client_of(guarded)
    (reader, token), (depositor, csrf) = (signed_in(visitor.app, name) for name in "rd")
    path, form = "/desk/closed/hidden/access", {"access": "public"}
    assert visitor.post(path, data=form).status_code == 401
    assert reader.post(path, data=form | {"csrf": token}).status_code == 403
    assert depositor.post(path, data=form | {"csrf": csrf}).status_code == 403
    path = "/desk/namu/hidden/access"
    assert depositor.post(path, data=form | {"csrf": token}).status_code == 403
    assert (
        depositor.post(
            path, data=form | {"csrf": csrf}, headers={"Sec-Fetch-Site": "cross-site"}
        ).status_code
        == 403
    )
    assert guarded.public().count("ʘzuzu") == 0
    assert depositor.post(path, data={"access": "restricted", "csrf": csrf}).status_code == 200


def test_the_token_is_traded_for_a_safe_cookie(guarded, client_of):
    client = client_of(guarded)
    assert client.get("/desk?token=wrong").status_code == 401
    response = client.get("/desk?token=secret", follow_redirects=False)
    assert response.headers["location"] == "/desk"
    assert {"HttpOnly", "SameSite=lax"} <= set(response.headers["set-cookie"].split("; "))
    assert client.get("/desk").status_code == 200


def test_failed_sign_ins_are_limited(guarded, client_of):
    client = client_of(guarded)
    tries = ["wrong"] * FAILURES_PER_NAME + [PASSWORD]
    statuses = [
        client.post("/sign-in", data={"name": "o", "password": word}).status_code for word in tries
    ]
    assert statuses == [401] * FAILURES_PER_NAME + [429]


def test_removing_an_account_signs_it_out(guarded, client_of):
    guarded.accounts.add("x", PASSWORD, "owner")
    client, _ = signed_in(client_of(guarded).app, "x")
    stored = (guarded.path / "accounts.json").read_text()
    assert "$argon2id$" in stored and PASSWORD not in stored
    guarded.accounts.remove("x")
    assert client.get("/desk").status_code == 401


def test_a_tape_is_withheld_if_any_text_on_it_is(archive, tmp_path, client_of):
    write(tmp_path, "zuzu.wav", wav())
    for id in ("hidden", "open"):
        write(tmp_path, f"{id}.xml", SECRET.replace('"hidden"', f'"{id}"'))
    archive.load(tmp_path, "c")
    visitor = client_of(archive)
    assert visitor.get("/texts/c/open/recording").status_code == 200
    archive.set_access("c", "restricted", "hidden")
    assert [
        visitor.get(f"/texts/c/open{end}").status_code for end in ("", "/recording", "/clip?s=s1")
    ] == [
        200,
        404,
        404,
    ]
