"""Searches that the site suggests: examples to start from, and wider ones after no hits."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from glossbase import Archive
from glossbase.app.web.addresses import address
from glossbase.app.web.pattern_form import condition, exactly
from glossbase.app.web.search_parameters import FLAGS, ExampleSearch, Question
from glossbase.app.web.text_filter import TextFilter
from glossbase.store.errors import LimitError, UsageError


class NextStep(NamedTuple):
    label: str
    address: str
    hits: int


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


def next_steps(archive: Archive, asked: Question) -> list[NextStep]:
    """The wider searches that do find something."""
    steps = []
    for label, wider in _wider(asked):
        try:
            hits = archive.count(wider.pattern, flags=wider.flags, **wider.chosen.arguments)
        except LimitError:
            break
        except UsageError:
            continue
        if hits:
            steps.append(NextStep(label, address("/search", wider.parameters), hits))
    return steps


def _wider(asked: Question) -> Iterator[tuple[str, Question]]:
    """Each way to widen a search, with its label."""
    strict = [name for name, flag in FLAGS.items() if flag not in asked.flags]
    for name in strict:
        yield f"Ignore {name}", _ignoring(asked, [name])
    if len(strict) > 1:
        *others, last = strict
        yield f"Ignore {', '.join(others)} and {last}", _ignoring(asked, strict)
    if asked.chosen.pairs:
        yield "Search all texts", replace(asked, chosen=TextFilter())

    if not asked.is_plain or "*" in asked.pattern:
        return
    words = asked.pattern
    if " " not in words:
        yield "Words that contain it", replace(asked, q=f"*{words}*")
        yield "As a morpheme", replace(asked, q=exactly("morph", words), case="ignore")
    yield "As a gloss", replace(asked, q=exactly("gloss", words), case="ignore")
    translated = condition("translation", words)
    yield "In the translations", replace(asked, q=f"<s> [] :: {translated}")


def _ignoring(asked: Question, switches: list[str]) -> Question:
    changes: dict[str, Any] = dict.fromkeys(switches, "ignore")
    return replace(asked, **changes)
