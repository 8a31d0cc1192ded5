"""Writing to disk so that a crash leaves the old file or the new one, and locking against other processes."""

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


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write into an error that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            cause = "the disk is full. Free some space and try again"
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
            path.touch(0o600 if private else 0o666)
            yield path
    finally:
        with suppress(OSError):
            path.unlink()


def publish(partial: Path, path: Path) -> None:
    """Give a finished file its name, once its bytes are on the disk."""
    with partial.open("r+b") as file:
        os.fsync(file.fileno())
    if sys.platform == "win32":
        # Windows refuses while a reader has the old file open, which is never for long.
        for _ in range(100):
            with suppress(PermissionError):
                return os.replace(partial, path)
            time.sleep(0.05)
        os.replace(partial, path)
    else:
        os.replace(partial, path)
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            with suppress(OSError):  # Some network file systems can't sync a folder.
                os.fsync(folder)
        finally:
            os.close(folder)


def write_atomically(path: Path, content: bytes, private: bool = False) -> None:
    """`private` makes the file readable by its owner alone."""
    with partial_file(path.parent, private) as partial:
        partial.write_bytes(content)
        publish(partial, path)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold a lock of the operating system's, which ends with its process and so is never stale."""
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
