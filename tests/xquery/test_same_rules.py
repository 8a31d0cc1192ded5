"""Rules that are written in both Python and XQuery give the same answers, in a real BaseX."""

import random
import unicodedata
from xml.sax.saxutils import escape

import pytest

from glossbase.store.index import codes
from glossbase.store.index.attribute_values import key_of
from glossbase.store.model.attributes import ENTRY_FIELDS, SENTENCE_ATTRIBUTES
from glossbase.store.model.unicode import bare, clean, escaped, fold, letters, side_of
from support import pangloss, read, write

ALL_FLAGS = ["", "c", "d", "t", "cd", "ct", "dt", "cdt"]
# Each range of accents and tones that the rules name, with its neighbours on both sides.
RANGES = [
    (0x02E4, 0x02EA),
    (0x02FF, 0x0370),
    (0x1AAF, 0x1B00),
    (0x1DBF, 0x1E00),
    (0x206F, 0x207A),
    (0x20CF, 0x2100),
    (0xA6FF, 0xA720),
    (0xFE1F, 0xFE30),
]
# Python and Java can know different versions of Unicode, and then disagree on whether a new
# character is a mark. So the values that are split into letters have none newer than Unicode 3.2.
IN_RANGES = [chr(code) for first, last in RANGES for code in range(first, last + 1)]
OLD_IN_RANGES = [item for item in IN_RANGES if unicodedata.ucd_3_2_0.category(item) != "Cn"]
LETTERS = "aAmMéÉǖŋŊʰːʔßẞſİıΣσςЖжनेपालीกี่한字𐐀\ua7c0\u13a0\u0628\u064e\u0651\u05d1\u05bc"
PUNCTUATION = " .:;>/'’\"\\^$*+?()[]{}|&<#\u200c\u200d"
POOLS = [LETTERS, LETTERS, "0135¹²³⁵", "-=~", PUNCTUATION, OLD_IN_RANGES]


def generated(count, pools=POOLS):
    """Distinct values as they are stored. Most are short, and some are too long for a key."""
    chance = random.Random(1)
    values = {}
    while len(values) < count:
        length = chance.choice([1, 2, 3, 3, 4, 5, 6, 40])
        value = clean("".join(chance.choice(chance.choice(pools)) for _ in range(length)))
        if value:
            values[value] = None
    return list(values)


VALUES = generated(2000)
WITH_INVISIBLES = generated(300, [*POOLS, "\x7f\u00ad\u200b\u200f\u200c"])
AFTER_A_LETTER = [clean(f"a{character}") for character in IN_RANGES]
NEWLY_ACCENTED = {"a\U000105c9", "a\U000105e4"}
FORMS = generated(400, ["aÉΣ", "-=~", "-=~*\u200c\u200d"])


def differences(values, in_python, in_xquery):
    answers = zip(values, in_python, in_xquery, strict=True)
    return {value: (one, other) for value, one, other in answers if one != other}


@pytest.mark.parametrize("flags", ALL_FLAGS)
def test_folding(engine, flags):
    values = VALUES + WITH_INVISIBLES + AFTER_A_LETTER
    expected = [fold(value, flags) for value in values]
    each = engine("$asked?all?* ! letters:fold(., $asked?flags)", all=values, flags=flags)
    assert differences(values, expected, each) == {}
    # The engine folds a whole layer at once, with a value on each line.
    (lines,) = engine("letters:fold($asked?all, $asked?flags)", all="\n".join(values), flags=flags)
    assert differences(values, expected, lines.split("\n")) == {}


def test_keys(engine):
    values = VALUES + WITH_INVISIBLES + AFTER_A_LETTER
    keys = engine("$asked?all?* ! letters:key(.)", all=values)
    assert differences(values, map(key_of, values), keys) == {}


def every_character():
    """All that XML can hold, unassigned ones too, but not the planes of Chinese and private use."""
    codes = [*range(0x21, 0xD800), *range(0xE000, 0xFFFE), *range(0x10000, 0x20000)]
    return [chr(code) for code in [*codes, *range(0xE0000, 0xE0200)]]


@pytest.mark.parametrize("flags", ["c", "d", "t"])
def test_every_character_folds_alike(engine, flags):
    """A newer Java also decomposes a few new letters that this Python doesn't know."""
    values = [clean(f"a{character}") for character in every_character()]
    lines = "\n".join(values)
    (folded,) = engine("letters:fold($asked?all, $asked?flags)", all=lines, flags=flags)
    found = differences(values, fold(lines, flags).split("\n"), folded.split("\n"))
    assert set(found) <= NEWLY_ACCENTED


def test_every_character_has_the_same_key(engine):
    """A key is cut after 40 bytes, which is room for three characters at their longest."""
    characters = every_character()
    starts = range(0, len(characters), 3)
    values = [clean("".join(characters[start : start + 3])) for start in starts]
    keys = engine("$asked?all?* ! letters:key(.)", all=values)
    assert differences(values, map(key_of, values), keys) == {}


@pytest.mark.parametrize("flags", ALL_FLAGS)
def test_folding_keeps_a_values_key(flags):
    """Otherwise the full-text index would miss a value that the flags make equal."""
    values = VALUES + WITH_INVISIBLES
    folded = [key_of(fold(value, flags)) for value in values]
    assert differences(values, map(key_of, values), folded) == {}


