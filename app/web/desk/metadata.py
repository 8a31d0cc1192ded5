"""The metadata form: its menus, and what a filled one changes."""

import re
from functools import cache
from typing import Any

import pycountry
from starlette.datastructures import FormData

from glossbase.loader.metadata.dates import date_doubt, iso_date
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.store.errors import UsageError
from glossbase.store.model.metadata_terms import DISCOURSE_TYPES, LINGUISTIC_TYPES, OLAC_ROLES
from glossbase.store.model.records import Metadata
from glossbase.store.model.unicode import clean

_OWN_FIELDS = (
    "title",
    "language",
    "date",
    "country",
    "spatial",
    "type",
    "genre",
    "description",
    "license",
)


@cache
def languages() -> list[tuple[str, str]]:
    return sorted((language.alpha_3, language.name) for language in pycountry.languages)


@cache
def _countries() -> list[str]:
    return sorted(getattr(country, "common_name", country.name) for country in pycountry.countries)


def form_for(metadata: Metadata) -> dict[str, Any]:
    """The form is rows of a name and a value. A field's first value has a control of its own."""
    pairs = [
        (name, value)
        for name, values in metadata.items()
        for value in values[name in _OWN_FIELDS :]
    ]
    return {
        "first": {
            name: next((value for value in metadata.get(name, ()) if value != "und"), "")
            for name in _OWN_FIELDS
        },
        "people": [pair for pair in pairs if pair[0] in OLAC_ROLES]
        + [("speaker", ""), ("recorder", "")],
        "others": [pair for pair in pairs if pair[0] not in OLAC_ROLES] + [("", "")],
        "menus": {
            "country": _countries(),
            "type": LINGUISTIC_TYPES,
            "genre": DISCOURSE_TYPES,
            "role": OLAC_ROLES,
        },
    }


def changes(form: FormData, before: Metadata) -> Metadata:
    """The fields whose values now differ."""
    after: Metadata = {name: [] for name in before}
    for name, value in zip(form.getlist("name"), form.getlist("value"), strict=False):
        if (name := clean(str(name))) and (value := clean(str(value))):
            name = name if name in before else term(name)
            after.setdefault(name, []).append(
                value if value in before.get(name, ()) else _checked(name, value)
            )
    after["language"] = after.get("language") or ["und"]
    return {name: values for name, values in after.items() if values != before.get(name, [])}


def _checked(name: str, value: str) -> str:
    if name == "date" and (doubt := date_doubt(value)):
        raise UsageError(doubt)
    if name == "language" and not (
        pycountry.languages.get(alpha_3=iso_code(value)) or re.fullmatch("q[a-t][a-z]", value)
    ):
        raise UsageError(
            f"“{value}” is not a language of ISO 639-3; for one that has no code, use qaa to qtz"
        )
    return iso_date(value) if name == "date" else iso_code(value) if name == "language" else value
