"""The manifest: the one file that says what an archive holds. Replacing it is what makes a change happen."""

import json
from dataclasses import dataclass, field, fields, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import Any

from glossbase.store.model.records import (
    Access,
    DictionaryInfo,
    Origin,
    Removal,
    Segment,
    StoredFile,
    TextInfo,
)

FORMAT = 1
PACKAGE_INDEX = "glossbase.json"
"""In a BagIt package, the file that says where each kept file lies."""
Key = tuple[str, str]
"""A corpus and an id."""


@dataclass(eq=False)
class Manifest:
    """One state of an archive. A manifest that has been read is shared, so change only a `copy`."""

    corpora: dict[str, Access] = field(default_factory=dict)
    texts: dict[Key, TextInfo] = field(default_factory=dict)
    dictionaries: dict[Key, DictionaryInfo] = field(default_factory=dict)
    removals: dict[Key, Removal] = field(default_factory=dict)
    segments: list[Segment] = field(default_factory=list)
    selections: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    """The `corpus` and `where` of each saved selection."""

    def copy(self) -> "Manifest":
        return replace(
            self, **{item.name: getattr(self, item.name).copy() for item in fields(self)}
        )

    @cached_property
    def withheld(self) -> dict[str, set[str]]:
        """The corpora of the restricted texts that each recording belongs to, by its checksum."""
        found: dict[str, set[str]] = {}
        for text in self.texts.values():
            if text.recording and text.access == "restricted":
                found.setdefault(text.recording.sha256, set()).add(text.corpus)
        return found

    def live(self) -> list[tuple[Segment, list[TextInfo | None]]]:
        """Each segment with its texts in order. None stands for one that is no longer current."""
        current = {(text.stored.sha256, text.access): text for text in self.texts.values()}
        return [
            (item, [current.get((sha256, item.access)) for sha256 in item.texts])
            for item in self.segments
        ]

    def databases(self) -> set[str]:
        return {item.database for item in self.segments} | {
            item.database for item in self.dictionaries.values()
        }


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def encode(record: object) -> str:
    return json.dumps(record, ensure_ascii=False, default=vars, separators=(",", ":"))


def encode_manifest(manifest: Manifest) -> bytes:
    """JSON with a record a line, so that it can be read and compared with plain tools."""
    lists: dict[str, Any] = {
        "texts": manifest.texts.values(),
        "dictionaries": manifest.dictionaries.values(),
        "removals": manifest.removals.values(),
        "segments": manifest.segments,
    }
    parts = [f'"format":{FORMAT}', f'"corpora":{encode(manifest.corpora)}']
    parts.append(f'"selections":{encode(manifest.selections)}')
    parts += [
        f'"{name}":[\n' + ",\n".join(map(encode, records)) + "\n]"
        for name, records in lists.items()
    ]
    return as_bytes("{" + ",\n".join(parts) + "}\n")


def as_bytes(encoded: str) -> bytes:
    # A file name that isn't valid Unicode holds lone surrogates, which this writes as JSON's own escapes.
    return encoded.encode("utf-8", "backslashreplace")


def decode_manifest(table: dict[str, Any]) -> Manifest:
    texts = map(decode_text, table["texts"])
    dictionaries = map(decode_dictionary, table["dictionaries"])
    return Manifest(
        corpora=table["corpora"],
        texts={(text.corpus, text.id): text for text in texts},
        dictionaries={(item.corpus, item.id): item for item in dictionaries},
        removals={(item["corpus"], item["id"]): Removal(**item) for item in table["removals"]},
        segments=[
            Segment(
                **{**item, "texts": tuple(item["texts"]), "attributes": tuple(item["attributes"])}
            )
            for item in table["segments"]
        ],
        selections=table["selections"],
    )


def decode_text(item: dict[str, Any]) -> TextInfo:
    recording: dict[str, Any] = {"recording": item["recording"] and StoredFile(**item["recording"])}
    return TextInfo(**_with_files(item) | recording)


def decode_dictionary(item: dict[str, Any]) -> DictionaryInfo:
    return DictionaryInfo(**_with_files(item))


def _with_files(item: dict[str, Any]) -> dict[str, Any]:
    origin = item["origin"]
    companions = tuple([StoredFile(**companion) for companion in origin["companions"]])
    origin = Origin(**{**origin, "file": StoredFile(**origin["file"]), "companions": companions})
    return {**item, "stored": StoredFile(**item["stored"]), "origin": origin}
