"""The form that builds a pattern: for each word in a row, its form, a morpheme, a gloss, a class and its distance."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from fastapi import Depends, Query

from glossbase.store.model.unicode import bare, clean, escaped

MOST_WORDS = 6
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
        values = {"morph": bare(self.morph), "gloss": bare(self.gloss), "class": self.pos}
        tests = [f'{name}="{escaped(value)}"' for name, value in values.items() if value]
        if len(tests) > 1 and self.morph:
            tests = ["{" + " & ".join(tests) + "}"]
        if self.word:
            tests.insert(0, f'word="{_SHAPES[self.shape].format(escaped(self.word))}"')
        return f"[{' & '.join(tests)}]" if tests else ""

    def gap(self) -> str:
        if self.distance.startswith("near"):
            return f" near/{self.distance.removeprefix('near')} "
        return {"": " ", "any": " []* "}.get(self.distance, f" []{{0,{self.distance}}} ")


def exactly(unit: str, value: str) -> str:
    """The pattern for one value of any attribute."""
    return f'[{unit}="{escaped(value)}"]'


@dataclass
class Builder:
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
        columns = [getattr(self, name) or [] for name in Slot._fields]
        rows = [
            [clean("".join(column[row : row + 1])) for column in columns]
            for row in range(MOST_WORDS)
        ]
        return [slot for row in rows if (slot := Slot(*row)).pattern()]

    @property
    def shown(self) -> list[Slot]:
        """The form's rows, with room for one more word."""
        slots = self.slots
        return [*slots, Slot(), Slot()][: min(max(len(slots) + 1, 2), MOST_WORDS)]

    def pattern(self) -> str:
        return "".join(
            (slot.gap() if index else "") + slot.pattern() for index, slot in enumerate(self.slots)
        )


Built = Annotated[Builder, Depends()]
