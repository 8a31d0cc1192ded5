"""The metadata form: its menus, and what a filled one changes."""

import re
from functools import cache
from typing import Any

import pycountry
from starlette.datastructures import FormData

from glossbase.app.web.forms import fields
from glossbase.loader.metadata.dates import date_doubt, iso_date
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.store.errors import UsageError
from glossbase.store.model.metadata_terms import DISCOURSE_TYPES, LINGUISTIC_TYPES, OLAC_ROLES
from glossbase.store.model.records import Access, Metadata
from glossbase.store.model.unicode import clean

# ISO 639-3 leaves qaa to qtz for languages that have no code.
_LOCAL_CODE = re.compile("q[a-t][a-z]")
# The first value of each of these has a control of its own in the form.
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
    """What the form shows. Values with no control of their own are rows of a name and a value."""
    people = []
    others = []
    for name, values in metadata.items():
        if name in _OWN_FIELDS:
            values = values[1:]
        rows = [(name, value) for value in values]
        if name in OLAC_ROLES:
            people += rows
        else:
            others += rows
    # Empty rows, for what the depositor wants to add.
    people += [("speaker", ""), ("recorder", "")]
    others.append(("", ""))
    return {
        "first": {name: _first_known(metadata, name) for name in _OWN_FIELDS},
        "people": people,
        "others": others,
        "menus": {
            "country": _countries(),
            "type": LINGUISTIC_TYPES,
            "genre": DISCOURSE_TYPES,
            "role": OLAC_ROLES,
        },
    }


def _first_known(metadata: Metadata, name: str) -> str:
    for value in metadata.get(name, ()):
        if value != "und":
            return value
    return ""


def access_chosen(form: FormData) -> Access:
    """A text is restricted unless the form says plainly that it is public."""
    if form.get("access") == "public":
        return "public"
    return "restricted"


def changes(form: FormData, before: Metadata) -> Metadata:
    """The fields whose values now differ. What the text already had is not checked again."""
    after: Metadata = {name: [] for name in before}
    for name, value in _filled_rows(form):
        if name not in before:
            name = term(name)
        if value not in before.get(name, ()):
            value = _checked(name, value)
        after.setdefault(name, []).append(value)
    if not after.get("language"):
        after["language"] = ["und"]
    return {name: values for name, values in after.items() if values != before.get(name, [])}


def _filled_rows(form: FormData) -> list[tuple[str, str]]:
    names = map(clean, fields(form, "name"))
    values = map(clean, fields(form, "value"))
    return [(name, value) for name, value in zip(names, values, strict=False) if name and value]


def _checked(name: str, value: str) -> str:
    """A new value, as it is stored."""
    if name == "date":
        return _checked_date(value)
    if name == "language":
        return _checked_language(value)
    return value


def _checked_date(written: str) -> str:
    doubt = date_doubt(written)
    if doubt:
        raise UsageError(doubt)
    return iso_date(written)


def _checked_language(written: str) -> str:
    code = iso_code(written)
    if pycountry.languages.get(alpha_3=code) or _LOCAL_CODE.fullmatch(written):
        return code
    raise UsageError(
        f"“{written}” is not a language of ISO 639-3; for one that has no code, use qaa to qtz"
    )
