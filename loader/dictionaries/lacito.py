"""LACITO's dictionary markup. The published description spells a form `phon`; the Limbu dictionary, `pron`."""

import re

from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.dictionaries.tei_entries import read_entries
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG

_HEADWORD = re.compile(r"""<(?:phon|pron)\s[^>]*type\s*=\s*["']headword""")


def recognises(source: Source) -> bool:
    return source.root_name == "DICO" or bool(source.root_name and _HEADWORD.search(source.head))


def read(source: Source, settings: Settings) -> Reading:
    root = read_entries(source.xml, ("phon", "pron", "orth"))
    return complete(root, source, settings, language=source.xml.get(LANG, ""))
