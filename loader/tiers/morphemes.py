"""Making morphemes from a tier of morphemes, and giving them to their words."""

from itertools import chain, islice

from glossbase.loader.text.model import Mark, Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.tiers import content, tokens
from glossbase.loader.tiers.model import Annotation, Tier
from glossbase.loader.tiers.non_speech import unlabel
from glossbase.loader.tiers.units import DERIVED, Units
from glossbase.loader.tiers.words import ensure_words


def add_morphemes(units: Units, tier: Tier) -> list[Annotation]:
    """Make morphemes, and return the annotations that have no word to be part of."""
    if any(above.hint == "word" for above in tier.lineage()):
        return _add_to_words(units, tier)
    for sentence, annotations in units.by_sentence(tier, tier.filled):
        _add_to_sentence(units, tier, sentence, annotations)
    return []


def _add_to_words(units: Units, tier: Tier) -> list[Annotation]:
    """Add morphemes that hang from words, and return the annotations that have no word."""
    joined = content.has_joined_morphemes(tier)
    strays = []
    for annotation in tier.annotations:
        word = _word_of(units, tier, annotation)
        if word:
            _, form = unlabel("" if annotation.blank else annotation.value)
            forms = tokens.split_morphemes(form) if joined else [form]
            word.morphemes += _make(units, tier, annotation, forms)
        elif not annotation.blank:
            strays.append(annotation)
    units.refresh()
    return strays


def _word_of(units: Units, tier: Tier, annotation: Annotation) -> Word | None:
    """The word that it hangs from, or else the one at its time. Below a mark, there is none."""
    for above in annotation.lineage():
        if not above.units:
            continue
        nearest = above.units[0]
        if isinstance(nearest, Word):
            return nearest
        if isinstance(nearest, Mark):
            return None
        break
    return units.at(Word, tier, annotation)


def _make(units: Units, tier: Tier, annotation: Annotation, forms: list[str]) -> list[Morpheme]:
    """The morphemes of one annotation. They get its times only if there is just one."""
    made = []
    for form in forms:
        morpheme = Morpheme()
        if form:
            morpheme.forms.append(Value(form, name=tier.parsed.kind))
        made.append(morpheme)
    if len(made) == 1:
        units.link(tier, annotation, made[0])
    annotation.units = made
    return made


def _add_to_sentence(
    units: Units, tier: Tier, sentence: Sentence, annotations: list[Annotation]
) -> None:
    """Share out morphemes that hang straight from the sentence among its words."""
    groups = _group_by_marks(units, tier, annotations)
    words = ensure_words(sentence, units.settings)
    if not words:
        words = [_word_around(group) for group in groups]
        sentence.items += words
    if len(words) != len(groups):
        groups = _group_by_letters(words, list(chain.from_iterable(groups)))
    if groups:
        for word, group in zip(words, groups, strict=True):
            word.morphemes = group
        return
    for annotation in annotations:
        # What hangs from a mark is kept as an annotation, with no finding of its own.
        annotation.units = (Mark("EVENT"),)
        sentence.annotations.append(Value(annotation.value, name=tier.parsed.label))
    message = (
        f"the morphemes on the tier “{tier.name}” don't make the sentence's {len(words)} words; "
        "they and their glosses are kept as annotations"
    )
    units.doubt("alignment", message, annotations[0])


def _word_around(morphemes: list[Morpheme]) -> Word:
    return Word(start=morphemes[0].start, end=morphemes[-1].end, attributes=dict(DERIVED))


def _group_by_marks(
    units: Units, tier: Tier, annotations: list[Annotation]
) -> list[list[Morpheme]]:
    """Make a sentence's morphemes, in a group for each word that their boundary marks show."""
    groups: list[list[Morpheme]] = []
    before = ""
    for annotation in annotations:
        own_groups = _make_line(units, tier, annotation)
        if groups and own_groups and tokens.continues_word(before, annotation.value):
            groups[-1] += own_groups.pop(0)
        groups += own_groups
        before = annotation.value
    return groups


def _make_line(units: Units, tier: Tier, annotation: Annotation) -> list[list[Morpheme]]:
    """Make the morphemes of an annotation that may hold several words, in a group for each."""
    words = tokens.split_line(annotation.value)
    forms_by_word = [tokens.split_morphemes(word) for word in words]
    all_forms = list(chain.from_iterable(forms_by_word))
    made = iter(_make(units, tier, annotation, all_forms))
    return [list(islice(made, len(forms))) for forms in forms_by_word]


def _group_by_letters(words: list[Word], morphemes: list[Morpheme]) -> list[list[Morpheme]]:
    """A group of morphemes for each word. The result is empty unless they spell each exactly."""
    groups = []
    left = morphemes[::-1]
    for word in words:
        wanted = _letters(word)
        group = []
        spelled = ""
        while left and len(spelled) < len(wanted):
            morpheme = left.pop()
            group.append(morpheme)
            spelled += _letters(morpheme)
        if spelled != wanted:
            return []
        groups.append(group)
    if left:
        return []
    return groups


def _letters(unit: Unit) -> str:
    """The letters and digits of a unit's form, in lower case."""
    if not unit.forms:
        return ""
    form = unit.forms[0].text.lower()
    return "".join(filter(str.isalnum, form))
