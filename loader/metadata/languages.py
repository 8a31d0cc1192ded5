"""Language names and codes as files write them.

For example `fr`, `fra`, `fre`, `French`, `French (fra)`, `x-sil-lif` and `con-Latn-EC`.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from glossbase.loader.metadata.language_table import Language, common, with_code, with_name
from glossbase.loader.metadata.subtags import valid_start, valid_subtags

UNDETERMINED = "und"


class _Identified(NamedTuple):
    language: Language | None
    subtags: str = ""
    """The valid subtags that followed the code, such as `-Latn-EC`."""
    is_whole: bool = True
    """False if something else followed them, as in `eng-smith1999a`."""


_UNKNOWN = _Identified(None)
_TAG = re.compile(
    r"""
    (?: x-sil- )?
    (?P<code> [a-z]{2,3} )
    (?P<subtags> (?: [-_] [^\s]+ )? )
    """,
    re.IGNORECASE | re.ASCII | re.VERBOSE,
)
_PRIVATE_TAG = re.compile(r"x(?:-[a-z0-9]{1,8})+", re.IGNORECASE | re.ASCII)
# ELAN labels a language `English (eng)`, or with Glottolog's id: `Teop (teop1238)`.
_LABEL = re.compile(
    r"""
    (?P<name> .+? ) \s*
    [(\[] (?: (?P<code> [a-z]{2,3} ) | [a-z0-9]{4} [0-9]{4} ) [)\]]
    """,
    re.VERBOSE,
)
_PREFIX_OF_CODE = re.compile(r"^iso[ -]?639(?:-[123])?\s*:\s*", re.IGNORECASE)


def valid_tag(value: str) -> str:
    """The BCP 47 tag for a valid code or a known name; empty for anything else.

    `eng` and `English` give `en`. `eng-smith1999a` gives nothing.
    """
    value = value.strip()
    language, subtags, is_whole = _identify(value)
    if language and is_whole:
        return language.tag + subtags
    return value if _PRIVATE_TAG.fullmatch(value) else ""


def is_code(value: str) -> bool:
    """Whether a value is valid as it stands: `en`, `eng` or `qaa-x-river`, and not `English`."""
    if _PRIVATE_TAG.fullmatch(value):
        return True
    language, subtags, is_whole = _identify(value)
    if not language or not is_whole:
        return False
    spellings = (language.tag + subtags, language.code + subtags)
    return value.lower() in map(str.lower, spellings)


def iso_code(value: str) -> str:
    """The ISO 639-3 code of a language where it is known; any other value unchanged."""
    value = value.strip()
    language, _, is_whole = _identify(value)
    return language.code if language and is_whole else value


@lru_cache
def language_tag(value: str) -> str:
    """The BCP 47 tag, such as `en`, if `valid_tag` has one; any other value unchanged."""
    return valid_tag(value) or value.strip()


def nearest_tag(value: str) -> str:
    """Like `valid_tag`, but a code is also found before a suffix: `en` in `eng-smith1999a`."""
    language, subtags, _ = _identify(value.strip())
    return language.tag + subtags if language else valid_tag(value)


def nearest_code(value: str) -> str:
    """Like `nearest_tag`, but the ISO 639-3 code, with no script or region."""
    return iso_code(nearest_tag(value))


def declared_language(identifier: str, label: str) -> str:
    """A language that a file declares by an id of its own and a label, as ELAN does.

    That is a tag if either gives one, and else the language's name.
    """
    labelled = _LABEL.fullmatch(label.strip())
    name = labelled["name"] if labelled else label.strip()
    by_label = valid_tag(label)
    by_identifier = valid_tag(identifier)
    # An id such as `tam` for Tamang is a code only by luck.
    if by_label and iso_code(by_label) != iso_code(by_identifier):
        return by_label
    return by_identifier or name or identifier


def language_name(code: str) -> str:
    """A language's English name; the code itself where ISO 639-3 has none."""
    code = code.strip()
    language = _identify(code).language
    return language.name if language else code


@cache
def _identify(value: str) -> _Identified:
    if not value:
        return _UNKNOWN
    value = _PREFIX_OF_CODE.sub("", value)
    usual = common(value)
    if usual:
        return _Identified(usual)
    tag = _TAG.fullmatch(value)
    if not tag:
        return _by_name_or_label(value)
    # “Mon” is the name of one language and, in lower case, the code of another.
    like_name = value[0].isupper() and not value.isupper()
    coded = _by_code(tag["code"], tag["subtags"].replace("_", "-"))
    if coded.language and coded.is_whole and not like_name:
        return coded
    if like_name or tag["subtags"]:
        named = with_name(value)
        if named:
            return _Identified(named)
    # “Kok-Nar” is a name, and no suffix after the code of Konkani.
    if like_name and not coded.is_whole and not common(tag["code"]):
        return _UNKNOWN
    return coded


def _by_code(code: str, written_subtags: str) -> _Identified:
    language = with_code(code)
    subtags = valid_subtags(written_subtags)
    if subtags is None:
        return _Identified(language, valid_start(written_subtags), is_whole=False)
    return _Identified(language, subtags)


def _by_name_or_label(value: str) -> _Identified:
    if _PRIVATE_TAG.fullmatch(value):
        return _UNKNOWN
    label = _LABEL.fullmatch(value)
    if not label:
        return _Identified(with_name(value))
    coded = label["code"] and with_code(label["code"])
    return _Identified(coded or common(label["name"]) or with_name(label["name"]))
