"""Times as transcribers write them."""

import re

_CLOCK = re.compile(
    r"(?:(?:(\d{1,6}):)?(\d{1,6}):)?(-?(?:\d{1,12}(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d\d?)?)\s*s?"
)


def parse_time(written: str | None) -> float | None:
    """Seconds from `62.5`, `62,5`, `1:02.5` or `00:01:02.500`. None if it is no time."""
    found = _CLOCK.fullmatch((written or "").strip())
    if not found:
        return None
    hours, minutes, rest = found.groups()
    return int(hours or 0) * 3600 + int(minutes or 0) * 60 + float(rest.replace(",", "."))
