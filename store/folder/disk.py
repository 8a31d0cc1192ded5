"""Writing so that a crash leaves the old file or the new one, and locking out other processes."""

import errno
import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from glossbase.store.errors import ArchiveError

PARTIAL = ".partial"
DISK_FULL = "the disk is full. Free some space and try again"
_OWNER_ONLY = 0o600
_EVERYONE = 0o666  # as far as the umask allows
_WINDOWS_TRIES = 100
_WINDOWS_PAUSE_SECONDS = 0.05


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write into an error that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            cause = DISK_FULL
        elif error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
            cause = "it is read-only. Copy the archive to a folder that you can write to"
        else:
            cause = error.strerror or str(error)
        raise ArchiveError(f"can't write to {path}: {cause}") from error


@contextmanager
def partial_file(folder: Path, private: bool = False) -> Iterator[Path]:
    """An empty file to fill and then `publish`. It is removed if that doesn't happen."""
    path = folder / f"{secrets.token_hex(8)}{PARTIAL}"
    try:
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)
            path.touch(_OWNER_ONLY if private else _EVERYONE)
            yield path
    finally:
        with suppress(OSError):
            path.unlink()


def publish(partial: Path, path: Path) -> None:
    """Give a finished file its name, once its bytes are on the disk."""
    with partial.open("r+b") as file:
        os.fsync(file.fileno())
    if sys.platform == "win32":
        _replace_on_windows(partial, path)
    else:
        os.replace(partial, path)
        _sync_folder(path.parent)


def _replace_on_windows(partial: Path, path: Path) -> None:
    """Windows refuses while a reader has the old file open, which is never for long."""
    for _ in range(_WINDOWS_TRIES):
        with suppress(PermissionError):
            os.replace(partial, path)
            return
        time.sleep(_WINDOWS_PAUSE_SECONDS)
    os.replace(partial, path)


def _sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems can't sync a folder.
            os.fsync(descriptor)
    finally:
        os.close(descriptor)


def write_atomically(path: Path, content: bytes, private: bool = False) -> None:
    """`private` makes the file readable by its owner alone."""
    with partial_file(path.parent, private) as partial:
        partial.write_bytes(content)
        publish(partial, path)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold a lock of the operating system's. It ends with its process, so it is never stale."""
    from filelock import FileLock

    lock = FileLock(path)
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
