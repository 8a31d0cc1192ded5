"""Labels, as in `a:[] b:[] :: a.word = b.word`: which word a name such as `a.word` is about."""

from typing import NamedTuple

from glossbase.queries.pattern.comparisons import is_attribute
from glossbase.queries.pattern.nodes import is_entry
from glossbase.queries.pattern.source import Source
from glossbase.queries.pattern.syntax import start_of
from glossbase.queries.pattern.tree import Token, Tree

THIS_WORD = "_"
FIRST_WORD = "match"
LAST_WORD = "matchend"
_BUILT_IN = (THIS_WORD, FIRST_WORD, LAST_WORD)


class Reference(NamedTuple):
    label: str | None
    """None if the name is only an attribute."""
    attribute: Token


class Labels:
    """The labels of one row of words. The two sides of `near` are two rows."""

    def __init__(self, source: Source, row: Tree, pattern: Tree) -> None:
        self._source = source
        self._row = row
        self._own = _labels_in(row)
        self._all = _labels_in(pattern)

    def defined(self, token: Token) -> str:
        """The label that a token such as `a:` gives to a word."""
        label = token.removesuffix(":")
        if label in _BUILT_IN:
            cause = f"“{label}” has a meaning of its own, so it can't be a label"
            raise self._source.error(token, cause, "Choose another name, such as a:")
        return label

    def is_label(self, name: str) -> bool:
        return name in self._all or name in _BUILT_IN

    def is_reference(self, name: str) -> bool:
        """Whether a name is an attribute, or looks like one with a label in front."""
        label, _, attribute = name.partition(".")
        if attribute and self.is_label(label):
            return True
        return self._is_known(name, "WS") or self._is_known(attribute, "W")

    def reference(self, name: Token, level: str) -> Reference:
        """What a name stands for in a condition on a word, a morpheme or a sentence."""
        label, _, attribute = name.partition(".")
        if not attribute or name.startswith("`"):
            return Reference(None, name)
        # A tier may be named `a.word` or `match.word`. Only a label in the pattern hides it.
        is_hidden = label in self._all and self._is_known(attribute, "W")
        if self._is_known(name, level) and not is_hidden:
            return Reference(None, name)
        if self.is_label(label):
            self.check_use(label, name, level)
            start = start_of(name) + len(name) - len(attribute)
            return Reference(label, Token("NAME", attribute, start))
        is_mistyped_attribute = is_entry(name) or self._is_known(name, "W")
        expects_label = self._all or level == "S" or len(label) == 1
        if expects_label and self._is_known(attribute, "W") and not is_mistyped_attribute:
            hint = f"Put it before a word: {label}:[]"
            raise self._source.error(name, f"no word has the label “{label}”", hint)
        return Reference(None, name)

    def check_use(self, label: str, name: Token, level: str) -> None:
        """Refuses a label where it could never stand for a word."""
        error = self._source.error
        after_pattern = f'Write the condition after the pattern: :: {label}.word="…"'
        if level == "M":
            cause = "a label can't be used inside a morpheme's braces"
            raise error(name, cause, "Compare words: a:[] [morph = a.morph]")
        if label == THIS_WORD and level == "S":
            cause = "“_” is the word whose brackets it stands in"
            raise error(name, cause, 'For the first word, write match.word="…"')
        if label == LAST_WORD and level == "W":
            raise error(name, "the last word isn't known inside brackets", after_pattern)
        if label in _BUILT_IN:
            return
        if label not in self._own:
            cause = f"the label “{label}” can't be used across “near”"
            hint = "Write the words in a row, with a gap: a:[] []{0,3} b:[] :: a.word = b.word"
            raise error(name, cause, hint)
        if level == "W" and not self._comes_before(label, name):
            raise error(name, f"the label “{label}” is used before its word", after_pattern)

    def _comes_before(self, label: str, name: Token) -> bool:
        """Whether a word with this label can be matched before the one that a name stands in."""
        for tree in self._row.trees():
            holds_name = any(token is name for token in tree.tokens())
            if tree.rule == "repeat" and holds_name and label in _labels_in(tree):
                return True
            is_earlier = start_of(tree) < start_of(name) and not holds_name
            if tree.rule == "labelled" and is_earlier and label in _labels_in(tree):
                return True
        return False

    def _is_known(self, name: str, levels: str) -> bool:
        attributes = self._source.attributes
        return any(is_attribute(name.strip("`"), level, attributes) for level in levels)


def _labels_in(tree: Tree) -> set[str]:
    return {token.removesuffix(":") for token in tree.tokens() if token.kind == "LABEL"}
