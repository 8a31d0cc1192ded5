"""What the checks on one text find, before it is placed by line and sentence."""

from typing import NamedTuple

from glossbase.loader.findings import Kind
from glossbase.store.model.text import Element


class Fault(NamedTuple):
    kind: Kind
    unit: Element
    """The sentence, word or morpheme that has the fault."""
    message: str
