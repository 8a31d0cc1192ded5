import unicodedata

from pyuca import Collator

from glossbase.store.model.unicode_order import collation_elements


def test_the_rows_that_are_read_give_what_the_whole_table_gives():
    whole = Collator()
    # Some are one element of several code points, and the last three have no row.
    letters = [
        "l·",
        "й",
        "и\u0323\u0306",
        "ொ",
        "เก",
        "ŋ",
        "É",
        "m̃",
        "˥",
        "#",
        "𐐀",
        "鹅",
        "𗀀",
        "\ue000",
    ]
    for letter in letters:
        decomposed = unicodedata.normalize("NFD", letter)
        assert collation_elements(decomposed) == whole.collation_elements(decomposed)
