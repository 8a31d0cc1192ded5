"""TEI for speech: the draft and ISO 24624, and the tiers of other tools that TeiCorpo and corflow write in it."""

import re

from glossbase.loader.formats.tei.body import Body
from glossbase.loader.formats.tei.header import read_header
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.loader.tiers.assemble import assemble
from glossbase.loader.tiers.model import Document
from glossbase.store.model.settings import Settings

_SPEECH = re.compile(rb"<(?:\w+:)?(?:u|timeline|annotationBlock)[\s>]")


def recognises(source: Source) -> bool:
    return source.root_name in ("TEI", "TEI.2", "teiCorpus") and bool(
        _SPEECH.search(source.data.replace(b"\0", b""))
    )


def read(source: Source, settings: Settings) -> Reading:
    reading = Reading()
    for root in source.xml.iter("{*}TEI", "{*}TEI.2"):
        document = Document()
        Body(root, document, read_header(root, document.text), settings).read()
        part = assemble(document, settings)
        reading.texts += part.texts
        reading.tiers += part.tiers
        reading.findings += part.findings
    return reading
