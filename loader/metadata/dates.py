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
_SHORTEST_MONTH = 3
"""The fewest letters that a month's name may be cut to."""
_MONTHS_IN_A_YEAR = len(_MONTHS)
_SHORT_YEAR_DIGITS = 2
_SHORT_YEARS_FROM = 40
"""`40` is 1940, and `39` is 2039. Recordings before 1940 are rare enough to be dated in full."""

_ISO_DATE = r"\d{4}(-\d\d){0,2}"
_ISO_TIME = r"T[\d:.]+(Z|[+-][\d:]+)?"
_ISO = re.compile(f"{_ISO_DATE}({_ISO_TIME})?|{_ISO_DATE}/{_ISO_DATE}")
"""A date with or without a time, or a range of dates."""
_ISO_MIDNIGHT = re.compile(r"T00:00(:00(\.0+)?)?Z?$")

# These three work on a date in lower case.
_TIME_OF_DAY = re.compile(
    r"""
    [t ,]+ \d\d?:\d\d (:\d\d (\.\d+)? )?
    [ ]? ( [ap]m | z | [+-][\d:]+ )? $  # the half of the day, or the time zone
    """,
    re.VERBOSE,
)
_FILLER = re.compile(
    r"""
    (?<=\d) (st|nd|rd|th|er) \b  # 1st, 1er
    | \b (of|de|the|le) \b
    | \b (mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun) (day)? \b
    """,
    re.VERBOSE,
)
_PART = re.compile(
    r"""
    [0-9]+
    | [^\W0-9年月日]+  # a word, but not the Chinese signs for year, month and day
    | [?~<>]  # a mark of doubt, which stays so that the date fits no form
    """,
    re.VERBOSE,
)

# These work on a date's parts, with one space between them.
_YEAR_LAST = re.compile(r"(?P<first>\d\d?) (?P<second>\d\d?) (?P<year>\d{4}|\d\d)")
"""Either of the first two numbers could be the day."""
_CLEAR_FORMS = (
    r"(?P<year>\d{4})",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<year>\d{4}) (?P<month>\d\d?|[a-z]+)( (?P<day>\d\d?))?",
    r"(?P<month>\d\d?|[a-z]+) (?P<year>\d{4})",
    r"(?P<day>\d\d?) (?P<month>[a-z]+) (?P<year>\d{4}|\d\d)",
    r"(?P<month>[a-z]+) (?P<day>\d\d?) (?P<year>\d{4}|\d\d)",
)


def iso_date(value: str, day_first: bool | None = None) -> str:
    """The date as `YYYY`, `YYYY-MM` or `YYYY-MM-DD`.

    A date that has two readings, or none, comes back unchanged. `day_first` says how to read
    `1/2/2004`, if that is known.
    """
    value = value.strip()
    if _ISO.fullmatch(value):
        return _ISO_MIDNIGHT.sub("", value)
    readings = _readings(value, day_first)
    return readings[0] if len(readings) == 1 else value


def date_doubt(value: str, day_first: bool | None = None) -> str:
    """Why `iso_date` left a date as it was; empty if it didn't."""
    value = value.strip()
    readings = _readings(value, day_first)
    if _ISO.fullmatch(value) or len(readings) == 1:
        return ""
    if readings:
        cause = f"could be {' or '.join(readings)}"
    else:
        cause = "is not in a known form"
    return f"the date “{value}” {cause}, so it is kept as written; write it as YYYY-MM-DD"


def day_comes_first(values: Iterable[str]) -> bool | None:
    """Whether a column of dates has the day before the month, as shown by a day above 12.

    None if it shows neither order, or both.
    """
    orders = set()
    for value in values:
        found = _YEAR_LAST.fullmatch(_parts(value))
        if not found:
            continue
        first_is_day = int(found["first"]) > _MONTHS_IN_A_YEAR
        second_is_day = int(found["second"]) > _MONTHS_IN_A_YEAR
        if first_is_day != second_is_day:
            orders.add(first_is_day)
    return orders.pop() if len(orders) == 1 else None


def _parts(value: str) -> str:
    """The numbers and words that make the date: `Monday, 1st of May 2004` gives `1 may 2004`."""
    plain = fold(value.strip(), "cd")
    plain = _TIME_OF_DAY.sub("", plain)
    plain = _FILLER.sub(" ", plain)
    return " ".join(_PART.findall(plain))


def _readings(value: str, day_first: bool | None) -> list[str]:
    """Each real date that the value could stand for, in ISO 8601."""
    parts = _parts(value)
    found = _YEAR_LAST.fullmatch(parts)
    if found:
        return _readings_by_order(found, day_first)
    for form in _CLEAR_FORMS:
        found = re.fullmatch(form, parts)
        if not found:
            continue
        reading = _in_iso(**found.groupdict(""))
        if reading:
            return [reading]
    return []


def _readings_by_order(found: re.Match[str], day_first: bool | None) -> list[str]:
    readings = []
    if day_first is None or day_first:
        readings.append(_in_iso(found["year"], month=found["second"], day=found["first"]))
    if day_first is None or not day_first:
        readings.append(_in_iso(found["year"], month=found["first"], day=found["second"]))
    return [reading for reading in dict.fromkeys(readings) if reading]


def _in_iso(year: str, month: str = "", day: str = "") -> str:
    """The date, as precise as it is given. Empty if the calendar has no such date."""
    month_number = _month_number(month or "1")
    try:
        real = date(_full_year(year), month_number, int(day or 1))
    except ValueError:
        return ""
    if day:
        return real.isoformat()
    if month:
        return f"{real.year:04}-{real.month:02}"
    return f"{real.year:04}"


def _full_year(year: str) -> int:
    number = int(year)
    if len(year) != _SHORT_YEAR_DIGITS:
        return number
    century = 1900 if number >= _SHORT_YEARS_FROM else 2000
    return century + number


def _month_number(month: str) -> int:
    """From digits, a name or the start of one. 0 if it fits no month, or several."""
    if month.isdigit():
        return int(month)
    if len(month) < _SHORTEST_MONTH:
        return 0
    numbers = []
    for number, names in enumerate(_MONTHS, 1):
        if f" {month}" in f" {names}":
            numbers.append(number)
    return numbers[0] if len(numbers) == 1 else 0
