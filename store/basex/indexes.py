"""Which of BaseX's own indexes a database gets."""

from dataclasses import dataclass

INDEXED_VALUES = ("FORM", "TRANSL", "NOTE", "ANNOT")
"""The elements of a text that both the text index and the full-text index hold."""
LONGEST_KEY = 96
"""In bytes. A longer value is not in the text index, nor a longer word in the full-text index."""

_KEY = "k"
"""The element for a key in Glossbase's own index, which is a segment's last document."""
_WHOLE_FORM = "whole-form"
_VALUES = ",".join((*INDEXED_VALUES, _WHOLE_FORM))

# BaseX indexes text nodes, and a loan cuts a form into several. So the last document gets the whole
# value of each such form, with the number of its node.
_ADD_WHOLE_FORMS = f"""
    insert node element whole-forms {{
      for $form in /TEXT//FOREIGN/ancestor::FORM
      return element {_WHOLE_FORM} {{ attribute node {{ db:node-pre($form) }}, string($form) }}
    }}[*] as last into /index
"""


@dataclass(frozen=True)
class Indexes:
    options: tuple[str, ...]
    """They are set before the database is made."""
    commands: tuple[str, ...]
    """They build the indexes, once all documents are there."""


OF_SEGMENT = Indexes(
    options=(
        f"TEXTINCLUDE {_VALUES},{_KEY}",
        f"FTINCLUDE {_VALUES}",
        "DIACRITICS true",
        "CASESENS false",
        "STEMMING false",
        f"MAXLEN {LONGEST_KEY}",
    ),
    commands=(
        f"XQUERY {' '.join(_ADD_WHOLE_FORMS.split())}",
        "CREATE INDEX TEXT",
        "CREATE INDEX FULLTEXT",
    ),
)
OF_DICTIONARY = Indexes(
    options=("ATTRINCLUDE key", f"MAXLEN {LONGEST_KEY}"),
    commands=("CREATE INDEX ATTRIBUTE",),
)