def test_letters(engine):
    split = engine("$asked?all?* ! array { letters:split(.) }", all=VALUES)
    assert differences(VALUES, map(letters, VALUES), split) == {}


def test_boundary_marks(engine):
    values = VALUES + FORMS
    stripped = engine("$asked?all?* ! letters:bare(.)", all=values)
    assert differences(values, map(bare, values), stripped) == {}


def test_sides(engine):
    values = VALUES + FORMS
    sides = engine("$asked?all?* ! string(links:side(.))", all=values)
    assert differences(values, map(side_of, values), sides) == {}


@pytest.mark.parametrize("shape", ["{}", "({})"], ids=["as a literal", "as an expression"])
def test_an_escaped_value_matches_itself_alone(engine, shape):
    values = VALUES[:150]
    found = engine(
        """for $regex in $asked?regexes?*
           let $test := pattern:is('word', $regex)
           return array { values:passing($asked?lines, $test, map { 'regex': regex:java#2 }) }""",
        regexes=[shape.format(escaped(value)) for value in values],
        lines="\n".join(values),
    )
    own_lines = [[line] for line, _ in enumerate(values, 1)]
    assert differences(values, own_lines, found) == {}


def headwords(forms_and_kinds):
    """The stored `form` elements of a dictionary with these entries."""
    entries = "".join(
        f'<entry><lexical-unit><form lang="qaa"><text>{escape(form)}</text></form></lexical-unit>'
        f'<trait name="morph-type" value="{kind}"/></entry>'
        for form, kind in forms_and_kinds
    )
    return read(f'<lift version="0.13">{entries}</lift>').dictionary.findall("entry/form")


def test_a_dictionarys_keys(engine):
    stored = headwords((form, "stem") for form in VALUES[:400] + FORMS)
    forms = [form.text for form in stored]
    expected = [form.get("key") for form in stored]
    assert len(forms) == 800
    assert differences(forms, expected, engine("$asked?all?* ! links:key(.)", all=forms)) == {}
    (lines,) = engine("links:key($asked?all)", all="\n".join(forms))
    assert differences(forms, expected, lines.split("\n")) == {}


def test_the_side_that_a_class_implies(engine):
    (sides,) = engine("$links:SIDES")
    affixes = ["prefix", "suffix", "infix", "circumfix", "clitic", "proclitic", "enclitic"]
    kinds = sorted({"stem", "root", "particle", *affixes, *sides})
    stored = [form.get("side") for form in headwords(("a", kind) for kind in kinds)]
    assert differences(kinds, stored, map(sides.get, kinds)) == {}


def test_the_constants_of_the_index(engine):
    names = ["ZERO", "OUTER_EDGE_TYPE", "SENTENCE_EDGE_TYPE", "FIRST_TYPE"]
    variables = ", ".join(f"$codes:{name.replace('_', '-')}" for name in names)
    assert engine(variables) == [getattr(codes, name) for name in names]


def test_the_largest_number_survives_as_a_code_and_in_a_hit(engine):
    largest = codes.CAPACITY
    assert engine("codes:decode($asked?codes)", codes=codes.coded([0, largest])) == [0, largest]
    unpacked = f"hit:pack(2, {largest}) ! (hit:start(.), hit:end(.), hit:length(.))"
    assert engine(unpacked) == [2, largest, largest - 2]


@pytest.mark.parametrize("field", ENTRY_FIELDS)
def test_the_engine_knows_every_field_of_an_entry(engine, field):
    found = engine(
        """let $dictionary := <dictionary><entry id="x">
             <form>x</form><pos>x</pos><sem>x</sem><gloss>x</gloss><family>x</family>
             <usg type="dialect">x</usg>
           </entry><entry id="y"><form>y</form></entry></dictionary>
           let $test := pattern:is('entry.' || $asked?field, 'x')
           let $parts := map { 'regex': regex:java#2 }
           return entries:passing(map { 'root': $dictionary }, $test, $parts)/string(@id)""",
        field=field,
    )
    assert found == ["x"]


def test_the_engine_knows_every_attribute_of_a_sentence(archive, tmp_path):
    values = "<FORM>a</FORM><TRANSL>b</TRANSL><NOTE>c</NOTE>"
    text = pangloss(f'<S who="A">{values}</S>', header="<TITLE>d</TITLE>")
    assert archive.load(write(tmp_path, "t.xml", text), "c").ok
    counts = {name: archive.count(f'[] :: {name}=".+"') for name in SENTENCE_ATTRIBUTES}
    assert counts == dict.fromkeys(SENTENCE_ATTRIBUTES, 1)


@pytest.mark.parametrize("field", ["text", "corpus", "language", "genre", "speaker"])
def test_choosing_texts_by_their_metadata(demo, field):
    """A text's id in another letter case is left out: only `gb:texts` finds that."""
    value = demo.query(f"/TEXT ! gb:metadata(., '{field}')", limit=1).items[0].value
    if field != "text":
        value = value.swapcase()
    found = demo.query(f"gb:texts('{field}', $value)/@id", variables={"value": value})
    chosen = demo.texts(where={field: value})
    assert chosen
    assert {item.value for item in found.items} == {text.id for text in chosen}
