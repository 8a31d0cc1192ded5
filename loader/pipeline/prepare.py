"""The part of a load that needs only one file: read it, check it and keep it.

It doesn't touch the manifest, so it can run in another process.
"""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from glossbase.loader import registry
from glossbase.loader.checks.files import unknown_format
from glossbase.loader.checks.recording import check_with_recording, recording_of
from glossbase.loader.findings import Finding
from glossbase.loader.input.source import Source
from glossbase.loader.input.walk import Input
from glossbase.loader.metadata.header import describe, safe_id, set_metadata
from glossbase.loader.metadata.table import MetadataTable, no_row
from glossbase.loader.reading import Reading, ReadText, TierUse
from glossbase.store.errors import InputError
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import now
from glossbase.store.index.word_types import TextKeys, strip_to_keys
from glossbase.store.model.records import RULES, DictionaryInfo, Metadata, Origin, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, serialise


@dataclass(frozen=True)
class Job:
    """What is the same for every file of a load."""

    files: Path
    """The folder of the archive's kept files."""
    corpus: str
    settings: Settings
    options: dict[str, Any]
    """The load's `language`, `tiers` and `encoding`, where they were given."""
    table: MetadataTable | None = None


@dataclass
class PreparedText:
    info: TextInfo
    """With the id that its file gives it, restricted, and without its recording."""
    keys: TextKeys
    recording: Input | None = None


@dataclass
class Prepared:
    """What one file gave."""

    format: str = ""
    """Empty for a file in no known format."""
    texts: list[PreparedText] = field(default_factory=list)
    dictionary: DictionaryInfo | None = None
    alphabet: tuple[str, ...] = ()
    tiers: list[TierUse] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def read_with(source: Source, settings: Settings, options: dict[str, Any]) -> Reading | None:
    """Read a file under a load's options.

    `--language` overrides the file's language. The corpus's setting only fills a gap.
    """
    language = options.get("language")
    tiers = options.get("tiers", {})
    reading = registry.read(source, settings.overridden(language, tiers))
    if reading and language:
        for text in reading.texts:
            text.element.set(LANG, language)
        if reading.dictionary is not None:
            reading.dictionary.set(LANG, language)
    return reading


def prepare(job: Job, file: Input) -> Prepared | InputError:
    """Read and check a file, and keep its original and its stored forms.

    If it can't be read, the error is returned, so that the load goes on.
    """
    source = file.source(job.options.get("encoding"))
    try:
        reading = read_with(source, job.settings, job.options)
    except InputError as error:
        return error
    if reading is None:
        return unknown_format(file) if file.named else Prepared()
    prepared = Prepared(
        reading.format, alphabet=reading.alphabet, tiers=reading.tiers, findings=reading.findings
    )
    if not reading.has_content:
        return prepared
    files = Files(job.files)
    companions = [files.keep(name, content) for name, content in source.companions.items()]
    origin = Origin(
        file=files.keep(file.name, source.data),
        format=reading.format,
        place=file.identity,
        companions=tuple(companions),
        parts=len(reading.texts),
        options=job.options,
        rules=RULES,
    )
    for part, text in enumerate(reading.texts):
        _add_text(prepared, text, job, file, replace(origin, part=part))
    if reading.dictionary is not None:
        prepared.dictionary = store_dictionary(files, reading.dictionary, job.corpus, origin)
    return prepared


def _add_text(prepared: Prepared, text: ReadText, job: Job, file: Input, origin: Origin) -> None:
    """Check and store one text of a file."""
    name = safe_id(text.element.get("id", ""))
    recording = recording_of(text.element, file)
    findings = check_with_recording(text, job.settings, recording)
    row = job.table.row_for(file.name, name) if job.table else {}
    if row is None:
        findings.append(no_row(name))
    prepared.findings += [replace(finding, file=file.place) for finding in findings]
    stored = store_text(
        Files(job.files),
        text.element,
        corpus=job.corpus,
        name=name,
        origin=replace(origin, id=name),
        added=row or {},
    )
    # This takes the tree apart, so it comes last.
    keys = strip_to_keys(text.element, job.settings)
    prepared.texts.append(PreparedText(stored, keys, recording))


def store_text(
    files: Files, text: Element, corpus: str, name: str, origin: Origin, added: Metadata
) -> TextInfo:
    """Write the id, corpus and added metadata into a text, keep it, and describe it.

    It is restricted until the caller says otherwise.
    """
    text.set("id", name)
    text.set("corpus", corpus)
    set_metadata(text, added)
    content = serialise(text)
    kept = files.keep("stored.xml", content)
    return TextInfo(
        **describe(text, content),
        access="restricted",
        stored=kept,
        origin=origin,
        changed=now(),
        added_metadata=added,
    )


def store_dictionary(files: Files, root: Element, corpus: str, origin: Origin) -> DictionaryInfo:
    """Keep a dictionary, and describe it. It is restricted until the caller says otherwise."""
    name = safe_id(root.get("id", ""))
    return DictionaryInfo(
        corpus=corpus,
        id=name,
        title=root.findtext("title", ""),
        language=root.get(LANG, "und"),
        access="restricted",
        entries=sum(1 for _ in root.iter("entry")),
        stored=files.keep("dictionary.xml", serialise(root)),
        origin=replace(origin, id=name),
        changed=now(),
    )
