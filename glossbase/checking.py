"""Checking and querying files without loading them. None of it needs BaseX."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from glossbase.results import QueryItem, QueryResult
from glossbase.shared.arguments import AnyPath, listed_paths
from glossbase.shared.context import Context
from glossbase.store.model.settings import Settings, parse_settings

if TYPE_CHECKING:
    from glossbase.loader.checks.files import CheckReport, Corpus


def check(
    paths: AnyPath | Iterable[AnyPath],
    *,
    settings: Settings | None = None,
    tiers: Mapping[str, str] | None = None,
    encoding: str | None = None,
    metadata: AnyPath | None = None,
) -> "CheckReport":
    """Report all that `Archive.load` would find in some files, read as one corpus.

    Args:
        paths: Files, folders or zips.
        settings: A corpus's, from `Archive.settings`. By default, a folder's `settings.toml`.
        tiers: The role of some tiers or markers, by name, such as `{"ge": "gloss"}`.
        encoding: The encoding of files that don't prove their own.
        metadata: A CSV, TSV or Excel table with a row for each text. By default, any such table
            that lies among the files.
    """
    return _check(paths, settings, tiers=tiers, encoding=encoding, metadata=metadata, corpus=None)


def check_for(
    context: Context,
    paths: AnyPath | Iterable[AnyPath],
    corpus: str,
    *,
    tiers: Mapping[str, str] | None = None,
    encoding: str | None = None,
    metadata: AnyPath | None = None,
) -> "CheckReport":
    """Report all that `load` would find in some files, if they were loaded into a corpus.

    Args:
        paths: Files, folders or zips.
        corpus: Its settings are used, and the table and encoding that it remembers. Its stored
            files help to guess the tiers.
        tiers: The role of some tiers or markers, by name, such as `{"ge": "gloss"}`.
        encoding: The encoding of files that don't prove their own.
        metadata: A CSV, TSV or Excel table with a row for each text. By default, any such table
            that lies among the files.
    """
    from glossbase.loader.checks.files import Corpus
    from glossbase.loader.following.projects import Projects
    from glossbase.loader.pipeline.stored_evidence import evidence_in

    context.refuse_public("check files")
    corpus = context.visible().corpus(corpus)
    folder = context.folder
    settings = folder.settings(corpus) if folder.settings_text(corpus) else None
    manifest = folder.manifest()
    target = Corpus(evidence_in(folder.files, manifest, corpus), Projects(manifest, corpus))
    return _check(paths, settings, tiers=tiers, encoding=encoding, metadata=metadata, corpus=target)


def _check(
    paths: AnyPath | Iterable[AnyPath],
    settings: Settings | None,
    *,
    tiers: Mapping[str, str] | None,
    encoding: str | None,
    metadata: AnyPath | None,
    corpus: "Corpus | None",
) -> "CheckReport":
    from glossbase.loader.checks.files import check_files
    from glossbase.loader.following.folder_settings import read_settings, settings_beside

    named = listed_paths(paths)
    settings_file = None if settings else settings_beside(named)
    if settings_file:
        settings = parse_settings(read_settings(settings_file), str(settings_file))
    settings = settings or Settings()
    report = check_files(named, settings, encoding, metadata, tiers=tiers, corpus=corpus)
    report.skipped = [place for place in report.skipped if place != str(settings_file)]
    return report


def query_file(
    path: AnyPath,
    expression: str,
    *,
    variables: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> QueryResult:
    """Run XPath on each text of one file, in its stored form, or on its dictionary.

    Args:
        path: A file in any format that Glossbase reads.
        expression: XPath 3.1.
        variables: A value for each of its variables, by name.
        encoding: The file's encoding, if it doesn't prove its own.
    """
    from glossbase.loader import registry
    from glossbase.loader.input.source import Source
    from glossbase.queries.xpath.local import evaluate
    from glossbase.shared.advice import advising_on_xpath, with_warnings

    source = Source.from_path(Path(path), encoding)
    reading = registry.read(source, for_archive=False)
    if not reading:
        raise source.error("is not in a format that Glossbase reads")
    roots = [text.element for text in reading.texts]
    if reading.dictionary is not None:
        roots.append(reading.dictionary)
    items = []
    with advising_on_xpath(expression):
        for root in roots:
            for kind, value in evaluate(expression, root, variables or {}):
                items.append(QueryItem(value=value, kind=kind, text=root.get("id")))
    result = QueryResult(len(items), items)
    if reading.dictionary is not None:
        return result
    return with_warnings(result, expression, is_xquery=False)
