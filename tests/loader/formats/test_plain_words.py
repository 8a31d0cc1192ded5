"""A word that is known from its markup is stored just as one that is walked through."""

import pytest
from lxml import etree

from glossbase.loader.formats.pangloss import units
from glossbase.loader.formats.pangloss.plain_words import PlainWords, plain_words_of
from glossbase.store.model.text import serialise
from support import pangloss, read

TIDY = '<W><FORM>a b</FORM><M class="n"><FORM>m̃</FORM><TRANSL xml:lang="en">x</TRANSL></M></W>'
INDENTED = "\n <W>\n\t<FORM>a</FORM> <M> <FORM>b</FORM>\n</M>\n</W>\n"
OTHERS = [
    *(
        f"<W><FORM>{value}</FORM></W>"
        for value in (
            *("", " ", " a", "a ", "a  b", "a\nb", "a&#13;b", "a\u00a0b", "a\ufeff", "e\u0301"),
            *("&lt;\u0338", "\u0338", "a <FOREIGN>b</FOREIGN> <FOREIGN>c</FOREIGN>"),
        )
    ),
    *(
        f"<W {attribute}><FORM>a</FORM><TRANSL {attribute}>b</TRANSL></W>"
        for attribute in (
            *('class=""', 'class=" n"', 'class="n  v"', 'class="n&#9;v"', 'class="e\u0301"'),
            *('lang="eng"', 'xml:lang="en"', 'xml:lang="eng"', 'xmlns="x"', 'xmlns:x="x" x:a="b"'),
        )
    ),
    "<W/>",
    "<W> </W>",
    "<W>a<TRANSL>b</TRANSL></W>",
    "<W><M><FORM>a</FORM>b</M></W>",
    "<W><M><M><FORM>a</FORM></M></M></W>",
    "<W><W><FORM>a</FORM></W></W>",
    '<W><AUDIO start="1,50" end="x"/><FORM>a</FORM></W>',
    "<TRANSCR><W><FORM>a</FORM></W></TRANSCR>",
    "<WORDLIST><W><FORM>a</FORM></W></WORDLIST>",
    "<S><W><FORM>a</FORM></W></S>",
    "<M><FORM>a</FORM></M>",
    '<PUNC type="comma"/>',
    "loose",
]


def stored_and_reported(content):
    reading = read(content)
    (text,) = reading.texts
    return serialise(text.element), text.lines, reading.findings


@pytest.mark.parametrize("part", [TIDY, INDENTED, *OTHERS])
def test_the_walk_gives_the_same(part, monkeypatch):
    rows = [part, part + TIDY, INDENTED + part, TIDY + part + INDENTED]
    content = pangloss(*(f"<S>{row}</S>" for row in rows))
    quickly = stored_and_reported(content)
    monkeypatch.setattr(units, "plain_words_of", lambda sentence: PlainWords())
    assert quickly == stored_and_reported(content)


def test_tidy_and_indented_words_need_no_walk():
    tidy = etree.fromstring(f"<S><FORM> a </FORM>{TIDY}{TIDY}</S>")
    assert plain_words_of(tidy) == PlainWords(2)
    indented = etree.fromstring(f"<S>{INDENTED}</S>")
    assert plain_words_of(indented) == PlainWords(1, "<W><FORM>a</FORM><M><FORM>b</FORM></M></W>")
