"""Putting texts into groups by a field of their metadata, to count apart for each."""

from collections.abc import Sequence

from glossbase.queries.text_choice import values_of
from glossbase.store.model.records import TextInfo

BY_SENTENCE = "speaker"
"""This field groups sentences, and not whole texts."""


def labels_of(text: TextInfo, field: str, *, several_corpora: bool) -> list[str]:
    """The groups that a text counts in. The texts that lack the field are a group too."""
    if field == "text" and several_corpora:
        return [f"{text.corpus}/{text.id}"]
    return list(dict.fromkeys(values_of(text, field))) or [""]


def grouped(texts: Sequence[TextInfo], field: str) -> dict[str, list[TextInfo]]:
    """The texts of each group, by its label."""
    several_corpora = len({text.corpus for text in texts}) > 1
    groups: dict[str, list[TextInfo]] = {}
    for text in texts:
        for label in labels_of(text, field, several_corpora=several_corpora):
            groups.setdefault(label, []).append(text)
    return groups


def in_several_groups(texts: Sequence[TextInfo], field: str) -> int:
    """How many of the texts count more than once."""
    if field == BY_SENTENCE:
        return 0
    return sum(len(set(values_of(text, field))) > 1 for text in texts)
