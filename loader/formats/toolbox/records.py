"""Dividing a file's fields into texts and sentences, and placing those that are not interlinear."""

import re
from collections import Counter
from collections.abc import Mapping

from glossbase.loader.findings import Finding
from glossbase.loader.formats.toolbox.markers import (
    ANNOTATION_PREFIX,
    METADATA_PREFIX,
    annotation_name,
    first_marker,
    markers_with,
)
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading, TierUse
from glossbase.loader.text.model import Sentence, Text, Value, build
from glossbase.loader.text.times import parse_time
from glossbase.loader.tiers.roles import Role, mapped_role
from glossbase.store.model.unicode import clean

_EOPAS_HEADER = {
    "sp": "speaker",
    "sex": "speaker sex",
    "age": "speaker age",
    "lg": "language",
    "pi": "identifier",
    "da": "date",
}
_TIME = r"\d[\d:]*(?:\.\d*)?"
_AUDIO = re.compile(
    rf"""
    (?: (?P<recording>.*?) [\s,]+ )??
    (?: (?<=\.\w\w\w\s) \d+ [\s,]+ )?  # at times the sentence's number follows the file's name
    (?P<start>{_TIME}) [\s,-]+ (?P<end>{_TIME})
    """,
    re.VERBOSE,
)


class Records:
    """Takes a file's fields in order, and keeps track of the text and sentence that they are in."""

    def __init__(self, roles: dict[str, Role], given: Mapping[str, str]) -> None:
        self._roles = roles
        self._given = given
        self._spoken_marker = first_marker(roles, "transcription", "word", "morpheme")
        self._marks_sentences = bool(markers_with(roles, "reference", "translation"))
        self._texts = [Text()]
        self._findings: list[Finding] = []
        self._sentence: Sentence | None = None
        self._has_speech = False
        """Whether the sentence has had its spoken line."""
        self._translated = False
        """Whether a translation has come after that line."""

    def sentence_for(self, field: Field) -> Sentence:
        """The sentence that an interlinear line belongs to.

        Lines wrap in blocks, so a further spoken line starts a sentence only after a translation,
        or in a file that has neither translations nor references.
        """
        is_speech = field.marker == self._spoken_marker
        is_over = self._has_speech and (self._translated or not self._marks_sentences)
        if self._sentence is None or (is_speech and is_over):
            self._sentence = self._start_sentence(field)
        if is_speech:
            self._has_speech = True
        return self._sentence

    def _start_sentence(self, field: Field) -> Sentence:
        sentence = Sentence(line=field.line)
        self._texts[-1].items.append(sentence)
        self._has_speech = False
        self._translated = False
        return sentence

    def add(self, field: Field) -> None:
        """Place a field that is not interlinear."""
        role = self._roles[field.marker]
        value = clean(field.value)
        if role.name == "title":
            self._start_text(field, value)
        elif role.name == "reference":
            self._sentence = self._start_sentence(field)
            self._sentence.id = value
        elif not value:
            return
        elif role.name == "audio":
            self._add_audio(field, value)
        elif self._is_about_text(role):
            self._add_to_text(field, role, value)
        else:
            self._add_to_sentence(field, role, value)

    def _start_text(self, field: Field, name: str) -> None:
        text = self._texts[-1]
        # Some files repeat the text's name before each sentence.
        if name == text.id:
            return
        if text.id or text.items:
            text = Text()
            self._texts.append(text)
        text.id = name
        self._sentence = None
        if field.marker == "itm":
            text.titles.append(Value(name))

    def _is_about_text(self, role: Role) -> bool:
        """Metadata is, and so is all but a time that comes before the text's first sentence."""
        if role.name == "metadata":
            return True
        in_header = self._sentence is None and not self._texts[-1].items
        return in_header and role.name not in ("start", "end")

    def _add_to_text(self, field: Field, role: Role, value: str) -> None:
        text = self._texts[-1]
        name = _EOPAS_HEADER.get(field.marker)
        if not name:
            name = term(field.marker.removeprefix(METADATA_PREFIX))
        if role.name == "note":
            text.notes.append(Value(value))
        elif name == "title":
            text.titles.append(Value(value))
        else:
            text.metadata.append(Value(value, name=name))
        if name == "language" and not text.language:
            text.language = iso_code(value)

    def _add_to_sentence(self, field: Field, role: Role, value: str) -> None:
        sentence = self._sentence or self.sentence_for(field)
        if role.name == "start":
            sentence.start = self._time(field, value, sentence)
        elif role.name == "end":
            sentence.end = self._time(field, value, sentence)
        elif role.name == "speaker" and not sentence.speaker:
            sentence.speaker = value
        elif role.name == "note":
            sentence.notes.append(Value(value, role.language))
        elif role.name == "translation":
            sentence.translations.append(Value(value, role.language))
            self._translated = self._has_speech
        else:
            name = annotation_name(field.marker)
            sentence.annotations.append(Value(value, role.language, name))

    def _add_audio(self, field: Field, value: str) -> None:
        """`FILE START END`, split by spaces or commas. The file or the times may be missing."""
        found = _AUDIO.fullmatch(value)
        name = found["recording"] if found else value
        recordings = self._texts[-1].recordings
        if name and name not in recordings:
            recordings.append(name)
        sentence = self._sentence
        if found and sentence:
            sentence.start = self._time(field, found["start"], sentence)
            sentence.end = self._time(field, found["end"], sentence)

    def _time(self, field: Field, written: str, sentence: Sentence) -> float | None:
        time = parse_time(written)
        if time is None:
            message = f"“{written}” is not a time, and is left out"
            self._findings.append(Finding("time", message, line=field.line, sentence=sentence.id))
        return time

    def reading(self, source: Source, fields: list[Field], findings: list[Finding]) -> Reading:
        """Build the texts, and report on each marker. `findings` are those about the lines."""
        reading = Reading(findings=self._findings + findings)
        for text in self._texts:
            _drop_blank_sentences(text)
            if text.items or text.notes or text.metadata:
                reading.texts.append(build(text))
        if not any(text.items for text in self._texts):
            raise source.error(
                "has markers but no sentence; name the spoken line with --tier MARKER=transcription"
            )
        counts = Counter(field.marker for field in fields if field.marker and field.value.strip())
        for marker, count in counts.items():
            self._report_marker(reading, marker, count, fields)
        return reading

    def _report_marker(
        self, reading: Reading, marker: str, count: int, fields: list[Field]
    ) -> None:
        role = str(self._roles[marker])
        guessed = not mapped_role(marker, self._given)
        if role == "annotation" and not marker.startswith(ANNOTATION_PREFIX):
            if not _annotates_sentences(reading, marker):
                # It came only before a text's first sentence.
                role = "metadata"
            elif guessed:
                reading.findings.append(_no_role(marker, fields))
        reading.tiers.append(TierUse(f"\\{marker}", role, count, guessed))


def _drop_blank_sentences(text: Text) -> None:
    text.items = [
        item
        for item in text.items
        if isinstance(item, Sentence) and item != Sentence(line=item.line)
    ]


def _annotates_sentences(reading: Reading, marker: str) -> bool:
    return any(text.element.xpath("S/ANNOT[@name = $name]", name=marker) for text in reading.texts)


def _no_role(marker: str, fields: list[Field]) -> Finding:
    first = next(field for field in fields if field.marker == marker)
    message = f"the marker \\{marker} has no role; its values are kept as the annotation “{marker}”"
    return Finding("tier", message, line=first.line)
