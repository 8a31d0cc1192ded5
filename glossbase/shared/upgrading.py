"""Bringing an archive of an earlier release up to date, when it is first used."""

import sys
import time

from glossbase.store.basex.server import Server
from glossbase.store.errors import GlossbaseError
from glossbase.store.folder.archive_folder import Folder

_SECONDS_BETWEEN_LINES = 5


class Upgrade:
    """The upgrade of one archive. It reports on standard error, since any call can start it."""

    def __init__(self, folder: Folder, server: Server) -> None:
        self._folder = folder
        self._server = server
        self._has_failed = False

    def attempt(self) -> None:
        """Upgrade if need be. If that fails, as when it is read-only, it stays as it is."""
        if self._has_failed or not self._folder.manifest().needs_upgrade:
            return
        try:
            self.run()
        except GlossbaseError as error:
            self._has_failed = True
            _say(
                "glossbase: warning: this archive is from an earlier release, and can be read "
                f"but not searched until it is brought up to date: {error}"
            )

    def run(self) -> None:
        """Upgrade if need be, and write the segments again that are out of date."""
        from glossbase.loader.pipeline.upgrade import upgrade
        from glossbase.store.change import changing

        with changing(self._folder, self._server) as change:
            # Another program may have done it while this one waited for its turn.
            if not change.manifest.needs_upgrade:
                return
            upgrade(change, _Progress().show)
        if any(origin.outdated for origin in change.manifest.origins()):
            _say("Some originals should be read again; `glossbase status` says which.")


class _Progress:
    """A line at the start and at the end, and now and then between them."""

    def __init__(self) -> None:
        self._due = time.monotonic()

    def show(self, done: int, total: int) -> None:
        if done == total or time.monotonic() >= self._due:
            self._due = time.monotonic() + _SECONDS_BETWEEN_LINES
            _say(f"Bringing the archive up to date: {done:,} of {total:,} texts")


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
