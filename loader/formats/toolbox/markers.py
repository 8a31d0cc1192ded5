"""Guessing what each marker holds: from the user's map, the `.typ` file, its name, and how its lines line up."""

import re
from collections import defaultdict
from collections.abc import Mapping

from glossbase.loader.formats.toolbox.columns import likeness
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field, parse_fields
from glossbase.loader.tiers.names import parse_name
from glossbase.loader.tiers.roles import ROLES, Role, mapped_role

PER_WORD = ("word-gloss", "word-class", "word-annotation")
PER_MORPHEME = ("gloss", "class", "morpheme-annotation")
INTERLINEAR = ("transcription", "word", "morpheme", *PER_WORD, *PER_MORPHEME)
_NAMES = {
    marker: role
    for role, markers in {
        "title": "id itm",
        "translation": "fg tr te tn tf",
        "gloss": "gs gf",
        "note": "nq cm nb",
        "speaker": "sp spkr elanparticipant",
        "start": "elanbegin sync_d begin start starttime tbeg",
        "end": "elanend sync_f end endtime tend",
        "audio": "aud wav sound audio elanmediaurl",
        "metadata": "title lg pi da sex age elanmediamime elanexport",
    }.items()
    for marker in markers.split()
}
_LANGUAGES = {"ge": "en", "fe": "en", "fte": "en", "te": "en"}
_UNKNOWN = Role("")


def named_role(marker: str, description: str = "") -> Role:
    if marker.startswith("meta-"):
        return Role("metadata")
    parsed = parse_name(description or marker)
    name = (not description and _NAMES.get(marker.lower())) or parsed.hint
    name = "translation" if name == "language" else name
    vague = ("event", "title" if description else "", "" if parsed.certain else "annotation")
    known = name in ROLES and name not in vague
    return Role(name, parsed.language or _LANGUAGES.get(marker, "")) if known else _UNKNOWN


def guess_roles(
    source: Source, fields: list[Field], kind: str, given: Mapping[str, str]
) -> dict[str, Role]:
    values: dict[str, list[str]] = defaultdict(list)
    for field in fields:
        values[field.marker].append(field.value)
    typed = _from_type_file(source, kind)
    roles = {marker: typed.get(marker) or named_role(marker) for marker in values}
    fixed = {marker: role for marker in values if (role := mapped_role(marker, given))}
    for name in ("title", "reference", "transcription", "word", "morpheme"):
        if any(role.name == name for role in fixed.values()):
            roles |= {marker: _UNKNOWN for marker, role in roles.items() if role.name == name}
    guess = _Guess(fields, values, roles | fixed | {"": Role("note")}, set(fixed))
    guess.structure()
    guess.lines()
    return {
        marker: role if role.name else Role("annotation") for marker, role in guess.roles.items()
    }


def _from_type_file(source: Source, kind: str) -> dict[str, Role]:
    for name in source.siblings() if kind else ():
        content = (source.read_sibling(name) or b"") if name.lower().endswith(".typ") else b""
        fields = parse_fields(re.sub("\r\n?", "\n", content.decode("utf-8-sig", "replace")))
        if fields and fields[0].marker == "+DatabaseType" and fields[0].value.strip() == kind:
            source.beside(name)
            return _typed_roles(fields)
    return {}


def _typed_roles(fields: list[Field]) -> dict[str, Role]:
    roles: dict[str, Role] = {}
    marker = upper = ""
    parses = False
    for field in fields:
        value = field.value.strip()
        if field.marker == "+mkr":
            marker = value
        elif (
            field.marker == "nam"
            and (role := named_role(marker, value)).name
            and not named_role(marker).name
        ):
            roles[marker] = role
        elif field.marker in ("+intprc", "bParseProc"):
            parses = field.marker == "bParseProc"
        elif field.marker == "mkrFrom":
            upper = value
        elif field.marker == "mkrTo" and parses:
            roles |= {upper: Role("transcription"), value: Role("morpheme")}
        elif field.marker == "mkrTextRef":
            roles[value] = Role("reference")
    return roles


