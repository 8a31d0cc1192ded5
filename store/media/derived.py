"""Files that are made from a recording on first use. They can be deleted at any time."""

from collections.abc import Callable
from pathlib import Path

from glossbase.store.folder.disk import locked, partial_file, publish


def made_once(path: Path, make: Callable[[Path], None]) -> Path:
    """Unless the file is there, have `make` write it, under a name that no reader looks for."""
    if path.exists():
        return path
    with locked(path.with_name(f"{path.name}.lock")), partial_file(path.parent) as partial:
        # Another process may have made it while this one waited for the lock.
        if not path.exists():
            make(partial)
            publish(partial, path)
    return path
