"""What is searched for: the box or the form, the three switches, and the chosen texts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app.web.errors import status_of
from glossbase.app.web.pages import render
from glossbase.app.web.parameter_groups import group_of
from glossbase.app.web.pattern_form import Built
from glossbase.app.web.text_filter import Chosen
from glossbase.queries.pattern.nodes import is_plain
from glossbase.store.errors import GlossbaseError, LimitError, UsageError

Switch = Literal["", "ignore", "match"]
# The flag that each switch sets when it says “ignore”.
FLAGS = {"case": "c", "diacritics": "d", "tone": "t"}
# The errors that are shown under a form, where the user can correct what they typed.
MISTAKES = (UsageError, LimitError)


class ExampleSearch(NamedTuple):
    pattern: str
    meaning: str


@dataclass
class Question:
    """A search, as the parameters of an address give it."""

    chosen: Chosen
    built: Built
    q: Annotated[str, Query(max_length=2000, description="Plain words or a pattern")] = ""
    case: Annotated[
        Switch, Query(description="If not given, plain words ignore case and patterns match it")
    ] = ""
    diacritics: Switch = ""
    tone: Switch = ""

    @property
    def pattern(self) -> str:
        return self.q.strip() or self.built.pattern()

    @property
    def is_plain(self) -> bool:
        return is_plain(self.pattern)

    @property
    def flags(self) -> str:
        switches = self.switches
        if not self.case and self.is_plain:
            switches["case"] = "ignore"
        return "".join(FLAGS[name] for name, switch in switches.items() if switch == "ignore")

    @property
    def switches(self) -> dict[str, str]:
        return {"case": self.case, "diacritics": self.diacritics, "tone": self.tone}

    @property
    def parameters(self) -> dict[str, object]:
        """What asks the same question of another page."""
        return {"q": self.pattern, **self.switches, **self.chosen.parameters}

    def page(
        self,
        request: Request,
        template: str,
        *,
        problem: GlossbaseError | None = None,
        **context: Any,
    ) -> HTMLResponse:
        """A page of results, under the search form."""
        return render(
            request,
            template,
            status=status_of(problem),
            question=self,
            chosen=self.chosen,
            problem=problem,
            **context,
        )

    def form_page(
        self,
        request: Request,
        *,
        problem: GlossbaseError | None = None,
        examples: Sequence[ExampleSearch] = (),
    ) -> HTMLResponse:
        """The form with no results. A mistake is shown with what was typed still in the box."""
        return self.page(request, "search.html", problem=problem, examples=examples)


Asked = Annotated[Question, group_of(Question)]
