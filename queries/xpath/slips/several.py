"""Several values where XPath takes one, as when a sentence has two translations."""

from collections.abc import Sequence

from glossbase.queries.xpath.outline import (
    KEYWORDS,
    NOTHING,
    Piece,
    arguments_in,
    path_from,
    path_to,
    typed,
)
from glossbase.queries.xpath.pattern_strings import bound_to
from glossbase.queries.xpath.slips.corrections import (
    COMPARISONS,
    VALUE_COMPARISONS,
    Slip,
    replacing,
)
from glossbase.queries.xpath.slips.vocabulary import STRING_TESTS

_OF_ONE_VALUE = frozenset(
    """
    string string-length lower-case upper-case normalize-space normalize-unicode substring
    substring-before substring-after replace translate tokenize string-to-codepoints number name
    xs:string xs:decimal xs:double xs:integer gb:form gb:gloss gb:entries gb:metadata
    letters:split letters:fold letters:bare time:start time:end
    """.split()  # noqa: SIM905
)
"""The functions that work on their first argument, which is one value."""
_OF_MANY_VALUES = ("count", "distinct-values", "string-join", "sum", "avg", "min", "max", "sort")
_NEED_ONE = ("+", "-", "*", "div", "idiv", "mod", "||", "by", "to")
_BEFORE_CONDITION = ("and", "or", "where", "satisfies")
_TAKE_A_CONDITION = ("not", "if", "boolean")
_SINGLE_STEPS = (".", "..", "AUDIO", "HEADER")
"""Each gives at most one node."""


def in_test(query: str, piece: Piece) -> Slip | None:
    """`contains(TRANSL, 'river')`, also with a function around `TRANSL`."""
    if _name(piece) not in STRING_TESTS:
        return None
    call = [piece, piece.after]
    for argument in arguments_in(piece.after):
        path = _innermost(argument)
        if not _may_be_several(path):
            continue
        written = typed(query, path)
        if _others_use_context(piece.after, path):
            variable = _unused_variable(query)
            test = f"(some {variable} in {written} satisfies {_with(query, call, path, variable)})"
        else:
            test = f"{written}[{_with(query, call, path, '.')}]"
            if not _is_condition(call):
                test = f"exists({test})"
        explanation = f"{_cause(piece.text + '()', written)} Ask whether any of them passes."
        return Slip(explanation, replacing(call, test))
    return None


def in_function(query: str, piece: Piece) -> Slip | None:
    """`string-length(FORM)`."""
    if _name(piece) not in _OF_ONE_VALUE:
        return None
    call = [piece, piece.after]
    path = _innermost(call)
    if not _may_be_several(path):
        return None
    if not _takes_several(call) or _others_use_context(piece.after, path):
        return _first_of(query, path, f"{piece.text}()")
    written = typed(query, path)
    for_each = f"{written}/{_with(query, call, path, '.')}"
    explanation = f"{_cause(piece.text + '()', written)} Use it on each of them."
    return Slip(explanation, replacing(call, for_each))


def in_comparison(query: str, piece: Piece) -> Slip | None:
    """`FORM eq 'kelo'`."""
    sign = VALUE_COMPARISONS.get(piece.text)
    if not sign or not piece.before.ends_value:
        return None
    for operand in (path_to(piece.before), path_from(piece.after)):
        path = _innermost(operand)
        if _may_be_several(path):
            cause = _cause(f"“{piece.text}”", typed(query, path))
            return Slip(f"{cause} “{sign}” compares each of them.", replacing([piece], sign))
    return None


def in_operation(query: str, piece: Piece) -> Slip | None:
    """`concat(FORM, ' ')`, `FORM || ' '` or `order by FORM`."""
    if _name(piece) == "concat":
        taker = "concat()"
        operands = arguments_in(piece.after)
    elif piece.text == "||":
        taker = "“||”"
        operands = [path_to(piece.before), path_from(piece.after)]
    elif piece.text == "by" and piece.before.text in ("order", "group"):
        taker = f"“{piece.before.text} by”"
        is_bound = piece.after.after.text == ":="
        operands = [path_from(piece.after.after.after if is_bound else piece.after)]
    else:
        return None
    for operand in operands:
        if _may_be_several(operand):
            return _first_of(query, operand, taker)
    return None


