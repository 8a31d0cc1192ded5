"""The part of a load that needs only one file, and so can run in another process: read it, check it, keep it."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from glossbase.loader import registry
from glossbase.loader.checks.files import check_with_recording, recording_of, unknown_format
from glossbase.loader.findings import Finding
from glossbase.loader.input.source import Source
from glossbase.loader.input.walk import Input
from glossbase.loader.metadata.header import describe, safe_id, set_metadata
from glossbase.loader.metadata.table import MetadataTable
from glossbase.loader.reading import Reading, TierUse
from glossbase.store.errors import InputError
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import now
from glossbase.store.index.word_types import TextKeys, keys_of
from glossbase.store.model.records import DictionaryInfo, Metadata, Origin, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, serialise


@dataclass(frozen=True)
class Job:
    """What is the same for every file of a load."""

    files: Path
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
    format: str = ""
    """Empty for a file in no known format."""
    texts: list[PreparedText] = field(default_factory=list)
    dictionary: DictionaryInfo | None = None
    alphabet: tuple[str, ...] = ()
    tiers: list[TierUse] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def read_with(source: Source, settings: Settings, options: dict[str, Any]) -> Reading | None:
    """`--language` overrides the file's, where the corpus's setting only fills a gap."""
    reading = registry.read(
        source, settings.overridden(options.get("language"), options.get("tiers", {}))
    )
    if reading and (language := options.get("language")):
        for root in [*(text.element for text in reading.texts), reading.dictionary]:
            if root is not None:
                root.set(LANG, language)
    return reading


def prepare(job: Job, file: Input) -> Prepared | InputError:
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
    if not reading.texts and reading.dictionary is None:
        return prepared
    files = Files(job.files)
    companions = tuple(files.keep(name, content) for name, content in source.companions.items())
    origin = Origin(
        files.keep(file.name, source.data),
        reading.format,
        file.identity,
        0,
        "",
        companions,
        len(reading.texts),
        job.options,
    )
    for part, text in enumerate(reading.texts):
        name = safe_id(text.element.get("id", ""))
        added = job.table.row_for(file.name, name) if job.table else {}
        recording = recording_of(text.element, file)
        findings = check_with_recording(text, job.settings, recording)
        if added is None:
            findings.append(
                Finding("content", f"the metadata table has no row for “{name}”", text=name)
            )
        prepared.findings += [replace(finding, file=file.place) for finding in findings]
        info, stored = store_text(
            files, text.element, job.corpus, name, replace(origin, part=part, id=name), added or {}
        )
        prepared.texts.append(PreparedText(info, keys_of(stored.decode()), recording))
    if reading.dictionary is not None:
        prepared.dictionary = store_dictionary(files, reading.dictionary, job.corpus, origin)
    return prepared


def store_text(
    files: Files, text: Element, corpus: str, name: str, origin: Origin, added: Metadata
) -> tuple[TextInfo, bytes]:
    """Keep a text's stored form, and describe it. It is restricted until the caller says otherwise."""
    text.set("id", name)
    text.set("corpus", corpus)
    set_metadata(text, added)
    stored = serialise(text)
    kept = files.keep("stored.xml", stored)
    facts = describe(text, stored)
    return TextInfo(
        **facts,
        access="restricted",
        stored=kept,
        origin=origin,
        changed=now(),
        added_metadata=added,
    ), stored


def store_dictionary(files: Files, root: Element, corpus: str, origin: Origin) -> DictionaryInfo:
    name = safe_id(root.get("id", ""))
    stored = files.keep("dictionary.xml", serialise(root))
    title, entries = root.findtext("title", ""), sum(1 for _ in root.iter("entry"))
    origin = replace(origin, id=name)
    return DictionaryInfo(
        corpus, name, title, root.get(LANG, "und"), "restricted", entries, stored, origin, now()
    )
