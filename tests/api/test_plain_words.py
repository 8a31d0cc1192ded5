"""Plain words are split as the text was, and find the letters of every script."""

import re

import pytest

from support import ROOT, load

SENTENCES = [
    "pelu, nari?",
    "pelu nari soka",
    "«timu» — vasa !",
    "ሰላም፡ለዓለም።",
    "ཀ་ལུ་ ང་།",
    "İstanbul istanbul Straße STRAẞE ſol ırmak",
    "\ua7c0ka \ua7c1ka ᲛᲐ მა ᎠᎡ",
    "كَتَبَ كتب שָׁלוֹם ܫܠܳܡܳܐ काल กิน ไม่ ինչո՞ւ",
    "می\u200cروم ro\ufffdma",
]
OWN_WORDS = ["etc. (lemi) mo\u00adku\u200f", "? 你好，世界 rupe , kolo"]


@pytest.fixture(scope="module")
def texts(make_archive, tmp_path_factory):
    archive = make_archive()
    split = [f"<S><FORM>{sentence}</FORM></S>" for sentence in SENTENCES]
    load(archive, tmp_path_factory.mktemp("plain"), split=split, own=OWN_WORDS)
    return archive


PLAIN = {
    "pelu, nari?": 2,
    "pelu , nari ?": 2,
    "nar*?": 2,
    "«timu» — vasa !": 1,
    "ሰላም፡ለዓለም።": 1,
    "ለዓለም": 1,
    "ཀ་ལུ།": 1,
    "\u202bpelu\u200f \u200e na\u00adri": 2,
    "etc. (lemi) moku": 1,
    "“etc.”, (lemi)!": 1,
    "etc": 0,
    "你好，世界": 1,
    "rupe , kolo": 1,
    "?": 1,
    "*.": 1,
    "istanbul": 2,
    "İSTANBUL": 2,
    "İst*": 2,
    "straße": 2,
    "strasse": 0,
    "sol": 1,
    "irmak": 0,
    "\ua7c0ka": 2,
    "\ua7c1ka": 2,
    "მა": 2,
    "ꭰꭱ": 1,
    "كتب": 1,
    "می\u200cروم": 1,
    "میروم": 0,
    "*\ufffd*": 1,
}
PATTERNS = {
    '"\ua7c0ka"': 1,
    '"moku"': 1,
    '"m..u"': 1,
    '".stanbul"%c': 2,
    '"[İ]stanbul"%c': 2,
    '"stra.e"%c': 2,
    '"كتب"%d': 2,
    '"ك.ب"%d': 2,
    '"שלום"%d': 1,
    '"ܫܠܡܐ"%d': 1,
    '"ինչու"%d': 1,
    '"میروم"%d': 1,
    '"कल"%d': 0,
    '"กน"%d': 0,
    '"ไม"%d': 0,
    '"ไม"%t': 1,
}


@pytest.mark.parametrize("search, total", (PLAIN | PATTERNS).items())
def test_hits(texts, search, total):
    assert texts.count(search) == total


@pytest.mark.parametrize("search", ["pelu , nari ?", "ሰላም፡ለዓለም።", "“etc.”, (lemi)!"])
def test_the_explained_search_has_the_same_hits(texts, search):
    assert int(texts.query(texts.explain(search)).items[0].value) == PLAIN[search]


@pytest.mark.parametrize("page", ["letters.md", "plain-words.md"])
def test_the_counts_in_the_docs(demo, page):
    content = (ROOT / "docs" / page).read_text("utf-8")
    listed = dict(re.findall(r"^\| `(.+?)` \|.*\| (\d+) \|$", content, re.MULTILINE))
    assert listed
    assert {search: str(demo.count(search)) for search in listed} == listed
