"""Giving entries the site's addresses, and running the dictionary's views on them."""

from collections.abc import Iterable, Sequence
from urllib.parse import quote

from lxml import etree

from glossbase import Archive
from glossbase.app.web.addresses import address, dictionary_address, place_of
from glossbase.entries import Entry, IndexTerm
from glossbase.render.views import functions
from glossbase.render.xslt import transform
from glossbase.store.model.text import Element, parse_stored

functions.register()


def entry_address(corpus: str, dictionary: str, id: str) -> str:
    return address(f"{dictionary_address(corpus)}/entry", id=id, dictionary=dictionary)


def render_entries(archive: Archive, entries: Sequence[Entry]) -> str:
    root = etree.Element("entries")
    for entry in entries:
        element = parse_stored(entry.xml)
        _link_entries(element, entry)
        _link_examples(element, archive)
        root.append(element)
    if _first_agrees_best(entries):
        root[0].set("best", "true")
    return str(transform("dictionary/entries.xsl", root))


def _link_entries(element: Element, entry: Entry) -> None:
    """Give a `page` to the entry, its subentries and its cross-references."""
    for item in element.iter("entry", "xr", "ref"):
        if item.tag == "entry":
            target = item.get("id")
        else:
            target = item.get("target")
        if target:
            item.set("page", entry_address(entry.corpus, entry.dictionary, target))


def _link_examples(element: Element, archive: Archive) -> None:
    """Give a `page` and a `recording` to each example's source that is a sentence of a text."""
    for source in element.iterfind(".//bibl[@corpus]"):
        text = archive.text_info(source.attrib["corpus"], source.attrib["text"])
        place = place_of(text)
        sentence = quote(source.attrib["sentence"], safe="")
        source.set("page", f"{place.page}#{sentence}")
        if place.recording:
            source.set("recording", place.recording)


def _first_agrees_best(entries: Sequence[Entry]) -> bool:
    """Whether there are several entries, and the first agrees better than the second."""
    if len(entries) <= 1:
        return False
    first = entries[0].agreement or 0
    second = entries[1].agreement or 0
    return first > second


def render_terms(terms: Iterable[IndexTerm]) -> str:
    root = etree.Element("terms")
    for term in terms:
        element = etree.SubElement(root, "term", name=term.term)
        for entry in term.entries:
            _add_link(element, entry)
    return str(transform("dictionary/entries.xsl", root))


def _add_link(term: Element, entry: Entry) -> None:
    page = entry_address(entry.corpus, entry.dictionary, entry.id)
    link = etree.SubElement(term, "link", href=page)
    facts = {
        "headword": entry.headword,
        "pos": entry.pos,
        "meaning": entry.meaning,
        "n": entry.homonym,
    }
    for name, value in facts.items():
        if value:
            link.set(name, value)
