"""The archive's own BaseX: starting, sharing, dying, and stopping what runs away."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import psutil
import pytest
from fastapi.testclient import TestClient

from glossbase import Archive, LimitError, ServerError
from glossbase.app.web import create_app
from glossbase.store.basex.dialects import dialect_of
from glossbase.store.basex.own_server import OwnServer
from support import load


def javas(archive):
    marked = f"-Dorg.basex.path={archive.path / 'basex'}"
    found = []
    for process in psutil.process_iter(["cmdline", "name"]):
        arguments = process.info["cmdline"] or ()
        if "java" in process.info["name"] and any(word.startswith(marked) for word in arguments):
            found.append(process)
    return found


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_commands_started_at_once_share_one_server_on_loopback(own_server, tmp_path):
    load(own_server, tmp_path, t=["a"])
    assert own_server.stop()
    assert own_server.server_status() is None
    glossbase = Path(sys.executable).with_name("glossbase")
    line = [glossbase, "--archive", own_server.path, "search", "a", "--count"]
    started = [subprocess.Popen(line, stdout=subprocess.PIPE) for _ in range(3)]
    assert [int(process.communicate()[0]) for process in started] == [1, 1, 1]
    (java,) = javas(own_server)
    hosts = {item.laddr.ip.removeprefix("::ffff:") for item in java.net_connections()}
    assert hosts == {"127.0.0.1"}


def test_many_first_questions_at_once_are_all_answered(own_server, tmp_path):
    load(own_server, tmp_path, t=["a"])
    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(own_server.count, ["a"] * 32)) == [1] * 32


def test_an_idle_server_exits(own_server, tmp_path, monkeypatch):
    monkeypatch.setenv("GLOSSBASE_IDLE", "3")
    load(own_server, tmp_path, t=["a"])
    eventually(lambda: not javas(own_server))
    assert own_server.count("a") == 1


def test_without_basex_one_message_says_how_to_get_it(own_server, tmp_path, monkeypatch):
    monkeypatch.setenv("BASEX_JAR", str(tmp_path / "none.jar"))
    with pytest.raises(ServerError, match=r"(?s)Linux.*macOS.*Windows"):
        load(own_server, tmp_path, t=["a"])


def test_a_site_outlives_its_basex(own_server, tmp_path):
    load(own_server, tmp_path, t=["a"])
    site = TestClient(create_app(own_server))
    assert site.get("/search.json?q=a").json()["total"] == 1
    (java,) = javas(own_server)
    java.kill()
    assert site.get("/search.json?q=a").json()["total"] == 1


@pytest.mark.parametrize(
    "runaway",
    [
        lambda view: view.xpath(
            "count(//W[count(//W[count(//W[. = ../W[1]]/following::W) > position()]) > position()])"
        ),
        lambda view: view.query(f"//W[matches(FORM, '{'.*a' * 14}b')]"),
        lambda view: view.search('"(.*a){30}\\1b"'),
    ],
    ids=["xpath", "regular expression", "pattern"],
)
def test_a_runaway_is_stopped_inside_basex_while_others_are_served(own_server, tmp_path, runaway):
    load(own_server, tmp_path, t=["a" * 60, *["x y z " * 10] * 200])
    with ThreadPoolExecutor() as pool:
        stuck = pool.submit(runaway, Archive(own_server.path, time_limit=2))
        while not stuck.done():
            assert own_server.count("x y") == 2000
    with pytest.raises(LimitError):
        stuck.result()

    def is_calm():
        # A regular expression is stopped by a restart, which can end this session.
        with (
            suppress(ServerError),
            closing(OwnServer(own_server.path / "basex").connect()) as session,
        ):
            return list(session.items(f"count({dialect_of(session).jobs}:list())")) == ["1"]

    eventually(is_calm)
    assert own_server.count("x y") == 2000
