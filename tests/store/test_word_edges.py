"""Telling words from punctuation and from what is invisible, in every script."""

import sys
import unicodedata

import pytest

from glossbase.loader.text.words import split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.tokens import split_token, tokens_of
from glossbase.store.model.unicode import clean

SENTENCES = {
    "Tibetan": ("༄༅། །ཀ་ལུ་ ང་། ཀ་ལུ།མི", ["ཀ་ལུ", "ང", "ཀ་ལུ", "མི"]),
    "Ethiopic": ("ሰላም፡ለዓለም።ቤት፣ ማን፧", ["ሰላም", "ለዓለም", "ቤት", "ማን"]),
    "Myanmar": ("အိမ်၌ သူ၏၊ လာ။", ["အိမ်၌", "သူ၏", "လာ"]),
    "Armenian": ("Նա՝ սա՞ տուն։", ["Նա", "սա", "տուն"]),
    "Khmer": ("ខ្ញុំ\u200bទៅ។", ["ខ្ញុំ", "ទៅ"]),
    "Urdu": ("گھر، کون؟ ہے۔", ["گھر", "کون", "ہے"]),
    "Hebrew": ("פרופ׳ בית־ספר אמן׃", ["פרופ׳", "בית־ספר", "אמן"]),
    "Mongolian": ("ᠮᠣᠷᠢ᠂ ᠭᠡᠷ᠃", ["ᠮᠣᠷᠢ", "ᠭᠡᠷ"]),
    "Chinese": ("【你好，世界。】好", ["你好", "世界", "好"]),
    "Limbu": ("ᤕᤠ᥅ ᤁᤢ᥄", ["ᤕᤠ", "ᤁᤢ"]),
    "Adlam": ("𞥟𞤢𞤤؟", ["𞤢𞤤"]),
    "Greek": ("λόγος\u0387 θa· ka·", ["λόγος", "θa·", "ka·"]),
    "brackets": ("⟨um⟩ali ⟨ka⟩ ta（m） ka((m))", ["⟨um⟩ali", "ka", "ta（m）", "ka((m))"]),
    "a control": ("pelu \x7f timu\x7f \x9cka \x01 lo\x02.", ["pelu", "timu", "ka", "lo"]),
    "inside a word": ("ti\u00admu pe\u200blu ka\x7fla", ["timu", "pelu", "kala"]),
    "direction marks": ("\u202bبيت.\u200f \u200e -\u200e", ["بيت"]),
    "a joiner": ("می\u200cروم\u200c \u200d auf\u200clage", ["می\u200cروم", "auflage"]),
    "a final joiner": ("അവന്\u200d.", ["അവന്\u200d"]),
}
WORDS = "#a a& @ a/ *a 5% a- -a a_ ‘a’ a' !a ‖a ‡a ǂa a:b a：b a′ ma⁵⁵ ko˥ a¿ a\ufffdb"


@pytest.mark.parametrize("sentence, words", SENTENCES.values(), ids=SENTENCES)
def test_the_words_of_a_sentence(sentence, words):
    assert split_words(clean(sentence), Settings()) == words


@pytest.mark.parametrize("sentence", [sentence for sentence, _ in SENTENCES.values()])
def test_splitting_loses_only_white_space(sentence):
    tokens = tokens_of(sentence, Settings())
    parts = [part for token in tokens for part in split_token(token, Settings())]
    assert "".join(parts) == "".join(sentence.split())


def test_signs_that_words_are_spelt_with_stay():
    assert split_words(WORDS, Settings()) == WORDS.split()


def test_a_corpus_own_lists_are_all_its_punctuation():
    own = Settings(leading_punctuation="", trailing_punctuation=".")
    assert split_words("«ቤት፡ማን። λόγος· ka.\x7f", own) == ["«ቤት፡ማን።", "λόγος·", "ka"]


def test_every_stop_comma_and_bracket_that_python_knows_is_punctuation():
    names = ("FULL STOP", "COMMA", "QUESTION MARK", "DANDA", "BRACKET")
    everything = map(chr, range(sys.maxunicode + 1))
    marks = [mark for mark in everything if unicodedata.category(mark).startswith("P")]
    named = [mark for mark in marks if unicodedata.name(mark).endswith(names)]
    assert len(named) > 150
    assert [mark for mark in named if split_words(mark, Settings())] == []
