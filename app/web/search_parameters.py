"""What is searched for: the box or the form, the three switches, and the chosen texts."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from fastapi import Depends, Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app.web.errors import status_of
from glossbase.app.web.pages import render
from glossbase.app.web.pattern_form import Built
from glossbase.app.web.text_filter import Chosen
from glossbase.queries.pattern.nodes import is_plain
from glossbase.store.errors import GlossbaseError

Switch = Literal["", "ignore", "match"]


@dataclass
class Question:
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
        case = self.case or ("ignore" if self.is_plain else "match")
        switches = {"c": case, "d": self.diacritics, "t": self.tone}
        return "".join(flag for flag, switch in switches.items() if switch == "ignore")

    @property
    def switches(self) -> dict[str, str]:
        return {"case": self.case, "diacritics": self.diacritics, "tone": self.tone}

    @property
    def parameters(self) -> dict[str, object]:
        """What asks the same question of another page."""
        return {"q": self.pattern, **self.switches, **self.chosen.parameters}

    def changed(self, **changes: Any) -> "Question":
        return replace(self, **changes)

    def page(
        self, request: Request, template: str, problem: GlossbaseError | None, **context: Any
    ) -> HTMLResponse:
        """A page under the search form. A mistake is shown there, with what was typed still in the box."""
        status = status_of(problem) if problem else 200
        return render(
            request, template, status, question=self, chosen=self.chosen, problem=problem, **context
        )


Asked = Annotated[Question, Depends()]
