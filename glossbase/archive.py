"""The public face of an archive.

Each group of methods is a module of plain functions beside this one. They take the archive's
`Context` first, and don't import each other. Each is imported when it is first used, since a
command needs only one or two.
"""

import copy
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Self

import glossbase
from glossbase.queries.text_choice import Names, listed
from glossbase.shared.arguments import AnyPath
from glossbase.shared.context import Context
from glossbase.shared.methods import method
from glossbase.store.folder.archive_folder import default_path

if TYPE_CHECKING:
    import glossbase.access
    import glossbase.catalogue
    import glossbase.checking
    import glossbase.counts
    import glossbase.coverage
    import glossbase.deposits
    import glossbase.dictionary
    import glossbase.export
    import glossbase.loading
    import glossbase.recordings
    import glossbase.search
    import glossbase.selections
    import glossbase.suggestions
    import glossbase.upkeep
    import glossbase.versions
    import glossbase.xpath
    from glossbase.loader.pipeline.deposits import Deposits
    from glossbase.store.folder.accounts import Accounts


class Archive:
    """A folder of corpora. Threads can share it, and several programs can use one folder at once.

    >>> with Archive("my-archive") as archive:
    ...     archive.load("texts/", corpus="nafsan")
    ...     archive.search('[gloss="PST"]', corpus="nafsan", sort="right").total
    """

    def __init__(self, path: AnyPath | None = None, *, time_limit: float | None = None) -> None:
        """Open an archive. Its folder is made when something is first loaded.

        Args:
            path: The folder. By default `$GLOSSBASE_ARCHIVE`, or else one among your user data.
            time_limit: Stop a query after so many seconds.
        """
        folder = default_path() if path is None else Path(path)
        self._context = Context.of(folder, time_limit)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connections. BaseX stays up for the next program, until it has been idle."""
        self._context.server.close()

    def public(self, also: Names = None, time_limit: float | None = None) -> Self:
        """A view for reading, without restricted texts and dictionaries.

        Args:
            also: Corpora of which it sees all. A view of a view never sees more than the first.
            time_limit: Stop its queries after so many seconds. By default, as for this archive.
        """
        granted = set(listed(also))
        if self._context.granted is not None:
            granted.intersection_update(self._context.granted)
        view = copy.copy(self)
        view._context = replace(self._context, granted=granted)
        view.time_limit = time_limit or self.time_limit
        return view

    @property
    def path(self) -> Path:
        """The archive's folder."""
        return self._context.folder.path

    @property
    def time_limit(self) -> float | None:
        """After how many seconds a query is stopped. It can be set."""
        return self._context.time_limit

    @time_limit.setter
    def time_limit(self, seconds: float | None) -> None:
        self._context = replace(self._context, time_limit=seconds)

    @property
    def accounts(self) -> "Accounts":
        """The site's accounts."""
        return glossbase.access.accounts(self._context)

    @property
    def deposits(self) -> "Deposits":
        """The uploads that aren't confirmed yet."""
        return glossbase.deposits.deposits(self._context)

    corpora = method(lambda: glossbase.catalogue.corpora)
    texts = method(lambda: glossbase.catalogue.texts)
    text_info = method(lambda: glossbase.catalogue.text_info)
    text = method(lambda: glossbase.catalogue.text)
    sentence = method(lambda: glossbase.catalogue.sentence)
    file = method(lambda: glossbase.catalogue.file)
    settings = method(lambda: glossbase.catalogue.settings)
    dictionaries = method(lambda: glossbase.catalogue.dictionaries)
    removals = method(lambda: glossbase.catalogue.removals)

    selections = method(lambda: glossbase.selections.selections)
    save_selection = method(lambda: glossbase.selections.save_selection)
    remove_selection = method(lambda: glossbase.selections.remove_selection)

    search = method(lambda: glossbase.search.search)
    hits = method(lambda: glossbase.search.hits)
    count = method(lambda: glossbase.search.count)
    hints = method(lambda: glossbase.search.hints)
    explain = method(lambda: glossbase.search.explain)
    attributes = method(lambda: glossbase.search.attributes)

    freq = method(lambda: glossbase.counts.freq)
    complete = method(lambda: glossbase.counts.complete)
    letters = method(lambda: glossbase.counts.letters)
    collocates = method(lambda: glossbase.counts.collocates)
    spread = method(lambda: glossbase.counts.spread)

    query = method(lambda: glossbase.xpath.query)
    xpath = method(lambda: glossbase.xpath.xpath)

    lookup = method(lambda: glossbase.dictionary.lookup)
    lookup_prefix = method(lambda: glossbase.dictionary.lookup_prefix)
    lookup_meaning = method(lambda: glossbase.dictionary.lookup_meaning)
    entry = method(lambda: glossbase.dictionary.entry)
    initials = method(lambda: glossbase.dictionary.initials)
    browse = method(lambda: glossbase.dictionary.browse)
    index_initials = method(lambda: glossbase.dictionary.index_initials)
    reverse_index = method(lambda: glossbase.dictionary.reverse_index)

    coverage = method(lambda: glossbase.coverage.coverage)

    suggest = method(lambda: glossbase.suggestions.suggest)

    attach_recording = method(lambda: glossbase.recordings.attach_recording)
    recording = method(lambda: glossbase.recordings.recording)
    playable = method(lambda: glossbase.recordings.playable)
    clip = method(lambda: glossbase.recordings.clip)
    peaks = method(lambda: glossbase.recordings.peaks)
    speech = method(lambda: glossbase.recordings.speech)

    export = method(lambda: glossbase.export.export)
    download = method(lambda: glossbase.export.download)
    export_formats = method(lambda: glossbase.export.export_formats)
    example = method(lambda: glossbase.export.example)

    load = method(lambda: glossbase.loading.load)
    remove = method(lambda: glossbase.loading.remove)

    edit = method(lambda: glossbase.versions.edit)
    set_metadata = method(lambda: glossbase.versions.set_metadata)
    history = method(lambda: glossbase.versions.history)
    restore = method(lambda: glossbase.versions.restore)
    restore_dictionary = method(lambda: glossbase.versions.restore_dictionary)

    check = method(lambda: glossbase.checking.check_for)
    preview = method(lambda: glossbase.deposits.preview)
    confirm = method(lambda: glossbase.deposits.confirm)

    set_access = method(lambda: glossbase.access.set_access)

    verify = method(lambda: glossbase.upkeep.verify)
    rebuild = method(lambda: glossbase.upkeep.rebuild)
    server_status = method(lambda: glossbase.upkeep.server_status)
    stop = method(lambda: glossbase.upkeep.stop)
