"""Giving entries the site's addresses, and running the dictionary's views on them."""

from collections.abc import Iterable, Sequence
from urllib.parse import quote

from lxml import etree

from glossbase.app.web.addresses import address, dictionary_address, place_of
from glossbase.archive import Archive
from glossbase.entries import Entry, IndexTerm
from glossbase.render.views import functions
from glossbase.render.xslt import transform
from glossbase.store.model.text import parse_stored

functions.register()


def entry_address(corpus: str, dictionary: str, id: str) -> str:
    return address(f"{dictionary_address(corpus)}/entry", id=id, dictionary=dictionary)


def render_entries(archive: Archive, entries: Sequence[Entry]) -> str:
    root = etree.Element("entries")
    for entry in entries:
        root.append(element := parse_stored(entry.xml))
        for item in element.iter("entry", "xr", "ref"):
            if target := item.get("id" if item.tag == "entry" else "target"):
                item.set("page", entry_address(entry.corpus, entry.dictionary, target))
        for source in element.iterfind(".//bibl[@corpus]"):
            place = place_of(archive.text_info(source.attrib["corpus"], source.attrib["text"]))
            source.set("page", f"{place.page}#{quote(source.attrib['sentence'], safe='')}")
            source.attrib.update({"recording": place.recording} if place.recording else {})
    if entries[1:] and (entries[0].agreement or 0) > (entries[1].agreement or 0):
        root[0].set("best", "true")
    return str(transform("dictionary/entries.xsl", root))


def render_terms(terms: Iterable[IndexTerm]) -> str:
    root = etree.Element("terms")
    for term in terms:
        element = etree.SubElement(root, "term", name=term.term)
        for entry in term.entries:
            facts = {
                "headword": entry.headword,
                "pos": entry.pos,
                "meaning": entry.meaning,
                "n": entry.homonym,
            }
            link = etree.SubElement(
                element, "link", href=entry_address(entry.corpus, entry.dictionary, entry.id)
            )
            link.attrib.update({name: value for name, value in facts.items() if value})
    return str(transform("dictionary/entries.xsl", root))
