"""How tables and concordance lines are laid out."""

from glossbase import Hit
from glossbase.app.cli.concordance import concordance
from glossbase.app.cli.output import table


def hit(left, match, right, **more):
    return Hit(
        corpus="c",
        text="t",
        sentence="s1",
        speaker=None,
        start=None,
        end=None,
        left=left,
        match=match,
        right=right,
        translation=None,
        **more,
    )


def test_a_table_aligns_numbers_right_and_words_left():
    assert table(("word", "n"), [("a", 1200), ("longer", 7), ("none", None)]) == [
        "word        n",
        "a       1,200",
        "longer      7",
        "none",
    ]


def test_context_is_cut_at_whole_words_and_keeps_those_nearest_the_match():
    # The place, the match and the gaps take 11 columns, which leaves 20 for each side.
    words = "aaaaaaaa bbbbbbbb cccccccc"
    (line,) = concordance([hit(words, "x", words)], columns=51)
    assert line == "t s1  … bbbbbbbb cccccccc  x  aaaaaaaa bbbbbbbb …"


def test_context_that_fits_exactly_is_not_cut():
    twenty = "aaaaaaaaaa bbbbbbbbb"
    (line,) = concordance([hit("a", "x", twenty)], columns=51)
    assert line.endswith(twenty)


def test_each_gloss_stands_under_its_word():
    words = (("na",), ("ketalo",), ("i",))
    glosses = (("water",), ("swim",), ("3SG",))
    lines = concordance([hit("na", "ketalo", "i", words=words, glosses=glosses)], columns=80)
    assert [line.rstrip() for line in lines] == [
        "t s1  na     ketalo  i",
        "      water  swim    3SG",
    ]
