"""The morpheme or word that a reader looks up, from the parameters of the request."""

from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import Depends, Query

from glossbase import Archive
from glossbase.app.web.access import Visible
from glossbase.entries import Entry
from glossbase.store.errors import NotFoundError
from glossbase.store.model.loans import loan_language
from glossbase.store.model.text import CLASS_ATTRIBUTES, Element, form_of, value_of
from glossbase.store.model.unicode import clean

Text = Annotated[str, Query(max_length=200)]
Classes = Annotated[list[str] | None, Query(alias="class", description="The morpheme's classes")]
TextId = Annotated[str, Query(description="The id of its text")]
SentenceId = Annotated[str, Query(description="The id of its sentence in `text`")]
Place = Annotated[
    str,
    Query(
        pattern=r"^([1-9][0-9]{0,6}(\.[1-9][0-9]{0,6})?)?$",
        description=(
            "Its place in `sentence`: `3` for the third word, `3.1` for that word's first morpheme."
            " Its classes, glosses and language are then taken from the text."
        ),
    ),
]


@dataclass(frozen=True)
class Unit:
    """A morpheme, or a word that has none."""

    form: str
    classes: list[str]
    glosses: list[str]
    language: str | None
    text: str | None

    def entries(self, archive: Archive, corpus: str) -> list[Entry]:
        return archive.lookup(
            self.form,
            corpus,
            class_=self.classes,
            gloss=self.glosses,
            language=self.language,
            as_morpheme=True,
            text=self.text,
        )


def _unit(
    archive: Visible,
    corpus: str,
    form: Text,
    classes: Classes = None,
    gloss: Text = "",
    language: Text = "",
    text: TextId = "",
    sentence: SentenceId = "",
    place: Place = "",
) -> Unit:
    described = Unit(
        form=form,
        classes=classes or [],
        glosses=[gloss] if gloss else [],
        language=language or None,
        text=text or None,
    )
    stored = _stored(archive, corpus, text, sentence, place)
    # The text may have been corrected since its page was opened.
    if stored is None or form_of(stored) != clean(form):
        return described
    return replace(
        described,
        classes=[value for name, value in stored.items() if name in CLASS_ATTRIBUTES],
        glosses=[value_of(item) for item in stored.iterchildren("TRANSL")],
        language=loan_language(stored),
    )


def _stored(archive: Archive, corpus: str, text: str, sentence: str, place: str) -> Element | None:
    if not (text and sentence and place):
        return None
    try:
        element = archive.sentence(corpus, text, sentence)
    except NotFoundError:
        return None
    word, _, morpheme = place.partition(".")
    if morpheme:
        return element.find(f"W[{word}]/M[{morpheme}]")
    return element.find(f"W[{word}]")


Clicked = Annotated[Unit, Depends(_unit)]
