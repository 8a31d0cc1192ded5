"""What a tier's name and type say about it."""

import re
from dataclasses import dataclass, replace

from glossbase.loader.tiers.vocabulary import (
    CODES,
    FLEX_ITEMS,
    HINTS,
    LANGUAGES,
    PRECEDENCE,
    WHOLE_NAMES,
)
from glossbase.store.model.unicode import clean, fold

_TAG = r"[a-z]{2,3}(?:-[A-Za-z0-9]+)*"
_CODED = re.compile(rf"({'|'.join(CODES)})(?:-(?!old|new|alt|lit)({_TAG}))?(?:\.(.+))?")
_FLEX = re.compile(
    r"(?:(.+)_)?((?:[Ii]nterlinear-)?(text|paragraph|phrase|word|morph|(?<=nterlinear-)(?=title))"
    rf"-?((?:title-abbreviation|[a-zA-Z]+)?)(?:-({_TAG}))?)"
)
_FLEX_NAMES = (
    "txt",
    "gls",
    "lit",
    "segnum",
    "pos",
    "msa",
    "cf",
    "hn",
    "punct",
    "note",
    "type",
    "variantTypes",
)
_AT_WORD = {
    "gloss": "word-gloss",
    "translation": "word-gloss",
    "language": "word-gloss",
    "class": "word-class",
}
_AT_MORPHEME = {"translation": "gloss", "language": "gloss"}


@dataclass(frozen=True)
class Name:
    label: str
    """The name without its speaker, in a form that a pattern can use."""
    hint: str = ""
    language: str = ""
    speaker: str = ""
    kind: str = ""
    """The `kindOf` that the name spells out."""
    certain: bool = False
    """It follows a convention to the letter."""


def parse_name(name: str, type_name: str = "", speaker: str = "") -> Name:
    """Read a tier's name. Its type counts only where the name says nothing about the role."""
    base, _, named = clean(name).partition("@")
    base = re.sub(r"#\d+$", "", base)
    base = re.sub(r"^(.+) \(\1\)$", r"\1", base)
    parsed = _coded(base) or _flex(base) or _described(base, named or speaker)
    if parsed.hint in ("", "language") and (typed := _hint_of_type(type_name)):
        # "English", of the type "text", is still more likely a translation than speech.
        parsed = parsed if parsed.hint and typed != "gloss" else replace(parsed, hint=typed)
    return replace(parsed, speaker=named or parsed.speaker)


def words_of(name: str) -> list[str]:
    return re.findall(
        r"[^\W\d_]+",
        fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name), "cd").replace("ß", "ss"),
    )


def _label(base: str) -> str:
    label = re.sub(r"[^\w\u0300-\u036f-]+", "_", base).strip("_-")
    return label if label[:1].isalpha() else f"tier{label}"


def _coded(base: str) -> Name | None:
    if not (found := _CODED.fullmatch(base)):
        return None
    code, language, kind = found.groups("")
    label = _label(kind if code == "an" and kind else base)
    return Name(label, CODES[code], language, kind=kind, certain=True)


def _flex(base: str) -> Name | None:
    if not (found := _FLEX.fullmatch(base)):
        return None
    speaker, rest, level, item, language = found.groups("")
    of_text = rest.lower().startswith("interlinear")
    if not (of_text or (item in _FLEX_NAMES and f"{level}-" in rest) or rest == "paragraph"):
        return None
    hint = FLEX_ITEMS[level or "text"].get(item, "metadata" if of_text else "annotation")
    label = item if of_text and item else _label(rest)
    return Name(label, hint, language, speaker, item if item in ("lit", "cf") else "", certain=True)


def _described(base: str, speaker: str) -> Name:
    if speaker and base == speaker:
        return Name(_label(base))
    if speaker:
        code = re.escape(speaker)
        base = re.sub(rf"^{code}[-_ ]+(?=\w)|(?<=\w)[-_ ]+{code}$", "", base)
    words = words_of(base)
    language = next((LANGUAGES[word] for word in words if word in LANGUAGES), "")
    if not language and (found := re.search(rf"-(?:txt|gls|note)-({_TAG})$", base)):
        language = found[1]
    hint = _hint(words) or ("language" if language else "")
    # "Speaker 1" is someone's speech, while "speaker" says who speaks.
    if hint == "speaker" and not (base.isalpha() or "note" in words):
        hint = ""
    return Name(_label(base), hint, language)


def _hint(words: list[str]) -> str:
    whole = " ".join(words)
    if whole in WHOLE_NAMES:
        return WHOLE_NAMES[whole]
    hints = {HINTS[word] for word in words if word in HINTS}
    if "part of speech" in whole:
        hints.add("class")
    hint = min(hints, key=PRECEDENCE.index, default="")
    if hint in ("word", "morpheme") and any(word in LANGUAGES for word in words[1:]):
        hint = "gloss"
    if "morpheme" in hints:
        return _AT_MORPHEME.get(hint, hint)
    return _AT_WORD.get(hint, hint) if "word" in hints else hint


def _hint_of_type(type_name: str) -> str:
    """Types such as `phrase-item` and `default-lt` are shared by tiers of many roles."""
    words = words_of(type_name)
    return "" if "item" in words else _hint(words)
