"""What an archive says of itself to harvesters, from its `archive.toml`."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from glossbase.store.errors import InputError
from glossbase.store.folder.archive_folder import decode_settings
from glossbase.store.model.settings import check_key, parse_toml


@dataclass(frozen=True)
class Description:
    """Each field is a key of the file. OLAC requires them all, so each has a stand-in."""

    name: str = "Glossbase archive"
    identifier: str = "glossbase.invalid"
    """A domain name of yours. It is in every record's identifier, so it must never change."""
    email: str = "nobody@glossbase.invalid"
    curator: str = "Not stated"
    type: str = "personal"
    institution: str = "Unaffiliated"
    institution_url: str = ""
    location: str = "Not stated"
    synopsis: str = "Glossed texts and their recordings."
    access: str = "Public texts can be read, heard and downloaded on the archive's site."
    submission_policy: str = ""


class _Shape(NamedTuple):
    regex: str
    wanted: str
    """The same in words."""


_DOMAIN_PART = "[a-zA-Z][a-zA-Z0-9-]*"
_SHAPES = {
    "identifier": _Shape(rf"{_DOMAIN_PART}(\.{_DOMAIN_PART})+", "a domain name"),
    "email": _Shape(r"\S+@(\S+\.)+\S+", "an e-mail address"),
    "type": _Shape("personal|institutional", "personal or institutional"),
    "location": _Shape(".{1,50}", "a city and a country, in up to 50 characters"),
}
_ANY_STRING = _Shape("(?s).{0,1000}", "a string of up to 1,000 characters")


def read_description(archive: Path) -> Description:
    path = archive / "archive.toml"
    file = str(path)
    try:
        content = decode_settings(path.read_bytes(), file)
    except FileNotFoundError:
        return Description()
    table = parse_toml(content, file)
    for key, value in table.items():
        check_key(key, Description, file)
        shape = _SHAPES.get(key, _ANY_STRING)
        if not isinstance(value, str) or not re.fullmatch(shape.regex, value):
            raise InputError(file, f"“{key}” must be {shape.wanted}")
    return Description(**table)
