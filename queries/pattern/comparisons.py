"""One comparison of a pattern, such as `gloss="PST"%c`: checking its attribute, value and flags."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from glossbase.queries.pattern.nodes import Node, is_entry, names_at
from glossbase.queries.pattern.regexes import mistake_in, with_idle_anchors_escaped
from glossbase.queries.pattern.syntax import start_of
from glossbase.queries.pattern.tree import Token, Tree
from glossbase.queries.places import error_at
from glossbase.store.model.attributes import ENTRY_FIELDS

_OF_ENTRY = [f"entry.{field}" for field in ENTRY_FIELDS]
_OF_ANY_ENTRY = [f"anyentry.{field}" for field in ENTRY_FIELDS]
_DICTIONARY_ATTRIBUTES = _OF_ENTRY + _OF_ANY_ENTRY
_MOST_LISTED = 40
"""How many attributes a hint names."""
_FLAGS = set("cdtl")


def is_attribute(name: str, level: str, attributes: Collection[str]) -> bool:
    """Whether a name can be asked of a word (`W`), a morpheme (`M`) or a sentence (`S`)."""
    if name in names_at(level, attributes):
        return True
    if level == "S":
        return name.startswith("translation.")
    return name in _DICTIONARY_ATTRIBUTES


def checked_attribute(query: str, token: Token, level: str, attributes: Collection[str]) -> str:
    """The attribute that a token names, if it can be asked at this level (`W`, `M` or `S`)."""
    name = token.strip("`")
    if is_attribute(name, level, attributes):
        return "class" if name == "pos" and level != "S" else name

    if level != "W" and name in names_at("W", attributes):
        cause = f"“{name}” belongs to a word"
        hint = f'Write it in brackets: [{name}="…"].'
    elif name in names_at("S", attributes):
        cause = f"“{name}” belongs to a sentence"
        hint = f'Write it after the pattern: :: {name}="…"'
    else:
        cause = f"the chosen texts have no attribute “{name}”"
        hint = _suggestion(name, names_at(level, attributes))
    raise error_at(query, start_of(token), cause, hint)


def _suggestion(name: str, known: list[str]) -> str:
    close = get_close_matches(name.lower(), known + _DICTIONARY_ATTRIBUTES, n=1)
    if close:
        return f"Did you mean “{close[0]}”?"
    listed = _OF_ENTRY if is_entry(name) else known[:_MOST_LISTED]
    return f"They have: {', '.join(listed)}."


def comparison(query: str, name: str, value: Tree, search_flags: str) -> Node:
    """The node that compares an attribute with a quoted value, which may have flags of its own."""
    string, *after = (child for child in value.children if isinstance(child, Token))
    flags = all_flags(query, after, search_flags)
    quote = string[0]
    text = _with_quotes_escaped(string[1:-1], quote)
    if "l" in flags:
        text = re.sub(rf"\\([{quote}\\])", r"\1", text)
    else:
        _check_regex(query, string, text)
        text = with_idle_anchors_escaped(text)
    return {"op": "is", "name": name, "value": re.sub(r"\s", " ", text), "flags": flags}


def all_flags(query: str, written: list[Token], search_flags: str) -> str:
    """The flags that are written after a comparison, if any, with those of the whole search."""
    flags = set(search_flags)
    for token in written:
        flags.update(_checked_flags(query, token))
    return "".join(sorted(flags))


def _with_quotes_escaped(text: str, quote: str) -> str:
    """Writes a doubled quote as an escaped one. That is as long, so an error keeps its place."""
    escape_or_doubled = rf"(\\.)|{quote}{quote}"
    return re.sub(escape_or_doubled, lambda found: found[1] or f"\\{quote}", text, flags=re.DOTALL)


def _checked_flags(query: str, token: Token) -> str:
    flags = token.removeprefix("%")
    if not flags or set(flags) - _FLAGS:
        hint = (
            "They are %c (any case), %d (any diacritics), %t (any tone) and %l (literal), "
            "or several: %cd."
        )
        raise error_at(query, start_of(token), f"“{token}” is not a flag", hint)
    return flags


def _check_regex(query: str, string: Token, regex: str) -> None:
    mistake = mistake_in(regex)
    if mistake:
        after_quote = start_of(string) + 1
        cause = f"not a valid regular expression: {mistake.cause}"
        usual_hint = f"To find these very letters, write {string}%l. For any letters, write .*"
        raise error_at(query, after_quote + mistake.offset, cause, mistake.hint or usual_hint)
