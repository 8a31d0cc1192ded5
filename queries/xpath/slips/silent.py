"""Warnings about an expression that ran, but can't have been meant as it was written."""

import re
from collections.abc import Sequence

from glossbase.queries.xpath.outline import Piece, outline
from glossbase.queries.xpath.slips import paths, quotes, syntax
from glossbase.queries.xpath.slips.corrections import Rule, advice
from glossbase.queries.xpath.slips.patterns import pattern_advice

_NOTHING_FOUND = ("0", "false", "")
_ARRAYS_OF_A_CONDITION = ("[false()]", "[true()]")
"""XQuery reads a condition in brackets that follows no step as an array."""
_GIVES_OTHER_XML = re.compile(
    r"""gb:(?:concordance|frequency|collocates|entries|dictionaries) | time:turns
    | (?!gb:|pattern:|time:|letters:|local:|map:|array:|math:|xs:|fn:) .+[:}].+
    | (?:fn:)? (?:doc|collection|parse-.+|analyze-string|json-to-xml|transform)""",
    re.VERBOSE,
)
_BUILDS_XML = ("element", "attribute", "document", "copy", "import")
_RULES = (
    quotes.unquoted_word,
    paths.unknown_element,
    paths.unknown_attribute,
    paths.skipped_level,
    paths.not_at_the_top,
)


def silent_slips(
    expression: str, total: int, values: Sequence[str], *, is_xquery: bool
) -> tuple[str, ...]:
    """The warnings for a query of stored texts. `values` are the first of its `total` items."""
    first = values[0] if values else None
    if first in _ARRAYS_OF_A_CONDITION:
        found = pattern_advice(expression, has_library=is_xquery)
        found = found or advice(expression, [syntax.slash_before_condition])
    elif total == 0 or (total == 1 and first in _NOTHING_FOUND):
        found = (
            pattern_advice(expression, has_library=is_xquery)
            or _about_stored_text(expression, _RULES)
            or _about_stored_text(expression, [paths.gloss_without_hyphen])
        )
    else:
        # `contains(FORM, ke)` finds everything, since it looks for the empty string.
        found = _about_stored_text(expression, [quotes.unquoted_word])
    return (found,) if found else ()


def _about_stored_text(expression: str, rules: Sequence[Rule]) -> str:
    if any(map(_is_of_other_xml, outline(expression).walk())):
        return ""
    return advice(expression, rules)


def _is_of_other_xml(piece: Piece) -> bool:
    """Whether the query may be on elements that are not of a stored text."""
    if piece.kind == "markup" or piece.text in _BUILDS_XML:
        return True
    return piece.is_call and bool(_GIVES_OTHER_XML.fullmatch(piece.text))
