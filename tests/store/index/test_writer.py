"""The index writer on tiny texts. Types 1 and 2 are the separators, and positions start at 1."""

import pytest

from glossbase.store.index import writer
from glossbase.store.index.attribute_values import attributes_of, key_of
from glossbase.store.index.segments import MERGE_WORDS, MOST_SEGMENTS, to_merge
from glossbase.store.index.word_types import keys_of, strip_to_keys
from glossbase.store.index.writer import Index
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import parse_stored
from support import pangloss, words


def filled(*texts):
    index = Index()
    for text in texts:
        index.add(keys_of(text, Settings()))
    return index


def written(*texts, alphabet=()):
    return parse_stored(filled(*texts).xml(alphabet, [""] * len(texts)))


def numbers(element, attribute):
    return [ord(code) - 0x10000 for code in element.get(attribute)]


def rows(element):
    return [numbers(row, "value") for row in element]


def layer(index, level, name):
    return index.find(f"layer[@level='{level}'][@name='{name}']")


def types_by_value(layer):
    return {entry.get("value"): numbers(entry, "types") for entry in layer.iter("k")}


def sentence(*units):
    return f"<S>{''.join(units)}</S>"


def test_the_stream_has_a_separator_after_each_sentence_and_text():
    track = written(pangloss("a b", "a"), pangloss("c b")).find("words")
    assert numbers(track, "stream") == [1, 3, 4, 2, 3, 1, 5, 4, 1]
    assert rows(track) == [[1, 6, 9], [4], [2, 5], [3, 8], [7]]
    assert numbers(track, "counts") == [3, 1, 2, 2, 1]
    assert [track.get(name) for name in ("size", "types", "edges")] == ["9", "5", "4"]


def test_places_lead_from_a_position_to_its_text_and_sentence():
    places = written(pangloss("a b", "a"), pangloss("c b")).find("places")
    assert numbers(places, "starts") == [2, 7, 10]
    assert numbers(places, "firsts") == [1, 3, 4]
    assert rows(places) == [[2, 5], [7]]
    assert numbers(places, "sentences") == [0, 1, 1, 2, 2, 3, 3, 3, 4]


def test_sentences_and_texts_without_words_have_numbers_but_take_no_room():
    index = written(pangloss("<S/>", "a", "<S/>", "b", "<S/>"), pangloss("<S/>"), pangloss("a"))
    places = index.find("places")
    assert numbers(index.find("words"), "stream") == [1, 3, 2, 4, 1, 3, 1]
    assert numbers(places, "starts") == [2, 6, 6, 8]
    assert numbers(places, "firsts") == [1, 6, 7, 8]
    assert rows(places) == [[2, 2, 4, 4, 6], [6], [6]]


def test_each_position_of_a_word_has_the_end_of_its_sentence():
    track = written(pangloss("a b", "a"), pangloss("c b")).find("words")
    assert [numbers(row, "ends") for row in track[2:]] == [[4, 6], [4, 9], [9]]


def test_each_position_of_a_word_has_signs_for_the_next_four_types():
    track = written(pangloss("a b", "a"), pangloss("c b")).find("words")
    ahead_of_a = [ord(sign) - 0x100 for sign in track[2].get("ahead")]
    assert ahead_of_a == [4, 2, 3, 1, 1, 5, 4, 1]


def test_a_block_lists_the_sentences_that_reach_into_it():
    index = filled(pangloss("a " * 125, "b b", "<S/>", "c"), pangloss(), pangloss("d"))
    blocks = parse_stored(index.xml((), ["10 20 30 40", "#", "50"])).find("blocks")
    assert rows(blocks) == [[2], [128, 131, 131, 133]]
    assert [row.get("nodes") for row in blocks] == ["10", "20 30 40 50"]


def test_a_morphemes_value_leads_to_the_words_that_have_it():
    index = written(pangloss("ka-lo/go-PST na su-lo-lo/eat-PST-PST"))
    entries = layer(index, "M", "gloss").iter("k")
    owners = {entry.get("value"): numbers(entry, "owners") for entry in entries}
    assert owners == {"PST": [3, 5], "go": [3], "eat": [5]}


