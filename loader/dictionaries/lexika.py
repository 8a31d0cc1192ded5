"""The XML of LACITO's Lexika: LMF's classes as elements with French names."""

from glossbase.loader.dictionaries.build import (
    Piece,
    add,
    all_text,
    children,
    local_name,
    new_entry,
    node,
    plain,
    styled,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_TEXT, _FORM = "ReprésentationDeTexte", "ReprésentationDeForme"
_TAGS = {
    "ClasseGrammaticale": "pos",
    "FormePhonétique": "pron",
    "Glose": "gloss",
    "Équivalent": "index",
    "DomaineSémantique": "sem",
    "NoteDUsage": "usg",
    "ÉtiquetteSémantique": "usg",
    "Référence": "bibl",
    "NomScientifique": "def",
}
_TEXT_OF = {"Définition": "def", "Note": "note", "Étiquette": "usg"}
_FORM_OF = {"Lemme": "headword", "Variante": "variant", "Paradigme": "paradigm"}


def recognises(source: Source) -> bool:
    return source.root_name == "RessourceLexicale"


def read(source: Source, settings: Settings) -> Reading:
    tree, root = source.xml, node(None, "dictionary")
    for entry in tree.iterfind("Dictionnaire/EntréeLexicale"):
        _read(entry, root, "")
    language = tree.findtext(".//Langues/*[Statut='source']/Code") or ""
    reading = complete(root, source, settings, tree.findtext(".//Général/Nom") or "", language)
    reading.alphabet = tuple(
        filter(None, map(all_text, tree.iterfind(".//OrdreLexicographique/*/*")))
    )
    return reading


def _pieces(element: Element) -> list[Piece]:
    pieces = styled(element.text or "")
    for child in children(element):
        text, target = plain(_pieces(child)), child.get("cible")
        pieces += [("ref", text, {"target": target}) if target else text, *styled(child.tail or "")]
    return pieces


def _read(element: Element, parent: Element, within: str) -> None:
    name, language = local_name(element), element.get("langue")
    kind = element.findtext("../Type") or element.findtext("../CatégorieParadigmatique")
    if name in ("EntréeLexicale", "Sous-entréeLexicale"):
        parent = new_entry(
            parent,
            element.sourceline,
            id=element.get("identifiant"),
            n=element.findtext("NuméroDHomonyme"),
        )
    elif name in ("Sens", "Groupe"):
        number = element.findtext("NuméroDeSens") or element.findtext("NomDeGroupe")
        parent = node(parent, "sense", alias=element.get("identifiant"), n=number)
    elif name == "Exemple":
        parent = node(parent, "cit")
    elif name not in (*_TEXT_OF, *_FORM_OF, "RelationSémantique", "Étymologie"):
        if name == _TEXT and within == "Exemple":
            add(
                parent,
                "quote" if parent.find("quote") is None else "trans",
                _pieces(element),
                lang=language,
            )
        elif name == _TEXT:
            add(parent, _TEXT_OF.get(within, "note"), _pieces(element), lang=language, type=kind)
        elif name == _FORM:
            add(parent, "form", _pieces(element), type=kind or _FORM_OF.get(within, "variant"))
        elif name == "Cible":
            add(parent, "xr", all_text(element), type=kind, target=element.get("cible"))
        elif name == "Étymon":
            add(parent, "etym", all_text(element))
        elif name in _TAGS:
            add(
                parent,
                _TAGS[name],
                _pieces(element),
                lang=language,
                type="binom" if _TAGS[name] == "def" else None,
            )
        elif name not in (
            "Type",
            "CatégorieParadigmatique",
            "NuméroDHomonyme",
            "NuméroDeSens",
            "NomDeGroupe",
        ):
            add(parent, "field", styled(all_text(element)), name=name, lang=language)
        return
    for child in children(element):
        _read(child, parent, name)
