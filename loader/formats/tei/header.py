"""A TEI header: titles, recordings, speakers and other metadata."""

from glossbase.loader.formats.elements import XML_ID, local_name
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.text.model import Text, Value
from glossbase.store.model.text import LANG, Element
from glossbase.store.model.unicode import clean

_FACTS = {
    "author": "creator",
    "editor": "editor",
    "publisher": "publisher",
    "authority": "publisher",
    "distributor": "distributor",
    "licence": "license",
    "idno": "identifier",
    "date": "date",
    "place": "spatial",
    "placeName": "spatial",
    "activity": "description",
    "abstract": "description",
    "term": "subject",
    "language": "language",
}
_BOOKKEEPING = ("lastUsedAnnotationId", "URN", "TEMPLATE_DESC")


def words_in(element: Element | None) -> str:
    return "" if element is None else clean(" ".join(element.itertext()))


def read_header(root: Element, text: Text) -> dict[str, str]:
    """Fill in a text's header, and return each speaker's code by the names that utterances use."""
    text.language = iso_code(next((item.get(LANG, "") for item in root.iter("{*}text")), ""))
    text.language = "" if text.language in ("und", "xx") else text.language
    for header in root.iterchildren("{*}teiHeader"):
        _read_facts(header, text)
    codes = {}
    for person in root.iter("{*}person"):
        name = person.find("{*}persName")
        short = person.get("n") or words_in(person.find(".//{*}abbr"))
        full = clean(
            " ".join(
                words_in(part)
                for part in ([] if name is None else name)
                if local_name(part) != "abbr"
            )
        )
        full = full or clean((name is not None and name.text) or "")
        code = short or full or person.get(XML_ID, "")
        for key in filter(
            None, [person.get(XML_ID), *(alt.get("type") for alt in person.iter("{*}alt"))]
        ):
            codes[key] = code
        if short and full:
            text.speakers[code] = full
    return codes


def _read_facts(parent: Element, text: Text) -> None:
    for element in parent.iterchildren("*"):
        tag, kind = local_name(element), element.get("type", "")
        if tag in ("person", "encodingDesc", "revisionDesc") or kind in _BOOKKEEPING:
            continue
        if tag == "title":
            text.titles.append(Value(words_in(element), element.get(LANG, "")))
        elif tag == "media":
            text.recordings.append(element.get("url", ""))
        elif tag == "respStmt":
            role = term(words_in(element.find("{*}resp")) or "contributor")
            text.metadata += [
                Value(words_in(name), name=role) for name in element if local_name(name) != "resp"
            ]
        elif tag in _FACTS:
            value = (
                element.get("when")
                or element.get("ident")
                or words_in(element)
                or element.get("target", "")
            )
            text.metadata.append(Value(value, name=_FACTS[tag]))
        elif len(element):
            _read_facts(element, text)
        else:
            text.metadata.append(
                Value(
                    words_in(element),
                    name=term(kind or ("description" if tag in ("p", "ab") else tag)),
                )
            )
