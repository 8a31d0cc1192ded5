"""No-break spaces that stand for ordinary ones, as in text that was copied from a web page.

A no-break space is also how one keeps a gloss of several words in one column, so not all of them
part one value from the next.
"""

import re
from dataclasses import replace

from glossbase.loader.input.standard_format import Field, parse_fields

_SPECIAL_SPACE = re.compile(r"[^\S \t\n]")
_AFTER_MARKER = re.compile(r"^(?P<marker>\\\S+)[^\S \t\n]", re.MULTILINE)
_GAP = re.compile(r"[^\S\n]+")


def fields_with_plain_spaces(text: str) -> list[Field]:
    """A file's fields, with ordinary spaces wherever other spaces part the columns.

    They do in a field that is padded with them, and under a marker that has no ordinary spaces.
    """
    fields = parse_fields(_AFTER_MARKER.sub(r"\g<marker> ", text))
    special = [field for field in fields if _SPECIAL_SPACE.search(field.value)]
    if not special:
        return fields
    ordinary = {field.marker for field in fields if " " in field.value.strip()}
    parted = {field for field in special if field.marker not in ordinary or _is_padded(field)}
    return [_plain(field) if field in parted else field for field in fields]


def _is_padded(field: Field) -> bool:
    gaps = _GAP.findall(field.value)
    return any(len(gap) > 1 and _SPECIAL_SPACE.search(gap) for gap in gaps)


def _plain(field: Field) -> Field:
    return replace(field, value=_SPECIAL_SPACE.sub(" ", field.value))
