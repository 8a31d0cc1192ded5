"""ELAN annotation files (EAF)."""

from glossbase.loader.formats.elan.body import Body
from glossbase.loader.formats.elan.header import read_metadata, read_recordings
from glossbase.loader.formats.elan.time_slots import TimeSlots
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.loader.tiers.assemble import assemble
from glossbase.loader.tiers.model import Document
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element


def recognises(source: Source) -> bool:
    return source.root_name == "ANNOTATION_DOCUMENT"


def read(source: Source, settings: Settings) -> Reading:
    return assemble(_read_document(source.xml), settings)


def _read_document(root: Element) -> Document:
    document = Document()
    read_metadata(root, document)
    origin = read_recordings(root, document)
    slots = TimeSlots(root, document, origin)
    Body(root, document, slots).read()
    return document
