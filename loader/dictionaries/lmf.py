"""LMF (ISO 24613), where each value is a `feat` with a name in `att` and its text in `val`."""

from typing import NamedTuple

from glossbase.loader.dictionaries.build import (
    DIALECT,
    SCIENTIFIC_NAME,
    Slot,
    add,
    add_example_text,
    children,
    new_dictionary,
    new_entry,
    node,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.formats.elements import local_name
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_ABOUT_DICTIONARY = ("GlobalInformation", "GlobalInformations", "Lexicon")
_NUMBERS = ("senseNumber", "homonymNumber", "homonymeNumber")
# In a `Lemma` these are the headword, and elsewhere variants.
_MAIN_FORMS = ("lexeme", "writtenForm")
_FORMS = (*_MAIN_FORMS, "variantForm", "citationForm")
# In a definition or an example, these hold its words.
_TEXTS = ("writtenForm", "text")
_SLOTS = {
    "partOfSpeech": Slot("pos"),
    "phoneticForm": Slot("pron"),
    "gloss": Slot("gloss"),
    "translation": Slot("index"),
    "definition": Slot("def"),
    "text": Slot("def"),
    "semanticDomain": Slot("sem"),
    "etymology": Slot("etym"),
    "dialect": DIALECT,
    "scientificName": SCIENTIFIC_NAME,
}

_Features = list[tuple[str, str]]
"""Names with their values. A name may come more than once."""


class _Context(NamedTuple):
    """What an element says about all of its features."""

    is_lemma: bool
    within: str
    """`cit` anywhere inside an example, `def` inside a definition, and otherwise empty."""
    language: str
    has_note: bool
    type: str | None


def recognises(source: Source) -> bool:
    return source.root_name == "LexicalResource"


def read(source: Source, settings: Settings) -> Reading:
    root = new_dictionary()
    for entry in source.xml.iterfind("{*}Lexicon/{*}LexicalEntry"):
        _read(entry, root, within="")
    about: dict[str, str] = {}
    for holder in children(source.xml, *_ABOUT_DICTIONARY):
        about.update(_features(holder))
    title = about.get("name") or about.get("label", "")
    # Lexika's own `Language` ids aren't ISO codes: its `tam` is Tamang, not Tamil.
    language = about.get("language", "")
    return complete(root, source, settings, title, language)


def _features(element: Element) -> _Features:
    """Some files write features as attributes."""
    features = []
    for name, value in element.items():
        if name not in ("id", "targets"):
            features.append((name, value))
    for feat in children(element, "feat"):
        features.append((feat.get("att", ""), feat.get("val", "")))
    return features


def _read(element: Element, parent: Element, within: str) -> None:
    name = local_name(element)
    features = _features(element)
    about = dict(features)
    target = element.get("targets")
    if name == "LexicalEntry":
        parent = new_entry(parent, element.sourceline, id=element.get("id"))
    elif name == "Sense":
        parent = node(parent, "sense", alias=element.get("id"))
    elif name in ("Context", "SenseExample"):
        parent = node(parent, "cit")
        within = "cit"
    elif name in ("Definition", "Equivalent"):
        within = "def"
    elif target:
        relation = about.get("semanticRelation") or about.get("type")
        add(parent, "xr", target, target=target, type=relation)
    context = _Context(
        is_lemma=name == "Lemma",
        within=within,
        language=about.get("language", "").replace("_", "-x-"),
        has_note="note" in about,
        type=about.get("type"),
    )
    _read_features(features, parent, context)
    for child in children(element):
        if local_name(child) != "feat":
            _read(child, parent, within)


def _read_features(features: _Features, parent: Element, context: _Context) -> None:
    for name, value in features:
        if name in _NUMBERS:
            # 0 stands for no number.
            if value.strip("0 "):
                parent.set("n", value.strip())
        elif name in _TEXTS and context.within == "def":
            add(parent, "def", value, lang=context.language)
        elif name in _TEXTS and context.within == "cit":
            add_example_text(parent, value, context.language)
        else:
            _add_value(name, value, parent, context)


def _add_value(name: str, value: str, parent: Element, context: _Context) -> None:
    # These become attributes of the values beside them.
    if name == "language" or (name == "type" and context.has_note):
        return
    if name in _MAIN_FORMS and context.is_lemma:
        add(parent, "form", value, type="headword")
    elif name in _FORMS:
        add(parent, "form", value, type="variant")
    elif name == "note":
        add(parent, "note", value, lang=context.language, type=context.type)
    elif name in _SLOTS:
        slot = _SLOTS[name]
        add(parent, slot.tag, value, lang=context.language, type=slot.type)
    else:
        add(parent, "field", value, name=name, lang=context.language)
