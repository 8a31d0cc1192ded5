"""Who is signed in, and who has tried too often.

Both are kept in memory, so a restart signs everyone out.
"""

import secrets
import threading
import time
from typing import NamedTuple

from glossbase.store.folder.accounts import Account

SESSION_SECONDS = 14 * 24 * 60 * 60
# So many sign-ins may fail within FAILURE_MINUTES. Further tries must wait.
FAILURES_PER_NAME = 5
FAILURES_PER_ADDRESS = 30
FAILURE_MINUTES = 15
FAILURE_SECONDS = FAILURE_MINUTES * 60
_KEY_BYTES = 32


class _Session(NamedTuple):
    account: Account
    ends: float

    @property
    def is_open(self) -> bool:
        return self.ends > time.time()


class _Attempt(NamedTuple):
    """A try at signing in that has not succeeded."""

    when: float
    name: str
    address: str


class Sessions:
    def __init__(self) -> None:
        self._sessions: dict[str, _Session] = {}
        self._attempts: list[_Attempt] = []
        self._lock = threading.Lock()

    def start(self, account: Account) -> str:
        """Sign an account in, and forget its failed tries. Returns the key for the cookie."""
        key = secrets.token_urlsafe(_KEY_BYTES)
        with self._lock:
            self._attempts = [attempt for attempt in self._attempts if attempt.name != account.name]
            self._forget_ended_sessions()
            self._sessions[key] = _Session(account, ends=time.time() + SESSION_SECONDS)
        return key

    def _forget_ended_sessions(self) -> None:
        self._sessions = {key: item for key, item in self._sessions.items() if item.is_open}

    def account(self, key: str) -> Account | None:
        """The account as it was at sign-in."""
        session = self._sessions.get(key)
        if session is None or not session.is_open:
            return None
        return session.account

    def end(self, key: str) -> None:
        with self._lock:
            self._sessions.pop(key, None)

    def may_try(self, name: str, address: str) -> bool:
        """A try counts as failed until it succeeds, so that many at once can't pass the limit."""
        with self._lock:
            now = time.time()
            earliest = now - FAILURE_SECONDS
            self._attempts = [attempt for attempt in self._attempts if attempt.when > earliest]
            by_name = sum(attempt.name == name for attempt in self._attempts)
            by_address = sum(attempt.address == address for attempt in self._attempts)
            if by_name >= FAILURES_PER_NAME or by_address >= FAILURES_PER_ADDRESS:
                return False
            self._attempts.append(_Attempt(now, name, address))
            return True
