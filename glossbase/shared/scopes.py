"""Keeping the scopes that have been worked out for the archive as it is now."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from glossbase.queries.scope import Scope
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.folder.manifest import Manifest

_MOST_KEPT = 64


class _State(NamedTuple):
    manifest: Manifest | None
    settings: object
    scopes: dict[Hashable, Scope]


class Scopes:
    """Thread-safe. All are forgotten when the manifest or any corpus's settings change."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._state = _State(manifest=None, settings=None, scopes={})

    def get(self, manifest: Manifest, key: Hashable, work_out: Callable[[], Scope]) -> Scope:
        """`key` says who asks and which texts are chosen."""
        settings = self._folder.all_settings()
        state = self._state
        is_current = state.manifest is manifest and state.settings == settings
        if not is_current or len(state.scopes) > _MOST_KEPT:
            state = _State(manifest, settings, scopes={})
            self._state = state
        if key not in state.scopes:
            state.scopes[key] = work_out()
        return state.scopes[key]
