"""The XML of LACITO's Lexika: LMF's classes as elements with French names."""

from glossbase.loader.dictionaries.build import (
    SCIENTIFIC_NAME,
    Piece,
    Slot,
    Span,
    add,
    add_example_text,
    all_text,
    children,
    new_dictionary,
    new_entry,
    node,
    plain,
    styled,
)
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.formats.elements import local_name
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element

_SLOTS = {
    "ClasseGrammaticale": Slot("pos"),
    "FormePhonétique": Slot("pron"),
    "Glose": Slot("gloss"),
    "Équivalent": Slot("index"),
    "DomaineSémantique": Slot("sem"),
    "NoteDUsage": Slot("usg"),
    "ÉtiquetteSémantique": Slot("usg"),
    "Référence": Slot("bibl"),
    "NomScientifique": SCIENTIFIC_NAME,
}
# What a text or a form is depends on the element around it.
_TEXT = "ReprésentationDeTexte"
_FORM = "ReprésentationDeForme"
_TAG_OF_TEXT_IN = {"Définition": "def", "Note": "note", "Étiquette": "usg"}
_TYPE_OF_FORM_IN = {"Lemme": "headword", "Variante": "variant", "Paradigme": "paradigm"}
# The stored dictionary has no elements for these: their values go straight to the entry or sense.
_WRAPPERS = (*_TAG_OF_TEXT_IN, *_TYPE_OF_FORM_IN, "RelationSémantique", "Étymologie")
# These become the `type` of the values beside them, or the `n` of their entry or sense.
_LABELS = ("Type", "CatégorieParadigmatique", "NuméroDHomonyme", "NuméroDeSens", "NomDeGroupe")


def recognises(source: Source) -> bool:
    return source.root_name == "RessourceLexicale"


def read(source: Source, settings: Settings) -> Reading:
    tree = source.xml
    root = new_dictionary()
    for entry in tree.iterfind("Dictionnaire/EntréeLexicale"):
        _read(entry, root, within="")
    title = tree.findtext(".//Général/Nom") or ""
    language = tree.findtext(".//Langues/*[Statut='source']/Code") or ""
    reading = complete(root, source, settings, title, language)
    letters = map(all_text, tree.iterfind(".//OrdreLexicographique/*/*"))
    reading.alphabet = tuple(letter for letter in letters if letter)
    return reading


def _read(element: Element, parent: Element, within: str) -> None:
    """Add an element's content to `parent`. `within` names the source's element around it."""
    name = local_name(element)
    identifier = element.get("identifiant")
    if name in ("EntréeLexicale", "Sous-entréeLexicale"):
        number = element.findtext("NuméroDHomonyme")
        holder = new_entry(parent, element.sourceline, id=identifier, n=number)
    elif name in ("Sens", "Groupe"):
        number = element.findtext("NuméroDeSens") or element.findtext("NomDeGroupe")
        holder = node(parent, "sense", alias=identifier, n=number)
    elif name == "Exemple":
        holder = node(parent, "cit")
    elif name in _WRAPPERS:
        holder = parent
    else:
        _read_value(element, parent, within)
        return
    for child in children(element):
        _read(child, holder, within=name)


def _read_value(element: Element, parent: Element, within: str) -> None:
    name = local_name(element)
    language = element.get("langue")
    if name == _TEXT and within == "Exemple":
        add_example_text(parent, _pieces(element), language)
    elif name == _TEXT:
        tag = _TAG_OF_TEXT_IN.get(within, "note")
        add(parent, tag, _pieces(element), lang=language, type=_type_beside(element))
    elif name == _FORM:
        kind = _type_beside(element) or _TYPE_OF_FORM_IN.get(within, "variant")
        add(parent, "form", _pieces(element), type=kind)
    elif name == "Cible":
        target = element.get("cible")
        add(parent, "xr", all_text(element), type=_type_beside(element), target=target)
    elif name == "Étymon":
        add(parent, "etym", all_text(element))
    elif name in _SLOTS:
        slot = _SLOTS[name]
        add(parent, slot.tag, _pieces(element), lang=language, type=slot.type)
    elif name not in _LABELS:
        add(parent, "field", styled(all_text(element)), name=name, lang=language)


def _type_beside(element: Element) -> str | None:
    return element.findtext("../Type") or element.findtext("../CatégorieParadigmatique")


def _pieces(element: Element) -> list[Piece]:
    """A value with its styles, and with its links to other entries."""
    pieces = styled(element.text or "")
    for child in children(element):
        text = plain(_pieces(child))
        target = child.get("cible")
        if target:
            pieces.append(Span("ref", text, {"target": target}))
        else:
            pieces.append(text)
        pieces += styled(child.tail or "")
    return pieces
