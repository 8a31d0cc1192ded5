"""Reading a pattern's tokens. The grammar says which kinds it can take at each place."""

import re

from glossbase.queries.pattern.tree import Token

_SPACE = re.compile(r"\s*")
_KINDS = {
    "WITHIN": re.compile(r"within\b"),
    "NEAR": re.compile(r"near\s*/\s*\d+"),
    "QUANTIFIER": re.compile(r"[?*+]|\{\s*(\d+\s*(,\s*\d*\s*)?|,\s*\d+\s*)\}"),
    "SENTENCE_EDGE": re.compile("</?s>"),
    "WORD_EDGE": re.compile("[$^]"),
    "OPERATOR": re.compile("!?="),
    "SET_OPERATOR": re.compile(r"(not\s+)?(contains|matches)\b"),
    "NUMBER": re.compile("[0-9]+"),
    "LABEL": re.compile(r"[^\W\d][\w\u0300-\u036f-]*:(?!:)"),
    # A name can have a label in front: a.word, or a.`free gloss`.
    "NAME": re.compile(r"[^\W\d]([\w\u0300-\u036f.]|-(?!>))*((?<=\.)`[^`]+`)?|`[^`]+`"),
    "STRING": re.compile(r""" "(\\.|""|[^"\\])*" | '(\\.|''|[^'\\])*' """, re.DOTALL | re.VERBOSE),
    "FLAGS": re.compile("%[A-Za-z]*"),
}
"""Any other kind is a sign, such as `::`, and is its own name."""


class MismatchError(Exception):
    """The pattern can't go on as it does at this index."""

    def __init__(self, index: int, expected: set[str]) -> None:
        super().__init__(index, expected)
        self.index = index
        self.expected = expected
        """The kinds of token that could have come next."""


class Scanner:
    def __init__(self, query: str) -> None:
        self._query = query
        self._move_to(0)

    def sees(self, *kinds: str) -> bool:
        """Whether a token of one of these kinds comes next."""
        return any(map(self._next_text, kinds))

    def take(self, *kinds: str) -> Token | None:
        """The next token, as the first of these kinds that fits."""
        for kind in kinds:
            text = self._next_text(kind)
            if text:
                token = Token(kind, text, self._index)
                self._move_to(self._index + len(text))
                return token
        return None

    def need(self, *kinds: str) -> Token:
        token = self.take(*kinds)
        if token is None:
            raise self.mismatch()
        return token

    def finish(self) -> None:
        if self._index < len(self._query):
            raise self.mismatch()

    def mismatch(self) -> MismatchError:
        return MismatchError(self._index, self._expected)

    def _next_text(self, kind: str) -> str:
        """Empty if something else comes next."""
        self._expected.add(kind)
        if kind not in _KINDS:
            return kind if self._query.startswith(kind, self._index) else ""
        found = _KINDS[kind].match(self._query, self._index)
        return found[0] if found else ""

    def _move_to(self, index: int) -> None:
        """White space is passed over."""
        space = _SPACE.match(self._query, index)
        self._index = space.end() if space else index
        self._expected: set[str] = set()
