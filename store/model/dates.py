"""Dates as people write them, and the days of the calendar that they can stand for."""

import re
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
_SHORT_YEAR_DIGITS = 2
_CENTURY = 100
_ANY_YEAR = 2000

_ISO_DATE = r"\d{4}(?:-\d\d){0,2}"
_ISO_TIME = r"T[\d:.]+(Z|[+-][\d:]+)?"
_ISO = re.compile(f"{_ISO_DATE}({_ISO_TIME})?|{_ISO_DATE}/{_ISO_DATE}")
"""A date with or without a time, or a range of dates."""
_TWO_YEARS = re.compile(r"(?P<first>\d{4})-(?P<second>\d\d)")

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
_DAY_AND_MONTH = re.compile(r"3[01] [a-z]+|[a-z]+ 3[01]")
"""The days that some months lack. A higher number beside a month may be a year."""
_SHORT_YEAR_FIRST = re.compile(r"^\d\d \d\d? \d\d$")
_CLEAR_FORMS = (
    r"(?P<year>\d{4})",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<year>\d{4}) (?P<month>\d\d?|[a-z]+)( (?P<day>\d\d?))?",
    r"(?P<month>\d\d?|[a-z]+) (?P<year>\d{4})",
    r"(?P<day>\d\d?) (?P<month>[a-z]+) (?P<year>\d{4}|\d\d)",
    r"(?P<month>[a-z]+) (?P<day>\d\d?) (?P<year>\d{4}|\d\d)",
)


def is_iso(value: str) -> bool:
    """Whether it is written as ISO 8601 writes a date, a time or a range. It need not be real."""
    return bool(_ISO.fullmatch(value.strip()))


def is_year_last(value: str) -> bool:
    """Whether it is three numbers of which the first two could change places, as in `1/2/2004`."""
    return bool(_YEAR_LAST.fullmatch(_parts(value)))


def has_short_year(value: str) -> bool:
    """Whether it is a date whose century has to be guessed."""
    fitting = _fitting_forms(_parts(value))
    return any(len(found["year"]) == _SHORT_YEAR_DIGITS for found in fitting)


def _is_season(value: str) -> bool:
    """Whether it is two years in a row, written as `1998-99`."""
    found = _TWO_YEARS.fullmatch(value.strip())
    return bool(found and (int(found["first"]) + 1) % _CENTURY == int(found["second"]))


def is_impossible(value: str) -> bool:
    """Whether it is written as a date, but the calendar has no such day or month.

    `2004-13-45` and `30 February 2004` are impossible. `dry season` is just no date.
    """
    if _is_season(value):
        return False
    if is_iso(value):
        ends = re.findall(_ISO_DATE, value.partition("T")[0])
        return not all(_in_iso(*end.split("-")) for end in ends)
    parts = _parts(value)
    if _DAY_AND_MONTH.fullmatch(parts):
        parts += f" {_ANY_YEAR}"
    if not _fitting_forms(parts) or readings(parts):
        return False
    # `98/09/25` fits no known form, but may well have its year first.
    with_century = _SHORT_YEAR_FIRST.sub(r"20\g<0>", parts)
    return not readings(with_century)


def _parts(value: str) -> str:
    """The numbers and words that make the date: `Monday, 1st of May 2004` gives `1 may 2004`."""
    plain = fold(value.strip(), "cd")
    plain = _TIME_OF_DAY.sub("", plain)
    plain = _FILLER.sub(" ", plain)
    return " ".join(_PART.findall(plain))


def _fitting_forms(parts: str) -> list[re.Match[str]]:
    """The forms of date that the parts are written in. A word must be the name of a month."""
    fitting = []
    for form in (_YEAR_LAST, *_CLEAR_FORMS):
        found = re.fullmatch(form, parts)
        if not found:
            continue
        month = found.groupdict("").get("month", "")
        if not month.isalpha() or _month_number(month):
            fitting.append(found)
    return fitting


def readings(value: str, day_first: bool | None = None) -> list[str]:
    """Each real date that the value could stand for, in ISO 8601.

    `day_first` says how to read `1/2/2004`, if that is known.
    """
    for found in _fitting_forms(_parts(value)):
        if found.re is _YEAR_LAST:
            return _readings_by_order(found, day_first)
        reading = _in_iso(**found.groupdict(""))
        if reading:
            return [reading]
    return []


def _readings_by_order(found: re.Match[str], day_first: bool | None) -> list[str]:
    dates = []
    if day_first is None or day_first:
        dates.append(_in_iso(found["year"], month=found["second"], day=found["first"]))
    if day_first is None or not day_first:
        dates.append(_in_iso(found["year"], month=found["first"], day=found["second"]))
    return [reading for reading in dict.fromkeys(dates) if reading]


def _in_iso(year: str, month: str = "", day: str = "") -> str:
    """The date, as precise as it is given. Empty if the calendar has no such date."""
    month_number = _month_number(month or "1")
    day_number = int(day or 1)
    try:
        real = date(_full_year(year, month_number, day_number), month_number, day_number)
    except ValueError:
        return ""
    if day:
        return real.isoformat()
    if month:
        return f"{real.year:04}-{real.month:02}"
    return f"{real.year:04}"


def _full_year(year: str, month: int, day: int) -> int:
    """A year of two digits is the latest that doesn't put the date in the future."""
    if len(year) != _SHORT_YEAR_DIGITS:
        return int(year)
    today = date.today()
    full = today.year - today.year % _CENTURY + int(year)
    if (full, month, day) > (today.year, today.month, today.day):
        return full - _CENTURY
    return full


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
