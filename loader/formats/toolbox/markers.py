"""The roles of markers, and what a marker's name says about its role."""

from collections.abc import Mapping

from glossbase.loader.tiers.names import parse_name
from glossbase.loader.tiers.roles import ROLES, Role

PER_WORD = ("word-gloss", "word-class", "word-annotation")
PER_MORPHEME = ("gloss", "class", "morpheme-annotation")
INTERLINEAR = ("transcription", "word", "morpheme", *PER_WORD, *PER_MORPHEME)
"""The roles of the lines that stand in columns."""
UNKNOWN = Role("")
ANNOTATION_PREFIX = "an."
"""`\\an.mood` is the annotation `mood`."""
METADATA_PREFIX = "meta-"
"""`\\meta-place` is the text's `place`."""

# These come before the names that markers share with tiers, in `loader/tiers/vocabulary.py`.
_ROLE_BY_NAME = {
    **dict.fromkeys(("id", "itm"), "title"),
    **dict.fromkeys(("fg", "tr", "te", "tn", "tf"), "translation"),
    **dict.fromkeys(("gs", "gf"), "gloss"),
    **dict.fromkeys(("nq", "cm", "nb"), "note"),
    **dict.fromkeys(("sp", "spkr", "elanparticipant"), "speaker"),
    **dict.fromkeys(("elanbegin", "sync_d", "begin", "start", "starttime", "tbeg"), "start"),
    **dict.fromkeys(("elanend", "sync_f", "end", "endtime", "tend"), "end"),
    **dict.fromkeys(("aud", "wav", "sound", "audio", "elanmediaurl"), "audio"),
    **dict.fromkeys(("title", "lg", "pi", "da", "sex", "age"), "metadata"),
    **dict.fromkeys(("elanmediamime", "elanexport"), "metadata"),
}
_LANGUAGE_BY_NAME = {"ge": "en", "fe": "en", "fte": "en", "te": "en"}


def named_role(marker: str, description: str = "") -> Role:
    """The role that a marker's name suggests, or its description if one is given; or `UNKNOWN`."""
    if marker.startswith(METADATA_PREFIX):
        return Role("metadata")
    parsed = parse_name(description or marker)
    name = parsed.hint
    if not description:
        name = _ROLE_BY_NAME.get(marker.lower(), name)
    if name == "language":
        name = "translation"
    too_vague = (
        name == "event"
        or (name == "title" and bool(description))
        or (name == "annotation" and not parsed.certain)
    )
    if too_vague or name not in ROLES:
        return UNKNOWN
    language = parsed.language or _LANGUAGE_BY_NAME.get(marker, "")
    return Role(name, language)


def annotation_name(marker: str) -> str:
    return marker.removeprefix(ANNOTATION_PREFIX)


def markers_with(roles: Mapping[str, Role], *names: str) -> list[str]:
    """The markers that have any of these roles, in the order of the file."""
    return [marker for marker, role in roles.items() if role.name in names]


def first_marker(roles: Mapping[str, Role], *names: str) -> str:
    """The first marker with the first of these roles that the file has; empty if it has none."""
    for name in names:
        markers = markers_with(roles, name)
        if markers:
            return markers[0]
    return ""
