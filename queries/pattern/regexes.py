"""The regular expressions that patterns accept: what Python and Java read alike.

`xquery/engine/regex.xqm` runs them.
"""

import re
import warnings
from collections.abc import Iterator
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
_POSIX = r"\[:\^?(?P<posix>\w*):\]"
_COLLATING = r"\[\.[^\]]+\.\]|\[=[^\]]+=\]"
_ESCAPE_OR_CLASS = re.compile(
    rf"\\. | \[ \^?+ (?P<members> \]?+ (?: {_POSIX} | {_COLLATING} | \\. | [^\]\\] )*+ ) \]",
    re.DOTALL | re.VERBOSE,
)
_MEMBER = re.compile(
    rf"\\. | {_POSIX} | (?P<collating> {_COLLATING} )",
    re.DOTALL | re.VERBOSE,
)
_POSIX_CLASSES = (
    "alnum",
    "alpha",
    "ascii",
    "blank",
    "cntrl",
    "digit",
    "graph",
    "lower",
    "print",
    "punct",
    "space",
    "upper",
    "word",
    "xdigit",
)
_ESCAPE_OR_DOT = re.compile(rf"{_ESCAPE_OR_CLASS.pattern} | \.", re.DOTALL | re.VERBOSE)
_OTHER_OPERATOR = re.compile(r"[\\.*+?()\[{|]")
_ANCHORED = re.compile(r"\^*[^$^]+\$*")
_INSTEAD = {
    (r"\b", r"\B", r"\A", r"\Z", r"\z"): (
        "Word boundaries and anchors are not supported. A value is matched whole, so leave it out."
    ),
    (r"\x", r"\u", r"\0"): "Character codes are not supported. Write the letter itself.",
    (r"\X",): "Write . for a letter with its marks.",
    (r"\p", r"\P"): r"Scripts are not supported. Write a category such as \p{L}, or a range.",
    ("(?i",): "Flags inside a value are not supported. For any letter case, put %c after it.",
    ("(?<=", "(?<!"): "Lookbehind is not supported. Match those letters too.",
}
"""Hints for what PCRE has and patterns don't, by how it starts."""


class Mistake(NamedTuple):
    offset: int
    cause: str
    hint: str = ""


def mistake_in(regex: str) -> Mistake | None:
    """Where an expression is wrong, and why."""
    for found in _SPECIAL.finditer(regex):
        cause = _why_refused(found)
        if cause:
            return Mistake(found.start(), cause, _instead(regex[found.start() :]))
    in_class = next(_mistakes_in_classes(regex), None)
    if in_class:
        return in_class
    for_python = _ESCAPE_OR_CLASS.sub(_without_posix, regex)
    for_python = _SPECIAL.sub(_without_category, for_python)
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


def with_idle_anchors_escaped(regex: str) -> str:
    """Makes letters of `^` and `$` in a value such as `$` or `a^b`, which would match nothing."""
    if _OTHER_OPERATOR.search(regex) or _ANCHORED.fullmatch(regex):
        return regex
    return re.sub(r"[$^]", r"\\\g<0>", regex)


def as_member(regex: str) -> str:
    """An expression for the values that have a match of `regex` between bars, as in `|a|b|`."""
    within_bars = _ESCAPE_OR_DOT.sub(lambda found: "[^|]" if found[0] == "." else found[0], regex)
    return rf"(?:.*\|)?(?=[^|])(?:{within_bars})(?:\|.*)?"


def _mistakes_in_classes(regex: str) -> Iterator[Mistake]:
    """What Python would take for a class of single letters, though POSIX gives it a meaning."""
    for found in _ESCAPE_OR_CLASS.finditer(regex):
        if found["members"] is None:
            continue
        alone = re.fullmatch(_POSIX, found[0])
        if alone and alone["posix"] in _POSIX_CLASSES:
            cause = "a POSIX class stands inside square brackets"
            yield Mistake(found.start(), cause, f"Write [{found[0]}].")
        for member in _MEMBER.finditer(regex, *found.span("members")):
            if member["collating"]:
                cause = f"collating elements such as {member[0]} are not supported"
                yield Mistake(member.start(), cause, "Write the letter. For any accents, add %d.")
            elif member["posix"] not in (None, *_POSIX_CLASSES):
                cause = f"“{member[0]}” is not a POSIX class"
                yield Mistake(member.start(), cause, f"They are: {', '.join(_POSIX_CLASSES)}.")


def _without_posix(found: re.Match[str]) -> str:
    """Python has no POSIX classes. Their stand-in is as long, and can't end a range either."""
    if found["members"] is None:
        return found[0]
    return "[" + _MEMBER.sub(_posix_stand_in, found[0].removeprefix("["))


def _posix_stand_in(member: re.Match[str]) -> str:
    if member["posix"] is None:
        return member[0]
    padding = "x" * (len(member[0]) - len(r"\w\w"))
    return rf"\w{padding}\w"


def _instead(refused: str) -> str:
    return next((hint for starts, hint in _INSTEAD.items() if refused.startswith(starts)), "")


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
