"""Write store/model/characters.py and xquery/engine/characters.xqm from Unicode's properties.

Each Python and each Java knows its own version of Unicode. With these tables they all split and
fold words alike, and no command has to read the properties when it starts.

Run this with the newest `regex` and the newest Python. If a table changes, raise `INDEX_LAYOUT`.
"""

import sys
import textwrap
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import regex

ROOT = Path(__file__).parent.parent
HEADING = "Written by .ci/characters.py from Unicode's properties. Don't edit it."
LAST_IN_FOUR_DIGITS = 0xFFFF
LINE_WIDTH = 88
LETTERS_PER_LINE = 40
EVERY_CHARACTER = "".join(map(chr, range(sys.maxunicode + 1)))

# What Unicode calls punctuation, but spellings and transcriptions use in words or as words.
PARTS_OF_WORDS = (
    r"\p{Pc}\p{Hyphen}\u05be\u1400\u2e1a\u2e40\u2e5d\u30a0\U00010d6e\U00010ead"  # joins and hyphens
    r"'\u2018\u2019\u201b\uff07\u055a\u05f3\u05f4\u2032-\u2037\u2057"  # apostrophes, geresh, primes
    r"\u00b7\u2027\u2e33"  # raised dots, which mark length
    r"\u2020\u2021"  # daggers: an obsolete form, and a click
    r"#%&*/@\\\u00a7\u204a\u2e52\u2030\u2031\u0609\u060a\u066a\u066d\u204e"  # signs that are read
    r"\ufe5f-\ufe61\ufe68\ufe6a\ufe6b\uff03\uff05\uff06\uff0a\uff0f\uff20\uff3c"  # their variants
    r"\u104c-\u104f"  # particles of Burmese
    r"\u0f85\u1807\u180a"  # Tibetan and Mongolian signs that are spelling
)
CLICKS = r"!\u203c\u2016"
INVERTED_MARKS = r"\u00a1\u00bf"
# These also stand inside words and numbers, or are ASCII's once they are normalised.
COLONS_AND_STOPS = r"\u037e\u0387\u2024\ufe52\ufe55\uff0e\uff1a"
SPELLING_CONTROLS = r"\u200c\u200d\u180e"
# The marks of the other scripts are vowels and consonants, which no one leaves out.
POINTED_SCRIPTS = (
    "Inherited Cyrillic Coptic Glagolitic Arabic Hebrew Syriac Samaritan Mandaic Nko Adlam Ethiopic"
)
KANA_VOICING = r"\u3099\u309a"
GENERIC_ACCENTS = r"\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f"
OPTIONAL_SIGNS = (
    r"\u0640"  # tatweel, which stretches an Arabic word
    r"\u055b\u055c\u055e"  # Armenian puts its question and stress marks on a vowel
    r"\p{Variation_Selector}"
    r"\ufffd"  # what could not be read
)
TONE_NOTATION = (
    r"\u0300-\u0302\u0304"  # grave, acute, circumflex, macron
    r"\u030b\u030c\u030f"  # double acute, caron, double grave
    r"\u1dc4-\u1dc9"  # contours
    r"\u02e5-\u02e9\ua700-\ua71f"  # tone letters and steps
    r"\u2070\u00b9\u00b2\u00b3\u2074-\u2079"  # raised digits
    r"\u07eb-\u07f1"  # N'Ko
)
# Since Unicode 13, letters among these decompose. An older Python or Java leaves them whole.
NEWLY_COMPOSED = (
    r"\U000105c9\U000105d2\U000105da\U000105e4\U00011382-\U00011391\U000113b8-\U000113c9"
    r"\U00011930\U00011935\U00011938\U0001611e-\U00016129\U00016d63-\U00016d6a"
)


class Table(NamedTuple):
    name: str
    meaning: str
    content: str


def having(properties: str) -> str:
    """All characters in a class."""
    return "".join(regex.findall(f"[{properties}]", EVERY_CHARACTER, flags=regex.VERSION1))


def escape(character: str) -> str:
    code = ord(character)
    if code > LAST_IN_FOUR_DIGITS:
        return f"\\U{code:08x}"
    return f"\\u{code:04x}"


def escapes(characters: str) -> str:
    """With a space wherever a line may break."""
    return " ".join(map(escape, characters))


def ranges(properties: str) -> str:
    """The inside of a class in square brackets, with a space wherever a line may break."""
    written = []
    for _, numbered in groupby(enumerate(having(properties)), lambda at: ord(at[1]) - at[0]):
        first, *others = (character for _, character in numbered)
        ends = [first, *others[-1:]]
        written.append("-".join(map(escape, ends)))
    return " ".join(written)


def is_old(letter: str) -> bool:
    return unicodedata.ucd_3_2_0.category(letter) != "Cn"


