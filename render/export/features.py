"""All that a stored text can hold, as a list of features, so that each format can say which of them it has room for."""

from collections import Counter
from collections.abc import Set
from functools import cache

from lxml import etree

from glossbase.store.model.text import Element

_OTHER_ATTRIBUTE = (
    "@*[not(contains(' id who class derived guessed xml:lang ', concat(' ', name(), ' ')))]"
)


def _below(path: str) -> str:
    return f"S/W/{path} | S/W/M/{path}"


FEATURES = {
    "titles": "HEADER/TITLE[1]",
    "further titles": "HEADER/TITLE[position() > 1]",
    "language codes of texts": "@xml:lang[. != 'und']",
    "names of recordings": "HEADER/SOUNDFILE/@href",
    "speakers' full names": "HEADER/SPEAKER[. != @id]",
    "metadata": "HEADER/META",
    "values of a whole text": "FORM | TRANSL | NOTE",
    "other tiers and times of a whole text": "ANNOT | AUDIO",
    "sentence ids": "S/@id",
    "speakers": "S/@who",
    "sentence times": "S/AUDIO",
    "further transcriptions": "S/FORM[position() > 1]",
    "translations": "S/TRANSL[1]",
    "further translations": "S/TRANSL[position() > 1]",
    "notes on sentences": "S/NOTE",
    "other tiers of sentences": "S/ANNOT",
    "word divisions": "S/W[not(@derived)]/FORM[1]",
    "word glosses": "S/W/TRANSL",
    "word classes": "S/W/@class",
    "morphemes": "S/W/M/FORM[1]",
    "morpheme glosses": "S/W/M/TRANSL[1]",
    "further morpheme glosses": "S/W/M/TRANSL[position() > 1]",
    "morpheme classes": "S/W/M/@class",
    "further forms of words and morphemes": _below("FORM[position() > 1]"),
    "notes on words and morphemes": _below("NOTE"),
    "other tiers of words and morphemes": _below("ANNOT"),
    "word times": "S/W/AUDIO",
    "morpheme times": "S/W/M/AUDIO",
    "times of other tiers": "descendant::ANNOT[@start or @end]",
    "languages of translations and glosses": "descendant::TRANSL[@xml:lang]",
    "kinds of forms and translations": "descendant::FORM[@kindOf] | descendant::TRANSL[@kindOf]",
    "punctuation between words": "S/PUNC",
    "pauses and events": "PAUSE | EVENT | S/PAUSE | S/EVENT",
    "marks of loans": f"{_below('@xml:lang')} | descendant::FOREIGN",
    "marks of guessed analyses": "descendant::*[@guessed]",
    "subclasses and other attributes": f"S/{_OTHER_ATTRIBUTE} | {_below(_OTHER_ATTRIBUTE)}",
}
"""Each feature's name, and the path to its values from `TEXT`. Every format holds a sentence's first transcription."""


def features(names: str) -> frozenset[str]:
    """A set of features, from their names with commas between."""
    chosen = frozenset(" ".join(name.split()) for name in names.split(","))
    if unknown := chosen - FEATURES.keys():
        raise KeyError(unknown)
    return chosen


def count_missing(text: Element, held: Set[str]) -> Counter[str]:
    """How many values the text has of each feature that is not held."""
    return +Counter({name: int(_counter(name)(text)) for name in FEATURES if name not in held})


@cache
def _counter(name: str) -> etree.XPath:
    # A union takes libxml2 quadratic time, and a sum doesn't.
    return etree.XPath(" + ".join(f"count({path})" for path in FEATURES[name].split(" | ")))
