"""Praat's TextGrid, in its long and its short text form."""

import re
from collections.abc import Iterator

from glossbase.loader.input.parsing import CUT_SHORT
from glossbase.loader.input.source import Source
from glossbase.loader.reading import Reading
from glossbase.loader.tiers.assemble import assemble
from glossbase.loader.tiers.model import Annotation, Document, Tier
from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import clean

# Praat reads only strings, flags and free-standing numbers; labels, [indexes] and ! comments are for people.
_TOKEN = re.compile(
    r'"((?:[^"]|"")*+)("?)|!.*|\[[^\]\n]*\]|<(exists|absent)>|(?<![^\s=])([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d\d?)?)(?!\S)'
)
_START = re.compile(
    r'\s*(File type\s*=\s*)?"ooTextFile[^"]*"\s*(Object class\s*=\s*)?"TextGrid"', re.IGNORECASE
)
_BINARY = b"ooBinaryFile\x08TextGrid"


def recognises(source: Source) -> bool:
    return bool(_START.match(source.head)) or source.start.startswith(_BINARY)


def read(source: Source, settings: Settings) -> Reading:
    if source.start.startswith(_BINARY):
        raise source.error("is a binary TextGrid; in Praat, choose “Save as text file”")
    values, document = _Values(source), Document()
    values.string(), values.string(), values.number(), values.number()
    for _ in range(int(values.number()) if values.take("flag") == "exists" else 0):
        document.tiers.append(_read_tier(values))
    if next(values.tokens, None):
        raise source.error(
            "there is more after the last tier than its counts announce", values.line
        )
    return assemble(document, settings)


def _read_tier(values: "_Values") -> Tier:
    points = values.string() == "TextTier"
    tier = Tier(clean(values.string()), line=values.line, dependent=points)
    values.number(), values.number()
    for _ in range(int(values.number())):
        start = values.number()
        end = start if points else values.number()
        if value := clean(values.string()):
            tier.annotations.append(Annotation(value, values.line, start, end, (start, end)))
    return tier


class _Values:
    def __init__(self, source: Source) -> None:
        self._source, self.line = source, 1
        self.tokens = self._scan(source.text)

    def _scan(self, text: str) -> Iterator[tuple[str, str]]:
        done = 0
        for found in _TOKEN.finditer(text):
            self.line += text.count("\n", done, found.start())
            done = found.start()
            if found[1] is not None and found[2]:
                yield "string", found[1].replace('""', '"')
            elif found[3] or found[4]:
                yield ("flag", found[3]) if found[3] else ("number", found[4])

    def take(self, kind: str) -> str:
        if (token := next(self.tokens, None)) is None:
            raise self._source.error(
                f"{CUT_SHORT}: it ends before the last of its intervals", self.line
            )
        if token[0] != kind:
            raise self._source.error(
                f"a {kind} should stand here, not “{token[1][:40]}”", self.line
            )
        return token[1]

    def string(self) -> str:
        return self.take("string")

    def number(self) -> float:
        return float(self.take("number").replace(",", "."))
