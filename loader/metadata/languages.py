"""Language names and codes as files write them: `fr`, `fra`, `fre`, `French`, `x-sil-lif`, `con-Latn-EC`."""

import re
from functools import cache
from typing import NamedTuple


class _Language(NamedTuple):
    code: str
    tag: str
    name: str


# The ISO table takes a third of a second to load, so the usual languages of translation are listed here,
# each with the names that French, Spanish and German sources give it.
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
_TAG = re.compile(r"(?:x-sil-)?([a-z]{2,3})((?:[-_][a-z0-9]{1,8})*)", re.IGNORECASE | re.ASCII)
_PRIVATE_USE = re.compile("q[a-t][a-z]")


def iso_code(value: str) -> str:
    """The ISO 639-3 code of a language where it is known; any other value unchanged."""
    language, _ = _identify(value.strip())
    return language.code if language else value.strip()


def language_tag(value: str) -> str:
    """The BCP 47 tag, such as `en`, with any script and region kept; an unknown value unchanged."""
    language, subtags = _identify(value.strip())
    return language.tag + subtags if language else value.strip()


def language_name(code: str) -> str:
    """A language's English name; the code itself where ISO 639-3 has none."""
    language, _ = _identify(code.strip())
    return language.name if language else code.strip()


@cache
def _identify(value: str) -> tuple[_Language | None, str]:
    if not value or value.lower() in _COMMON_SPELLINGS:
        return _COMMON_SPELLINGS.get(value.lower()), ""
    tag = _TAG.fullmatch(value)
    # “Mon” is the name of one language and, in lower case, the code of another.
    if (not tag or value[0].isupper() and not value.isupper()) and (
        named := _look_up(value, "name")
    ):
        return named, ""
    if not tag:
        return None, ""
    code, subtags = tag[1].lower(), tag[2].replace("_", "-")
    if _PRIVATE_USE.fullmatch(code):
        return _Language(code, code, code), subtags
    return _COMMON_SPELLINGS.get(code) or _look_up(
        code, "alpha_3", "alpha_2", "bibliographic"
    ), subtags


def _look_up(value: str, *columns: str) -> _Language | None:
    import pycountry

    for column in columns:
        if found := pycountry.languages.get(**{column: value}):
            return _Language(found.alpha_3, getattr(found, "alpha_2", found.alpha_3), found.name)
    return None
