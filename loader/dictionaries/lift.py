"""LIFT, as FLEx, WeSay and Lexique Pro write it."""

from collections import Counter

from glossbase.loader.dictionaries.build import (
    Piece,
    add,
    all_text,
    children,
    local_name,
    new_entry,
    node,
    plain,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_VALUES = {
    "gloss": "gloss",
    "definition": "def",
    "reversal": "index",
    "note": "note",
    "usage": "usg",
}


def recognises(source: Source) -> bool:
    return source.root_name == "lift"


def read(source: Source, settings: Settings) -> Reading:
    root = node(None, "dictionary")
    for element in children(source.xml, "entry"):
        # WeSay keeps an empty record of each entry that was deleted.
        if not element.get("dateDeleted"):
            _read_entry(element, root)
    languages = Counter(
        form.get("lang", "") for form in source.xml.iterfind("{*}entry/{*}lexical-unit/{*}form")
    )
    return complete(
        root, source, settings, language=max(languages, key=languages.__getitem__, default="")
    )


def _texts(element: Element) -> list[tuple[list[Piece], str | None]]:
    """Each spelling or translation of a value, with its language."""
    found = []
    for form in children(element, "form") or [element]:
        text = next(iter(children(form, "text")), None if len(form) else form)
        if text is not None:
            pieces: list[Piece] = [text.text or ""]
            for span in text:
                inner, language = "".join(span.itertext()), span.get("lang", form.get("lang", ""))
                foreign = language != form.get("lang", "")
                pieces += [
                    ("foreign", inner, {"lang": language}) if foreign else inner,
                    span.tail or "",
                ]
            found.append((pieces, form.get("lang")))
    return [(pieces, language) for pieces, language in found if plain(pieces).strip()]


def _trait(element: Element, name: str) -> str | None:
    return next(
        (
            trait.get("value", "")
            for trait in children(element, "trait")
            if trait.get("name") == name
        ),
        None,
    )


def _read_entry(element: Element, root: Element) -> None:
    guid, kind = element.get("guid"), _trait(element, "morph-type")
    number = element.get("order", "").lstrip("0")
    entry = new_entry(
        root, element.sourceline, id=element.get("id") or guid, alias=guid, n=number, type=kind
    )
    # The citation form heads the entry where there is one; texts are parsed with the lexeme form.
    for name, label in (("citation", "citation"), ("lexical-unit", "lexeme")):
        for holder in children(element, name):
            for pieces, language in _texts(holder):
                if "audio" in (language or ""):
                    add(entry, "field", pieces, name="audio")
                elif all(form.text != plain(pieces) for form in entry.iterchildren("form")):
                    add(
                        entry,
                        "form",
                        pieces,
                        type="headword" if entry.find("form") is None else label,
                    )
    _read_inside(element, entry, "citation", "lexical-unit")
    for name in ("dateCreated", "dateModified"):
        add(entry, "field", element.get(name), name=name)


def _read_inside(element: Element, parent: Element, *done: str) -> None:
    for child in children(element):
        if local_name(child) not in done:
            _read(child, parent)


def _read(element: Element, parent: Element) -> None:
    name, kind = local_name(element), element.get("type") or element.get("name") or ""
    if name in ("sense", "subsense"):
        _read_inside(element, node(parent, "sense", alias=element.get("id")))
    elif name == "grammatical-info":
        add(parent, "pos", element.get("value"))
        _read_inside(element, parent)
    elif name == "variant":
        for pieces, _ in _texts(element):
            add(parent, "form", pieces, type="variant", side=_trait(element, "morph-type"))
        add(parent, "xr", element.get("ref"), type="variant of", target=element.get("ref"))
        _read_inside(element, parent, "form")
    elif name == "example":
        _read_example(element, node(parent, "cit"))
    elif name == "relation":
        if kind == "_component-lexeme":
            kind = "component" if _trait(element, "variant-type") is None else "variant of"
        add(parent, "xr", element.get("ref"), type=kind, target=element.get("ref"))
        _read_inside(element, parent)
    elif name == "trait":
        _read_trait(kind, element.get("value"), parent)
    elif name == "etymology":
        parts = [element.get("source"), *(all_text(child) for child in children(element, "form"))]
        parts += [f"‘{all_text(gloss)}’" for gloss in children(element, "gloss")]
        add(parent, "etym", " ".join(filter(None, parts)), type=kind)
        _read_inside(element, parent, "form", "gloss")
    else:
        for pieces, language in _texts(element):
            if name in _VALUES:
                add(
                    parent,
                    _VALUES[name],
                    pieces,
                    lang=language,
                    type=None if name == "reversal" else kind,
                )
            elif name == "pronunciation":
                add(parent, "pron", pieces)
            else:
                add(parent, "field", pieces, name=kind or name, lang=language)
        add(parent, "field", element.get("href"), name=name)
        _read_inside(element, parent, "form", "text")


def _read_trait(name: str, value: str | None, parent: Element) -> None:
    if name.lower().startswith(("semantic-domain", "semanticdomain", "semantic_domain")):
        add(parent, "sem", value)
    elif name.startswith("dialect"):
        add(parent, "usg", value, type="dialect")
    elif name != "morph-type":
        add(parent, "field", value, name=name)


def _read_example(element: Element, cit: Element) -> None:
    for pieces, _ in _texts(element):
        add(cit, "quote", pieces)
    for translation in children(element, "translation"):
        for pieces, language in _texts(translation):
            add(cit, "trans", pieces, lang=language)
    source = element.get("source", "")
    add(cit, "bibl", source)
    for child in children(element):
        # FLEx repeats the source as a note.
        repeated = child.get("type") == "reference" and all_text(child) == source
        if local_name(child) not in ("form", "translation") and not repeated:
            _read(child, cit)
