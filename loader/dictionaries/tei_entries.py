"""Entries in TEI's dictionary markup: P5, TEI Lex-0, P4, and the LACITO markup that grew from P4."""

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
from glossbase.loader.dictionaries.pointers import add_pointer
from glossbase.loader.formats.elements import XML_ID
from glossbase.store.model.text import LANG, Element

ENTRIES = ("entry", "entryFree")
_HREF = "{http://www.w3.org/1999/xlink}href"
_GROUPS = ("gramGrp", "dictScrap", "trans")
_VALUES = {
    "def": "def",
    "gloss": "gloss",
    "tr": "gloss",
    "invertkey": "index",
    "sem": "sem",
    "etym": "etym",
}
_TRANSLATIONS = ("trans", "translation", "translationEquivalent")


def read_entries(tree: Element, spellings: tuple[str, ...]) -> Element:
    """A `dictionary` of every entry in `tree`. `spellings` names the elements of `form` that hold a spelling."""
    root = node(None, "dictionary")
    names = [f"{{*}}{name}" for name in ENTRIES]
    for entry in tree.iter(*names):
        if next(entry.iterancestors(*names), None) is None:
            _Walker(spellings).read(entry, root)
    return root


def _language(element: Element) -> str | None:
    return element.get(LANG) or element.get("lang")


def _marks(element: Element) -> dict[str, str | None]:
    doubted = element.get("valid") == "doubt" or element.get("cert") == "low"
    return {
        "type": element.get("type"),
        "lang": _language(element),
        "cert": "low" if doubted else None,
    }


def _pieces(element: Element) -> list[Piece]:
    pieces: list[Piece] = [element.text or ""]
    for child in children(element):
        name, inner = local_name(child), _pieces(child)
        target = child.get("target", "")
        if name in ("foreign", "mentioned", "oRef"):
            pieces.append(("foreign", plain(inner) or "~", {"lang": _language(child) or ""}))
        elif name in ("ref", "ptr") and target and "/" not in target:
            pieces.append(
                ("ref", plain(inner) or target.lstrip("#"), {"target": target.lstrip("#")})
            )
        elif name in ("note", "family"):
            pieces += [" (", *inner, child.get("name", ""), ") "]
        else:
            pieces += inner
        pieces.append(child.tail or "")
    return pieces


def _loose_text(element: Element) -> str:
    """The text between an element's children, unless it is only punctuation."""
    text = " ".join(filter(None, [element.text, *(child.tail for child in element)]))
    return text if any(map(str.isalnum, text)) else ""


