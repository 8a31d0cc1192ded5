"""How long a session lasts, and how often one may try to sign in."""

from types import SimpleNamespace

import pytest

from glossbase.app.web.sessions import (
    FAILURE_SECONDS,
    FAILURES_PER_ADDRESS,
    FAILURES_PER_NAME,
    SESSION_SECONDS,
    Sessions,
)
from glossbase.store.folder.accounts import Account

ANA = Account(name="ana", role="reader", corpora=("c",), password="")


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0)
    clock.time = lambda: clock.now
    monkeypatch.setattr("glossbase.app.web.sessions.time", clock)
    return clock


def use_up_tries(sessions, name):
    for _ in range(FAILURES_PER_NAME):
        assert sessions.may_try(name, "home")


def test_a_session_ends_by_itself(clock):
    sessions = Sessions()
    key = sessions.start(ANA)
    clock.now = SESSION_SECONDS - 1
    assert sessions.account(key) == ANA
    clock.now = SESSION_SECONDS + 1
    assert sessions.account(key) is None


def test_signing_out_ends_only_that_session():
    sessions = Sessions()
    laptop = sessions.start(ANA)
    phone = sessions.start(ANA)
    sessions.end(laptop)
    assert sessions.account(laptop) is None
    assert sessions.account(phone) == ANA


def test_a_name_must_wait_at_every_address(clock):
    sessions = Sessions()
    use_up_tries(sessions, "ana")
    clock.now = FAILURE_SECONDS - 1
    assert not sessions.may_try("ana", "elsewhere")
    clock.now = FAILURE_SECONDS + 1
    assert sessions.may_try("ana", "home")


def test_an_address_is_limited_across_names():
    sessions = Sessions()
    for number in range(FAILURES_PER_ADDRESS):
        assert sessions.may_try(f"name{number}", "home")
    assert not sessions.may_try("ana", "home")
    assert sessions.may_try("ana", "elsewhere")


def test_a_sign_in_forgives_only_its_own_name():
    sessions = Sessions()
    use_up_tries(sessions, "ana")
    use_up_tries(sessions, "ben")
    sessions.start(ANA)
    assert sessions.may_try("ana", "home")
    assert not sessions.may_try("ben", "home")
