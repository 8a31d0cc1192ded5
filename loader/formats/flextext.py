"""FLEx's interlinear export (`.flextext`), and the older “generic XML” in which a phrase is `phrases/word`."""

import unicodedata
from collections import Counter
from dataclasses import replace

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import fixed_tiers, time_of
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code, language_tag
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Mark, Morpheme, Sentence, Text, Unit, Value, Word, build
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of

# By level: its name in FLEx, and the roles of its `txt`, its `gls` and its part of speech.
_LEVELS = {
    Sentence: ("phrase", "transcription", "translation", ""),
    Word: ("word", "word", "word-gloss", "word-class"),
    Morpheme: ("morph", "morpheme", "gloss", "class"),
}


def recognises(source: Source) -> bool:
    return (
        source.root_name in ("document", "interlinear-text") and "<interlinear-text" in source.head
    )


def read(source: Source, settings: Settings) -> Reading:
    reading = Reading()
    counts: Counter[tuple[str, str]] = Counter()
    for element in source.xml.iter("{*}interlinear-text"):
        reader = _TextReader(element, counts)
        text = reader.text()
        reading.texts.append(build(text))
        reading.findings += [replace(finding, text=text.id) for finding in reader.findings]
    reading.tiers = fixed_tiers(counts)
    return reading


def _is_guess(element: Element | None) -> bool:
    return element is not None and element.get("analysisStatus", "").startswith("guess")


def _items(element: Element) -> list[Value]:
    """The filled items of a unit, each named by its type."""
    values = []
    for item in element.iterchildren("{*}item"):
        if content := value_of(item).strip():
            language = language_tag(item.get("lang", ""))
            kind = item.get("type", "item")
            values.append(
                Value(content, "" if language == "und" else language, kind, guessed=_is_guess(item))
            )
    return values


def _place(punctuation: str, open_quotes: int) -> str:
    """FLEx doesn't say which word a mark leans on. It also files numbers and foreign words as punctuation."""
    category = unicodedata.category(punctuation[0])
    if any(map(str.isalnum, punctuation)) or category == "Pd" or category[0] == "S":
        return "free"
    opens = (
        category in ("Ps", "Pi")
        or punctuation[0] in "¿¡"
        or (punctuation[0] == '"' and open_quotes % 2 == 0)
    )
    return "left" if opens else "right"


