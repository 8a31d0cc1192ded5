"""What an archive says of itself to harvesters, from its `archive.toml`."""

import re
import tomllib
from dataclasses import dataclass, fields
from pathlib import Path

from glossbase.store.errors import InputError
from glossbase.store.folder.archive_folder import decode_settings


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


_SHAPES = {
    "identifier": (r"[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+", "a domain name"),
    "email": (r"\S+@(\S+\.)+\S+", "an e-mail address"),
    "type": ("personal|institutional", "personal or institutional"),
    "location": (".{1,50}", "a city and a country, in up to 50 characters"),
}


def read_description(archive: Path) -> Description:
    path = archive / "archive.toml"
    try:
        table = tomllib.loads(decode_settings(path.read_bytes(), str(path)))
    except FileNotFoundError:
        return Description()
    except tomllib.TOMLDecodeError as error:
        raise InputError(str(path), f"not valid TOML: {error}") from error
    known = [field.name for field in fields(Description)]
    for key, value in table.items():
        if key not in known:
            raise InputError(
                str(path), f"unknown setting “{key}”; the settings are {', '.join(known)}"
            )
        shape, wanted = _SHAPES.get(key, ("(?s).{0,1000}", "a string of up to 1,000 characters"))
        if not isinstance(value, str) or not re.fullmatch(shape, value):
            raise InputError(str(path), f"“{key}” must be {wanted}")
    return Description(**table)
