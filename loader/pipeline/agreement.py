"""Keeping a sentence's transcription and its words in agreement when one of them is corrected."""

from collections import Counter
from collections.abc import Iterator

from glossbase.loader.text.forms import add_derived_word, derive_forms_again, is_only_a_form
from glossbase.loader.text.words import places_of, split_words
from glossbase.store.model.morphemes import joined_form
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of, value_of
from glossbase.store.model.unicode import clean
from glossbase.store.model.word_pairs import pair_words

_MOSTLY = 0.5
"""If less of a transcription is among its words, the two are different spellings of the speech."""


class Agreement:
    """Remembers a sentence as it is before some edits. Call `restore` after them."""

    def __init__(self, sentence: Element, settings: Settings) -> None:
        self._sentence = sentence
        self._settings = settings
        self._old_spoken = self._spoken()
        self._old_forms = {word: form_of(word) for word in sentence.iterchildren("W")}
        self._old_joins = {word: clean(joined_form(word)) for word in self._old_forms}
        self._agreeing = self._agreeing_words()
        """By its place in the old transcription, each word that was spelt just as it is there."""

    def restore(self) -> list[str]:
        """Carry each correction over to the other side, and say where that could not be done."""
        transcription = self._sentence.find("FORM")
        if transcription is None or transcription.get("derived"):
            derive_forms_again(self._sentence, self._settings)
            return list(self._words_left_by_their_morphemes())
        is_rewritten = self._spoken() != self._old_spoken
        were_alike = len(self._agreeing) >= _MOSTLY * len(self._old_spoken)
        self._carry_over(transcription)
        derive_forms_again(self._sentence, self._settings)
        if is_rewritten and were_alike:
            self._add_new_words()
        return [*self._new_disagreements(), *self._words_left_by_their_morphemes()]

    def _spoken(self) -> list[str]:
        return split_words(form_of(self._sentence), self._settings)

    def _agreeing_words(self) -> dict[int, Element]:
        words = list(self._old_forms)
        pairs = pair_words(self._old_spoken, list(self._old_forms.values()))
        return {
            place: words[partner]
            for place, partner in pairs.items()
            if self._old_spoken[place] == form_of(words[partner])
        }

    def _carry_over(self, transcription: Element) -> None:
        spoken = self._spoken()
        new_places = pair_words(self._old_spoken, spoken)
        # From the end, so that a change to the transcription doesn't move the words still to come.
        for old_place, word in reversed(self._agreeing.items()):
            was = self._old_spoken[old_place]
            place = new_places.get(old_place)
            is_corrected = form_of(word) != was
            if place is None:
                if is_only_a_form(word) and not is_corrected:
                    self._sentence.remove(word)
            elif spoken[place] == was:
                if is_corrected:
                    _replace_word(transcription, spoken[: place + 1], form_of(word))
            elif not is_corrected:
                _replace_word(word.findall("FORM")[0], [was], spoken[place])

    def _add_new_words(self) -> None:
        """Make a `W` for each word that was added to the transcription and has none."""
        spoken = self._spoken()
        words = self._sentence.findall("W")
        known = set(pair_words(self._old_spoken, spoken).values())
        partners = pair_words(spoken, [form_of(word) for word in words])
        are_derived = all(word.get("derived") for word in words)
        previous = None
        for place, spelling in enumerate(spoken):
            if place in partners:
                previous = words[partners[place]]
            elif place not in known:
                word = add_derived_word(self._sentence, spelling)
                if not are_derived:
                    # Exports leave derived words out.
                    del word.attrib["derived"]
                _move(word, self._sentence, after=previous)
                previous = word

    def _new_disagreements(self) -> Iterator[str]:
        old_spoken = Counter(self._old_spoken)
        old_forms = Counter(self._old_forms.values())
        spoken = Counter(self._spoken())
        forms = Counter(map(form_of, self._sentence.iterchildren("W")))
        for spelling in (spoken - forms) - (old_spoken - old_forms):
            yield f"the transcription has “{spelling}”, but no word below it is spelt so"
        for spelling in (forms - spoken) - (old_forms - old_spoken):
            yield f"the word “{spelling}” is not in the transcription"

    def _words_left_by_their_morphemes(self) -> Iterator[str]:
        """A spoken form needn't be its morphemes in a row. But if it was, it may share a slip."""
        for word, old_join in self._old_joins.items():
            join = clean(joined_form(word))
            if join != old_join and form_of(word) == old_join == self._old_forms[word]:
                yield f"the word is still “{old_join}”, though its morphemes now spell “{join}”"


def _replace_word(form: Element, words: list[str], new: str) -> None:
    """In a `FORM` that starts with these words, replace the last of them. Markup stays."""
    *earlier, last = places_of(words, value_of(form))
    if last and all(earlier):
        _splice(form, last.start, last.stop, new)


def _splice(form: Element, start: int, end: int, new: str) -> None:
    """Replace a stretch of a value that has markup. The new text goes where the stretch starts."""
    offset = 0
    for piece in form.xpath(".//text()"):
        holder = piece.getparent()
        before = piece[: max(start - offset, 0)]
        after = piece[max(end - offset, 0) :]
        holds_start = offset <= start < offset + len(piece)
        text = before + (new if holds_start else "") + after
        if piece.is_tail:
            holder.tail = text
        else:
            holder.text = text
        offset += len(piece)


def _move(word: Element, sentence: Element, after: Element | None) -> None:
    """Put a word after another and its punctuation, or else before all words."""
    if after is None:
        first = next(sentence.iterchildren("W", "PUNC"))
        sentence.insert(sentence.index(first), word)
        return
    for following in after.itersiblings():
        if following.tag != "PUNC" or following.get("place") == "left":
            break
        after = following
    after.addnext(word)
