"""The rules that link morphemes to entries: the defaults, under a corpus's own `[dictionary]` settings."""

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


def rules_of(corpus: str, settings: Settings) -> dict[str, Any]:
    """`classes`, and `changes`: sets of spelling changes, each of which gives a form one more key."""

    def wrong(cause: str) -> InputError:
        return InputError(f"the settings of “{corpus}”", cause)

    own = settings.dictionary
    if unknown := set(own) - set(_KEYS):
        raise wrong(f"[dictionary] has no key “{min(unknown)}”; its keys are {', '.join(_KEYS)}")
    classes, spelling = own.get("classes", {}), own.get("spelling", [])
    if not isinstance(classes, dict) or not all(map(_is_rule, classes.values())):
        raise wrong(
            'each of [dictionary.classes] must look like: past = { pos = ["v"], form = ["pastem"] }'
        )
    if not isinstance(spelling, list) or not all(
        _is_strings(pair) and len(pair) == 2 and pair[0] for pair in spelling
    ):
        raise wrong(
            '“spelling” must be pairs of the texts’ spelling and the dictionary’s, such as [["ch", "c"]]'
        )
    changes = [[[_key(old), _key(new)] for old, new in spelling]] if spelling else []
    for place in range(max(map(len, settings.equivalents), default=0)):
        groups = (group for group in settings.equivalents if place < len(group))
        changes.append([[_key(other), _key(group[place])] for group in groups for other in group])
    rules = {
        name.lower(): {
            "pos": [pos.lower() for pos in rule.get("pos", [])],
            "form": rule.get("form", []),
        }
        for name, rule in (CLASSES | classes).items()
    }
    return {"classes": rules, "changes": changes}


def _key(spelling: str) -> str:
    return fold(clean(spelling), "c")


def _is_strings(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _is_rule(rule: object) -> bool:
    return (
        isinstance(rule, dict)
        and set(rule) <= {"pos", "form"}
        and all(map(_is_strings, rule.values()))
    )
