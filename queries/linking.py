"""Writing the parts of the library that an expression can reach into its own prolog.

BaseX keeps no compiled query. It parses every imported module for every query, which takes longer
than most searches. Each module's prefix is its file's name, and a declaration starts a line.
"""

import re
from functools import cache, lru_cache
from pathlib import Path

from glossbase import xquery

FOLDER = Path(xquery.__file__).parent

_PROLOGS_KEPT = 128
_STRING_OR_GAP = re.compile(r"""('[^']*'|"[^"]*")|(?:\s|\(:.*?:\))+""", re.DOTALL)
_BEFORE_DECLARATION = re.compile(r"^(?=declare )", re.MULTILINE)
_NAME = re.compile(r"(?<![\w-])[a-z]+:[A-Za-z][\w-]*")
_DECLARED_NAME = re.compile(rf"declare (?:%\S+ )*(?:function |variable \$)({_NAME.pattern})")
# A string in double quotes can be an attribute of a new element, with expressions in it.
_PLAIN_STRING = re.compile(r"""("[^"]*")|'[^']*'""")


@cache
def module_paths() -> dict[str, Path]:
    """By prefix."""
    return {path.stem: path for path in sorted(FOLDER.rglob("*.xqm"))}


def names_in(code: str) -> frozenset[str]:
    """The names with a prefix of the library that some XQuery uses."""
    names = _NAME.findall(_PLAIN_STRING.sub(r"\1 ", code))
    return frozenset(name for name in names if prefix_of(name) in module_paths())


def prefix_of(name: str) -> str:
    return name.partition(":")[0]


@lru_cache(maxsize=_PROLOGS_KEPT)
def linked(names: frozenset[str]) -> str:
    """A prolog on one line, which declares some functions and variables and all that they use."""
    declarations = {}
    waiting = set(names)
    while waiting:
        name = waiting.pop()
        declarations[name] = _declarations(prefix_of(name))[name]
        waiting |= names_in(declarations[name]) - declarations.keys()
    prefixes = sorted(set(map(prefix_of, declarations)))
    namespaces = [f"declare namespace {prefix} = 'urn:glossbase:{prefix}';" for prefix in prefixes]
    return "".join([*namespaces, *(declarations[name] for name in sorted(declarations))])


@cache
def _declarations(prefix: str) -> dict[str, str]:
    """A module's, without comments. Functions that share a name stay together."""
    source = module_paths()[prefix].read_text("utf-8")
    _, *written = _BEFORE_DECLARATION.split(source)
    declarations: dict[str, str] = {}
    for declaration in written:
        code = _STRING_OR_GAP.sub(lambda found: found[1] or " ", declaration)
        (name,) = _DECLARED_NAME.findall(code)
        declarations[name] = declarations.get(name, "") + code.replace("%private ", "")
    return declarations
