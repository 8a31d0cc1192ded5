"""TEI dictionaries, such as FreeDict's and those in TEI Lex-0."""

import re

from glossbase.loader.dictionaries.build import all_text
from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.dictionaries.tei_entries import read_entries
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG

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
    # `text/@xml:lang` is the language of the definitions, so only the entry's own markup names the headwords'.
    headword = tree.find(".//{*}form/{*}orth")
    around = [] if headword is None else [headword, *headword.iterancestors("{*}form", "{*}entry")]
    language = next((element.attrib[LANG] for element in around if element.get(LANG)), "")
    title = all_text(tree.find(".//{*}titleStmt/{*}title"))
    return complete(read_entries(tree, ("orth",)), source, settings, title, language)
