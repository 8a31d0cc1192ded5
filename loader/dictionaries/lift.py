"""LIFT, as FLEx, WeSay and Lexique Pro write it."""

from collections import Counter
from typing import NamedTuple

from glossbase.loader.dictionaries.build import (
    Piece,
    Span,
    add,
    all_text,
    children,
    new_dictionary,
    new_entry,
    node,
    plain,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.formats.elements import local_name
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_TAGS = {"gloss": "gloss", "definition": "def", "note": "note", "usage": "usg"}
# The citation form heads the entry where there is one; texts are parsed with the lexeme form.
_FORM_TYPES = {"citation": "citation", "lexical-unit": "lexeme"}
_SEMANTIC_DOMAIN = ("semantic-domain", "semanticdomain", "semantic_domain")


class _Text(NamedTuple):
    """One spelling or translation of a value."""

    pieces: list[Piece]
    language: str


def recognises(source: Source) -> bool:
    return source.root_name == "lift"


def read(source: Source, settings: Settings) -> Reading:
    root = new_dictionary()
    for element in children(source.xml, "entry"):
        # WeSay keeps an empty record of each entry that was deleted.
        if not element.get("dateDeleted"):
            _read_entry(element, root)
    return complete(root, source, settings, language=_commonest_language(source.xml))


def _commonest_language(lift: Element) -> str:
    forms = lift.iterfind("{*}entry/{*}lexical-unit/{*}form")
    counts = Counter(form.get("lang", "") for form in forms)
    return max(counts, key=lambda language: counts[language], default="")


def _texts(element: Element) -> list[_Text]:
    """A value is a `form` for each language, each with a `text`. Either level may be left out."""
    texts = []
    for form in children(element, "form") or [element]:
        holders = children(form, "text")
        if holders:
            holder = holders[0]
        elif not len(form):
            holder = form
        else:
            continue
        language = form.get("lang", "")
        pieces = _pieces(holder, language)
        if plain(pieces).strip():
            texts.append(_Text(pieces, language))
    return texts


def _pieces(text: Element, language: str) -> list[Piece]:
    pieces: list[Piece] = [text.text or ""]
    for span in text:
        inner = "".join(span.itertext())
        span_language = span.get("lang", language)
        if span_language == language:
            pieces.append(inner)
        else:
            pieces.append(Span("foreign", inner, {"lang": span_language}))
        pieces.append(span.tail or "")
    return pieces


def _trait(element: Element, name: str) -> str | None:
    for trait in children(element, "trait"):
        if trait.get("name") == name:
            return trait.get("value", "")
    return None


def _kind(element: Element) -> str:
    return element.get("type") or element.get("name") or ""


def _read_entry(element: Element, root: Element) -> None:
    guid = element.get("guid")
    entry = new_entry(
        root,
        element.sourceline,
        id=element.get("id") or guid,
        alias=guid,
        n=element.get("order", "").lstrip("0"),
        type=_trait(element, "morph-type"),
    )
    for name, form_type in _FORM_TYPES.items():
        for holder in children(element, name):
            for text in _texts(holder):
                _add_form(entry, text, form_type)
    _read_children(element, entry, skip=tuple(_FORM_TYPES))
    for name in ("dateCreated", "dateModified"):
        add(entry, "field", element.get(name), name=name)


def _add_form(entry: Element, text: _Text, form_type: str) -> None:
    """The first form is the headword. A spelling that the entry has already is left out."""
    if "audio" in text.language:
        add(entry, "field", text.pieces, name="audio")
        return
    spellings = [form.text for form in entry.iterchildren("form")]
    if not spellings:
        add(entry, "form", text.pieces, type="headword")
    elif plain(text.pieces) not in spellings:
        add(entry, "form", text.pieces, type=form_type)


def _read_children(element: Element, parent: Element, skip: tuple[str, ...] = ()) -> None:
    for child in children(element):
        if local_name(child) not in skip:
            _read(child, parent)


def _read(element: Element, parent: Element) -> None:
    name = local_name(element)
    if name in ("sense", "subsense"):
        sense = node(parent, "sense", alias=element.get("id"))
        _read_children(element, sense)
    elif name == "grammatical-info":
        add(parent, "pos", element.get("value"))
        _read_children(element, parent)
    elif name == "variant":
        _read_variant(element, parent)
    elif name == "example":
        _read_example(element, parent)
    elif name == "relation":
        _read_relation(element, parent)
    elif name == "trait":
        _read_trait(element, parent)
    elif name == "etymology":
        _read_etymology(element, parent)
    else:
        _read_value(element, parent)


def _read_variant(variant: Element, parent: Element) -> None:
    morph_type = _trait(variant, "morph-type")
    for text in _texts(variant):
        add(parent, "form", text.pieces, type="variant", side=morph_type)
    target = variant.get("ref")
    add(parent, "xr", target, type="variant of", target=target)
    _read_children(variant, parent, skip=("form",))


def _read_example(example: Element, parent: Element) -> None:
    cit = node(parent, "cit")
    for text in _texts(example):
        add(cit, "quote", text.pieces)
    for translation in children(example, "translation"):
        for text in _texts(translation):
            add(cit, "trans", text.pieces, lang=text.language)
    source = example.get("source", "")
    add(cit, "bibl", source)
    for child in children(example):
        # FLEx repeats the source as a note.
        repeated = child.get("type") == "reference" and all_text(child) == source
        if local_name(child) not in ("form", "translation") and not repeated:
            _read(child, cit)


def _read_relation(relation: Element, parent: Element) -> None:
    kind = _kind(relation)
    if kind == "_component-lexeme":
        is_variant = _trait(relation, "variant-type") is not None
        kind = "variant of" if is_variant else "component"
    target = relation.get("ref")
    add(parent, "xr", target, type=kind, target=target)
    _read_children(relation, parent)


def _read_trait(trait: Element, parent: Element) -> None:
    name = _kind(trait)
    value = trait.get("value")
    if name.lower().startswith(_SEMANTIC_DOMAIN):
        add(parent, "sem", value)
    elif name.startswith("dialect"):
        add(parent, "usg", value, type="dialect")
    elif name != "morph-type":
        add(parent, "field", value, name=name)


def _read_etymology(etymology: Element, parent: Element) -> None:
    parts = [etymology.get("source", "")]
    parts += [all_text(form) for form in children(etymology, "form")]
    parts += [f"‘{all_text(gloss)}’" for gloss in children(etymology, "gloss")]
    value = " ".join(part for part in parts if part)
    add(parent, "etym", value, type=_kind(etymology))
    _read_children(etymology, parent, skip=("form", "gloss"))


def _read_value(element: Element, parent: Element) -> None:
    name = local_name(element)
    kind = _kind(element)
    for text in _texts(element):
        if name in _TAGS:
            add(parent, _TAGS[name], text.pieces, lang=text.language, type=kind)
        elif name == "reversal":
            add(parent, "index", text.pieces, lang=text.language)
        elif name == "pronunciation":
            add(parent, "pron", text.pieces)
        else:
            add(parent, "field", text.pieces, name=kind or name, lang=text.language)
    add(parent, "field", element.get("href"), name=name)
    _read_children(element, parent, skip=("form", "text"))
