"""A pattern of the search, typed where XPath goes."""

from glossbase.queries.xpath.outline import NOTHING, Piece, outline
from glossbase.queries.xpath.slips.corrections import TRY, quoted


def pattern_advice(query: str, *, has_library: bool) -> str:
    """Empty if the query doesn't look like a pattern."""
    if not _is_pattern(outline(query)):
        return ""
    cause = "This is a pattern, not XPath."
    if not has_library:
        return f"{cause} Give it to the search page, or to `glossbase search`."
    on_one_line = query.strip().replace("\n", " ")
    literal = quoted(on_one_line.replace("&", "&amp;"))
    return (
        f"{cause} Search for it, or give it to the library as a string.\n{TRY}gb:words({literal})"
    )


def _is_pattern(whole: Piece) -> bool:
    """It starts with `[gloss="…"]`, or with a word in quotes and then another word."""
    first = whole.inside[0] if whole.inside else NOTHING
    if first.text.startswith('"') and first.kind == "string":
        return first.after.text.startswith(('"', "%")) or _is_word(first.after)
    return _is_word(first) and (bool(first.inside) or first.after.text.startswith(("[", "{", '"')))


def _is_word(piece: Piece) -> bool:
    if piece.text != "[":
        return False
    if not piece.inside:
        return True
    name = piece.inside[0]
    while name.text in ("{", "(") and name.inside:
        name = name.inside[0]
    is_attribute = name.kind == "name" and name.text.islower()
    return is_attribute and name.after.text in ("=", "!=") and name.after.after.kind == "string"
