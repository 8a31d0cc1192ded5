"""Entries in TEI's dictionary markup: P5, TEI Lex-0, P4, and the LACITO markup that grew from P4.

This module reads what nests: entries, senses, forms and examples. `tei_values` reads the rest.
"""

from glossbase.loader.dictionaries.build import (
    add,
    all_text,
    children,
    new_dictionary,
    new_entry,
    node,
)
from glossbase.loader.dictionaries.pointers import add_pointer
from glossbase.loader.dictionaries.tei_values import (
    certainty_of,
    language_of,
    loose_text,
    pieces_of,
    read_references,
    read_value,
)
from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.store.model.text import Element

_ENTRIES = ("entry", "entryFree")
_GROUPS = ("gramGrp", "dictScrap", "trans")
_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")


def read_entries(tree: Element, spellings: tuple[str, ...]) -> Element:
    """A `dictionary` of every entry in `tree`.

    `spellings` names the children of `form` that hold a spelling.
    """
    root = new_dictionary()
    reader = _EntryReader(spellings)
    tags = [f"{{*}}{name}" for name in _ENTRIES]
    for entry in tree.iter(*tags):
        outer_entry = next(entry.iterancestors(*tags), None)
        if outer_entry is None:
            reader.read(entry, root)
    return root


class _EntryReader:
    def __init__(self, spellings: tuple[str, ...]) -> None:
        self._spellings = spellings

    def read(self, element: Element, parent: Element) -> None:
        name = local_name(element)
        kind = element.get("type", "")
        identifier = element.get(XML_ID) or element.get("id")
        number = element.get("n")
        if name in _ENTRIES or name == "re":
            entry = new_entry(parent, element.sourceline, id=identifier, n=number, type=kind)
            self._read_children(element, entry, loose_tag="note")
        elif name in ("sense", "hom"):
            sense = node(parent, "sense", n=number, alias=identifier)
            self._read_children(element, sense, loose_tag="def")
        elif name == "form":
            self._read_form(element, parent, outer_type="")
        elif name == "cit" and kind in _TRANSLATION_TYPES:
            self._read_equivalent(element, parent)
        elif name in ("cit", "eg"):
            _read_example(element, parent)
        elif name == "xr":
            read_references(element, parent)
        elif name in _GROUPS or (name == "usg" and _only_groups_usage(element)):
            loose_tag = "gloss" if name == "trans" else "note"
            self._read_children(element, parent, loose_tag)
        else:
            read_value(element, parent)

    def _read_children(self, element: Element, parent: Element, loose_tag: str) -> None:
        """Any text between the children is stored under `loose_tag`."""
        add(parent, loose_tag, loose_text(element))
        for child in children(element):
            self.read(child, parent)

    def _read_form(self, form: Element, parent: Element, outer_type: str) -> None:
        kind = form.get("type", outer_type)
        if not len(form):
            _add_form(form, parent, kind)
        for child in children(form):
            name = local_name(child)
            if name in self._spellings:
                _add_form(child, parent, child.get("type", kind))
            elif name == "form":
                self._read_form(child, parent, outer_type=kind)
            else:
                self.read(child, parent)

    def _read_equivalent(self, cit: Element, parent: Element) -> None:
        """A translation of the headword."""
        for child in children(cit):
            name = local_name(child)
            if name in ("quote", "q", "form"):
                language = language_of(child) or language_of(cit)
                add(parent, "gloss", all_text(child), lang=language)
            elif name in ("gramGrp", "pos", "gen"):
                # This describes the translation. It must not become the headword's part of speech.
                add(parent, "field", all_text(child), name="translation's grammar")
            else:
                self.read(child, parent)


def _only_groups_usage(usg: Element) -> bool:
    """Whether a `usg` holds dialects or notes, and has no words of its own."""
    return bool(children(usg, "dial", "note")) and not loose_text(usg)


def _add_form(element: Element, parent: Element, kind: str) -> None:
    if kind == "lemma":
        kind = "headword"
    elif not kind:
        is_first = parent.tag == "entry" and parent.find("form") is None
        kind = "headword" if is_first else "variant"
    side = _side(element.get("extent", ""))
    add(parent, "form", pieces_of(element), type=kind, cert=certainty_of(element), side=side)


def _side(extent: str) -> str | None:
    if extent.startswith("pref"):
        return "prefix"
    if extent.startswith("suff"):
        return "suffix"
    return None


def _read_example(element: Element, parent: Element) -> None:
    kind = element.get("type")
    if kind == "example":
        kind = None
    cit = node(parent, "cit", type=kind)
    add(cit, "quote", loose_text(element))
    for child in children(element):
        name = local_name(child)
        target = child.get("target")
        if name in ("quote", "q"):
            add(cit, "quote", pieces_of(child))
        elif name in ("trans", "tr") or (name == "cit" and child.get("type") in _TRANSLATION_TYPES):
            _read_translations(child, cit)
        elif name in ("ptr", "ref") and target:
            add_pointer(cit, target, all_text(child))
        else:
            read_value(child, cit)


def _read_translations(element: Element, cit: Element) -> None:
    translations = children(element, "tr", "quote", "q") or [element]
    for translation in translations:
        language = language_of(translation) or language_of(element)
        add(cit, "trans", pieces_of(translation), lang=language)