def test_words_that_differ_only_in_times_and_ids_share_a_type():
    text = pangloss(
        sentence(
            '<W id="w1"><AUDIO start="0" end="1"/><FORM>a</FORM></W>',
            "<PAUSE/>",
            "<W><FORM>a</FORM></W>",
            '<W><FORM>a</FORM><ANNOT name="tone" start="2" end="3">H</ANNOT></W>',
            '<W><FORM>a</FORM><ANNOT name="tone" start="3" end="4">H</ANNOT></W>',
        )
    )
    assert numbers(written(text).find("words"), "stream") == [1, 3, 3, 4, 4, 1]


def test_a_morpheme_with_only_times_is_apart_from_an_empty_one():
    timed = '<M><AUDIO start="1"/></M><M><AUDIO start="2"/></M>'
    index = written(pangloss(sentence(f"<W><FORM>a</FORM><M/>{timed}</W>")))
    assert numbers(index.find("morphemes"), "stream") == [1, 3, 4, 4, 1]


def test_morphemes_are_listed_once_for_each_type_of_word():
    index = written(pangloss("ka-lo/go-PST na ka-lo/go-PST su-lo/eat-PST"))
    morphemes = index.find("morphemes")
    assert numbers(morphemes, "stream") == [1, 3, 4, 1, 1, 5, 4, 1]
    assert numbers(morphemes, "owners") == [3, 3, 3, 4, 5, 5, 5, 6]
    assert numbers(index.find("words"), "starts") == [2, 2, 2, 5, 6, 9]
    assert index.find("words").get("unanalysed") == "1"


def test_a_layer_leads_from_values_to_types_and_back():
    index = written(pangloss("ka-lo/go-PST ka-lo/go-PST su-lo/eat-PST"))
    glosses = layer(index, "M", "gloss")
    assert glosses.findtext("values") == "PST\ngo\neat"
    assert glosses.get("totals") == "3 2 1"
    assert types_by_value(glosses) == {"PST": [4], "go": [3], "eat": [5]}
    assert numbers(glosses, "numbers") == [2, 1, 3]
    assert numbers(glosses, "starts") == [0, 0, 0, 1, 2, 3]


def test_a_surplus_says_what_the_layers_count_too_often():
    past = '<M><TRANSL xml:lang="en">PST</TRANSL><TRANSL xml:lang="fr">PST</TRANSL></M>'
    word = f"<W><FORM>a</FORM><TRANSL>go</TRANSL><M><TRANSL>go</TRANSL></M>{past}{past}</W>"
    index = written(pangloss(sentence(word, word, words("b/dog"))))
    surplus = index.find("surplus[@name='gloss']")
    assert surplus.findtext("values") == "go\nPST"
    assert (surplus.get("morphemes"), surplus.get("words")) == ("2 4", "2 6")


def test_the_vocabulary_has_no_joined_forms():
    index = filled(pangloss(sentence("<W><FORM>ago</FORM><M><FORM>ako</FORM></M></W>")))
    index.xml((), [""])
    assert index.totals["word"] == {"ago": 1}


def test_a_segment_with_a_long_layer_is_full(monkeypatch):
    index = filled(pangloss("a/see.3SG"))
    monkeypatch.setattr(writer, "_LONGEST_LAYER", len(["see", "3SG", "3", "SG"]) - 1)
    assert not index.has_room(keys_of(pangloss("b"), Settings()))


def test_the_morphemes_of_a_loan_have_its_language_unless_they_have_their_own():
    loan = '<W xml:lang="nep"><M><FORM>a</FORM></M><M xml:lang="eng"><FORM>b</FORM></M></W>'
    index = written(pangloss(sentence(loan, "<W><M><FORM>a</FORM></M></W>")))
    assert types_by_value(layer(index, "M", "lang")) == {"nep": [3], "eng": [4]}
    assert types_by_value(layer(index, "M", "morph")) == {"a": [3, 5], "b": [4]}


