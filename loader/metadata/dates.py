"""Dates as people write them, turned into ISO 8601 where there is only one reading."""

import re
from collections.abc import Iterable

from glossbase.store.model.dates import (
    has_short_year,
    is_impossible,
    is_iso,
    is_year_last,
    readings,
)

_ISO_MIDNIGHT = re.compile(r"T00:00(:00(\.0+)?)?Z?$")
# Toolbox's `\dt`, Dublin Core's kinds of date, and names such as `air_date` and `birth date`.
_DATE_FIELD = re.compile(r"dt|created|modified|issued|available|(.*[\W_])?date([\W_].*)?")


def iso_date(value: str, day_first: bool | None = None) -> str:
    """The date as `YYYY`, `YYYY-MM` or `YYYY-MM-DD`.

    A date that has two readings, or none, comes back unchanged. `day_first` says how to read
    `1/2/2004`, if that is known.
    """
    value = value.strip()
    if is_impossible(value):
        return value
    if is_iso(value):
        return _ISO_MIDNIGHT.sub("", value)
    found = readings(value, day_first)
    return found[0] if len(found) == 1 else value


def date_doubt(value: str, day_first: bool | None = None) -> str:
    """Why `iso_date` left a date as it was; empty if it didn't."""
    value = value.strip()
    found = readings(value, day_first)
    if is_impossible(value):
        cause = "is not in the calendar"
    elif is_iso(value) or len(found) == 1:
        return ""
    elif found:
        cause = f"could be {' or '.join(found)}"
    else:
        cause = "is not in a known form"
    return f"the date “{value}” {cause}, so it is kept as written; write it as YYYY-MM-DD"


def date_remark(field: str, value: str, day_first: bool | None = None) -> str:
    """What to tell the user about the value of a metadata field; empty if there is nothing.

    Only the field `date` is rewritten. Other fields of dates are just checked against the calendar.
    """
    if field != "date":
        is_wrong = _DATE_FIELD.fullmatch(field.lower()) and is_impossible(value)
        return f"in the field “{field}”, {date_doubt(value)}" if is_wrong else ""
    doubt = date_doubt(value, day_first)
    if doubt or not has_short_year(value):
        return doubt
    return (
        f"the date “{value.strip()}” has no century, and is taken as {iso_date(value, day_first)}; "
        "write the year in full"
    )


def day_comes_first(values: Iterable[str]) -> bool | None:
    """Whether a column of dates has the day before the month, as shown by a day above 12.

    None if it shows neither order, or both.
    """
    orders = set()
    for value in filter(is_year_last, values):
        fits_day_first = bool(readings(value, day_first=True))
        fits_month_first = bool(readings(value, day_first=False))
        if fits_day_first != fits_month_first:
            orders.add(fits_day_first)
    return orders.pop() if len(orders) == 1 else None
