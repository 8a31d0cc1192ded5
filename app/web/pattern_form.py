"""The form that builds a pattern.

For each word in a row, it asks for a form, a morpheme, a gloss, a class and a distance.
"""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from fastapi import Query

from glossbase.app.web.parameter_groups import group_of
from glossbase.store.model.unicode import bare, clean, escaped

MOST_WORDS = 6
_FEWEST_ROWS = 2
# The regular expression for each answer to “The word is, starts with, ends with, contains”.
_SHAPES = {"": "{}", "starts": "{}.*", "ends": ".*{}", "contains": ".*{}.*"}
Values = Annotated[
    list[str] | None, Query(max_length=MOST_WORDS, description="One for each word of the pattern")
]
Distance = Literal["", "1", "2", "3", "5", "10", "any", "near1", "near3", "near5"]


class Slot(NamedTuple):
    """One word of the pattern. Each value is taken letter for letter."""

    word: str = ""
    morph: str = ""
    gloss: str = ""
    pos: str = ""
    shape: str = ""
    distance: str = ""

    def pattern(self) -> str:
        """The pattern for this word; empty if nothing is filled in."""
        values = {"morph": bare(self.morph), "gloss": bare(self.gloss), "class": self.pos}
        tests = [condition(name, value) for name, value in values.items() if value]
        if len(tests) > 1 and self.morph:
            # In braces, the tests must all hold of one morpheme.
            tests = ["{" + " & ".join(tests) + "}"]
        if self.word:
            expression = _SHAPES[self.shape].format(escaped(self.word))
            tests.insert(0, f'word="{expression}"')
        if not tests:
            return ""
        return f"[{' & '.join(tests)}]"

    def gap(self) -> str:
        """What stands between the word before and this one."""
        if not self.distance:
            return " "
        if self.distance == "any":
            return " []* "
        if self.distance.startswith("near"):
            return f" near/{self.distance.removeprefix('near')} "
        return f" []{{0,{self.distance}}} "


def condition(attribute: str, value: str) -> str:
    """The test that an attribute has this value, letter for letter."""
    return f'{attribute}="{escaped(value)}"'


def exactly(unit: str, value: str) -> str:
    """The pattern for one value of any attribute."""
    return f"[{condition(unit, value)}]"


@dataclass
class Builder:
    """The form's fields. Each is a list, with a value for each word."""

    word: Values = None
    morph: Values = None
    gloss: Values = None
    pos: Values = None
    shape: Annotated[
        list[Literal["", "starts", "ends", "contains"]] | None,
        Query(max_length=MOST_WORDS, description="Which part of the word `word` is"),
    ] = None
    distance: Annotated[
        list[Distance] | None,
        Query(
            max_length=MOST_WORDS,
            description="The most words between this word and the one before; near: any side",
        ),
    ] = None

    @property
    def slots(self) -> list[Slot]:
        """The words that have something filled in."""
        slots = [self._slot(row) for row in range(MOST_WORDS)]
        return [slot for slot in slots if slot.pattern()]

    def _slot(self, row: int) -> Slot:
        values = {}
        for name in Slot._fields:
            column = getattr(self, name) or []
            if row < len(column):
                values[name] = clean(column[row])
        return Slot(**values)

    @property
    def shown(self) -> list[Slot]:
        """The form's rows, with room for one more word."""
        rows = self.slots
        if len(rows) < MOST_WORDS:
            rows.append(Slot())
        while len(rows) < _FEWEST_ROWS:
            rows.append(Slot())
        return rows

    def pattern(self) -> str:
        parts: list[str] = []
        for slot in self.slots:
            if parts:
                parts.append(slot.gap())
            parts.append(slot.pattern())
        return "".join(parts)


Built = Annotated[Builder, group_of(Builder)]
