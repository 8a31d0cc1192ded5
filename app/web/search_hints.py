"""Searches that the site suggests: examples to start from, and links to the hints after no hits."""

from collections.abc import Iterator
from typing import NamedTuple

from glossbase import Archive
from glossbase.app.web.addresses import address
from glossbase.app.web.pattern_form import exactly
from glossbase.app.web.search_parameters import FLAGS, ExampleSearch
from glossbase.app.web.text_filter import TextFilter
from glossbase.results import Hint


class NextStep(NamedTuple):
    hint: Hint
    address: str


def examples(archive: Archive, chosen: TextFilter) -> Iterator[ExampleSearch]:
    """Searches that find something in these texts, to start from."""

    def first_two(unit: str) -> list[str]:
        return archive.complete("", unit=unit, limit=2, **chosen.arguments)

    words = first_two("word")
    morphs = first_two("morph")
    glosses = first_two("gloss")
    if words:
        word = words[0]
        yield ExampleSearch(word, "A word, in any letter case. Several words find a phrase.")
        yield ExampleSearch(f"{word[:2]}*", "Words that start with these letters.")
    if morphs:
        yield ExampleSearch(exactly("morph", morphs[0]), "Words with this morpheme.")
    if glosses:
        yield ExampleSearch(exactly("gloss", glosses[0]), "Words with this gloss.")
    if len(words) > 1:
        first = exactly("word", words[0])
        second = exactly("word", words[1])
        yield ExampleSearch(f"{first} near/3 {second}", "Two words, with at most 3 between.")


def next_step(hint: Hint, chosen: TextFilter) -> NextStep:
    """A hint, with the address of its search."""
    parameters: dict[str, object] = {"q": hint.pattern}
    if hint.flags is not None:
        parameters["case"] = "match"
        for switch, flag in FLAGS.items():
            if flag in hint.flags:
                parameters[switch] = "ignore"
    if not hint.all_texts:
        parameters.update(chosen.parameters)
    return NextStep(hint, address("/search", parameters))
