"""Choosing texts by corpus and by metadata."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from glossbase.store.errors import UsageError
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
_DATE = r"(\d{4}(?:-\d\d(?:-\d\d)?)?)?"


def listed(names: Names) -> list[str]:
    return [clean(name) for name in ([names] if isinstance(names, str) else names or ())]


def conditions(where: Where) -> list[str]:
    """Each condition as `FIELD=VALUE`."""
    if not isinstance(where, Mapping):
        return listed(where)
    return [
        clean(f"{name}={value}")
        for name, values in where.items()
        for value in (values if isinstance(values, list | tuple | set) else [values])
    ]


def values_of(text: TextInfo, field: str) -> Sequence[str]:
    own = {
        "text": text.id,
        "corpus": text.corpus,
        "format": text.origin.format,
        "access": text.access,
        "recording": "yes" if text.recording else "no",
        "glosses": "yes" if text.glossed else "no",
    }
    if field in own:
        return [own[field], *(text.metadata.get(field, ()) if field == "format" else ())]
    return [
        value for name, values in text.metadata.items() if name.lower() == field for value in values
    ]


def checked_field(name: str, texts: Iterable[TextInfo] | None) -> str:
    field = _SYNONYMS.get(name.lower(), name.lower())
    if (
        texts is not None
        and field not in FIELDS
        and field not in (known := {name.lower() for text in texts for name in text.metadata})
    ):
        names = [*FIELDS, *sorted(known - set(FIELDS))]
        close = get_close_matches(field, names, 1)
        hint = f"did you mean “{close[0]}”?" if close else f"the fields are {', '.join(names[:40])}"
        raise UsageError(f"no text has the field “{name}”; {hint}")
    return field


def select(
    texts: Sequence[TextInfo], where: Iterable[str], everything: Sequence[TextInfo] | None
) -> list[TextInfo]:
    """The texts that meet all conditions. Of several `=` on one field, one is enough.

    A field that none of `everything` has is a mistake.
    """
    wanted: dict[str, list[Callable[[str], bool]]] = {}
    unwanted: list[tuple[str, Callable[[str], bool]]] = []
    for condition in where:
        if not (found := re.fullmatch(r"([^=]+?) ?(!?=) ?(.*)", condition)):
            raise UsageError(
                f"“{condition}” is not a condition; write FIELD=VALUE, such as genre=song or date=1990..1999"
            )
        field = checked_field(found[1], everything)
        if found[2] == "=":
            wanted.setdefault(field, []).append(_test(field, found[3]))
        else:
            unwanted.append((field, _test(field, found[3])))
    return [
        text
        for text in texts
        if all(
            any(test(value) for value in values_of(text, name) for test in tests)
            for name, tests in wanted.items()
        )
        and not any(test(value) for name, test in unwanted for value in values_of(text, name))
    ]


def _test(field: str, wanted: str) -> Callable[[str], bool]:
    if field == "date" and "*" not in wanted:
        return _date_test(wanted)
    if field in ("recording", "glosses"):
        if wanted.lower() not in _ANSWERS:
            raise UsageError(f"write {field}=yes or {field}=no")
        wanted = _ANSWERS[wanted.lower()]
    if field == "text" and "*" not in wanted:
        return lambda value: value == wanted
    wildcard = re.sub(r"[?\[]", r"[\g<0>]", fold(wanted, "c"))
    return lambda value: fnmatchcase(fold(value, "c"), wildcard)


def _date_test(wanted: str) -> Callable[[str], bool]:
    """A date that is only a year passes if some day of that year would."""
    if not (found := re.fullmatch(rf"{_DATE}(?: ?(\.\.) ?{_DATE})?", wanted)):
        raise UsageError(
            f"“{wanted}” is not a date or a range; write 1998, 1998-09-05, 1990..1999 or ..2005-06"
        )
    since = found[1] or ""
    until = (found[3] or "") if found[2] else since

    def test(value: str) -> bool:
        date = re.match(r"\d{4}(?:-\d\d){0,2}(?!\d)", value)
        return (
            date is not None and date[0] >= since[: len(date[0])] and date[0][: len(until)] <= until
        )

    return test
