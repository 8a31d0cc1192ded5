"""What is taken from a text's markup, or from earlier types, is what the tree itself gives."""

import pytest

from glossbase.loader.identity.wording import speech_of, speech_of_stored
from glossbase.store.index.attribute_values import attributes_of
from glossbase.store.index.codes import FIRST_TYPE
from glossbase.store.index.segment_types import SegmentTypes
from glossbase.store.index.word_types import keys_of, strip_to_keys
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import parse_stored, serialise
from support import analysed, pangloss, text_of, words

FROM_MORPHEMES = ("word.joined", "tag")
SENTENCES = [
    "",
    words("a-b/x-y b-a/y-x a-b/x-y"),
    '<FORM>a, "b" a?</FORM>',
    '<FORM>a b&amp;c</FORM><PAUSE start="1" end="2"/>',
    "<FORM>a <FOREIGN>b</FOREIGN>-c</FORM>",
    f"<PUNC>¿</PUNC>{words('a')}<PUNC>&lt;</PUNC><PUNC>!</PUNC>{words('b')}",
    f"<FORM>um tako um</FORM>{analysed('tak-o')}",
    analysed("a-∅ ∅-a tø-ø ø ø-a n<um>ari"),
    words("n<um>ari-a/dig<AV>-x a-n<um>ari/x-dig<AV>"),
    '<W id="w1"><FORM>a</FORM></W><W id="w2"><FORM>a</FORM></W>',
    '<W><AUDIO start="1" end="2"/><FORM>a</FORM><M><AUDIO start="1" end="2"/></M></W>',
    '<W><FORM>a</FORM><ANNOT name="n" start="1">x</ANNOT></W>',
    '<W xml:lang="spa"><FORM>c</FORM><M><FORM>a</FORM><TRANSL>x</TRANSL></M></W>',
    "<W><FORM>c</FORM><M><FORM>a</FORM><TRANSL>x</TRANSL></M><TRANSL>z</TRANSL></W>",
    "<W><TRANSL>formless</TRANSL></W>",
]


def tree_and_xml(sentence):
    text = text_of(pangloss("a/x", f"<S>{sentence}</S>", "b/y a/x"))
    return text, serialise(text).decode()


@pytest.mark.parametrize("sentence", SENTENCES)
def test_the_markup_gives_the_same_keys(sentence):
    text, stored = tree_and_xml(sentence)
    assert strip_to_keys(text, Settings(), stored) == keys_of(stored, Settings())


@pytest.mark.parametrize("sentence", SENTENCES)
def test_the_markup_gives_the_same_speech(sentence):
    text, stored = tree_and_xml(sentence)
    assert speech_of_stored(text, stored).words.tolist() == speech_of(text).words.tolist()


@pytest.mark.parametrize("sentence", SENTENCES)
def test_known_morphemes_give_a_word_the_same_spelling_and_tags(sentence):
    _, stored = tree_and_xml(sentence)
    distinct = keys_of(stored, Settings()).words
    types = SegmentTypes()
    types.of_words(distinct)
    found = set()
    for name in FROM_MORPHEMES:
        layer = types.words.layers[name]
        pairs = zip(layer.types, layer.values, strict=True)
        found.update((number, name, value) for number, value in pairs)
    expected = set()
    for number, xml in enumerate(distinct, FIRST_TYPE):
        attributes = attributes_of(parse_stored(xml))
        expected.update((number, *pair) for pair in attributes if pair[0] in FROM_MORPHEMES)
    assert found == expected
