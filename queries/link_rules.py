"""The rules that link morphemes to entries: the defaults, and a corpus's `[dictionary]` table."""

from collections.abc import Mapping, Sequence
from typing import Any

from glossbase.store.errors import InputError
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import clean, fold

CLASSES: dict[str, dict[str, list[str]]] = {
    "pastem": {"pos": ["v"], "form": ["pastem"]},
    "prstem": {"pos": ["v"], "form": ["prstem"]},
    "vprefix": {"pos": ["vprefix"]},
    "vsuffix": {"pos": ["vsuffix"]},
    "preverb": {"pos": ["preverb"]},
}
_KEYS = ("classes", "spelling", "markers", "languages")

_Changes = list[list[str]]
"""A set of spelling changes, each as `[old, new]`."""


def rules_of(corpus: str, settings: Settings) -> dict[str, Any]:
    """A corpus's rules, as the XQuery library takes them.

    `classes` says which entries a morpheme of each class can link to.
    `changes` holds sets of spelling changes. Each set gives a form one more key to look up.
    """
    own = settings.dictionary
    mistake = _mistake_in(own)
    if mistake:
        raise InputError(f"the settings of “{corpus}”", mistake)
    classes = {}
    for name, rule in (CLASSES | own.get("classes", {})).items():
        parts_of_speech = [pos.lower() for pos in rule.get("pos", [])]
        classes[name.lower()] = {"pos": parts_of_speech, "form": rule.get("form", [])}
    changes = []
    if own.get("spelling"):
        changes.append([_change(old, new) for old, new in own["spelling"]])
    changes += _changes_between(settings.equivalents)
    return {"classes": classes, "changes": changes}


def _changes_between(equivalents: Sequence[Sequence[str]]) -> list[_Changes]:
    """A set that changes to each group's first spelling, a set for the second, and so on."""
    longest = max(map(len, equivalents), default=0)
    sets: list[_Changes] = [[] for _ in range(longest)]
    for group in equivalents:
        for place, new in enumerate(group):
            sets[place] += [_change(old, new) for old in group]
    return sets


def _change(old: str, new: str) -> list[str]:
    return [fold(clean(spelling), "c") for spelling in (old, new)]


def _mistake_in(table: Mapping[str, Any]) -> str | None:
    unknown = set(table) - set(_KEYS)
    if unknown:
        return f"[dictionary] has no key “{min(unknown)}”; its keys are {', '.join(_KEYS)}"
    classes = table.get("classes", {})
    if not isinstance(classes, dict) or not all(map(_is_rule, classes.values())):
        example = 'past = { pos = ["v"], form = ["pastem"] }'
        return f"each of [dictionary.classes] must look like: {example}"
    spelling = table.get("spelling", [])
    if not isinstance(spelling, list) or not all(map(_is_change, spelling)):
        return (
            "“spelling” must be pairs of the texts’ spelling and the dictionary’s, "
            'such as [["ch", "c"]]'
        )
    return None


def _is_change(pair: object) -> bool:
    match pair:
        case list([str(old), str()]):
            return old != ""
    return False


def _is_rule(rule: object) -> bool:
    if not isinstance(rule, dict):
        return False
    return set(rule) <= {"pos", "form"} and all(map(_is_strings, rule.values()))


def _is_strings(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)
