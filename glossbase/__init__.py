"""Glossbase: a corpus engine for field linguistics."""

import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING

from glossbase.former_names import FormerNames

if TYPE_CHECKING:
    from glossbase.archive import Archive
    from glossbase.checking import check, query_file
    from glossbase.entries import Coverage, Entry, Example, IndexTerm, Missing, Suggestion, Tally
    from glossbase.export import Download, ExportReport
    from glossbase.loader.pipeline.edits import Edit
    from glossbase.loader.pipeline.report import LoadReport
    from glossbase.results import (
        Collocate,
        Frequency,
        FrequencyResult,
        Hint,
        Hints,
        Hit,
        QueryItem,
        QueryResult,
        SearchResult,
        Spread,
    )
    from glossbase.store.errors import (
        ArchiveError,
        ConflictError,
        GlossbaseError,
        InputError,
        LimitError,
        NotFoundError,
        QueryError,
        ServerError,
        UsageError,
    )
    from glossbase.store.model.records import CorpusInfo, DictionaryInfo, TextInfo

__all__ = [
    "Archive",
    "ArchiveError",
    "Collocate",
    "ConflictError",
    "CorpusInfo",
    "Coverage",
    "DictionaryInfo",
    "Download",
    "Edit",
    "Entry",
    "Example",
    "ExportReport",
    "Frequency",
    "FrequencyResult",
    "GlossbaseError",
    "Hint",
    "Hints",
    "Hit",
    "IndexTerm",
    "InputError",
    "LimitError",
    "LoadReport",
    "Missing",
    "NotFoundError",
    "QueryError",
    "QueryItem",
    "QueryResult",
    "SearchResult",
    "ServerError",
    "Spread",
    "Suggestion",
    "Tally",
    "TextInfo",
    "UsageError",
    "check",
    "query_file",
]

_NAMES_BY_MODULE = {
    "archive": ("Archive",),
    "checking": ("check", "query_file"),
    "entries": ("Coverage", "Entry", "Example", "IndexTerm", "Missing", "Suggestion", "Tally"),
    "export": ("Download", "ExportReport"),
    "loader.pipeline.edits": ("Edit",),
    "loader.pipeline.report": ("LoadReport",),
    "results": (
        "Collocate",
        "Frequency",
        "FrequencyResult",
        "Hint",
        "Hints",
        "Hit",
        "QueryItem",
        "QueryResult",
        "SearchResult",
        "Spread",
    ),
    "store.errors": (
        "ArchiveError",
        "ConflictError",
        "GlossbaseError",
        "InputError",
        "LimitError",
        "NotFoundError",
        "QueryError",
        "ServerError",
        "UsageError",
    ),
    "store.model.records": ("CorpusInfo", "DictionaryInfo", "TextInfo"),
}
_PARTS_OF_ARCHIVE = (
    "access",
    "catalogue",
    "checking",
    "counts",
    "coverage",
    "deposits",
    "dictionary",
    "export",
    "loading",
    "recordings",
    "search",
    "selections",
    "suggestions",
    "upkeep",
    "versions",
    "xpath",
)

# Type checkers read the imports above. If they saw this function, a misspelt name would pass.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use: every command and worker imports this package, and needs little."""
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(f"glossbase.{module}"), name)
        if name in _PARTS_OF_ARCHIVE:
            return import_module(f"glossbase.{name}")
        raise AttributeError(f"module 'glossbase' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


sys.meta_path.append(FormerNames())

# In a clone, this folder has a link to each folder beside it. On Windows they can be plain files.
_FOLDER = os.path.dirname(__file__)
if os.path.isfile(os.path.join(_FOLDER, "store")):
    __path__.append(os.path.dirname(_FOLDER))
