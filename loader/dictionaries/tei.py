"""TEI dictionaries, such as FreeDict's and those in TEI Lex-0."""

import re

from glossbase.loader.dictionaries.build import all_text
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.dictionaries.tei_entries import read_entries
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element

_ENTRY = re.compile(rb"<(?:\w+:)?entry(?:Free)?[\s>]")
_UTTERANCE = re.compile(rb"<(?:\w+:)?u[\s>]")


def recognises(source: Source) -> bool:
    if source.root_name not in ("TEI", "TEI.2", "teiCorpus"):
        return False
    # A header can outrun `source.head`. Without its zero bytes, UTF-16 markup reads as ASCII.
    markup = source.data.replace(b"\0", b"")
    return bool(_ENTRY.search(markup)) and not _UTTERANCE.search(markup)


def read(source: Source, settings: Settings) -> Reading:
    tree = source.xml
    title = all_text(tree.find(".//{*}titleStmt/{*}title"))
    root = read_entries(tree, spellings=("orth",))
    return complete(root, source, settings, title, _headword_language(tree))


def _headword_language(tree: Element) -> str:
    """Only an entry's own markup says it: `text/@xml:lang` is the language of the definitions."""
    headword = tree.find(".//{*}form/{*}orth")
    if headword is None:
        return ""
    around = headword.iterancestors("{*}form", "{*}entry")
    for element in (headword, *around):
        language = element.get(LANG)
        if language:
            return language
    return ""
