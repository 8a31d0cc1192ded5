"""What a reader or a check has to say about a file that can still be loaded."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal[
    "time", "alignment", "id", "reference", "recording", "tier", "spelling", "encoding", "content"
]


@dataclass(frozen=True)
class Finding:
    """One warning, as closely placed as the format allows."""

    kind: Kind
    message: str
    file: str = ""
    line: int | None = None
    text: str = ""
    sentence: str = ""

    def __str__(self) -> str:
        place = [
            self.file,
            f"line {self.line}" if self.line else "",
            self.sentence and f"sentence {self.sentence}",
        ]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.message]))
