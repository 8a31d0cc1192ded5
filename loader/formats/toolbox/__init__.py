"""Toolbox and Shoebox interlinear texts."""

import re

from glossbase.loader.formats.toolbox.lines import Aligner
from glossbase.loader.formats.toolbox.markers import INTERLINEAR, guess_roles, named_role
from glossbase.loader.formats.toolbox.records import Records
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field, database_type, parse_fields
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings

_SETTINGS_FILE = re.compile(r"\s*\\\+(DatabaseType|LanguageEncoding|ShProjectSettings)")


def recognises(source: Source) -> bool:
    if source.root_name or _SETTINGS_FILE.match(source.head):
        return False
    fields = parse_fields(source.head)
    markers = [field.marker for field in fields if field.marker and field.marker[0] != "_"]
    if any(field.marker == "_sh" for field in fields) or re.search(
        r"^\\ref ", source.head, re.MULTILINE
    ):
        return bool(markers)
    # TeX has backslashes too, but its commands take braces.
    plain = [marker for marker in markers if not re.search(r"[{\[]", marker)]
    known = {named_role(marker).name for marker in set(plain)}
    repeats = (
        len(plain) >= 6
        and len(set(plain)) * 2 <= len(plain)
        and len(plain) >= 0.3 * source.head.count("\n")
    )
    return len(plain) > 0.9 * len(markers) and (
        bool(known & {"transcription", "morpheme"}) or repeats
    )


def read(source: Source, settings: Settings) -> Reading:
    fields = parse_fields(source.text)
    return read_fields(
        source,
        [field for field in fields if field.marker[:1] != "_"],
        database_type(fields),
        settings,
    )


def read_fields(source: Source, fields: list[Field], kind: str, settings: Settings) -> Reading:
    records = Records(guess_roles(source, fields, kind, settings.markers), settings.markers)
    aligner = Aligner(records.roles, settings)
    for field in fields:
        if records.role(field).name in INTERLINEAR:
            aligner.add(records.sentence_for(field), field)
        else:
            records.add(field)
    return records.reading(source, fields, aligner.align())
