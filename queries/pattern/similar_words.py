"""Looking for a word that was mistyped."""

import re

from glossbase.store.model.unicode import escaped, letters

_LENGTHS_WITH_SIMILAR_WORDS = range(3, 25)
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
    for spelling in _SPELLING.findall(word.lower()):
        if spelling in _GROUP_OF:
            regex += f"({'|'.join(_GROUP_OF[spelling])})"
        else:
            regex += escaped(spelling)
    return regex
