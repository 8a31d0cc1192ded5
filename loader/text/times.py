"""Times as transcribers write them."""

import re

_SECONDS_IN_MINUTE = 60
_SECONDS_IN_HOUR = 3600
# The numbers of digits are limited, so that no time is too large for a float.
_TIME = re.compile(
    r"""
    (?: (?: (?P<hours>\d{1,6}) : )? (?P<minutes>\d{1,6}) : )?
    (?P<seconds>
        -?
        (?: \d{1,12} (?:[.,]\d*)? | [.,]\d+ )  # with a decimal point or comma
        (?: [eE] [-+]? \d\d? )?                # an exponent
    )
    \s* s?                                     # the unit
    """,
    re.VERBOSE,
)
_PLAIN_SECONDS = re.compile(r"[0-9]{1,12}(?:\.[0-9]+)?")


def parse_time(written: str | None) -> float | None:
    """Seconds from `62.5`, `62,5`, `1:02.5` or `00:01:02.500`. None if it is no time."""
    if written and _PLAIN_SECONDS.fullmatch(written):
        return float(written)
    found = _TIME.fullmatch((written or "").strip())
    if not found:
        return None
    hours = int(found["hours"] or 0)
    minutes = int(found["minutes"] or 0)
    seconds = float(found["seconds"].replace(",", "."))
    return hours * _SECONDS_IN_HOUR + minutes * _SECONDS_IN_MINUTE + seconds
