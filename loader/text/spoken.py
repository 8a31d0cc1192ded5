"""How the words of a sentence were spoken, where its `W`s have only morphemes.

Morphemes are usually written in their underlying form: `tanik` and `o` for the spoken `tanigo`.
"""

from dataclasses import dataclass, field

from glossbase.loader.text.words import split_words
from glossbase.store.model.morphemes import is_null, joined_form
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, form_of
from glossbase.store.model.word_pairs import likeness, pair_words


@dataclass
class Spoken:
    """A `W`'s word in the transcription, and the words beside that which have no `W`."""

    form: str
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


def spoken_forms(sentence: Element, settings: Settings) -> dict[Element, Spoken]:
    """For each `W` that has one, its word in the sentence's transcription."""
    spoken = split_words(form_of(sentence), settings)
    if not spoken:
        return {}
    words = [word for word in sentence.iterchildren("W") if not _is_silent(word)]
    spellings = [form_of(word) or joined_form(word) for word in words]
    pairs = pair_words(spellings, spoken)
    forms = {}
    for place, partner in pairs.items():
        if _covers_neighbour(spoken[partner], place, spellings, pairs):
            continue
        found = Spoken(spoken[partner])
        # Beside a `W` that has no partner, the words that are left over may be its own.
        if place == 0:
            found.before = spoken[:partner]
        if place + 1 in pairs or place + 1 == len(words):
            found.after = spoken[partner + 1 : pairs.get(place + 1)]
        forms[words[place]] = found
    return forms


def _is_silent(word: Element) -> bool:
    """Whether a word has no form and only null morphemes, so that no spoken word is its partner."""
    morphemes = word.findall("M")
    return not form_of(word) and bool(morphemes) and all(map(is_null, morphemes))


def _covers_neighbour(spoken: str, place: int, spellings: list[str], pairs: dict[int, int]) -> bool:
    """Whether a spoken word is also that of a `W` beside its partner, and so of neither alone.

    That is a contraction, or a whole phrase in a script that is written without spaces.
    """
    own = spellings[place]
    wider = []
    if place > 0 and place - 1 not in pairs:
        wider.append(spellings[place - 1] + own)
    if place + 1 < len(spellings) and place + 1 not in pairs:
        wider.append(own + spellings[place + 1])
    return any(likeness(spoken, spelling) > likeness(spoken, own) for spelling in wider)
