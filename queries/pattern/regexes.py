"""The regular expressions that patterns accept: what Python and Java read alike.

`xquery/engine/regex.xqm` runs them.
"""

import re
import warnings
from typing import NamedTuple

_SPECIAL = re.compile(
    r"""
      \\[pP]\{ (?P<category>\w*) \}
    | \\ (?P<escaped>.)
    | \(\? (?![:=!])  # a kind of group that is not accepted
    """,
    re.DOTALL | re.VERBOSE,
)
_CATEGORY = re.compile("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?")
_ESCAPES = "wWdDsS123456789"
"""The ASCII letters and digits that can follow a backslash."""
_WRONG_COUNT = re.compile(
    r"""
      (?<!\\) \{ , \d* \}  # with no lower bound
    | \{ \d{5,}            # from 10,000 or more
    | , \d{5,} \}          # up to 10,000 or more
    """,
    re.VERBOSE,
)


class Mistake(NamedTuple):
    offset: int
    cause: str


def mistake_in(regex: str) -> Mistake | None:
    """Where an expression is wrong, and why."""
    for found in _SPECIAL.finditer(regex):
        cause = _why_refused(found)
        if cause:
            return Mistake(found.start(), cause)
    for_python = _SPECIAL.sub(_without_category, regex)
    count = _WRONG_COUNT.search(for_python)
    if count:
        return Mistake(count.start(), "write a count as {2}, {0,2} or {2,}, below 10,000")
    try:
        with warnings.catch_warnings(action="ignore"):
            re.compile(for_python)
    except re.error as error:
        return Mistake(error.pos or 0, error.msg)
    except RecursionError:
        return Mistake(0, "it is nested too deeply")
    return None


def _why_refused(special: re.Match[str]) -> str | None:
    category = special["category"]
    if category is not None and not _CATEGORY.fullmatch(category):
        return f"“{category}” is not a Unicode category, such as L or Lu"
    letter = special["escaped"]
    if letter and letter.isascii() and letter.isalnum() and letter not in _ESCAPES:
        return f"\\{letter} has no meaning here"
    if special[0] == "(?":
        return "only (?:…), (?=…) and (?!…) can start with “(?”"
    return None


def _without_category(special: re.Match[str]) -> str:
    """Python has no `\\p{…}`. Its stand-in is as long, so that an error keeps its place."""
    written = special[0]
    if special["category"] is None:
        return written
    return "\\w".ljust(len(written), "x")
