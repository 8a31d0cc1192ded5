"""Checking and querying files without loading them. Neither needs an archive or BaseX."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from glossbase.results import QueryItem, QueryResult
from glossbase.store.model.settings import Settings, parse_settings

if TYPE_CHECKING:
    from glossbase.loader.checks.files import CheckReport

_Path = str | os.PathLike[str]


def check(
    paths: _Path | Iterable[_Path],
    *,
    settings: Settings | None = None,
    tiers: Mapping[str, str] | None = None,
    encoding: str | None = None,
    metadata: _Path | None = None,
) -> "CheckReport":
    """Report all that `Archive.load` would find in these files, folders and zips, read as one corpus.

    `settings` can be a corpus's, from `Archive.settings`; by default, they are a folder's `settings.toml`.
    The other options are those of `load`.
    """
    from glossbase.loader.checks.files import check_files
    from glossbase.loader.metadata.table import read_table
    from glossbase.loader.pipeline.request import read_settings, settings_beside
    from glossbase.loader.tiers.roles import parse_role

    for role in (tiers or {}).values():
        parse_role(role)
    named = [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
    if file := None if settings else settings_beside(named):
        settings = parse_settings(read_settings(file), str(file))
    table = None if metadata is None else read_table(metadata, encoding)
    report = check_files(
        named, (settings or Settings()).overridden(None, tiers or {}), encoding, table
    )
    report.skipped = [place for place in report.skipped if place not in (str(file), str(metadata))]
    return report


def query_file(
    path: _Path,
    expression: str,
    *,
    variables: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> QueryResult:
    """Run XPath 3.1 on each text of one file, in its stored form, or on its dictionary."""
    from glossbase.loader import registry
    from glossbase.loader.input.source import Source
    from glossbase.queries.xpath.local import evaluate

    source = Source.from_path(Path(path), encoding)
    if not (reading := registry.read(source)):
        raise source.error("is not in a format that Glossbase reads")
    roots = [text.element for text in reading.texts] + (
        [] if reading.dictionary is None else [reading.dictionary]
    )
    items = [
        QueryItem(value, kind, text=root.get("id"))
        for root in roots
        for kind, value in evaluate(expression, root, variables or {})
    ]
    return QueryResult(len(items), items)
