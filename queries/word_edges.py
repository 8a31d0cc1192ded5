"""Where a word can start and end in a transcription, as regular expressions for Java.

They follow `store/model/tokens.py`, so that `ma` is not found in `ma'u` or `ma˧˥`.
"""

from functools import cache

from glossbase.store.model.characters import DIVIDERS, UNSPACED
from glossbase.store.model.settings import Settings

_IN_UNSPACED_SCRIPT = f"(?<=[{UNSPACED}])|(?=[{UNSPACED}])"
"""Such a script can have a word's edge anywhere."""


def word_edges(settings: Settings) -> dict[str, str]:
    """`start` and `end`, which also match the corpus's punctuation there."""
    return _edges(settings.leading_punctuation, settings.trailing_punctuation)


@cache
def _edges(leading: str, trailing: str) -> dict[str, str]:
    dividers = _members("".join(mark for mark in DIVIDERS if mark in trailing))
    start = f"(?<![^ \\n{dividers}]){_any_of(leading)}"
    after_divider = f"|(?<=[{dividers}])" if dividers else ""
    end = f"{_any_of(trailing)}(?:(?![^ \\n]){after_divider})"
    return {
        "start": f"(?:{start}|{_IN_UNSPACED_SCRIPT})",
        "end": f"(?:{end}|{_IN_UNSPACED_SCRIPT})",
    }


def _any_of(marks: str) -> str:
    return f"[{_members(marks)}]*" if marks else ""


def _members(marks: str) -> str:
    """The inside of a class in square brackets."""
    return "".join(f"\\x{{{ord(mark):x}}}" for mark in marks)
