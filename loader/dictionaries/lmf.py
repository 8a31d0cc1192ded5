"""LMF (ISO 24613), where each value is a `feat` with a name in `att` and its text in `val`."""

from glossbase.loader.dictionaries.build import add, children, local_name, new_entry, node
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_FORMS = ("lexeme", "writtenForm", "variantForm", "citationForm")
_TAGS = {
    "partOfSpeech": "pos",
    "phoneticForm": "pron",
    "gloss": "gloss",
    "translation": "index",
    "definition": "def",
    "text": "def",
    "note": "note",
    "semanticDomain": "sem",
    "etymology": "etym",
    "dialect": "usg",
    "scientificName": "def",
}
_TYPES = {"dialect": "dialect", "scientificName": "binom"}


def recognises(source: Source) -> bool:
    return source.root_name == "LexicalResource"


def read(source: Source, settings: Settings) -> Reading:
    root = node(None, "dictionary")
    for entry in source.xml.iterfind("{*}Lexicon/{*}LexicalEntry"):
        _read(entry, root, "")
    about = {
        name: value
        for holder in children(source.xml, "GlobalInformation", "GlobalInformations", "Lexicon")
        for name, value in _features(holder)
    }
    # Lexika's own `Language` ids aren't ISO codes: its `tam` is Tamang, not Tamil.
    return complete(
        root,
        source,
        settings,
        about.get("name") or about.get("label", ""),
        about.get("language", ""),
    )


def _features(element: Element) -> list[tuple[str, str]]:
    written = [
        (name, value) for name, value in element.attrib.items() if name not in ("id", "targets")
    ]
    return written + [
        (feat.get("att", ""), feat.get("val", "")) for feat in children(element, "feat")
    ]


def _read(element: Element, parent: Element, within: str) -> None:
    name, features = local_name(element), _features(element)
    about = dict(features)
    if name == "LexicalEntry":
        parent = new_entry(parent, element.sourceline, id=element.get("id"))
    elif name == "Sense":
        parent = node(parent, "sense", alias=element.get("id"))
    elif name in ("Context", "SenseExample"):
        parent, within = node(parent, "cit"), "cit"
    elif name in ("Definition", "Equivalent"):
        within = "def"
    elif target := element.get("targets"):
        add(
            parent,
            "xr",
            target,
            target=target,
            type=about.get("semanticRelation") or about.get("type"),
        )
    language = about.get("language", "").replace("_", "-x-")
    for feature, value in features:
        if feature in ("senseNumber", "homonymNumber", "homonymeNumber"):
            if value.strip("0 "):
                parent.set("n", value.strip())
        elif within and feature in ("writtenForm", "text"):
            tag = "def" if within == "def" else "quote" if parent.find("quote") is None else "trans"
            add(parent, tag, value, lang=language)
        elif feature in _FORMS:
            add(
                parent,
                "form",
                value,
                type="headword" if name == "Lemma" and feature in _FORMS[:2] else "variant",
            )
        elif feature in _TAGS:
            kind = _TYPES.get(feature) or (about.get("type") if feature == "note" else None)
            add(parent, _TAGS[feature], value, lang=language, type=kind)
        elif feature != "language" and not (feature == "type" and "note" in about):
            add(parent, "field", value, name=feature, lang=language)
    for child in children(element):
        if local_name(child) != "feat":
            _read(child, parent, within)
