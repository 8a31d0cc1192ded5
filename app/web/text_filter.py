"""The parameters that choose texts, which several pages share."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypedDict

from fastapi import Query

from glossbase.app.web.parameter_groups import group_of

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
            "date": self._dates,
            "recording": self.recorded,
            "glosses": self.glossed,
        }
        conditions = [f"{name}={value}" for name, value in fields.items() if value]
        conditions += [condition for condition in self.where or () if condition]
        return {
            "corpus": self.corpora or None,
            "where": conditions,
            "selection": self.selection or None,
        }

    @property
    def _dates(self) -> str:
        """A range such as `1990..1999` or `..1999`; empty if neither end is given."""
        since = self.since.strip()
        until = self.until.strip()
        if not since and not until:
            return ""
        return f"{since}..{until}"

    @property
    def parameters(self) -> dict[str, list[str]]:
        """Each parameter that is set, with its values, for an address."""
        parameters = {}
        for name, given in vars(self).items():
            values = given if isinstance(given, list) else [given]
            filled = [value for value in values if value]
            if filled:
                parameters[name] = filled
        return parameters

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """The same as pairs of a name and one value, for a form to pass on."""
        pairs = []
        for name, values in self.parameters.items():
            pairs += [(name, value) for value in values]
        return pairs

    def without(self, name: str, value: str) -> list[str]:
        """A parameter's other values."""
        return [other for other in self.parameters[name] if other != value]


Chosen = Annotated[TextFilter, group_of(TextFilter)]
