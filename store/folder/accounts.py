"""The site's accounts, kept in one file that only the archive's owner can read."""

import json
import unicodedata
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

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
    """Those whose restricted texts it sees and, for a depositor, that it may change. An owner has them all."""
    password: str
    """An Argon2 hash."""


@cache
def _no_password() -> str:
    return PasswordHasher().hash("")


class Accounts:
    def __init__(self, archive: Path) -> None:
        self._path = archive / "accounts.json"

    def all(self) -> dict[str, Account]:
        try:
            rows = json.loads(self._path.read_bytes())
            return {
                row["name"]: Account(**row | {"corpora": tuple(row["corpora"])}) for row in rows
            }
        except FileNotFoundError:
            return {}
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise ArchiveError(
                f"can't read {self._path} ({error}); restore it, or delete it and add the accounts again"
            ) from error

    def add(self, name: str, password: str, role: str, corpora: tuple[str, ...] = ()) -> Account:
        """An account of this name is replaced, which signs it out everywhere."""
        if role not in ROLES:
            raise UsageError(f"“{role}” is not a role; the roles are {', '.join(ROLES)}")
        if (role == "owner") == bool(corpora):
            raise UsageError(
                "an owner has every corpus; a reader or a depositor needs at least one named"
            )
        if len(password) < SHORTEST_PASSWORD:
            raise UsageError(f"a password needs at least {SHORTEST_PASSWORD} characters")
        hashed = PasswordHasher().hash(_bytes(password))
        account = Account(
            checked_name(name, "user"), role, tuple(map(checked_name, corpora)), hashed
        )
        with locked(self._path.with_suffix(".lock")):
            self._write(self.all() | {account.name: account})
        return account

    def remove(self, name: str) -> None:
        with locked(self._path.with_suffix(".lock")):
            if not (accounts := self.all()).pop(clean(name), None):
                raise NotFoundError(f"there is no account “{name}”")
            self._write(accounts)

    def verified(self, name: str, password: str) -> Account | None:
        """An unknown name takes as long as a wrong password."""
        account = self.all().get(clean(name))
        try:
            PasswordHasher().verify(
                account.password if account else _no_password(), _bytes(password)
            )
        except (VerificationError, InvalidHashError):
            return None
        return account

    def _write(self, accounts: dict[str, Account]) -> None:
        write_atomically(
            self._path,
            json.dumps(list(map(asdict, accounts.values())), indent=1).encode(),
            private=True,
        )


def _bytes(password: str) -> bytes:
    """Keyboards differ in how they compose an accent."""
    return unicodedata.normalize("NFC", password).encode(errors="replace")
