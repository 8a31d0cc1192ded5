"""Choosing texts by corpus and by metadata."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from glossbase.store.errors import UsageError
from glossbase.store.model.dates import is_impossible
from glossbase.store.model.records import TextInfo
from glossbase.store.model.unicode import clean, fold

Names = str | Iterable[str] | None
Where = Mapping[str, object] | Names
FIELDS = (
    "text",
    "title",
    "corpus",
    "language",
    "speaker",
    "genre",
    "date",
    "recording",
    "glosses",
    "format",
    "access",
)
_SYNONYMS = {"id": "text", "lang": "language", "recorded": "recording", "glossed": "glosses"}
_ANSWERS = {"yes": "yes", "true": "yes", "1": "yes", "no": "no", "false": "no", "0": "no"}
_MOST_LISTED = 40
"""How many fields a message names."""
_CONDITION = re.compile(r"(?P<field>[^=]+?) ?(?P<operator>!?=) ?(?P<value>.*)")
_DATE = r"\d{4}(?:-\d\d){0,2}"
"""A year, a year and month, or a full date."""
_DATE_OR_RANGE = re.compile(rf"(?P<since>{_DATE})?(?: ?(?P<dots>\.\.) ?(?P<until>{_DATE})?)?")
_LEADING_DATE = re.compile(rf"{_DATE}(?!\d)")
_OTHER_WILDCARDS = re.compile(r"[?\[]")
"""What `fnmatch` gives a meaning to, besides `*`."""

_Test = Callable[[str], bool]
"""Says whether one value of a field passes."""


def listed(names: Names) -> list[str]:
    """One name, several or none, as a list."""
    if isinstance(names, str):
        return [clean(names)]
    return [clean(name) for name in names or ()]


def conditions(where: Where) -> list[str]:
    """Each condition as `FIELD=VALUE`."""
    if not isinstance(where, Mapping):
        return listed(where)
    written = []
    for name, given in where.items():
        values = given if isinstance(given, list | tuple | set) else [given]
        for value in values:
            written.append(clean(f"{name}={value}"))
    return written


def values_of(text: TextInfo, field: str) -> Sequence[str]:
    """What a text has in a field, from its record or else from its metadata."""
    if field == "format":
        return [text.origin.format, *text.metadata.get("format", ())]
    in_record = {
        "text": text.id,
        "corpus": text.corpus,
        "access": text.access,
        "recording": "yes" if text.recording else "no",
        "glosses": "yes" if text.glossed else "no",
    }
    if field in in_record:
        return [in_record[field]]
    found = []
    for name, values in text.metadata.items():
        if name.lower() == field:
            found += values
    return found


def checked_field(name: str, texts: Iterable[TextInfo] | None) -> str:
    """The field that a name stands for. If `texts` are given, one of them must have it."""
    field = _SYNONYMS.get(name.lower(), name.lower())
    if texts is None or field in FIELDS:
        return field
    in_metadata: set[str] = set()
    for text in texts:
        in_metadata.update(map(str.lower, text.metadata))
    if field in in_metadata:
        return field
    known = [*FIELDS, *sorted(in_metadata - set(FIELDS))]
    close = get_close_matches(field, known, n=1)
    if close:
        hint = f"did you mean “{close[0]}”?"
    else:
        hint = f"the fields are {', '.join(known[:_MOST_LISTED])}"
    raise UsageError(f"no text has the field “{name}”; {hint}")


def select(
    texts: Sequence[TextInfo], where: Iterable[str], everything: Sequence[TextInfo] | None
) -> list[TextInfo]:
    """The texts that meet all conditions. Of several `=` on one field, one is enough.

    A field that none of `everything` has is a mistake.
    """
    wanted: dict[str, list[_Test]] = {}
    unwanted: dict[str, list[_Test]] = {}
    for condition in where:
        found = _CONDITION.fullmatch(condition)
        if not found:
            raise UsageError(
                f"“{condition}” is not a condition; "
                "write FIELD=VALUE, such as genre=song or date=1990..1999"
            )
        field = checked_field(found["field"], everything)
        by_field = wanted if found["operator"] == "=" else unwanted
        by_field.setdefault(field, []).append(_test(field, found["value"]))
    chosen = list(texts)
    for field, tests in wanted.items():
        chosen = [text for text in chosen if _passes_any(text, field, tests)]
    for field, tests in unwanted.items():
        chosen = [text for text in chosen if not _passes_any(text, field, tests)]
    return chosen


def _passes_any(text: TextInfo, field: str, tests: Sequence[_Test]) -> bool:
    """Whether some value of a text's field passes one of the tests."""
    values = values_of(text, field)
    return any(any(map(test, values)) for test in tests)


def _test(field: str, wanted: str) -> _Test:
    has_wildcard = "*" in wanted
    if field == "date" and not has_wildcard:
        return _date_test(wanted)
    if field == "text" and not has_wildcard:
        return lambda value: value == wanted
    if field in ("recording", "glosses"):
        if wanted.lower() not in _ANSWERS:
            raise UsageError(f"write {field}=yes or {field}=no")
        wanted = _ANSWERS[wanted.lower()]
    # In brackets, they stand for themselves.
    pattern = _OTHER_WILDCARDS.sub(r"[\g<0>]", fold(wanted, "c"))
    return lambda value: fnmatchcase(fold(value, "c"), pattern)


def _date_test(wanted: str) -> _Test:
    """A year alone passes if some day of it would. An impossible date never passes."""
    found = _DATE_OR_RANGE.fullmatch(wanted)
    if not found:
        raise UsageError(
            f"“{wanted}” is not a date or a range; write 1998, 1998-09-05, 1990..1999 or ..2005-06"
        )
    since = found["since"] or ""
    until = since
    if found["dots"]:
        until = found["until"] or ""

    def test(value: str) -> bool:
        leading = _LEADING_DATE.match(value)
        if not leading or is_impossible(value):
            return False
        date = leading[0]
        # Two dates are compared only as far as the shorter one goes.
        is_late_enough = date >= since[: len(date)]
        is_early_enough = date[: len(until)] <= until
        return is_late_enough and is_early_enough

    return test
