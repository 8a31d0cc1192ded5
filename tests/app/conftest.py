"""The site, in process and on a port."""

import shutil
import socket
import threading
import time
from contextlib import contextmanager

import pytest
import uvicorn
from fastapi.testclient import TestClient
from playwright.sync_api import sync_playwright

from glossbase.app.web import create_app


@pytest.fixture(scope="session")
def client_of():
    """A visitor of an archive's site, or with `owner` the holder of its token."""

    def make(archive, owner=False, **options):
        headers = {"Authorization": "Bearer secret"} if owner else {}
        return TestClient(create_app(archive, "secret", **options), headers=headers)

    return make


@pytest.fixture(scope="session")
def visitor(client_of, demo):
    return client_of(demo)


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def serve(archive):
        config = uvicorn.Config(create_app(archive, "secret"), log_level="error", lifespan="off")
        server = uvicorn.Server(config)
        with socket.create_server(("127.0.0.1", 0)) as listener:
            thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
            thread.start()
            while not server.started and thread.is_alive():
                time.sleep(0.01)
            try:
                yield f"http://127.0.0.1:{listener.getsockname()[1]}"
            finally:
                server.should_exit = server.force_exit = True
                thread.join()

    return serve


@pytest.fixture(scope="module")
def browser():
    paths = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    path = next(filter(None, paths), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            channel=None if path else "chrome",
            args=["--autoplay-policy=no-user-gesture-required", "--disable-background-networking"],
        )


@pytest.fixture
def page(browser):
    """Fails the test on a script's error or a breach of the content security policy."""
    errors = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            errors.append(message.text)

    context = browser.new_context(viewport={"width": 1200, "height": 800})
    context.set_default_timeout(20_000)
    page = context.new_page()
    page.on("pageerror", errors.append)
    page.on("console", note_breach)
    yield page
    context.close()
    assert not errors
