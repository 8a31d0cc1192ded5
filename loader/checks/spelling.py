"""Spellings that look the same and would split the results of a search."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from glossbase.loader.findings import Finding
from glossbase.loader.reading import ReadText
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import value_of

_LOOK_ALIKES = ("'’ʼ‘ʻ`´ʹ′ꞌ", "əǝ", "gɡ", ":ː꞉", "!ǃ", "|ǀ", "şș", "ţț", "-‐‑")
_CONFUSABLE_SCRIPTS = ("LATIN", "CYRILLIC", "GREEK")
"""Only these have letters that pass for each other's."""
_IPA_GREEK = "βθχ"
"""Greek letters that the IPA uses among Latin ones."""
_LATIN_TWINS = str.maketrans("аеіјорсухѕәοАВЕКМНОРСТХ", "aeijopcyxsəoABEKMHOPCTX")
_MORPHEME_BREAK = re.compile("[-=]")
_GLOSS_BREAK = re.compile(r"[-=~.:;\\<>()\[\]/+_ ]+")


class _Doubt(NamedTuple):
    example: str
    """A word or gloss that shows the doubt."""
    message: str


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
    """A place is held as a finding that has no message yet."""

    def add(self, text: ReadText, file: str) -> None:
        lines = dict(enumerate(text.lines))
        for number, sentence in enumerate(text.element.iterchildren("S")):
            place = Finding(
                "spelling",
                message="",
                file=file,
                line=lines.get(number),
                text=text.element.get("id", ""),
                sentence=sentence.get("id", ""),
            )
            for word in sentence.iterchildren("W"):
                form = value_of(word.find("FORM"))
                self.words[form] += 1
                self.word_places.setdefault(form, place)
                for gloss in map(value_of, word.iter("TRANSL")):
                    self.glosses[gloss] += 1
                    self.gloss_places.setdefault(gloss, place)

    def findings(self, settings: Settings) -> list[Finding]:
        return [
            *_placed(_look_alikes(self.words, settings), self.word_places),
            *_placed(_other_scripts(self.words, settings), self.word_places),
            *_placed(_gloss_cases(self.glosses), self.gloss_places),
        ]


def _placed(doubts: Iterator[_Doubt], places: Mapping[str, Finding]) -> Iterator[Finding]:
    nowhere = Finding("spelling", message="")
    for doubt in doubts:
        place = places.get(doubt.example, nowhere)
        yield replace(place, message=doubt.message)


def _look_alikes(words: Mapping[str, int], settings: Settings) -> Iterator[_Doubt]:
    """Characters that look like a more frequent one, such as two kinds of apostrophe."""
    characters = set("".join(words))
    for group in _LOOK_ALIKES:
        present = [character for character in group if character in characters]
        if len(present) <= 1:
            continue
        counts = {character: _count_words_with(character, words) for character in present}
        usual = max(present, key=lambda character: counts[character])
        for rare in present:
            if rare == usual or _are_declared(rare, usual, settings):
                continue
            example = _example_of(rare, usual, words)
            message = (
                f"“{example}” has {_named(rare)}, which is in {_so_many_words(counts[rare])}, "
                f"while {_named(usual)} is in {_so_many_words(counts[usual])}; "
                "if they are one letter, list them under “equivalents” in the settings"
            )
            yield _Doubt(example, message)


def _count_words_with(character: str, words: Mapping[str, int]) -> int:
    return sum(words[word] for word in words if character in word)


def _example_of(rare: str, usual: str, words: Mapping[str, int]) -> str:
    """A word with the rare character; if possible, one that is also written with the usual one."""
    examples = [word for word in words if rare in word]
    for word in examples:
        if word.replace(rare, usual) in words:
            return word
    return examples[0]


def _are_declared(one: str, other: str, settings: Settings) -> bool:
    """Whether the settings say that two characters are one letter, or that they are two."""
    one_letter = any(one in group and other in group for group in settings.equivalents)
    two_letters = one in settings.alphabet and other in settings.alphabet
    return one_letter or two_letters


