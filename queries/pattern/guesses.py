"""What a search with no hits may have meant, worked out from its spelling alone."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from glossbase.queries.pattern.nodes import is_plain, names_at
from glossbase.queries.pattern.plain import with_wildcards
from glossbase.store.model.attributes import JOINED_FORM
from glossbase.store.model.settings import Settings
from glossbase.store.model.tokens import split_token, tokens_of
from glossbase.store.model.unicode import bare, escaped, letters

_QUOTES = "'‘’‚`´“”„«»‹›"
_QUOTED = re.compile(rf"(?<!\S)[{_QUOTES}]+(.+?)[{_QUOTES}]+(?=[.,;?!]*(?:\s|$))")
_CONDITION = re.compile(
    rf"""
    (?P<name>[^\W\d][\w.-]*) \s* (?:==?|:) \s*
    (?: [{_QUOTES}] (?P<quoted>.+?) [{_QUOTES}] | (?P<bare>[^\s&]+?) )
    (?P<flags>%[cdtl]+)?
    (?: \s*&+\s* | \s+(?:and\s+|AND\s+)? | $ )
    """,
    re.VERBOSE,
)
_TEST = re.compile(
    r"""
    (?: (?P<name>[^\W\d][\w.-]*) \s* (?P<operator>!?=) \s* )?
    " (?P<value>(?:\\.|""|[^"\\])*) "
    (?P<flags>%[a-z]*)?
    """,
    re.VERBOSE,
)
_REGEX_SYNTAX = re.compile(r"[|+^$\\{(]|\.[*?]|\w[.?]+\w|\?$")
_OR = re.compile(r"\s*\|\s*|\s+OR\s+")
_WILDCARD = re.compile(r"(?<![.)\]\\])\*")
_BOUNDARY = re.compile(r"\s*[-=~]+\s*")
_BETWEEN_WORDS = r"\W+"
_MOST_TESTS = 4
_MOST_WORDS = 6
_NEAR = 3
_LENGTHS_WITH_SIMILAR_WORDS = range(3, 25)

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
_LOOK_ALIKES = (
    ("'", "’", "ʼ", "‘", "ʻ", "ꞌ", "ʔ"),
    (":", "ː", "꞉"),
    ("!", "ǃ"),
    ("g", "ɡ"),
    ("ə", "ǝ", "ә"),
    ("ɛ", "ε"),
    ("ss", "ß"),
    ("fi", "ﬁ"),
    ("fl", "ﬂ"),
    ("ff", "ﬀ"),
    ("ng", "ŋ"),
    ("i", "ı"),
    ("ی", "ي"),
    ("ک", "ك"),
)
_GROUP_OF = {spelling: group for group in _LOOK_ALIKES for spelling in group}
_SPELLING = re.compile("|".join(sorted(_GROUP_OF, key=len, reverse=True)) + "|.")


class Guess(NamedTuple):
    label: str
    pattern: str


def readings(query: str, attributes: Collection[str], *, any_case: bool) -> list[Guess]:
    """Plain words, read as the quotation, condition or regular expression that they look like."""
    if not is_plain(query):
        return []
    found = []
    unquoted = _QUOTED.sub(r"\1", query)
    condition = _as_condition(query, attributes) or _as_condition(unquoted, attributes)
    if condition:
        return [Guess("As a condition", condition)]
    if unquoted != query:
        found.append(Guess("Without the quotes", unquoted))
    if _REGEX_SYNTAX.search(unquoted) or _OR.search(unquoted):
        found.append(Guess("As a regular expression", _as_regexes(unquoted, "")))
        if any_case:
            label = "As a regular expression, in any case"
            found.append(Guess(label, _as_regexes(unquoted, "%c")))
    return found


def _as_condition(query: str, attributes: Collection[str]) -> str | None:
    """`gloss=dog` as `[gloss="dog"]`, if the query is only conditions on known attributes."""
    if _CONDITION.sub("", query):
        return None
    of_word = []
    of_sentence = []
    for found in _CONDITION.finditer(query):
        name = found["name"]
        value = _WILDCARD.sub(".*", found["quoted"] or found["bare"])
        test = f'{name}="{value}"{found["flags"] or ""}'
        if name in names_at("W", attributes) or name.startswith("entry."):
            of_word.append(test)
        elif name in names_at("S", attributes):
            of_sentence.append(test)
        else:
            return None
    word = f"[{' & '.join(of_word)}]"
    if not of_sentence:
        return word
    start = word if of_word else "<s> []"
    return f"{start} :: {' & '.join(of_sentence)}"


def _as_regexes(query: str, flags: str) -> str:
    regexes = _WILDCARD.sub(".*", _OR.sub("|", query)).split()
    return " ".join(f'"{regex}"{flags}' for regex in regexes)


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
    if is_regex and _WILDCARD.search(value):
        yield Guess("With .* for any letters", f'{start}"{_WILDCARD.sub(".*", value)}"{flags}')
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
    if _REGEX_SYNTAX.search(test["value"]) or not is_plain(test["value"]):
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


def similar_words(word: str) -> str | None:
    """A pattern for the words that look like one, or differ from it by a slip of one letter."""
    spelt = letters(word.lower())
    if len(spelt) not in _LENGTHS_WITH_SIMILAR_WORDS or " " in word or "*" in word:
        return None
    each = list(map(escaped, spelt))
    regexes = [_with_look_alikes(word)]
    for place in range(len(each)):
        before = "".join(each[:place])
        after = "".join(each[place + 1 :])
        regexes.append(f"{before}(.|.{each[place]}|{each[place]}.)?{after}")
        swapped = reversed(each[place : place + 2])
        regexes.append("".join([before, *swapped, *each[place + 2 :]]))
    return f'"{"|".join(regexes)}"%c'


def _with_look_alikes(word: str) -> str:
    regex = ""
    for spelling in _SPELLING.findall(unicodedata.normalize("NFC", word.lower())):
        if spelling in _GROUP_OF:
            regex += f"({'|'.join(_GROUP_OF[spelling])})"
        else:
            regex += escaped(spelling)
    return regex
