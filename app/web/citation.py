"""How to cite a text or a sentence, and the Dublin Core in a page's head."""

from glossbase.app.web.pages import named_language
from glossbase.render.export.olac import facts_of
from glossbase.store.model.metadata_terms import TERMS_BEYOND_ELEMENTS
from glossbase.store.model.records import TextInfo


def citation(text: TextInfo, url: str, sentence: str = "", speaker: str = "") -> str:
    """Speakers come first, as the texts are theirs. The version is the start of the stored text's checksum."""
    facts = text.metadata
    people = (
        [speaker]
        if speaker
        else facts.get("speaker") or facts.get("creator") or facts.get("author") or []
    )
    collectors = facts.get("researcher") or facts.get("recorder") or facts.get("compiler")
    language = "" if text.language == "und" else f" ({named_language(text.language)})"
    parts = [
        "; ".join(people),
        "".join(facts.get("date", [])[:1]),
        f"“{text.title or text.id}”" + (f", sentence {sentence}" if sentence else ""),
        f"Collected by {'; '.join(collectors)}" if collectors else "",
        f"In the corpus {text.corpus}{language}, version {text.version[:8]} of {text.changed[:10]}",
    ]
    return " ".join(f"{part.removesuffix('.')}." for part in parts if part) + f" {url}"


def dublin_core(text: TextInfo, url: str) -> list[tuple[str, str]]:
    """The name and content of each `meta` element."""
    return [
        (f"{'DCTERMS' if term in TERMS_BEYOND_ELEMENTS else 'DC'}.{term}", value)
        for term, value, _ in facts_of(text, url)
    ]
