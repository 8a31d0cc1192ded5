"""Each morpheme finds its word, and each gloss its morpheme, however the lines were padded."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase.loader.formats.toolbox.columns import Columns, tokenise
from glossbase.loader.input.standard_format import Field
from support import glossed, read

ROLES = {"tx": "transcription", "mb": "morpheme", "ge": "gloss"}


def sentence(*lines):
    """The sentence with these lines, the first of which is line 2, and its findings."""
    reading = read("\n".join(["\\ref s1", *lines]), markers=ROLES)
    return reading.texts[0].element.find("S"), reading.findings


def aligned(*lines):
    """The glossed words of lines that must bring no warning."""
    element, findings = sentence(*lines)
    assert findings == []
    return glossed(element)


def test_a_column_is_measured_in_five_ways():
    # `ŋ` has two bytes. So has the tilde, which is a character but takes no room.
    _, second = tokenise([Field("tx", "ŋm\u0303\tka", line=1)])
    assert second.columns == Columns(utf8_bytes=6, characters=4, letters=3, on_screen=7, tabs=1)


@pytest.mark.parametrize("width", [11, 6, 4], ids=["bytes", "characters", "letters"])
def test_columns_decide_where_counting_would_mislead(width):
    # Three tokens over three, but the first gloss has two words and `ka` has none.
    # `width` is that of the first morpheme.
    gloss = "go out".ljust(width + len("    ka  "))
    found = aligned("\\mb ŋɛm̃ɔ̃    ka  -lo", f"\\ge {gloss}-PST")
    assert found == ["ŋɛm̃ɔ̃/go out", "ka/+-lo/-PST"]


def test_tabs_make_columns():
    found = aligned("\\mb mi\tketa\t-lo", "\\ge \tgo out\t-PST")
    assert found == ["mi/", "keta/go out+-lo/-PST"]


def test_columns_may_line_up_on_screen_under_markers_of_other_lengths():
    element, findings = sentence("\\tx     ketalo  namu", "\\wg-fr  a nagé  enfant")
    assert element.xpath("W/TRANSL/text()") == ["a nagé", "enfant"]
    assert findings == []


def test_a_word_may_have_no_analysis():
    found = aligned("\\tx keta  oh  namu", "\\mb keta      namu", "\\ge swim      child")
    assert found == ["keta/swim", "oh", "namu/child"]


def test_a_line_that_runs_on_without_its_marker_has_columns_of_its_own():
    found = aligned("\\mb keta    -lo", "namu  -si", "\\ge go out  -PST", "      -PL")
    assert found == ["keta/go out+-lo/-PST", "namu/+-si/-PL"]


class TestWithoutColumns:
    def test_affixes_go_with_their_stems(self):
        found = aligned("\\tx aketalo namu", "\\mb a- keta -lo namu", "\\ge 1SG- swim -PST child")
        assert found == ["a-/1SG-+keta/swim+-lo/-PST", "namu/child"]

    def test_the_words_own_hyphens_group_unmarked_morphemes(self):
        found = aligned("\\tx keta-lo namu=si", "\\mb keta lo namu si", "\\ge swim PST child PL")
        assert found == ["keta/swim+lo/PST", "namu/child+si/PL"]

    def test_punctuation_is_passed_over(self):
        found = aligned("\\tx keta , namu", "\\mb keta namu", "\\ge swim child")
        assert found == ["keta/swim", "namu/child"]

    @pytest.mark.parametrize(
        ("written", "stored"),
        [("[place name]", "[place name]"), ("place\u00a0name", "place name")],
        ids=["brackets", "no-break space"],
    )
    def test_a_gloss_of_several_words_is_held_together(self, written, stored):
        assert aligned("\\mb Tala mi", f"\\ge {written} I") == [f"Tala/{stored}", "mi/I"]


class TestTypedByHand:
    def test_a_hyphenated_word_is_split_with_its_gloss_and_class(self):
        element, _ = sentence("\\tx ketalo", "\\mb keta-lo", "\\ge swim-PST", "\\ps v-tense")
        assert glossed(element) == ["keta/swim+lo/PST"]
        assert element.xpath("W/M/@class") == ["v", "tense"]

    def test_it_stays_whole_if_its_gloss_has_other_parts(self):
        assert aligned("\\tx ketalo", "\\mb keta-lo", "\\ge swam") == ["keta-lo/swam"]


class TestFillers:
    def test_a_failed_look_up_is_no_morpheme_and_no_gloss(self):
        found = aligned("\\tx keta  namu", "\\mb ***   namu", "\\ge ***   ***")
        assert found == ["keta", "namu/"]

    def test_a_hyphen_between_two_roots_is_no_morpheme(self):
        found = aligned("\\tx silakuro", "\\mb sila  - kuro", "\\ge water - dog")
        assert found == ["sila/water+kuro/dog"]


class TestWarnings:
    def test_a_gloss_that_is_off_its_column_is_matched_by_order(self):
        element, (finding,) = sentence("\\mb keta   namu", "\\ge swim  child")
        assert glossed(element) == ["keta/swim", "namu/child"]
        assert (finding.kind, finding.line, finding.sentence) == ("alignment", 3, "s1")
        assert "“child” in \\ge is 1 column off “namu”" in finding.message

    def test_too_many_glosses_are_shared_out_by_their_marks(self):
        element, (finding,) = sentence("\\mb keta -lo mi", "\\ge go out -PST I")
        assert glossed(element) == ["keta/go out+-lo/-PST", "mi/I"]
        assert "has 4 values for 3 columns" in finding.message
        assert "near “keta”" in finding.message

    def test_morphemes_find_their_words_by_spelling_and_a_word_left_over_is_named(self):
        element, (finding,) = sentence("\\tx ketalo oh namusi", "\\mb keta lo namu si")
        assert glossed(element) == ["keta/+lo/", "oh", "namu/+si/"]
        assert "near “oh”" in finding.message

    def test_glosses_with_no_morphemes_above_them_are_kept(self):
        element, (finding,) = sentence("\\tx ketalo", "\\mb", "\\ge swim -PST")
        assert element.xpath("ANNOT[@name='ge']/text()") == ["swim -PST"]
        assert "has no line above it" in finding.message


def lines_of(*tokens):
    spaced = st.tuples(st.sampled_from(tokens), st.sampled_from([" ", "  ", "    ", "\t"]))
    return st.lists(spaced.map("".join), min_size=1, max_size=8).map("".join)


@given(
    words=lines_of("ketalo", "namu", "ŋɛŋɛ"),
    morphemes=lines_of("keta", "-lo", "a-", "ŋɛŋɛ"),
    glosses=lines_of("swim", "-PST", "[place", "name]"),
)
def test_whatever_the_spacing_nothing_is_lost_or_reordered(words, morphemes, glosses):
    element, _ = sentence(f"\\tx {words}", f"\\mb {morphemes}", f"\\ge {glosses}")
    assert element.xpath("W/FORM/text()") == words.split()
    assert element.xpath("W/M/FORM/text()") == morphemes.split()
    assert " ".join(element.xpath("W/M/TRANSL/text()")).split() == glosses.split()