class _Walker:
    def __init__(self, spellings: tuple[str, ...]) -> None:
        self.spellings = spellings

    def read(self, element: Element, parent: Element) -> None:
        name, kind = local_name(element), element.get("type", "")
        identifier = element.get(XML_ID) or element.get("id")
        if name in (*ENTRIES, "re"):
            entry = new_entry(
                parent, element.sourceline, id=identifier, n=element.get("n"), type=kind
            )
            self._read_inside(element, entry, "note")
        elif name in ("sense", "hom"):
            self._read_inside(
                element, node(parent, "sense", n=element.get("n"), alias=identifier), "def"
            )
        elif name == "form":
            self._read_form(element, parent, "")
        elif name == "cit" and kind in _TRANSLATIONS:
            self._read_equivalent(element, parent)
        elif name in ("cit", "eg"):
            self._read_example(element, node(parent, "cit", type="" if kind == "example" else kind))
        elif name == "xr":
            self._read_references(element, parent)
        elif (
            name in _GROUPS
            or name == "usg"
            and children(element, "dial", "note")
            and not _loose_text(element)
        ):
            self._read_inside(element, parent, "gloss" if name == "trans" else "note")
        else:
            self._read_value(element, parent)

    def _read_inside(self, element: Element, parent: Element, loose: str) -> None:
        add(parent, loose, _loose_text(element))
        for child in children(element):
            self.read(child, parent)

    def _read_value(self, element: Element, parent: Element) -> None:
        name, kind, marks = local_name(element), element.get("type", ""), _marks(element)
        if name == "pos" or name == "gram" and kind == "pos":
            value = all_text(element) or element.get("norm") or element.get("value")
            add(parent, "pos", value, cert=marks["cert"], **{"class": element.get("class")})
        elif name == "dial" or name == "usg" and kind in ("geo", "geographic"):
            add(parent, "usg", _pieces(element), **{**marks, "type": "dialect"})
        elif name in ("usg", "note") and kind in ("dom", "domain", "def"):
            add(
                parent,
                "def" if kind == "def" else "sem",
                _pieces(element),
                **{**marks, "type": None},
            )
        elif name == "wordFamily":
            add(parent, "family", element.get("family"), **marks)
        elif name == "ptr" or name == "ref" and element.get("target"):
            self._read_reference(element, parent, kind)
        elif name in ("xptr", "link"):
            _read_source(element, parent)
        elif name in ("usg", "note", "pron", "bibl", *_VALUES):
            add(parent, _VALUES.get(name, name), _pieces(element), **marks)
        else:
            value = all_text(element) or " ".join(element.attrib.values())
            add(
                parent,
                "field",
                value,
                name=kind if name == "gram" and kind else name,
                lang=marks["lang"],
            )

    def _read_form(self, form: Element, parent: Element, outer: str) -> None:
        kind = form.get("type", outer)
        if not len(form):
            self._add_form(form, parent, kind)
        for child in children(form):
            if local_name(child) in self.spellings:
                self._add_form(child, parent, child.get("type", kind))
            elif local_name(child) == "form":
                self._read_form(child, parent, kind)
            else:
                self.read(child, parent)

    def _add_form(self, element: Element, parent: Element, kind: str) -> None:
        first = parent.tag == "entry" and parent.find("form") is None
        kind = "headword" if kind == "lemma" else kind or ("headword" if first else "variant")
        side = {"pref": "prefix", "suff": "suffix"}.get(element.get("extent", "")[:4])
        add(parent, "form", _pieces(element), type=kind, cert=_marks(element)["cert"], side=side)

    def _read_equivalent(self, cit: Element, parent: Element) -> None:
        for child in children(cit):
            if local_name(child) in ("quote", "q", "form"):
                add(parent, "gloss", all_text(child), lang=_language(child) or _language(cit))
            elif local_name(child) in ("gramGrp", "pos", "gen"):
                # This describes the translation, so it must not become the headword's part of speech.
                add(parent, "field", all_text(child), name="translation's grammar")
            else:
                self.read(child, parent)

    def _read_example(self, element: Element, cit: Element) -> None:
        add(cit, "quote", _loose_text(element))
        for child in children(element):
            name = local_name(child)
            if name in ("quote", "q"):
                add(cit, "quote", _pieces(child))
            elif name in ("trans", "tr") or name == "cit" and child.get("type") in _TRANSLATIONS:
                for part in children(child, "tr", "quote", "q") or [child]:
                    add(cit, "trans", _pieces(part), lang=_language(part) or _language(child))
            elif name in ("ptr", "ref") and child.get("target"):
                add_pointer(cit, child.attrib["target"], all_text(child))
            else:
                self._read_value(child, cit)

    def _read_references(self, xr: Element, parent: Element) -> None:
        kind, loose = xr.get("type", ""), _loose_text(xr)
        if not len(xr):
            add(parent, "xr", loose, type=kind)
        elif not kind:
            add(parent, "note", loose)
        for child in children(xr):
            if (
                local_name(child) == "ptr"
                or local_name(child) == "ref"
                and (child.get("target") or kind)
            ):
                self._read_reference(child, parent, kind or child.get("type", ""))
            else:
                self._read_value(child, parent)

    def _read_reference(self, element: Element, parent: Element, kind: str) -> None:
        target = element.get("target", "").lstrip("#")
        add(
            parent,
            "xr",
            all_text(element) or target,
            type=kind,
            target=target,
            cert=_marks(element)["cert"],
        )


def _read_source(element: Element, parent: Element) -> None:
    """LACITO's `link` and `xptr` point into a text, or name a work in print and quote it."""
    target, label = element.get("target", ""), " ".join(" ".join(element.itertext()).split())
    address = element.get(_HREF) or element.get("xlink:href") or element.get("href")
    if path := element.get("path"):
        add_pointer(parent, f"{target}#xpointer({path})", label)
    elif address or "#" in target:
        add_pointer(parent, address or target, label)
    else:
        shown = f"{target}: {label}" if target and label and target != label else label or target
        add(parent, "bibl", shown, type=element.get("type"), cert=_marks(element)["cert"])
