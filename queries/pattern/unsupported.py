"""The parts of CQP that patterns don't have. docs/cqp.md lists the same.

They are looked for only in a search that has failed, so they take no tier's name away.
"""

import re
from typing import NamedTuple

from glossbase.queries.pattern.syntax import without_values
from glossbase.queries.places import error_at
from glossbase.store.errors import QueryError


class Feature(NamedTuple):
    name: str
    sign: str
    """A regular expression that finds it. The caret goes under the group `here`, if it has one."""
    instead: str


_NAME = r"[^\W\d][\w-]*"
_STATEMENT = r"(?:^|;)\s*"
_GAP = '"a" []{0,3} "b"'
_COMMANDS = (
    "cat|cut|def|define|delete|diff|difference|discard|dump|exit|info|inter|intersect|intersection"
    "|join|randomize|reduce|save|set|show|size|source|subset|undump|union"
)
_SUPPORTED_SIGNS = {"<s>": "( )", "</s>": "(  )", "->": "&&"}
"""Each with a stand-in that is as long, and has no < or >."""


def _function(names: str) -> str:
    return rf"\b(?:{names})\s*\("


FEATURES = (
    Feature(
        "a target",
        rf'@\d?:?\s*(?:{_NAME}:\s*)?[\["$]',
        "Leave out the @. To count what is near a hit, use `collocates`.",
    ),
    Feature(
        "a target",
        r"(?<![\w.])(?:target|keyword|collocate)\.\w",
        'Give the word a label: a:[] :: a.word="…"',
    ),
    Feature(
        "a meet-union query",
        r"\bMU\s*[(\[\"]|\(\s*(?:meet|union)\s",
        'For meet, write "a" near/3 "b". For union, write "a" | "b".',
    ),
    Feature("a TAB query", r"\bTAB\s*[\[\"]", f"Write the gaps out: {_GAP}"),
    Feature(
        "a matching strategy",
        r"\(\?\s*\w+\s*\)|\bset\s+(?:MatchingStrategy|ms)\b",
        "Leave it out. Each starting word has one hit, the shortest, as with (?traditional).",
    ),
    Feature(
        "“cut”",
        r"\bcut\s+\d",
        "Leave it out. Use --limit for the first hits, or --sample for random ones.",
    ),
    Feature(
        "“expand to”",
        r"\bexpand\s+(?:left\s+|right\s+)?to\b",
        'Leave it out: a hit is shown in its sentence. To match all of it: <s> []* "a" []* </s>',
    ),
    Feature(
        "“sort by”",
        rf"\bsort\s+(?:{_NAME}\s+)?(?:by|randomize)\b",
        "Leave it out, and use --sort left, match or right.",
    ),
    Feature(
        "counting with “count”, “group” or “tabulate”",
        rf"\bcount\s+(?:{_NAME}\s+)?by\b|\b(?:group|tabulate)\s+{_NAME}\s+\w",
        "Use `freq --pattern`, or --format csv for a table of the hits.",
    ),
    Feature(
        "a command",
        rf"{_STATEMENT}(?P<here>(?:{_NAME}\s*=\s*)?(?:{_COMMANDS})\s+[\w$+\"-])",
        "Write only the pattern. `glossbase search --help` lists what can be done with its hits.",
    ),
    Feature(
        "a named query",
        rf"{_STATEMENT}(?P<here>[A-Z][\w-]*\s*=|{_NAME}\s*=\s*[\[(<])",
        'Leave out the name and its =. A condition stands in brackets: [word="go"]',
    ),
    Feature(
        "choosing a corpus by its name",
        r"^\s*(?P<here>[A-Z][\w:-]*\s*;)",
        "Leave it out, and use --corpus.",
    ),
    Feature(
        "a macro",
        rf"(?<![\w<])/{_NAME}[\[(]",
        "Write out the pattern that it stands for.",
    ),
    Feature("“RE()”", _function("RE"), 'Write the expressions as one: [word="go.*|went"]'),
    Feature("a word list", r"\$[^\W\d]", 'Write the words out: [word="go|went|gone"]'),
    Feature("the function f()", _function("f"), "For frequencies, use `freq`."),
    Feature(
        "the function distance()",
        _function("distance|dist|distabs"),
        f"Write a gap, as in {_GAP}, or add: within 4",
    ),
    Feature(
        "the function normalize()",
        _function("normalize"),
        "Put flags after the comparison: a.word = b.word %cd",
    ),
    Feature(
        "a function of regions",
        _function("lbound|rbound|lbound_of|rbound_of"),
        "For a sentence's edges, write <s> and </s>.",
    ),
    Feature(
        "a function of sets",
        _function("unify|ambiguity"),
        "For a value in common, write a.tag = b.tag",
    ),
    Feature(
        "a function of strings or numbers",
        _function("int|add|sub|mul|prefix|is_prefix|minus|ignore|strlen"),
        "Use a regular expression, or write XQuery: --explain gives a start.",
    ),
    Feature(
        "lookahead",
        r"\[:(?!\^?[a-z]+:\])",
        'Match that word too, as in "a" [word!="b"]. The hit is then one word longer.',
    ),
    Feature(
        "an anchor",
        r"</?(?:match|matchend|target|keyword|collocate)>",
        "Write one pattern for the whole search.",
    ),
    Feature(
        "a region other than <s>",
        rf"(?<![=\w])<<?/?{_NAME}[^<>\[\]]*>",
        'For a sentence\'s edges, write <s> and </s>. For its values, write :: speaker="A"',
    ),
    Feature(
        "comparing with < or >",
        r'[\[(&|!:]\s*[\w."-]+\s*(?P<here>[<>])',
        'List the values in a regular expression: [tone="[3-5]"]',
    ),
    Feature(
        "a condition on an aligned corpus",
        rf'(?<=[\s\])"]):\s*{_NAME}\s*[!\["(<]',
        'To search the translation, write :: translation="river"',
    ),
    Feature(
        "“within left” or “within right”",
        r"\bwithin\s+(?:left|right)\b",
        "Leave out the direction: within 5",
    ),
    Feature("clearing a label with ~", rf"[\[(&|!=:]\s*(?P<here>~){_NAME}", "Leave out the ~."),
    Feature("the “keep” mark !", r"(?<![(&|\[])(?P<here>!)[\s;]*$", "Leave it out."),
    Feature(
        "a lazy or possessive repeat of words",
        r"[\])\"](?:[?*+]|\{[\d, ]+\})(?P<here>[?+])",
        "Leave out the second sign. The shortest match is the hit.",
    ),
    Feature("a comment", r"(?<!\S)#", 'Leave it out. For the sign itself, write "#".'),
    Feature(
        "more than one query",
        r"[\])\">\w*+?}]\s*;[\s;]*(?P<here>[^\s;])",
        'Run each by itself, or join them: "a" | "b"',
    ),
)
"""Where two start at one place, the earlier one here is named."""


def unsupported_in(query: str) -> QueryError | None:
    """The error for the first part of CQP in a search that patterns don't have."""
    syntax = without_values(query)
    for sign, stand_in in _SUPPORTED_SIGNS.items():
        syntax = syntax.replace(sign, stand_in)
    feature_at: dict[int, Feature] = {}
    for feature in FEATURES:
        found = re.search(feature.sign, syntax)
        if found:
            index = found.start("here" if "here" in found.re.groupindex else 0)
            feature_at.setdefault(index, feature)
    if not feature_at:
        return None
    index = min(feature_at)
    feature = feature_at[index]
    cause = f"{feature.name} is a part of CQP that is not supported"
    return error_at(query, index, cause, feature.instead)
