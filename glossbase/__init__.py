"""Glossbase: a corpus engine for field linguistics."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from glossbase.archive import Archive as Archive
    from glossbase.checking import check as check
    from glossbase.entries import Entry as Entry
    from glossbase.results import Hit as Hit
    from glossbase.results import SearchResult as SearchResult
    from glossbase.store.errors import GlossbaseError as GlossbaseError

# Imported on first use: every command and every worker process imports this package, and needs little of it.
_MODULES = {
    "archive": "Archive",
    "checking": "check query_file",
    "entries": "Coverage Entry Example IndexTerm Missing Suggestion Tally",
    "results": "Collocate Frequency FrequencyResult Hit QueryItem QueryResult SearchResult Spread",
    "export": "Download ExportReport",
    "loader.pipeline.edits": "Edit",
    "loader.pipeline.report": "LoadReport",
    "store.model.records": "CorpusInfo DictionaryInfo TextInfo",
    "store.errors": "ArchiveError ConflictError GlossbaseError InputError LimitError NotFoundError QueryError "
    "ServerError UsageError",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'glossbase' has no attribute '{name}'")
    return getattr(import_module(f"glossbase.{_HOMES[name]}"), name)
