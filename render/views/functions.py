"""The string functions that XSLT 1.0 lacks. The stylesheets call some of them as `view:…`."""

import re
from functools import lru_cache
from urllib.parse import quote

import regex

from glossbase.render.xslt import offer_functions

# Capitals and digits with no small letter beside them: PST in go.PST, but not the S of Siliguri.
_GRAMMATICAL = regex.compile(
    r"""
    (?<! [\p{L}\p{M}\d] )              # no letter or digit before
    ( \d* \p{Lu} [\p{Lu}\p{M}\d]* )    # at least one capital: PST, 3SG, P2
    (?! [\p{L}\p{M}\d] )               # none after
    """,
    regex.VERBOSE,
)
# A gloss such as “I”, “I go” or “I'm”.
_ENGLISH_I = re.compile(r"I(?:[ '’].*)?")
_LANGUAGE_TAG = re.compile(
    r"""
    (?! q[a-t][a-z] \b )          # qaa to qtz are for private use
    [a-z]{2,3}                    # the language
    (?: - [A-Za-z0-9]{1,8} )*     # its script, region and so on
    """,
    re.VERBOSE,
)
_CACHED_VALUES = 20_000


@lru_cache(maxsize=_CACHED_VALUES)
def gloss_parts(gloss: str) -> tuple[str, ...]:
    """A gloss cut before and after each grammatical label, so that every second part is one."""
    if _ENGLISH_I.fullmatch(gloss):
        return (gloss,)
    return tuple(_GRAMMATICAL.split(gloss))


def html_language(code: str) -> str:
    """A value for HTML's `lang`.

    It is empty, which means unknown, for a private code or one that is no language tag.
    """
    return code if _LANGUAGE_TAG.fullmatch(code) else ""


@lru_cache(maxsize=_CACHED_VALUES)
def quoted(value: str) -> str:
    return quote(value, safe="")


def register() -> None:
    offer_functions("urn:glossbase:views", {"language": html_language, "quoted": quoted})