class _TextReader:
    def __init__(self, element: Element, counts: Counter[tuple[str, str]]) -> None:
        self.findings: list[Finding] = []
        self._element = element
        self._counts = counts
        self._media = {
            media.get("guid"): media.get("location", "") for media in element.iter("{*}media")
        }
        # The writing system of the baseline. Several can be marked as vernacular, so the forms decide.
        used = Counter(
            found[0].get("lang", "")
            for unit in element.iter("{*}phrase", "{*}word", "{*}morph")
            if (found := unit.findall("{*}item[@type='txt']"))
        )
        declared = [
            item.get("lang", "") for item in element.iterfind(".//{*}language[@vernacular='true']")
        ]
        self._baseline = language_tag(
            used.most_common(1)[0][0] if used else next(iter(declared), "")
        )

    def text(self) -> Text:
        text = Text(
            language=iso_code(self._baseline), recordings=list(dict.fromkeys(self._media.values()))
        )
        text.language = "" if text.language == "und" else text.language
        for value in _items(self._element):
            if value.name == "title":
                text.titles.append(replace(value, name=""))
            elif value.name == "title-abbreviation" and not text.id:
                text.id = value.text
            else:
                text.metadata.append(replace(value, name=term(value.name)))
        text.metadata.append(Value(self._element.get("guid", ""), name="identifier"))
        for number, phrases in enumerate(self._element.iter("{*}phrases"), 1):
            paragraph = phrases.getparent()
            if paragraph is not None and paragraph is not self._element:
                text.annotations += _items(paragraph)
            for phrase in phrases.iterchildren("{*}phrase", "{*}word"):
                sentence = self._sentence(phrase)
                sentence.attributes["paragraph"] = str(number)
                text.items.append(sentence)
        return text

    def _sentence(self, phrase: Element) -> Sentence:
        sentence = Sentence(speaker=phrase.get("speaker", ""), line=phrase.sourceline)
        self._fill(sentence, phrase)
        start = time_of(phrase, "begin-time-offset", self.findings, sentence.id)
        end = time_of(phrase, "end-time-offset", self.findings, sentence.id)
        sentence.start, sentence.end = (
            None if time is None else time / 1000 for time in (start, end)
        )
        if (media := phrase.get("media-file")) and media not in self._media:
            message = f"the recording “{media}” is not declared"
            self.findings.append(
                Finding("reference", message, line=phrase.sourceline, sentence=sentence.id)
            )
        elif media and len(set(self._media.values())) > 1:
            sentence.annotations.append(Value(self._media[media], name="recording"))
        self._words(sentence, phrase)
        return sentence

    def _words(self, sentence: Sentence, parent: Element) -> None:
        for child in parent.iterchildren("{*}words", "{*}word", "{*}morphemes", "{*}scrMilestone"):
            tag = str(child.tag)
            if tag.endswith("words"):
                self._words(sentence, child)
            elif tag.endswith("scrMilestone"):
                sentence.annotations.append(
                    Value(f"{child.get('chapter')}:{child.get('verse')}", name="verse")
                )
            elif (
                (items := _items(child))
                and not child.findall("{*}morphemes/*")
                and _only_punctuation(items)
            ):
                quotes = sum(
                    item.text.count('"') for item in sentence.items if isinstance(item, Mark)
                )
                sentence.items.append(
                    Mark("PUNC", items[0].text, attributes={"place": _place(items[0].text, quotes)})
                )
            elif (word := self._word(child)) != Word():
                sentence.items.append(word)

    def _word(self, element: Element) -> Word:
        word = Word()
        self._fill(word, element)
        for morph in element.iter("{*}morph"):
            morpheme = Morpheme(attributes={"type": morph.get("type", "")})
            self._fill(morpheme, morph)
            if _is_guess(morph) or _is_guess(morph.getparent()):
                morpheme.attributes["guessed"] = "true"
            if not morpheme.forms:
                # The export can leave out the allomorphs and give only the entries' citation forms.
                morpheme.forms = [
                    Value(value.text) for value in morpheme.annotations if value.name == "cf"
                ][:1]
            word.morphemes.append(morpheme)
        if _is_guess(element):
            word.attributes["guessed"] = "true"
        return word

    def _fill(self, unit: Unit, element: Element) -> None:
        level = _LEVELS[type(unit)][0]
        values = _items(element)
        for value in sorted(
            values, key=lambda item: item.name == "txt" and item.language != self._baseline
        ):
            name = "-".join(filter(None, (level, value.name, value.language)))
            self._counts[name, self._keep(unit, value)] += 1

    def _keep(self, unit: Unit, value: Value) -> str:
        """Put a value where its type belongs, and name the role that it got."""
        _, form, translation, word_class = _LEVELS[type(unit)]
        if value.name == "txt":
            if (
                not unit.forms
                and word_class
                and value.language
                and iso_code(value.language) != iso_code(self._baseline)
            ):
                unit.attributes[LANG] = iso_code(value.language)
            other = value.language if value.language != self._baseline else ""
            unit.forms.append(replace(value, name=other, language=""))
            return form
        if value.name in ("gls", "lit"):
            unit.translations.append(replace(value, name="literal" if value.name == "lit" else ""))
            unit.translations.sort(key=lambda item: item.name)
            return translation
        if value.name in ("note", "comment"):
            unit.notes.append(replace(value, name=""))
            return "note"
        if value.name == "segnum" and isinstance(unit, Sentence) and unit.id in ("", value.text):
            unit.id = value.text
            return "reference"
        if value.name in ("pos", "msa") and word_class and "class" not in unit.attributes:
            unit.attributes |= {
                "class": value.text,
                **({"guessed": "true"} if value.guessed else {}),
            }
            return word_class
        unit.annotations.append(value)
        return "annotation"


def _only_punctuation(items: list[Value]) -> bool:
    return all(item.name == "punct" and item.text == items[0].text for item in items)
