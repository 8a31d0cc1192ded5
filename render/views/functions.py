"""The few string functions that XSLT 1.0 lacks, offered to the views under the namespace `urn:glossbase:views`."""

import re
from functools import lru_cache
from urllib.parse import quote

import regex
from lxml import etree

# Capitals and digits with no small letter beside them: PST in go.PST, but not the S of Siliguri.
_GRAMMATICAL = regex.compile(r"(?<![\p{L}\p{M}\d])(\d*\p{Lu}[\p{Lu}\p{M}\d]*)(?![\p{L}\p{M}\d])")
_ENGLISH_I = re.compile(r"I(?:[ '’].*)?")
_LANGUAGE_TAG = re.compile(r"(?!q[a-t][a-z]\b)[a-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")


@lru_cache(maxsize=20_000)
def gloss_parts(gloss: str) -> str:
    """A gloss with a tab before and after each grammatical label. Stored values hold no tabs."""
    return gloss if _ENGLISH_I.fullmatch(gloss) else _GRAMMATICAL.sub("\t\\1\t", gloss)


def html_language(code: str) -> str:
    """A value for HTML's `lang`: empty, which means unknown, for a private code or one that is no language tag."""
    return code if _LANGUAGE_TAG.fullmatch(code) else ""


@lru_cache(maxsize=20_000)
def _quoted(value: str) -> str:
    return quote(value, safe="")


def register() -> None:
    functions = etree.FunctionNamespace("urn:glossbase:views")
    functions["gloss-parts"] = lambda _, gloss: gloss_parts(str(gloss))
    functions["language"] = lambda _, code: html_language(str(code))
    functions["quoted"] = lambda _, value: _quoted(str(value))
