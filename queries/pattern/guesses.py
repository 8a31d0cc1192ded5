"""What a search with no hits may have meant: the same thing in another place, or more."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from glossbase.queries.pattern.nodes import is_plain
from glossbase.queries.pattern.plain import with_wildcards
from glossbase.store.model.attributes import JOINED_FORM
from glossbase.store.model.settings import Settings
from glossbase.store.model.tokens import split_token, tokens_of
from glossbase.store.model.unicode import bare, escaped

_TEST = re.compile(
    r"""
    (?: (?P<name>[^\W\d][\w.-]*) \s* (?P<operator>!?=) \s* )?
    " (?P<value>(?:\\.|""|[^"\\])*) "
    (?P<flags>%[a-z]*)?
    """,
    re.VERBOSE,
)
REGEX_SYNTAX = re.compile(r"[|+^$\\{(]|\.[*?]|\w[.?]+\w|\?$")
WILDCARD = re.compile(r"(?<![.)\]\\])\*")
"""A star that was probably meant as any letters."""
_BOUNDARY = re.compile(r"\s*[-=~]+\s*")
_BETWEEN_WORDS = r"\W+"
_MOST_TESTS = 4
_MOST_WORDS = 6
_NEAR = 3

_OTHER_ATTRIBUTES = {
    "word": (JOINED_FORM, "morph", "gloss"),
    JOINED_FORM: ("word",),
    "morph": ("word", "gloss"),
    "gloss": ("tag", "class"),
    "tag": ("gloss", "class"),
    "class": ("tag",),
    "pos": ("tag",),
}
_AS_ATTRIBUTE = {
    "word": "As a word",
    JOINED_FORM: "As a word joined from its morphemes",
    "morph": "As a morpheme",
    "gloss": "As a gloss",
    "tag": "As a part of a gloss",
    "class": "As a word class",
}


class Guess(NamedTuple):
    label: str
    pattern: str


def variants(query: str, *, any_case: bool) -> list[Guess]:
    """Searches for the same thing in another place, or for more."""
    if is_plain(query):
        return list(_of_plain_words(_words_of(query), "%c" if any_case else ""))
    return list(_of_pattern(query))


def _words_of(query: str) -> list[str]:
    """Without their punctuation, unless there is nothing else."""
    settings = Settings()
    words = [split_token(token, settings).word for token in tokens_of(query, settings)]
    return [word for word in words if word] or query.split()


def _of_plain_words(words: list[str], flags: str) -> Iterator[Guess]:
    phrase = " ".join(words)
    yield Guess("Without the punctuation", phrase)
    if len(words) <= _MOST_WORDS:
        yield from _of_boundaries(phrase, flags)
        yield from _in_attributes(words, flags)
    if len(words) > 1:
        yield from _of_phrase(words, flags)
    elif "*" not in phrase:
        yield Guess("Words that contain it", f"*{phrase}*")
    regex = _BETWEEN_WORDS.join(map(with_wildcards, words))
    yield Guess("In the transcriptions", f'<s> [] :: transcription="{regex}"{flags}')
    yield Guess("In the translations", f'<s> [] :: translation="{regex}"')


def _of_boundaries(phrase: str, flags: str) -> Iterator[Guess]:
    """For a word that was typed with hyphens between its morphemes."""
    pieces = _BOUNDARY.split(bare(phrase))
    if len(pieces) == 1 or not all(pieces):
        return
    yield Guess("Without the hyphens", "".join(pieces))
    yield Guess("As separate words", " ".join(pieces))
    if " " in "".join(pieces):
        return
    for name, label in (("morph", "As morphemes in a row"), ("gloss", "As glosses in a row")):
        morphemes = [f"{{{_test(name, piece, flags)}}}" for piece in pieces]
        yield Guess(label, f"[{' '.join(morphemes)}]")


def _in_attributes(words: list[str], flags: str) -> Iterator[Guess]:
    for name in (JOINED_FORM, "morph", "gloss", "tag", "class"):
        units = [f"[{_test(name, word, flags)}]" for word in words]
        yield Guess(_AS_ATTRIBUTE[name], " ".join(units))


def _of_phrase(words: list[str], flags: str) -> Iterator[Guess]:
    phrase = " ".join(words)
    quoted = [f'"{with_wildcards(word)}"{flags}' for word in words]
    yield Guess("As one word", "".join(words))
    yield Guess("As one word with spaces in it", f"[{_test('word', phrase, flags)}]")
    yield Guess("As one gloss", f"[{_test('gloss', phrase, flags)}]")
    yield Guess("Across sentences", f"{' '.join(quoted)} within text")
    if len(words) <= _MOST_TESTS:
        yield Guess("Near each other, in any order", f" near/{_NEAR} ".join(quoted))


def _test(name: str, word: str, flags: str) -> str:
    return f'{name}="{with_wildcards(word)}"{flags}'


def _tests_of(pattern: str) -> list[re.Match[str]]:
    return [test for test in _TEST.finditer(pattern) if test["operator"] != "!="]


def _of_pattern(pattern: str) -> Iterator[Guess]:
    """The pattern with one of its tests changed, or with an attribute changed in all."""
    tests = _tests_of(pattern)
    for test in tests[:_MOST_TESTS]:
        for label, changed in _of_test(test):
            yield Guess(label, pattern[: test.start()] + changed + pattern[test.end() :])
    if len(tests) > 1:
        yield Guess(_AS_ATTRIBUTE["tag"], _TEST.sub(_gloss_as_tag, pattern))
        yield Guess("Across sentences", f"{pattern.rstrip('; ')} within text")
    word = word_of(pattern)
    if word:
        yield Guess("As plain words", word)
        yield Guess("In the transcriptions", f'<s> [] :: transcription="{escaped(word)}"')


def _gloss_as_tag(test: re.Match[str]) -> str:
    if test["name"] == "gloss" and test["operator"] == "=":
        return "tag" + test[0].removeprefix("gloss")
    return test[0]


def _of_test(test: re.Match[str]) -> Iterator[Guess]:
    name = test["name"]
    value = test["value"]
    flags = test["flags"] or ""
    start = f"{name}=" if name else ""
    is_regex = "l" not in flags
    if is_regex and WILDCARD.search(value):
        yield Guess("With .* for any letters", f'{start}"{WILDCARD.sub(".*", value)}"{flags}')
    for other in _OTHER_ATTRIBUTES.get(_kind_of(name or "word"), ()):
        changed = f'{other}="{value}"{flags}'
        yield Guess(_AS_ATTRIBUTE[other], changed if name else f"[{changed}]")
    if is_regex and escaped(value) != value:
        yield Guess("Letter for letter", f'{start}"{value}"{flags or "%"}l')
    elif is_regex:
        yield Guess("Values that contain it", f'{start}".*{value}.*"{flags}')


def _kind_of(attribute: str) -> str:
    return "gloss" if attribute.startswith("gloss.") else attribute


def word_of(query: str) -> str | None:
    """The words that a search spells out, if it is plain or is only one test of `word`."""
    if is_plain(query):
        return " ".join(_words_of(query))
    test = _TEST.fullmatch(query.removeprefix("[").removesuffix("]").strip())
    if not test or test["name"] not in (None, "word") or test["operator"] == "!=":
        return None
    if REGEX_SYNTAX.search(test["value"]) or not is_plain(test["value"]):
        return None
    return test["value"].strip() or None


def search_for(word: str) -> str:
    """A word as plain words, or as a pattern if it has a sign that they would read otherwise."""
    if is_plain(word) and _words_of(word) == [word] and "*" not in word:
        return word
    return f'"{escaped(word)}"'


def parts(query: str) -> list[Guess]:
    """Each word or test of a search alone, which shows the one that has no hits."""
    if is_plain(query):
        alone = _words_of(query)
    else:
        tests = _tests_of(query.partition("::")[0])
        alone = [f"[{test[0]}]" if test["name"] else test[0] for test in tests]
    if len(alone) == 1 and "::" not in query:
        return []
    return [Guess(f"Only {part}", part) for part in alone[:_MOST_WORDS]]