class _Guess:
    def __init__(
        self,
        fields: list[Field],
        values: dict[str, list[str]],
        roles: dict[str, Role],
        fixed: set[str],
    ) -> None:
        self.fields, self.values, self.roles, self.fixed = fields, values, roles, fixed

    def having(self, role: str) -> list[str]:
        return [marker for marker in self.values if self.roles[marker].name == role]

    def give(self, marker: str, role: str) -> None:
        if marker not in self.fixed:
            self.roles[marker] = Role(role, self.roles[marker].language)

    def structure(self) -> None:
        """Find the line that is spoken, and tell the marker that starts a text from the one that starts a sentence."""
        most = max(map(len, self.values.values()), default=0)
        common = [marker for marker in self.having("") if len(self.values[marker]) * 4 >= most]
        numbered = [
            m
            for m in common
            if all(re.fullmatch(r"\S*\d[a-z]?", value) for value in self.values[m])
        ]
        if not (self.having("transcription") or self.having("word")):
            for marker in [marker for marker in common if marker not in numbered][:1]:
                self.give(marker, "transcription")
        titles = self.having("title")
        sentences = max(
            (len(self.values[marker]) for marker in self.having("reference")), default=0
        )
        spoken = [
            len(self.values[marker])
            for marker in self.having("translation") or self.having("transcription")
        ]
        for marker in titles:
            distinct = len(set(self.values[marker]))
            inner = marker == "id" and len(titles) > 1
            if inner or (distinct > 2 and distinct >= 0.8 * (sentences or max(spoken, default=0))):
                self.give(marker, "annotation" if sentences else "reference")
        for marker in numbered[: not self.having("reference")]:
            self.give(marker, "reference")

    def lines(self) -> None:
        """Give roles by how many columns a line has, compared with the words' line and the morphemes'."""
        words = next(iter(self.having("word") or self.having("transcription")), "")
        # A name can mislead: `\ltr` is a literal translation in one project and a transliteration in another.
        for marker in self.having("translation"):
            if self._matches(words, marker) and self._is_alike(words, marker):
                self.give(marker, "")
        if not self.having("morpheme"):
            for marker in self.having(""):
                pairs = self._pairs(words, marker)
                if (
                    pairs
                    and _share([likeness(a, b) > 0.5 for a, b in pairs]) > 0.7
                    and _is_segmented(pairs)
                ):
                    self.give(marker, "morpheme")
                    break
        morphemes = next(iter(self.having("morpheme")), "")
        for marker in self.having("morpheme")[1:]:
            self.roles[marker] = Role("morpheme-annotation")
        for marker in self.having(""):
            if self._matches(morphemes, marker):
                self.give(
                    marker,
                    next(r for r in PER_MORPHEME if r == PER_MORPHEME[-1] or not self.having(r)),
                )
            elif self._matches(words, marker):
                alike = self._is_alike(words, marker)
                self.give(
                    marker,
                    "word-annotation"
                    if alike or morphemes or self.having("word-gloss")
                    else "word-gloss",
                )
            elif not self.having("translation") and self._is_prose(marker, words):
                self.give(marker, "translation")
        for marker in self.having("gloss") + self.having("class"):
            by_word = self._matches(words, marker) and not self._matches(morphemes, marker, 0.3)
            if (by_word and self.roles[marker].name == "class") or not morphemes:
                self.roles[marker] = Role(
                    f"word-{self.roles[marker].name}", self.roles[marker].language
                )

    def _pairs(self, upper: str, lower: str) -> list[tuple[str, str]]:
        pairs, above = [], ""
        for field in self.fields[:4000]:
            if field.marker == upper:
                above = field.value
            elif field.marker == lower and above and field.value.strip():
                pairs.append((above, field.value))
        return pairs if upper else []

    def _matches(self, upper: str, lower: str, least: float = 0.7) -> bool:
        counts = [(len(a.split()), len(b.split())) for a, b in self._pairs(upper, lower)]
        return any(a > 1 for a, _ in counts) and _share([a == b for a, b in counts]) >= least

    def _is_alike(self, upper: str, lower: str) -> bool:
        return _share([likeness(a, b) > 0.3 for a, b in self._pairs(upper, lower)]) > 0.5

    def _is_prose(self, marker: str, words: str) -> bool:
        pairs = self._pairs(words, marker)
        return (
            len(pairs) * 3 > len(self.values.get(words, ())[:500])
            and _share([" " in b for _, b in pairs]) > 0.6
        )


def _is_segmented(pairs: list[tuple[str, str]]) -> bool:
    upper, lower = (
        sum(len(re.findall(r"[^\s=-]+", pair[side])) for pair in pairs) for side in (0, 1)
    )
    return lower > 1.05 * upper


def _share(answers: list[bool]) -> float:
    return sum(answers) / len(answers) if answers else 0.0
