"""Spellings that look the same and would split the results of a search."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import value_of

_LOOK_ALIKES = ("'’ʼ‘ʻ`´ʹ′ꞌ", "əǝ", "gɡ", ":ː꞉", "!ǃ", "|ǀ", "şș", "ţț", "-‐‑")
_IPA_GREEK = "βθχ"
_LATIN_TWINS = str.maketrans("аеіјорсухѕәοАВЕКМНОРСТХ", "aeijopcyxsəoABEKMHOPCTX")
_GLOSS_PARTS = re.compile(r"[-=~.:;\\<>()\[\]/+_ ]+")

_Doubt = tuple[str, str]
"""A word or gloss that shows the doubt, and the message."""


def check_spelling(
    words: Mapping[str, int], glosses: Mapping[str, int], settings: Settings
) -> list[Finding]:
    """Check the distinct words and glosses of a whole load, given with their counts."""
    return Vocabulary(Counter(words), Counter(glosses)).findings(settings)


@dataclass
class Vocabulary:
    """The distinct words and glosses of some texts, and where each was first seen."""

    words: Counter[str] = field(default_factory=Counter)
    glosses: Counter[str] = field(default_factory=Counter)
    word_places: dict[str, Finding] = field(default_factory=dict)
    gloss_places: dict[str, Finding] = field(default_factory=dict)

    def add(self, text: ReadText, file: str) -> None:
        lines = dict(enumerate(text.lines))
        for number, sentence in enumerate(text.element.iterchildren("S")):
            place = Finding(
                "spelling",
                "",
                file,
                lines.get(number),
                text.element.get("id", ""),
                sentence.get("id", ""),
            )
            for word in sentence.iterchildren("W"):
                form = value_of(word.find("FORM"))
                self.words[form] += 1
                self.word_places.setdefault(form, place)
                for gloss in map(value_of, word.iter("TRANSL")):
                    self.glosses[gloss] += 1
                    self.gloss_places.setdefault(gloss, place)

    def findings(self, settings: Settings) -> list[Finding]:
        nowhere = Finding("spelling", "")
        in_words = [*_look_alikes(self.words, settings), *_other_scripts(self.words, settings)]
        return [
            replace(places.get(value, nowhere), message=message)
            for places, doubts in (
                (self.word_places, in_words),
                (self.gloss_places, _gloss_cases(self.glosses)),
            )
            for value, message in doubts
        ]


def _look_alikes(words: Mapping[str, int], settings: Settings) -> Iterator[_Doubt]:
    characters = set("".join(words))
    for group in _LOOK_ALIKES:
        present = [character for character in group if character in characters]
        if len(present) < 2:
            continue
        users = {character: [word for word in words if character in word] for character in present}
        counts = {character: sum(words[word] for word in users[character]) for character in present}
        usual = max(present, key=counts.__getitem__)
        for rare in present:
            if rare == usual or _declared(rare, usual, settings):
                continue
            example = next(
                (word for word in users[rare] if word.replace(rare, usual) in words), users[rare][0]
            )
            yield (
                example,
                f"“{example}” has {_named(rare)}, which is in {_words(counts[rare])}, while {_named(usual)} is in "
                f"{_words(counts[usual])}; if they are one letter, list them under “equivalents” in the settings",
            )


def _declared(one: str, other: str, settings: Settings) -> bool:
    """Whether the corpus says that two characters are the same letter, or that they are two letters."""
    return any(one in group and other in group for group in settings.equivalents) or (
        one in settings.alphabet and other in settings.alphabet
    )


def _other_scripts(words: Mapping[str, int], settings: Settings) -> Iterator[_Doubt]:
    characters = Counter("".join(words))
    scripts: Counter[str] = Counter()
    for character, count in characters.items():
        scripts[_script(character)] += count
    del scripts[""]
    if len(scripts) < 2:
        return
    main = scripts.most_common(1)[0][0]
    declared = "".join((*settings.alphabet, *map("".join, settings.equivalents)))
    allowed = set(declared + declared.upper() + (_IPA_GREEK if main == "LATIN" else ""))
    foreign = {
        character for character in characters if _script(character) not in ("", main)
    } - allowed
    users: dict[str, list[str]] = {}
    for word in words:
        if not foreign.isdisjoint(word):
            for character in _strays(word, foreign, main, words):
                users.setdefault(character, []).append(word)
    for character, found in users.items():
        total = _words(sum(words[word] for word in found))
        yield (
            found[0],
            f"“{found[0]}” has {_named(character)}, a letter of another script, as in {total} in all",
        )


def _strays(word: str, foreign: set[str], main: str, words: Mapping[str, int]) -> list[str]:
    """A loan in another script is no fault, even with an affix, unless it looks just like a word of the corpus."""
    if (twin := word.translate(_LATIN_TWINS)) != word and twin in words and main == "LATIN":
        return [character for character in dict.fromkeys(word) if character in foreign]
    strays = []
    for part in re.split("[-=]", word):
        own = [character for character in part if _script(character) == main]
        other = [character for character in part if character in foreign]
        if own and other:
            strays += other if len(other) <= len(own) + 1 else own
    return list(dict.fromkeys(strays))


@cache
def _script(character: str) -> str:
    """Only these three have letters that pass for each other's."""
    script = unicodedata.name(character, "").partition(" ")[0]
    return script if character.isalpha() and script in ("LATIN", "CYRILLIC", "GREEK") else ""


def _gloss_cases(glosses: Mapping[str, int]) -> Iterator[_Doubt]:
    spellings: dict[str, Counter[str]] = {}
    examples: dict[str, str] = {}
    for gloss, count in glosses.items():
        for part in _GLOSS_PARTS.split(gloss):
            if len(part) > 1:  # “A” for an agent and “a” for the article are two glosses.
                spellings.setdefault(part.lower(), Counter())[part] += count
                examples.setdefault(part, gloss)
    for counts in spellings.values():
        if len(counts) > 1 and any(part.isupper() for part in counts):
            ranked = counts.most_common()
            written = " and ".join(f"“{part}” ({count:,})" for part, count in ranked)
            yield examples[ranked[-1][0]], f"a gloss is written {written}"


def _named(character: str) -> str:
    return f"{character} (U+{ord(character):04X} {unicodedata.name(character).lower()})"


def _words(count: int) -> str:
    return "1 word" if count == 1 else f"{count:,} words"
