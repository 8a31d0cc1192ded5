"""The names of metadata fields: Dublin Core terms and OLAC roles, and what sources call them."""

import re

from glossbase.loader.findings import Finding
from glossbase.loader.metadata.dates import date_doubt, iso_date
from glossbase.loader.metadata.languages import iso_code
from glossbase.store.model.metadata_terms import DUBLIN_CORE, OLAC_ROLES
from glossbase.store.model.text import Element

_SYNONYMS = {
    "title": "titre, titulo, título, titel, text title",
    "date": "rec date, recording date, date recorded, date of recording, recorded on, created, fecha, datum",
    "description": "desc, abstract, summary, synopsis, résumé",
    "subject": "topic, topics, keyword, keywords, sujet",
    "language": "lang, language code, content language, subject language, iso 639 3, iso code, langue, idioma",
    "spatial": "place, location, recording place, recording location, place of recording, lieu",
    "country": "pays, país",
    "rights": "copyright, droits",
    "license": "licence, licencia",
    "genre": "genres, discourse type, text type",
    "speaker": "speakers, spk code, speaker code, speaker name, narrator, storyteller, locuteur",
    "recorder": "recorded by, recordist",
    "transcriber": "scribe, transcribed by",
    "translator": "translated by",
    "annotator": "annotated by, glossed by",
    "researcher": "linguist, chercheur",
    "participant": "participants",
}
_PREFIX = re.compile(r"^(?:\{[^}]*\}|(?:dc|dcterms|dct|olac)[:.])", re.IGNORECASE)


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.lower())


_TERMS = {_key(name): name for name in (*DUBLIN_CORE, *OLAC_ROLES, *_SYNONYMS)} | {
    _key(synonym): name for name, synonyms in _SYNONYMS.items() for synonym in synonyms.split(",")
}


def term(name: str) -> str:
    """The stored name of a field: a Dublin Core term or an OLAC role where one fits, else the source's own."""
    name = _PREFIX.sub("", name.strip())
    return _TERMS.get(_key(name), name)


def standardise_header(text: Element) -> list[Finding]:
    """Write a text's dates in ISO 8601 and its languages as ISO 639-3 codes, where that takes no guess."""
    findings = []
    for fact in text.iterfind("HEADER/META"):
        if fact.text and fact.get("name") == "language":
            fact.text = iso_code(fact.text)
        elif fact.text and fact.get("name") == "date":
            if doubt := date_doubt(fact.text):
                findings.append(Finding("content", doubt, text=text.get("id", "")))
            fact.text = iso_date(fact.text)
    return findings
