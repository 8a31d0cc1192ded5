"""Dividing a file's fields into texts and sentences, and placing those that are not interlinear."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from glossbase.loader.findings import Finding
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading, TierUse
from glossbase.loader.text.model import Sentence, Text, Value, build
from glossbase.loader.text.times import parse_time
from glossbase.loader.tiers.roles import Role, mapped_role
from glossbase.store.model.unicode import clean

_EOPAS = {
    "sp": "speaker",
    "sex": "speaker sex",
    "age": "speaker age",
    "lg": "language",
    "pi": "identifier",
    "da": "date",
}
_TIME = r"\d[\d:]*(?:\.\d*)?"
_AUDIO = re.compile(rf"(?:(.*?)[\s,]+)??(?:(?<=\.\w\w\w\s)\d+[\s,]+)?({_TIME})[\s,-]+({_TIME})")


class Records:
    def __init__(self, roles: dict[str, Role], given: Mapping[str, str]) -> None:
        self.roles, self._given = roles, given
        self._texts = [Text()]
        self._findings: list[Finding] = []
        self._sentence: Sentence | None = None
        self._seen: set[str] = set()
        """The markers of the sentence so far."""
        self._translated = False
        self._line = next(
            (
                marker
                for name in ("transcription", "word", "morpheme")
                for marker in roles
                if roles[marker].name == name
            ),
            "",
        )
        self._unmarked = not any(
            role.name in ("reference", "translation") for role in roles.values()
        )

    def role(self, field: Field) -> Role:
        return self.roles[field.marker]

    def sentence_for(self, field: Field) -> Sentence:
        """Lines wrap in blocks, so a further line of speech starts a sentence only after a translation."""
        again = field.marker == self._line and field.marker in self._seen
        if self._sentence is None or (again and (self._translated or self._unmarked)):
            self._sentence = self._start(field)
        self._seen.add(field.marker)
        return self._sentence

    def _start(self, field: Field) -> Sentence:
        self._texts[-1].items.append(sentence := Sentence(line=field.line))
        self._seen, self._translated = set(), False
        return sentence

    def add(self, field: Field) -> None:
        role, value, text = self.role(field), clean(field.value), self._texts[-1]
        if role.name == "title":
            self._start_text(field, value)
        elif role.name == "reference":
            self._sentence = self._start(field)
            self._sentence.id = value
        elif not value:
            return
        elif role.name == "audio":
            self._audio(field, value)
        elif role.name == "metadata" or (
            self._sentence is None and not text.items and role.name not in ("start", "end")
        ):
            self._fact(field, value)
        else:
            self._on_sentence(self._sentence or self.sentence_for(field), field, role, value)

    def _start_text(self, field: Field, name: str) -> None:
        text = self._texts[-1]
        # Some files repeat the text's name before each sentence.
        if name == text.id:
            return
        if text.id or text.items:
            self._texts.append(text := Text())
        text.id, self._sentence = name, None
        if field.marker == "itm":
            text.titles.append(Value(name))

    def _fact(self, field: Field, value: str) -> None:
        text = self._texts[-1]
        name = _EOPAS.get(field.marker) or term(field.marker.removeprefix("meta-"))
        if self.role(field).name == "note":
            text.notes.append(Value(value))
        elif name == "title":
            text.titles.append(Value(value))
        else:
            text.metadata.append(Value(value, name=name))
        if name == "language" and not text.language:
            text.language = iso_code(value)

    def _on_sentence(self, sentence: Sentence, field: Field, role: Role, value: str) -> None:
        if role.name in ("start", "end"):
            setattr(sentence, role.name, self._time(field, value))
        elif role.name == "speaker" and not sentence.speaker:
            sentence.speaker = value
        elif role.name == "note":
            sentence.notes.append(Value(value, role.language))
        elif role.name == "translation":
            sentence.translations.append(Value(value, role.language))
            self._translated = self._line in self._seen
        else:
            sentence.annotations.append(
                Value(value, role.language, field.marker.removeprefix("an."))
            )

    def _audio(self, field: Field, value: str) -> None:
        """`FILE START END`, split by spaces or commas, at times with the sentence's number before the times."""
        found = _AUDIO.fullmatch(value)
        name = found[1] if found else value
        if name and name not in self._texts[-1].recordings:
            self._texts[-1].recordings.append(name)
        if found and self._sentence:
            self._sentence.start, self._sentence.end = (
                self._time(field, found[2]),
                self._time(field, found[3]),
            )

    def _time(self, field: Field, written: str) -> float | None:
        if (time := parse_time(written)) is None:
            sentence = self._sentence.id if self._sentence else ""
            self._findings.append(
                Finding(
                    "time",
                    f"“{written}” is not a time, and is left out",
                    line=field.line,
                    sentence=sentence,
                )
            )
        return time

    def reading(self, source: Source, fields: list[Field], findings: list[Finding]) -> Reading:
        reading = Reading(findings=self._findings + findings)
        for text in self._texts:
            text.items = [
                item
                for item in text.items
                if isinstance(item, Sentence) and item != Sentence(line=item.line)
            ]
            if text.items or text.notes or text.metadata:
                reading.texts.append(build(text))
        if not any(text.items for text in self._texts):
            raise source.error(
                "has markers but no sentence; name the spoken line with --tier MARKER=transcription"
            )
        for marker, count in Counter(
            field.marker for field in fields if field.marker and field.value.strip()
        ).items():
            use = TierUse(
                f"\\{marker}", str(self.roles[marker]), count, not mapped_role(marker, self._given)
            )
            if use.role == "annotation" and not any(
                text.element.xpath("S/ANNOT[@name = $n]", n=marker) for text in reading.texts
            ):
                use = replace(use, role="annotation" if marker.startswith("an.") else "metadata")
            elif use.role == "annotation" and use.guessed and not marker.startswith("an."):
                message = f"the marker \\{marker} has no role; its values are kept as the annotation “{marker}”"
                reading.findings.append(
                    Finding(
                        "tier", message, line=next(f.line for f in fields if f.marker == marker)
                    )
                )
            reading.tiers.append(use)
        return reading
