"""Dates as people write them, turned into ISO 8601 where there is only one reading."""

import re
from collections.abc import Iterable
from datetime import date

from glossbase.store.model.unicode import fold

# English, French, Spanish, German and Portuguese, without accents.
_MONTHS = (
    "january janvier enero januar janeiro",
    "february fevrier febrero februar fevereiro",
    "march mars marzo marz marco",
    "april avril abril",
    "may mai mayo maio",
    "june juin junio juni junho",
    "july juillet julio juli julho",
    "august aout agosto",
    "september septembre septiembre setembro",
    "october octobre octubre oktober outubro",
    "november novembre noviembre novembro",
    "december decembre diciembre dezember dezembro",
)
_ISO = re.compile(
    r"\d{4}(-\d\d){0,2}(T[\d:.]+(Z|[+-][\d:]+)?)?|\d{4}(-\d\d){0,2}/\d{4}(-\d\d){0,2}"
)
_TIME = re.compile(r"[t ,]+\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-][\d:]+)?$")
_FILLER = re.compile(
    r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de|the|le|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)\b"
)
_YEAR_LAST = re.compile(r"(\d\d?) (\d\d?) (\d{4}|\d\d)")


def iso_date(value: str, day_first: bool | None = None) -> str:
    """The date as `YYYY`, `YYYY-MM` or `YYYY-MM-DD`. One that has two readings, or none, comes back unchanged."""
    value = value.strip()
    if _ISO.fullmatch(value):
        return re.sub(r"T00:00(:00(\.0+)?)?Z?$", "", value)
    readings = _readings(value, day_first)
    return readings[0] if len(readings) == 1 else value


def date_doubt(value: str, day_first: bool | None = None) -> str:
    """Why `iso_date` left a date as it was; empty if it didn't."""
    value = value.strip()
    readings = _readings(value, day_first)
    if _ISO.fullmatch(value) or len(readings) == 1:
        return ""
    cause = f"could be {' or '.join(readings)}" if readings else "is not in a known form"
    return f"the date “{value}” {cause}, so it is kept as written; write it as YYYY-MM-DD"


def day_comes_first(values: Iterable[str]) -> bool | None:
    """The order that a column of dates shows by a day above 12. None if it shows neither order, or both."""
    orders = set()
    for value in values:
        if (found := _YEAR_LAST.fullmatch(_parts(value))) and (int(found[1]) > 12) != (
            int(found[2]) > 12
        ):
            orders.add(int(found[1]) > 12)
    return orders.pop() if len(orders) == 1 else None


def _parts(value: str) -> str:
    plain = _FILLER.sub(" ", _TIME.sub("", fold(value.strip(), "cd")))
    return " ".join(re.findall(r"[0-9]+|[^\W0-9年月日]+|[?~<>]", plain))


def _readings(value: str, day_first: bool | None) -> list[str]:
    parts = _parts(value)
    if found := _YEAR_LAST.fullmatch(parts):
        first, second, year = found.groups()
        orders = {
            True: [(second, first)],
            False: [(first, second)],
            None: [(second, first), (first, second)],
        }
        return list(
            dict.fromkeys(
                iso for month, day in orders[day_first] if (iso := _written(year, month, day))
            )
        )
    for pattern in (
        r"(?P<year>\d{4})",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{4}) (?P<month>\d\d?|[a-z]+)( (?P<day>\d\d?))?",
        r"(?P<month>\d\d?|[a-z]+) (?P<year>\d{4})",
        r"(?P<day>\d\d?) (?P<month>[a-z]+) (?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]+) (?P<day>\d\d?) (?P<year>\d{4}|\d\d)",
    ):
        if (found := re.fullmatch(pattern, parts)) and (iso := _written(**found.groupdict(""))):
            return [iso]
    return []


def _written(year: str, month: str = "", day: str = "") -> str:
    if len(year) == 2:  # Field recordings from before 1940 are rare enough to be dated in full.
        year = ("20" if int(year) < 40 else "19") + year
    try:
        written = date(int(year), _month_number(month or "1"), int(day or 1)).isoformat()
    except ValueError:
        return ""
    return written[: 10 if day else 7 if month else 4]


def _month_number(month: str) -> int:
    if month.isdigit():
        return int(month)
    numbers = [number for number, names in enumerate(_MONTHS, 1) if f" {month}" in f" {names}"]
    return numbers[0] if len(month) >= 3 and len(numbers) == 1 else 0