def test_ranks_follow_the_alphabet_after_separators_and_formless_words():
    text = pangloss(sentence(words("a ngo nu"), "<W><FORM/></W>"))
    index = written(text, alphabet=("n", "ng", "a"))
    assert numbers(index.find("words"), "ranks") == [0, 0, 4, 3, 2, 1]
    keys = [row.get("value") for row in index.find("order")]
    assert len(keys) == 4
    assert keys == sorted(keys)


def test_values_that_look_like_markup_come_through():
    form = '<M> id="1" & W>'
    word = '<W><FORM>&lt;M&gt; id="1" &amp; W&gt;</FORM></W>'
    forms = layer(written(pangloss(sentence(word))), "W", "word")
    assert forms.findtext("values") == form
    assert types_by_value(forms) == {form: [3]}


def test_the_index_names_what_a_pattern_can_ask():
    first = (
        '<S id="s1" who="A" xml:lang="qaa"><FORM kindOf="phono">a</FORM>'
        '<ANNOT name="title">x</ANNOT>'
        '<W><FORM>a</FORM><M name="n"><ANNOT name="tone">H</ANNOT></M></W></S>'
    )
    index = filled(pangloss(first, header='<META name="genre">tale</META>'))
    index.xml((), [""])
    above_words = {"S:who", "S:phono", "S:tier.title", "S:genre"}
    assert index.attributes == above_words | {"W:word", "M:name", "M:tone"}


def test_a_tree_gives_the_same_keys_as_its_stored_form():
    stored = pangloss("a b/x a", sentence("<W><FORM></FORM></W>"))
    tree = parse_stored(stored)
    tree.find("S[2]/W/FORM").text = ""
    assert strip_to_keys(tree, Settings()) == keys_of(stored, Settings())


@pytest.mark.parametrize(
    ("text", "needed"),
    [
        # After position 1, a sentence's start and seven words reach position 10.
        ("a a a a a a a", 10),
        # Three morphemes and three separators, each with room for two tags.
        ("a-b-c/x-y-z", 12),
    ],
)
def test_a_text_has_room_only_below_the_capacity(text, needed, monkeypatch):
    keys = keys_of(pangloss(text), Settings())
    monkeypatch.setattr(writer, "CAPACITY", needed)
    assert not Index().has_room(keys)
    monkeypatch.setattr(writer, "CAPACITY", needed + 1)
    assert Index().has_room(keys)


def test_a_morphemes_attributes():
    morpheme = parse_stored(
        '<M sclass="suffix" pos="x"><FORM>-lo</FORM><FORM kindOf="deep">-lau</FORM>'
        '<TRANSL xml:lang="en">-go.PST</TRANSL><NOTE>rare</NOTE></M>'
    )
    assert attributes_of(morpheme) == [
        ("class", "suffix"),
        ("tier.pos", "x"),
        ("morph", "lo"),
        ("side", "suffix"),
        ("deep", "-lau"),
        ("gloss.en", "go.PST"),
        ("tag", "go"),
        ("tag", "PST"),
        ("note", "rare"),
    ]


def test_a_key_is_the_hexadecimal_of_the_loosest_spelling():
    assert {key_of(value) for value in ("ma", "MA", "má", "ma⁵⁵", "ma55", "m̃a˥")} == {"k6d61"}
    assert key_of("ŋ") == "kc58b"
    assert key_of("a" * 50) == "k" + "61" * 40


def test_the_newest_segments_are_merged_while_their_words_are_few():
    segments = [("oldest", 1), ("older", 2), ("new", MERGE_WORDS - 2), ("newest", 1)]
    assert to_merge(segments) == ["newest", "new"]


def test_too_many_small_segments_are_all_merged():
    small = [(number, MERGE_WORDS + 1) for number in range(MOST_SEGMENTS)]
    assert to_merge(small[1:]) == []
    assert to_merge([("large", 10**6), *small]) == list(range(MOST_SEGMENTS))