def _name(piece: Piece) -> str:
    """That of a function whose first argument is in its brackets."""
    if not piece.is_call or piece.before.text == "=>":
        return ""
    return piece.text.removeprefix("fn:")


def _cause(taker: str, path: str) -> str:
    return f"{taker} takes one value, and {path} can be several."


def _first_of(query: str, path: Sequence[Piece], taker: str) -> Slip:
    written = typed(query, path)
    has_steps = any(piece.text in ("/", "//") for piece in path)
    first = f"({written})[1]" if has_steps else f"{written}[1]"
    explanation = f"{_cause(taker, written)} [1] takes the first, and leaves out the others."
    return Slip(explanation, replacing(path, first))


def _innermost(expression: list[Piece]) -> list[Piece]:
    """The `FORM` in `string-length(lower-case(FORM))`."""
    while expression and _name(expression[0]) in _OF_ONE_VALUE:
        if expression[0].after is not expression[-1]:
            break
        expression = arguments_in(expression[-1])[0]
    return expression


def _may_be_several(pieces: Sequence[Piece]) -> bool:
    """Whether an expression is a path to nodes, with a step that can give more than one."""
    if len(pieces) == 1 and pieces[0].kind == "variable":
        value = bound_to(pieces[0])
        pieces = value if value and value[0].before.text == ":=" else []
    if not pieces or pieces != path_from(pieces[0]):
        return False
    if any(piece.is_call and piece.text != "text" for piece in pieces):
        return False
    if pieces[0].text == "(" and _picks_one(pieces[-1]):
        return False
    for piece in pieces:
        if piece.text == "//":
            return True
        is_step = piece.kind == "name" or piece.text == "*"
        if is_step and not _is_single(piece):
            return True
    return False


def _is_single(step: Piece) -> bool:
    if step.text in _SINGLE_STEPS or step.before.text in ("@", "?") or step.after.text == "::":
        return True
    if step.before.before.text in ("parent", "self"):
        return True
    following = step.after
    while following.text in ("[", "("):
        if _picks_one(following):
            return True
        following = following.after
    return False


def _picks_one(predicate: Piece) -> bool:
    written = "".join(piece.text for piece in predicate.inside)
    return predicate.text == "[" and (written.isdigit() or written == "last(")


def _others_use_context(arguments: Piece, path: Sequence[Piece]) -> bool:
    """Whether the rest of a call would mean something else on each node of the path."""
    for piece in arguments.walk():
        if path[0].start <= piece.start < path[-1].end:
            continue
        is_step = piece.kind == "name" and not piece.is_call and piece.text not in KEYWORDS
        has_no_argument = piece.is_call and not piece.after.inside
        if is_step or has_no_argument or piece.text in (".", "..", "@"):
            return True
    return False


def _with(query: str, call: Sequence[Piece], path: Sequence[Piece], stand_in: str) -> str:
    """A call with something else in the place of a path."""
    return query[call[0].start : path[0].start] + stand_in + query[path[-1].end : call[-1].end]


def _unused_variable(query: str) -> str:
    variable = "$each"
    while variable in query:
        variable += "2"
    return variable


def _is_condition(call: Sequence[Piece]) -> bool:
    """Whether nodes can stand for “true” here. As a whole query, they are what was wanted."""
    before = call[0].before
    after = call[-1].after
    if after is not NOTHING and after.text not in ("and", "or", "return", "order", "group"):
        return False
    if before is not NOTHING or after.text in ("and", "or"):
        return before is NOTHING or before.text in _BEFORE_CONDITION
    around = call[0].parent or NOTHING
    return around.text in ("[", "") or around.before.text in _TAKE_A_CONDITION


def _takes_several(call: Sequence[Piece]) -> bool:
    """Whether several results can stand where a call does."""
    beside = (call[0].before.text, call[-1].after.text)
    if any(sign in _NEED_ONE for sign in beside) or call[0].before.before.before.text == "by":
        return False
    if any(sign in COMPARISONS for sign in beside):
        return True
    around = call[0].parent or NOTHING
    if around.before.is_call:
        return around.before.text in _OF_MANY_VALUES
    return around.text != "[" and call[0].before.text not in _BEFORE_CONDITION
