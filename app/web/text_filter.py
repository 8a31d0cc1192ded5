"""The parameters that choose texts, which several pages share."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypedDict

from fastapi import Depends, Query

YesOrNo = Literal["", "yes", "no"]


class Arguments(TypedDict):
    """What the archive's methods take to choose texts."""

    corpus: list[str] | None
    where: list[str]
    selection: str | None


@dataclass
class TextFilter:
    """The catalogue's filter, which searches, counts, queries and downloads all take."""

    corpus: Annotated[list[str] | None, Query(description="A corpus; can be repeated")] = None
    language: Annotated[str, Query(description="An ISO 639-3 code")] = ""
    speaker: str = ""
    genre: str = ""
    since: Annotated[
        str, Query(description="The earliest date: a year, a month or a day in ISO 8601")
    ] = ""
    until: Annotated[str, Query(description="The latest date")] = ""
    recorded: Annotated[YesOrNo, Query(description="Whether a text has its recording")] = ""
    glossed: Annotated[YesOrNo, Query(description="Whether a text has glosses")] = ""
    where: Annotated[
        list[str] | None, Query(description="FIELD=VALUE on any metadata, or text=ID")
    ] = None
    selection: Annotated[str, Query(description="The name of a saved selection")] = ""

    @property
    def corpora(self) -> list[str]:
        return [name for name in self.corpus or () if name]

    @property
    def arguments(self) -> Arguments:
        fields = {
            "language": self.language,
            "speaker": self.speaker,
            "genre": self.genre,
            "date": f"{self.since.strip()}..{self.until.strip()}"
            if (self.since + self.until).strip()
            else "",
            "recording": self.recorded,
            "glosses": self.glossed,
        }
        where = [f"{name}={value}" for name, value in fields.items() if value] + list(
            filter(None, self.where or ())
        )
        return {"corpus": self.corpora or None, "where": where, "selection": self.selection or None}

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Each parameter that is set, for a form to pass on."""
        listed = {
            name: value if isinstance(value, list) else [value]
            for name, value in vars(self).items()
        }
        return [(name, value) for name, values in listed.items() for value in values if value]

    @property
    def parameters(self) -> dict[str, list[str]]:
        """The same, for an address."""
        return {
            name: [value for other, value in self.pairs if other == name] for name, _ in self.pairs
        }

    def without(self, name: str, value: str) -> list[str]:
        """A parameter's other values."""
        return [other for other in self.parameters[name] if other != value]


Chosen = Annotated[TextFilter, Depends()]