def _other_scripts(words: Mapping[str, int], settings: Settings) -> Iterator[_Doubt]:
    """Letters that have strayed into a word of another script."""
    characters = Counter("".join(words))
    scripts = _count_scripts(characters)
    if len(scripts) <= 1:
        return
    main = max(scripts, key=lambda script: scripts[script])
    foreign = {character for character in characters if _script(character) not in ("", main)}
    foreign -= _allowed_letters(main, settings)
    words_by_stray: dict[str, list[str]] = {}
    for word in words:
        if foreign.isdisjoint(word):
            continue
        for stray in _strays(word, foreign, main, words):
            words_by_stray.setdefault(stray, []).append(word)
    for stray, found in words_by_stray.items():
        example = found[0]
        total = _so_many_words(sum(words[word] for word in found))
        message = (
            f"“{example}” has {_named(stray)}, a letter of another script, as in {total} in all"
        )
        yield _Doubt(example, message)


def _count_scripts(characters: Mapping[str, int]) -> Counter[str]:
    scripts: Counter[str] = Counter()
    for character, count in characters.items():
        script = _script(character)
        if script:
            scripts[script] += count
    return scripts


def _allowed_letters(main: str, settings: Settings) -> set[str]:
    """The letters that belong to the corpus, whatever their script."""
    declared = "".join(settings.alphabet)
    for group in settings.equivalents:
        declared += "".join(group)
    allowed = set(declared + declared.upper())
    if main == "LATIN":
        allowed.update(_IPA_GREEK)
    return allowed


def _strays(word: str, foreign: set[str], main: str, words: Mapping[str, int]) -> list[str]:
    """The letters of a word that seem to be typed in the wrong script.

    A loan in another script is no fault, even with an affix, unless it looks just like a word of
    the corpus.
    """
    twin = word.translate(_LATIN_TWINS)
    if main == "LATIN" and twin != word and twin in words:
        return [character for character in dict.fromkeys(word) if character in foreign]
    strays = []
    for morpheme in _MORPHEME_BREAK.split(word):
        own = [character for character in morpheme if _script(character) == main]
        other = [character for character in morpheme if character in foreign]
        if own and other:
            is_loan = len(other) > len(own) + 1
            strays += own if is_loan else other
    return list(dict.fromkeys(strays))


@cache
def _script(character: str) -> str:
    """A letter's script if it is one of `_CONFUSABLE_SCRIPTS`; else empty."""
    script, _, _ = unicodedata.name(character, "").partition(" ")
    if character.isalpha() and script in _CONFUSABLE_SCRIPTS:
        return script
    return ""


def _gloss_cases(glosses: Mapping[str, int]) -> Iterator[_Doubt]:
    """Parts of glosses that are written both in capitals and otherwise, as `PST` and `pst`."""
    spellings: dict[str, Counter[str]] = {}
    examples: dict[str, str] = {}
    for gloss, count in glosses.items():
        for part in _GLOSS_BREAK.split(gloss):
            if len(part) > 1:  # “A” for an agent and “a” for the article are two glosses.
                spellings.setdefault(part.lower(), Counter())[part] += count
                examples.setdefault(part, gloss)
    for counts in spellings.values():
        if len(counts) > 1 and any(part.isupper() for part in counts):
            ranked = counts.most_common()
            rarest, _ = ranked[-1]
            written = [f"“{part}” ({count:,})" for part, count in ranked]
            yield _Doubt(examples[rarest], f"a gloss is written {' and '.join(written)}")


def _named(character: str) -> str:
    name = unicodedata.name(character).lower()
    return f"{character} (U+{ord(character):04X} {name})"


def _so_many_words(count: int) -> str:
    return "1 word" if count == 1 else f"{count:,} words"
