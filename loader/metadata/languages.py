"""Language names and codes as files write them.

For example `fr`, `fra`, `fre`, `French`, `x-sil-lif` and `con-Latn-EC`.
"""

import re
from functools import cache
from typing import NamedTuple


class _Language(NamedTuple):
    code: str
    """In ISO 639-3."""
    tag: str
    """In BCP 47, which has two letters where it can."""
    name: str


class _Identified(NamedTuple):
    language: _Language | None
    subtags: str = ""
    """The script and region that followed the code, such as `-Latn-EC`."""


# The ISO table takes a third of a second to load, so the usual languages of translation are
# listed here, each with the names that French, Spanish and German sources give it.
_COMMON = {
    _Language("eng", "en", "English"): ("anglais", "inglés", "englisch"),
    _Language("fra", "fr", "French"): ("fre", "français", "francais", "francés", "französisch"),
    _Language("spa", "es", "Spanish"): ("español", "espanol", "espagnol", "spanisch"),
    _Language("deu", "de", "German"): ("ger", "deutsch", "allemand", "alemán"),
    _Language("por", "pt", "Portuguese"): ("português", "portugais"),
    _Language("rus", "ru", "Russian"): ("russe", "русский"),
    _Language("zho", "zh", "Chinese"): ("chi", "chinois", "中文"),
    _Language("nep", "ne", "Nepali"): ("népali", "népalais"),
    _Language("swa", "sw", "Swahili"): ("kiswahili",),
    _Language("und", "und", "Undetermined"): (),
}
_COMMON_SPELLINGS = {
    spelling.lower(): language
    for language, others in _COMMON.items()
    for spelling in (*language, *others)
}
_TAG = re.compile(
    r"""
    (?: x-sil- )?
    (?P<code> [a-z]{2,3} )
    (?P<subtags> (?: [-_] [a-z0-9]{1,8} )* )
    """,
    re.IGNORECASE | re.ASCII | re.VERBOSE,
)
_PRIVATE_USE = re.compile("q[a-t][a-z]")


def iso_code(value: str) -> str:
    """The ISO 639-3 code of a language where it is known; any other value unchanged."""
    value = value.strip()
    language = _identify(value).language
    return language.code if language else value


def language_tag(value: str) -> str:
    """The BCP 47 tag, such as `en`, with any script and region kept; an unknown value unchanged."""
    value = value.strip()
    language, subtags = _identify(value)
    return language.tag + subtags if language else value


def language_name(code: str) -> str:
    """A language's English name; the code itself where ISO 639-3 has none."""
    code = code.strip()
    language = _identify(code).language
    return language.name if language else code


@cache
def _identify(value: str) -> _Identified:
    if not value:
        return _Identified(None)
    common = _COMMON_SPELLINGS.get(value.lower())
    if common:
        return _Identified(common)
    tag = _TAG.fullmatch(value)
    if not tag:
        return _Identified(_look_up(value, "name"))
    # “Mon” is the name of one language and, in lower case, the code of another.
    if value[0].isupper() and not value.isupper():
        named = _look_up(value, "name")
        if named:
            return _Identified(named)
    language = _with_code(tag["code"].lower())
    return _Identified(language, tag["subtags"].replace("_", "-"))


def _with_code(code: str) -> _Language | None:
    if _PRIVATE_USE.fullmatch(code):
        return _Language(code=code, tag=code, name=code)
    return _COMMON_SPELLINGS.get(code) or _look_up(code, "alpha_3", "alpha_2", "bibliographic")


def _look_up(value: str, *columns: str) -> _Language | None:
    """The language that has this value in the first of these columns of the ISO table."""
    import pycountry

    for column in columns:
        found = pycountry.languages.get(**{column: value})
        if found:
            tag = getattr(found, "alpha_2", found.alpha_3)
            return _Language(code=found.alpha_3, tag=tag, name=found.name)
    return None
