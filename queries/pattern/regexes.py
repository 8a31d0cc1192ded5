"""The regular expressions that patterns accept: what Python and Java read alike. `xquery/engine/regex.xqm` runs them."""

import re
import warnings

_ESCAPE = re.compile(r"\\[pP]\{(\w*)\}|\\(.)|\(\?(?![:=!])", re.DOTALL)
_CATEGORY = re.compile("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?")


def mistake_in(regex: str) -> tuple[int, str] | None:
    """Where an expression is wrong, and why."""
    for found in _ESCAPE.finditer(regex):
        category, letter = found.groups()
        if category is not None and not _CATEGORY.fullmatch(category):
            return found.start(), f"“{category}” is not a Unicode category, such as L or Lu"
        if letter and letter.isascii() and letter.isalnum() and letter not in "wWdDsS123456789":
            return found.start(), f"\\{letter} has no meaning here"
        if found[0] == "(?":
            return found.start(), "only (?:…), (?=…) and (?!…) can start with “(?”"
    plain = _ESCAPE.sub(
        lambda found: found[0] if found[1] is None else "\\w".ljust(len(found[0]), "x"), regex
    )
    if count := re.search(r"(?<!\\)\{,\d*\}|\{\d{5,}|,\d{5,}\}", plain):
        return count.start(), "write a count as {2}, {0,2} or {2,}, below 10,000"
    try:
        with warnings.catch_warnings(action="ignore"):
            re.compile(plain)
    except re.error as error:
        return error.pos or 0, error.msg
    except RecursionError:
        return 0, "it is nested too deeply"
    return None
