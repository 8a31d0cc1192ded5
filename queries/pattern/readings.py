"""Plain words that look like a quotation, a condition or a regular expression."""

import re
from collections.abc import Collection

from glossbase.queries.pattern.guesses import REGEX_SYNTAX, WILDCARD, Guess
from glossbase.queries.pattern.nodes import is_plain, names_at

_QUOTES = "'‘’‚`´“”„«»‹›"
_QUOTED = re.compile(rf"(?<!\S)[{_QUOTES}]+(.+?)[{_QUOTES}]+(?=[.,;?!]*(?:\s|$))")
_CONDITION = re.compile(
    rf"""
    (?P<name>[^\W\d][\w.-]*) \s* (?:==?|:) \s*
    (?: [{_QUOTES}] (?P<quoted>.+?) [{_QUOTES}] | (?P<bare>[^\s&]+?) )
    (?P<flags>%[cdtl]+)?
    (?: \s*&+\s* | \s+(?:and\s+|AND\s+)? | $ )
    """,
    re.VERBOSE,
)
_OR = re.compile(r"\s*\|\s*|\s+OR\s+")


def readings(query: str, attributes: Collection[str], *, any_case: bool) -> list[Guess]:
    """What the words look like, as searches. `any_case` says that they ignore letter case."""
    if not is_plain(query):
        return []
    found = []
    unquoted = _QUOTED.sub(r"\1", query)
    condition = _as_condition(query, attributes) or _as_condition(unquoted, attributes)
    if condition:
        return [Guess("As a condition", condition)]
    if unquoted != query:
        found.append(Guess("Without the quotes", unquoted))
    if REGEX_SYNTAX.search(unquoted) or _OR.search(unquoted):
        found.append(Guess("As a regular expression", _as_regexes(unquoted, "")))
        if any_case:
            label = "As a regular expression, in any case"
            found.append(Guess(label, _as_regexes(unquoted, "%c")))
    return found


def _as_condition(query: str, attributes: Collection[str]) -> str | None:
    """`gloss=dog` as `[gloss="dog"]`, if the query is only conditions on known attributes."""
    if _CONDITION.sub("", query):
        return None
    of_word = []
    of_sentence = []
    for found in _CONDITION.finditer(query):
        name = found["name"]
        value = WILDCARD.sub(".*", found["quoted"] or found["bare"])
        test = f'{name}="{value}"{found["flags"] or ""}'
        if name in names_at("W", attributes) or name.startswith("entry."):
            of_word.append(test)
        elif name in names_at("S", attributes):
            of_sentence.append(test)
        else:
            return None
    word = f"[{' & '.join(of_word)}]"
    if not of_sentence:
        return word
    start = word if of_word else "<s> []"
    return f"{start} :: {' & '.join(of_sentence)}"


def _as_regexes(query: str, flags: str) -> str:
    regexes = WILDCARD.sub(".*", _OR.sub("|", query)).split()
    return " ".join(f'"{regex}"{flags}' for regex in regexes)
