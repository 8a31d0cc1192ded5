"""LACITO's dictionary markup."""

import re

from glossbase.loader.dictionaries.complete import complete
from glossbase.loader.dictionaries.tei_entries import read_entries
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG

# The published description puts a form's spelling in `phon`, and the Limbu dictionary in `pron`.
_SPELLINGS = ("phon", "pron", "orth")
_HEADWORD = re.compile(r"""<(?:phon|pron)\s[^>]*type\s*=\s*["']headword""")


def recognises(source: Source) -> bool:
    if not source.root_name:
        return False
    return source.root_name == "DICO" or bool(_HEADWORD.search(source.head))


def read(source: Source, settings: Settings) -> Reading:
    root = read_entries(source.xml, _SPELLINGS)
    return complete(root, source, settings, language=source.xml.get(LANG, ""))
