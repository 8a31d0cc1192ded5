"""Arguments that many methods take, and their checks."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TypedDict

from glossbase.queries.text_choice import Names, Where, conditions, listed
from glossbase.store.errors import UsageError
from glossbase.store.model.records import Access

AnyPath = str | os.PathLike[str]

_LARGEST_NUMBER = 2**40 - 1


class Choice(TypedDict, total=False):
    """The keywords that choose texts. With none, all are chosen."""

    corpus: Names
    where: Where
    selection: str | None


CHOICE_HELP = """\
These keywords choose the texts. With none of them, all texts are chosen.
    corpus: The name of a corpus, or several.
    where: Conditions on metadata, as `{"genre": "song"}` or `["date=1990..1999"]`.
    selection: The name of a saved selection, which the other two narrow.
"""


def spelled_out(choice: Choice) -> Choice:
    """The same choice in tuples, which can be read twice and be a key."""
    corpora = tuple(listed(choice.get("corpus")))
    where = tuple(conditions(choice.get("where")))
    return {**choice, "corpus": corpora, "where": where}


def not_negative(**numbers: int | None) -> None:
    for name, number in numbers.items():
        if number is not None and not 0 <= number <= _LARGEST_NUMBER:
            raise UsageError(f"the {name} can't be {number}")


def checked_access(access: str) -> Access:
    if access == "public":
        return "public"
    if access == "restricted":
        return "restricted"
    raise UsageError(f"access is public or restricted, not “{access}”")


def listed_paths(paths: AnyPath | Iterable[AnyPath]) -> list[Path]:
    if isinstance(paths, str | os.PathLike):
        return [Path(paths)]
    return [Path(path) for path in paths]
