"""Who is signed in, and who has tried too often. Both are kept in memory, so a restart signs everyone out."""

import secrets
import threading
import time

from glossbase.store.folder.accounts import Account

SESSION_SECONDS = 14 * 86400
FAILURES_PER_NAME = 5
FAILURES_PER_ADDRESS = 30
FAILURE_SECONDS = 900


class Sessions:
    def __init__(self) -> None:
        self._open: dict[str, tuple[Account, float]] = {}
        self._tries: list[tuple[float, str, str]] = []
        self._lock = threading.Lock()

    def start(self, account: Account) -> str:
        with self._lock:
            self._tries = [row for row in self._tries if row[1] != account.name]
            self._open = {key: row for key, row in self._open.items() if row[1] > time.time()}
            self._open[key := secrets.token_urlsafe(32)] = account, time.time() + SESSION_SECONDS
        return key

    def account(self, key: str) -> Account | None:
        """The account as it was at sign-in."""
        account, until = self._open.get(key, (None, 0))
        return account if until > time.time() else None

    def end(self, key: str) -> None:
        with self._lock:
            self._open.pop(key, None)

    def may_try(self, name: str, address: str) -> bool:
        """A try counts as failed until it succeeds, so that many at once can't pass the limit."""
        with self._lock:
            self._tries = [row for row in self._tries if row[0] > time.time() - FAILURE_SECONDS]
            by_name, by_address = (
                sum(row[place] == value for row in self._tries)
                for place, value in ((1, name), (2, address))
            )
            if allowed := by_name < FAILURES_PER_NAME and by_address < FAILURES_PER_ADDRESS:
                self._tries.append((time.time(), name, address))
            return allowed
