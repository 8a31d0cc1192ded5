"""The part of a load that needs only one file: read it, check it and keep it.

It doesn't touch the manifest, so it can run in another process.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from glossbase.loader import registry
from glossbase.loader.checks.files import unknown_format
from glossbase.loader.checks.recording import fit_and_check
from glossbase.loader.checks.searchable import check_searchable
from glossbase.loader.corrections import Roles, TierName, filled_in, fitting, tier_names
from glossbase.loader.findings import Finding
from glossbase.loader.identity.wording import Wording, speech_of_stored
from glossbase.loader.input.recordings import Found, Recordings
from glossbase.loader.input.walk import Input
from glossbase.loader.metadata.header import describe, safe_id, set_metadata
from glossbase.loader.metadata.stored_languages import set_language
from glossbase.loader.reading import Reading, ReadText, TierUse
from glossbase.loader.sampling import File, Opened, Sampler
from glossbase.loader.text.recordings import has_offsets, hrefs_of
from glossbase.loader.tiers.verdict import Verdicts
from glossbase.store.errors import InputError
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import now
from glossbase.store.index.word_types import TextKeys, strip_to_keys
from glossbase.store.model.records import (
    RULES,
    DictionaryInfo,
    Metadata,
    Origin,
    Record,
    TextInfo,
)
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, serialise


@dataclass(frozen=True)
class Job:
    """How a file of a load is to be read."""

    files: Path
    """The folder of the archive's kept files."""
    corpus: str
    settings: Settings
    options: dict[str, Any]
    """The load's `language`, `tiers` and `encoding`, where they were given or remembered."""
    recordings: Recordings
    remembers_tiers: bool = True
    """Whether the load's `tiers` go into the corpus's settings, or stay with each text."""

    def to_sample(self, file: Input) -> File:
        settings = settings_under(self.settings, self.options)
        return File.of(file, self.options.get("encoding"), settings)


@dataclass
class PreparedText:
    info: TextInfo
    """With the id that its file gives it, restricted, and without its recording."""
    id: str
    """That id, even where `info` is the record of a text that is in the corpus."""
    keys: TextKeys | None = None
    speech: Wording | None = None
    hrefs: Sequence[str] = ()
    """The names that it gives its recordings."""
    found: Found | None = None
    has_offsets: bool = False
    """Whether its times depend on which recording it has."""


@dataclass
class Prepared:
    """What one file gave."""

    format: str = ""
    """Empty for a file in no known format."""
    checksum: str = ""
    """That of the file, if it gave a text or a dictionary."""
    texts: list[PreparedText] = field(default_factory=list)
    dictionary: DictionaryInfo | None = None
    alphabet: tuple[str, ...] = ()
    tiers: list[TierUse] = field(default_factory=list)
    tier_names: list[TierName] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    is_unchanged: bool = False
    """Whether all this is known from an earlier load, and the records are the current ones."""

    @property
    def records(self) -> list[Record]:
        records: list[Record] = [text.info for text in self.texts]
        if self.dictionary:
            records.append(self.dictionary)
        return records


def settings_under(settings: Settings, options: dict[str, Any]) -> Settings:
    """A corpus's settings with the options of one file's load.

    The roles of the settings win, since a later correction is written there.
    """
    language = options.get("language") or settings.language
    return filled_in(replace(settings, language=language), options.get("tiers", {}))


def read_with(
    opened: Opened, settings: Settings, options: dict[str, Any], verdicts: Verdicts | None
) -> Reading | None:
    """Read a file under a load's options.

    `--language` overrides the file's language. The corpus's setting only fills a gap.
    """
    language = options.get("language")
    reading = registry.read(
        opened.source, settings_under(settings, options), verdicts, opened.document
    )
    if reading and language:
        for text in reading.texts:
            set_language(text.element, language)
        if reading.dictionary is not None:
            set_language(reading.dictionary, language)
    return reading


def prepare(sampler: Sampler, task: tuple[Input, Job, Verdicts | None]) -> Prepared | InputError:
    """Read and check a file, and keep its original and its stored forms.

    If it can't be read, the error is returned, so that the load goes on.
    """
    file, job, verdicts = task
    opened = sampler.open(job.to_sample(file))
    source = opened.source
    try:
        reading = read_with(opened, job.settings, job.options, verdicts)
    except InputError as error:
        return error
    if reading is None:
        return unknown_format(file) if file.named else Prepared()
    faults = [replace(fault, file=file.place) for fault in check_searchable(reading)]
    prepared = Prepared(
        reading.format,
        alphabet=reading.alphabet,
        tiers=reading.tiers,
        tier_names=tier_names(reading),
        findings=reading.findings + faults,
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
        options=_options_to_keep(job, reading),
        rules=RULES,
    )
    prepared.checksum = origin.file.sha256
    for part, text in enumerate(reading.texts):
        _add_text(prepared, text, job, file, replace(origin, part=part))
    if reading.dictionary is not None:
        prepared.dictionary = store_dictionary(files, reading.dictionary, job.corpus, origin)
    return prepared


def _options_to_keep(job: Job, reading: Reading) -> dict[str, Any]:
    """A role that goes into the settings is kept nowhere else, so that it can be changed there."""
    if not job.remembers_tiers:
        return job.options
    options = dict(job.options)
    given: Roles = options.pop("tiers", {})
    # A marker with no values is not among the tiers, but its role can still divide the file.
    if reading.format in registry.WITH_MARKERS or reading.dictionary is not None:
        remembered = fitting(given, tier_names(reading))
        others = {name: role for name, role in given.items() if name not in remembered}
        if others:
            options["tiers"] = others
    return options


def _add_text(prepared: Prepared, text: ReadText, job: Job, file: Input, origin: Origin) -> None:
    """Check and store one text of a file."""
    name = safe_id(text.element.get("id", ""))
    hrefs = hrefs_of(text.element)
    found, findings = fit_and_check(text, job.settings, file, job.recordings)
    prepared.findings += [replace(finding, file=file.place) for finding in findings]
    origin = replace(origin, id=name)
    content = _stored_form(text.element, job.corpus, name, added={})
    xml = content.decode()
    new = PreparedText(
        _keep_text(Files(job.files), text.element, content, origin, added={}),
        id=name,
        speech=speech_of_stored(text.element, xml),
        hrefs=hrefs,
        found=found,
        has_offsets=has_offsets(text.element),
    )
    # This takes the tree apart, so it comes last.
    new.keys = strip_to_keys(text.element, job.settings, xml)
    prepared.texts.append(new)


def store_text(
    files: Files, text: Element, corpus: str, name: str, origin: Origin, added: Metadata
) -> TextInfo:
    """Write the id, corpus and added metadata into a text, keep it, and describe it.

    It is restricted until the caller says otherwise.
    """
    content = _stored_form(text, corpus, name, added)
    return _keep_text(files, text, content, origin, added)


def _stored_form(text: Element, corpus: str, name: str, added: Metadata) -> bytes:
    text.set("id", name)
    text.set("corpus", corpus)
    set_metadata(text, added)
    return serialise(text)


def _keep_text(
    files: Files, text: Element, content: bytes, origin: Origin, added: Metadata
) -> TextInfo:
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
