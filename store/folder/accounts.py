"""The site's accounts, kept in one file that only the archive's owner can read."""

import json
import unicodedata
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from glossbase.store.errors import ArchiveError, NotFoundError, UsageError
from glossbase.store.folder.archive_folder import checked_name
from glossbase.store.folder.disk import locked, write_atomically
from glossbase.store.model.unicode import clean

ROLES = ("reader", "depositor", "owner")
SHORTEST_PASSWORD = 8


@dataclass(frozen=True)
class Account:
    name: str
    role: str
    corpora: tuple[str, ...]
    """Those whose restricted texts it sees, and that it may change if it is a depositor.

    An owner has them all, and names none.
    """
    password: str
    """An Argon2 hash."""


@cache
def _no_password() -> str:
    """A hash to check against when there is no account."""
    return PasswordHasher().hash("")


class Accounts:
    def __init__(self, archive: Path, *, read_only: bool = False) -> None:
        self._path = archive / "accounts.json"
        self._lock = archive / "accounts.lock"
        self._read_only = read_only

    def all(self) -> dict[str, Account]:
        try:
            rows = json.loads(self._path.read_bytes())
            return {row["name"]: _account(row) for row in rows}
        except FileNotFoundError:
            return {}
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise ArchiveError(
                f"can't read {self._path} ({error}); "
                "restore it, or delete it and add the accounts again"
            ) from error

    def add(self, name: str, password: str, role: str, corpora: tuple[str, ...] = ()) -> Account:
        """An account of this name is replaced, which signs it out everywhere."""
        if role not in ROLES:
            raise UsageError(f"“{role}” is not a role; the roles are {', '.join(ROLES)}")
        needs_corpora = role != "owner"
        if bool(corpora) != needs_corpora:
            raise UsageError(
                "an owner has every corpus; a reader or a depositor needs at least one named"
            )
        if len(password) < SHORTEST_PASSWORD:
            raise UsageError(f"a password needs at least {SHORTEST_PASSWORD} characters")
        hashed = PasswordHasher().hash(_bytes(password))
        account = Account(
            name=checked_name(name, "user"),
            role=role,
            corpora=tuple(map(checked_name, corpora)),
            password=hashed,
        )
        with self._changing():
            self._write(self.all() | {account.name: account})
        return account

    def remove(self, name: str) -> None:
        with self._changing():
            accounts = self.all()
            removed = accounts.pop(clean(name), None)
            if not removed:
                raise NotFoundError(f"there is no account “{name}”")
            self._write(accounts)

    def verified(self, name: str, password: str) -> Account | None:
        """The account, if the password is right. An unknown name takes as long as a known one."""
        account = self.all().get(clean(name))
        try:
            hashed = account.password if account else _no_password()
            PasswordHasher().verify(hashed, _bytes(password))
        except (VerificationError, InvalidHashError):
            return None
        return account

    def _changing(self) -> AbstractContextManager[None]:
        if self._read_only:
            raise UsageError("a public view can't change the accounts")
        return locked(self._lock)

    def _write(self, accounts: dict[str, Account]) -> None:
        rows = [asdict(account) for account in accounts.values()]
        write_atomically(self._path, json.dumps(rows, indent=1).encode(), private=True)


def _account(row: dict[str, Any]) -> Account:
    values: dict[str, Any] = row | {"corpora": tuple(row["corpora"])}
    return Account(**values)


def _bytes(password: str) -> bytes:
    """A password in NFC, since keyboards differ in how they compose an accent."""
    return unicodedata.normalize("NFC", password).encode(errors="replace")
