"""How to cite a text or a sentence, and the Dublin Core in a page's head."""

from glossbase.app.web.pages import named_language
from glossbase.render.export.olac import facts_of
from glossbase.store.model.metadata_terms import TERMS_BEYOND_ELEMENTS
from glossbase.store.model.records import TextInfo

# A citation gives this many characters from the start of the stored text's checksum.
_VERSION_LENGTH = 8


def citation(text: TextInfo, url: str, sentence: str = "", speaker: str = "") -> str:
    """Speakers come first, as the texts are theirs."""
    if speaker:
        people = [speaker]
    else:
        people = _values_of_first(text, "speaker", "creator", "author")
    parts = ["; ".join(people)]

    dates = text.metadata.get("date")
    if dates:
        parts.append(dates[0])

    title = f"“{text.title or text.id}”"
    if sentence:
        title += f", sentence {sentence}"
    parts.append(title)

    collectors = _values_of_first(text, "researcher", "recorder", "compiler")
    if collectors:
        parts.append(f"Collected by {'; '.join(collectors)}")
    parts.append(_corpus_and_version(text))

    ended = [f"{part.removesuffix('.')}." for part in parts if part]
    return " ".join([*ended, url])


def _values_of_first(text: TextInfo, *fields: str) -> list[str]:
    """The values of the first of these fields that has any."""
    for field in fields:
        values = text.metadata.get(field)
        if values:
            return values
    return []


def _corpus_and_version(text: TextInfo) -> str:
    corpus = text.corpus
    if text.language != "und":
        corpus += f" ({named_language(text.language)})"
    version = text.version[:_VERSION_LENGTH]
    day, _, _ = text.changed.partition("T")
    return f"In the corpus {corpus}, version {version} of {day}"


def dublin_core(text: TextInfo, url: str) -> list[tuple[str, str]]:
    """The name and content of each `meta` element."""
    elements = []
    for term, value, _ in facts_of(text, url):
        schema = "DCTERMS" if term in TERMS_BEYOND_ELEMENTS else "DC"
        elements.append((f"{schema}.{term}", value))
    return elements
