"""The roles that a project's `.typ` file gives to markers.

Such a file describes one type of database. It is itself made of markers:

    \\+DatabaseType Text
    \\+mkr ge              a marker, and below it
    \\nam English gloss    its description
    \\+intprc Lookup       a step of interlinearising,
    \\bParseProc           which, with this flag, cuts words into morphemes
    \\mkrFrom tx
    \\mkrTo mb
    \\mkrTextRef ref       the marker that numbers sentences
"""

from glossbase.loader.formats.toolbox.markers import named_role
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field, parse_fields, with_plain_line_ends
from glossbase.loader.tiers.roles import Role


def typed_roles(source: Source, type_name: str) -> dict[str, Role]:
    """The roles in the first `.typ` file beside the source that describes this type."""
    if not type_name:
        return {}
    for name in source.siblings():
        if not name.lower().endswith(".typ"):
            continue
        content = source.read_sibling(name) or b""
        text = content.decode("utf-8-sig", "replace")
        fields = parse_fields(with_plain_line_ends(text))
        if _describes(fields, type_name):
            # Only the file that is used becomes a companion, which the archive keeps.
            source.beside(name)
            return _roles(fields)
    return {}


def _describes(fields: list[Field], type_name: str) -> bool:
    if not fields:
        return False
    first = fields[0]
    return first.marker == "+DatabaseType" and first.value.strip() == type_name


def _roles(fields: list[Field]) -> dict[str, Role]:
    roles: dict[str, Role] = {}
    described = ""
    parsed_from = ""
    step_parses = False
    for field in fields:
        value = field.value.strip()
        if field.marker == "+mkr":
            described = value
        elif field.marker == "nam":
            roles |= _role_by_description(described, value)
        elif field.marker in ("+intprc", "bParseProc"):
            step_parses = field.marker == "bParseProc"
        elif field.marker == "mkrFrom":
            parsed_from = value
        elif field.marker == "mkrTo" and step_parses:
            roles[parsed_from] = Role("transcription")
            roles[value] = Role("morpheme")
        elif field.marker == "mkrTextRef":
            roles[value] = Role("reference")
    return roles


def _role_by_description(marker: str, description: str) -> dict[str, Role]:
    """A description counts only for a marker whose own name says nothing."""
    role = named_role(marker, description)
    if role.name and not named_role(marker).name:
        return {marker: role}
    return {}
