"""After a correction, a transcription and its words agree again, or the editor is told."""

from types import SimpleNamespace

import pytest

from glossbase import Edit
from glossbase.loader.pipeline.edits import apply_edits
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import form_of
from support import analysed, pangloss, text_of, words


def edited(transcription, content, *edits):
    text = text_of(pangloss(f'<S id="s"><FORM>{transcription}</FORM>{content}</S>'))
    findings = apply_edits(text, edits, Settings(), duration=None)
    sentence = text.find("S")
    return SimpleNamespace(
        sentence=sentence,
        transcription=form_of(sentence),
        words=" ".join(map(form_of, sentence.iter("W"))),
        told=[finding.message for finding in findings],
    )


@pytest.mark.parametrize(
    "content",
    ["", words("tanigo/heron wera/go"), analysed("tanik-o wera")],
    ids=["derived words", "the source's words", "only morphemes"],
)
@pytest.mark.parametrize(
    ("edit", "transcription"),
    [
        (Edit("s", "form", "“tanego wera.”"), "“tanego wera.”"),
        (Edit("s", "form", "mi tanigo su wela lo"), "mi tanigo su wela lo"),
        (Edit("s", "form", "zu wera"), "zu wera"),
        (Edit("s", "form", "tanego", word=0), "“tanego wera.”"),
        (Edit("s", "form", "zu", word=1), "“tanigo zu.”"),
    ],
)
def test_the_other_side_follows(content, edit, transcription):
    after = edited("“tanigo wera.”", content, edit)
    assert after.transcription == transcription
    assert after.words == transcription.strip("“.”")
    assert after.told == []


def test_only_the_corrected_one_of_two_equal_words_changes():
    after = edited("na, nana na na.", "", Edit("s", "form", "no", word=2))
    assert after.transcription == "na, nana no na."


def test_glosses_stay_on_their_words_when_a_word_is_added():
    after = edited("namu keta", words("namu/child keta/swim"), Edit("s", "form", "mi namu kota"))
    assert after.sentence.xpath("W[M/TRANSL='swim']/FORM/text()") == ["kota"]
    assert after.sentence.xpath("W/@derived") == []


def test_a_new_word_comes_after_the_punctuation_of_the_one_before():
    content = f"{words('namu')}<PUNC>,</PUNC>{words('keta')}"
    after = edited("namu, keta", content, Edit("s", "form", "namu, mi keta"))
    assert after.sentence.xpath("W/FORM/text() | PUNC/text()") == ["namu", ",", "mi", "keta"]


def test_a_deleted_word_goes_unless_it_holds_work():
    after = edited("mi namu keta", words("mi namu/child keta"), Edit("s", "form", "keta"))
    assert after.words == "namu keta"
    assert after.told == ["the word “namu” is not in the transcription"]


def test_a_filler_gets_no_word_when_another_word_is_corrected():
    after = edited("eee, sulugo", analysed("suluk-o"), Edit("s", "form", "eee, sologo"))
    assert (after.words, after.told) == ("sologo", [])


def test_both_sides_can_be_corrected_at_once():
    edits = [Edit("s", "form", "nomu keta"), Edit("s", "form", "kota", word=1)]
    after = edited("namu keta", words("namu keta"), *edits)
    assert (after.transcription, after.words, after.told) == ("nomu kota", "nomu kota", [])


def test_two_different_corrections_of_one_word_are_both_kept():
    edits = [Edit("s", "form", "namu kita"), Edit("s", "form", "kota", word=1)]
    after = edited("namu keta", words("namu keta"), *edits)
    assert (after.transcription, after.words) == ("namu kita", "namu kota")
    assert after.told == [
        "the transcription has “kita”, but no word below it is spelt so",
        "the word “kota” is not in the transcription",
    ]


def test_words_in_another_spelling_are_left_and_the_editor_is_told():
    after = edited("намы кэта", words("namu keta"), Edit("s", "form", "намы кота ло"))
    assert after.words == "namu keta"
    assert "“кота”" in after.told[0]
    assert "“ло”" in after.told[1]


def test_a_loan_keeps_its_markup():
    transcription = 'mi <FOREIGN xml:lang="ne">iskul</FOREIGN>mu keta'
    after = edited(transcription, "", Edit("s", "form", "kota", word=2))
    assert after.transcription == "mi iskulmu kota"
    assert after.sentence.xpath("FORM/FOREIGN/text()") == ["iskul"]


def test_a_corrected_morpheme_leaves_the_spoken_form():
    edit = Edit("s", "form", "tanek", word=0, morpheme=0)
    after = edited("tanigo", analysed("tanik-o"), edit)
    assert (after.words, after.told) == ("tanigo", [])
    after = edited("taniko", analysed("tanik-o"), edit)
    assert after.told == ["the word is still “taniko”, though its morphemes now spell “taneko”"]
