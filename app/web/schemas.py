"""The shapes of the JSON twins, for the OpenAPI description."""

from pydantic import BaseModel, Field

from glossbase.app.web.addresses import recording_address, text_address
from glossbase.store.model.records import TextInfo


class Problem(BaseModel):
    error: str
    line: int | None = None
    column: int | None = None
    hint: str | None = None


class TextSummary(BaseModel):
    """A text in the catalogue. It says nothing of where the text's files lie."""

    corpus: str
    id: str
    title: str
    language: str
    access: str
    metadata: dict[str, list[str]]
    sentences: int
    words: int
    morphemes: int
    glossed: bool
    duration: float = Field(description="The latest time in the text, in seconds")
    changed: str
    url: str
    recording: str | None = Field(description="The recording's address")

    @classmethod
    def of(cls, text: TextInfo) -> "TextSummary":
        links = {
            "url": text_address(text.corpus, text.id),
            "recording": recording_address(text) or None,
        }
        return cls.model_validate(vars(text) | links)


class Hit(BaseModel):
    corpus: str
    text: str
    sentence: str
    speaker: str | None
    start: float | None
    end: float | None
    left: str
    match: str
    right: str
    translation: str | None
    left_gloss: str | None = None
    match_gloss: str | None = None
    right_gloss: str | None = None


class Hits(BaseModel):
    total: int
    hits: list[Hit]