def case_pairs() -> dict[str, str]:
    """The small letter for each that lower-casing may leave as it is."""
    pairs = {}
    small_letters = having(r"\p{Ll}")
    for capital in having(r"\p{Lu}&&\p{Changes_When_Lowercased}"):
        known = capital.lower()
        if known == capital:
            known = regex.findall(f"(?i){capital}", small_letters)[0]
        if not all(map(is_old, capital + known)):
            pairs[capital] = known
    # Variants such as the long s and the final sigma share their capital with the usual letter.
    for letter in small_letters:
        usual = letter.upper().lower()
        is_variant = len(usual) == 1 and usual == letter.casefold() != letter
        if is_variant and unicodedata.is_normalized("NFC", letter):
            pairs[letter] = usual
    return pairs


def splitting_tables() -> list[Table]:
    punctuation = rf"[\p{{P}}--[{PARTS_OF_WORDS}]]"
    leading = having(f"{punctuation}--[{CLICKS}]")
    trailing = having(f"{punctuation}--[{INVERTED_MARKS}]")
    dividers = having(rf"\p{{Terminal_Punctuation}}--[\p{{ASCII}}{COLONS_AND_STOPS}]")
    brackets = regex.findall(r"\p{Ps}\p{Pe}", having(r"\p{Ps}\p{Pe}--\p{Quotation_Mark}"))
    unspaced = r"\p{Line_Break=SA}\p{Han}\p{Hiragana}\p{Katakana}\p{Tibetan}\p{Javanese}"
    return [
        Table("LEADING_PUNCTUATION", "What is not part of a word's start.", escapes(leading)),
        Table("TRAILING_PUNCTUATION", "What is not part of a word's end.", escapes(trailing)),
        Table("DIVIDERS", "Punctuation that needs no space after it.", escapes(dividers)),
        Table("BRACKETS", "Each opening bracket, then its partner.", escapes("".join(brackets))),
        Table("UNSPACED", "A class: scripts with no space between words.", ranges(unspaced)),
    ]


def folding_tables() -> list[Table]:
    controls = r"[\p{Cc}--\p{White_Space}--[\x1c-\x1f]]"
    formats = rf"[\p{{Cf}}&&\p{{Default_Ignorable_Code_Point}}--[{SPELLING_CONTROLS}]]"
    scripts = "".join(rf"\p{{Script={script}}}" for script in POINTED_SCRIPTS.split())
    points = rf"[\p{{M}}&&[{scripts}]--[{KANA_VOICING}]]"
    accents = points + GENERIC_ACCENTS + OPTIONAL_SIGNS + SPELLING_CONTROLS
    tones = TONE_NOTATION + r"\p{Indic_Syllabic_Category=Tone_Mark}"
    # Normalising puts these in order, if it knows them.
    ordered = r"\P{Canonical_Combining_Class=0}"
    return [
        Table("INVISIBLE", "A class: what every search ignores.", ranges(controls + formats)),
        Table("ACCENTS", "A class: what the flag `d` ignores.", ranges(accents)),
        Table("TONES", "A class: what the flag `t` ignores.", ranges(tones)),
        Table(
            "NOT_IN_KEY",
            "A class: what a key in the index leaves out.",
            ranges(f"{controls}{formats}{accents}{tones}{ordered}{NEWLY_COMPOSED}0-9"),
        ),
    ]


def case_tables() -> list[Table]:
    pairs = case_pairs()
    return [
        Table("UNFOLDED", "Letters that lower-casing may leave as they are.", in_lines(pairs)),
        Table("FOLDED", "The small letter for each of those.", in_lines(pairs.values())),
    ]


def in_lines(letters: Iterable[str]) -> str:
    return " ".join(textwrap.wrap("".join(letters), LETTERS_PER_LINE))


def lines_of(table: Table) -> list[str]:
    width = LINE_WIDTH if table.content.isascii() else LETTERS_PER_LINE
    lines = textwrap.wrap(table.content, width, break_on_hyphens=False)
    return [line.replace(" ", "") for line in lines]


def as_python(table: Table) -> str:
    lines = "".join(f'    "{line}"\n' for line in lines_of(table))
    return f'{table.name} = (\n{lines})\n"""{table.meaning}"""\n'


def as_xquery(table: Table) -> str:
    """On one line, since BaseX would join the pieces of a string anew for every search."""
    for_java = regex.sub(r"\\U000(\w{5})", r"\\x{\1}", "".join(lines_of(table)))
    name = table.name.replace("_", "-")
    return f"(:~ {table.meaning} :)\ndeclare variable $characters:{name} :=\n  '{for_java}';\n"


def main() -> None:
    shared = folding_tables() + case_tables()
    python = [f'"""{HEADING}"""\n', *map(as_python, splitting_tables() + shared)]
    (ROOT / "store/model/characters.py").write_text("\n".join(python), "utf-8")
    module = (
        f"(:~ Internal. {HEADING} :)\nmodule namespace characters = 'urn:glossbase:characters';\n"
    )
    xquery = [module, *map(as_xquery, shared)]
    (ROOT / "xquery/engine/characters.xqm").write_text("\n".join(xquery), "utf-8")


if __name__ == "__main__":
    main()
