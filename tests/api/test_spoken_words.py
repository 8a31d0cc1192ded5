"""What a transcription shows can be found: its words, and the punctuation after them."""

import pytest

from support import analysed, pangloss, words, write

SENTENCES = [
    f"<S><FORM>tanigo wera.</FORM>{analysed('tanik-o ∅-wera')}</S>",
    f"<S><FORM>eee, sulugo ni lobze ?</FORM>{analysed('suluk-o-ni lops-e')}</S>",
    "<S><FORM>“pelu, nari?!” ma'u ke:tso ma˧˥ bolo-ka …</FORM></S>",
    "<S><FORM>soka... timu።ዜና፡ልዩ</FORM></S>",
    f"<S>{words('kolo')}<PUNC>;</PUNC><PUNC place='left'>«</PUNC>{words('rupe')}<PUNC>»</PUNC></S>",
    f"<S><FORM>Vasa: mira!</FORM>{words('vasa: mira')}</S>",
    "<S><FORM>ปลากินข้าว</FORM></S>",
]
LONG_VOWELS = 'trailing_punctuation = ".,/"'


@pytest.fixture(scope="module")
def loaded(make_archive, tmp_path_factory):
    archive = make_archive()
    folder = tmp_path_factory.mktemp("spoken")
    report = archive.load(write(folder, "t.xml", pangloss(*SENTENCES)), "c")
    long = write(folder, "long.xml", pangloss("<S><FORM>ka: ka/ zu.</FORM></S>"))
    archive.load(long, "long", settings=write(folder, "long.toml", LONG_VOWELS))
    return archive, report


def matches(loaded, pattern):
    archive, _ = loaded
    return " ".join(hit.match for hit in archive.hits(pattern))


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("tanigo wera", "tanigo wera"),
        ("taniko", ""),
        ('[word.joined="taniko|wera"]', "tanigo wera"),
        ('[word="lobze" & morph="lops"]', "lobze"),
    ],
)
def test_a_word_is_found_as_it_was_spoken(loaded, pattern, expected):
    assert matches(loaded, pattern) == expected


@pytest.mark.parametrize(
    ("mark", "expected"),
    [
        (r"\?", "lobze nari"),
        ("!", "nari mira"),
        (r"\.", "wera zu"),
        (r"\.\.\.|…", "bolo-ka soka"),
        (",", "pelu"),
        ("።", "timu"),
        (";|»", "kolo rupe"),
        ("«|“", ""),
        (":", ""),
        ("/", "ka"),
    ],
)
def test_the_punctuation_after_a_word(loaded, mark, expected):
    assert matches(loaded, f'[punct.after="{mark}"]') == expected


@pytest.mark.parametrize(
    ("asked", "sentences"),
    [
        ("wera", 1),
        ("WERA", 1),
        ("eee", 1),
        ("sulugo ni", 1),
        (r"tanigo wera\.", 1),
        ("pelu", 1),
        ("nari", 1),
        ("wer", 0),
        ("ma", 0),
        ("tso", 0),
        ("bolo", 0),
        ("ma'u", 1),
        ("ma˧˥", 1),
        ("ዜና", 1),
        ("กิน", 1),
        ("ka:", 1),
    ],
)
def test_a_transcription_is_searched_for_whole_words(loaded, asked, sentences):
    archive, _ = loaded
    assert archive.count(f'<s> [] :: transcription="{asked}"') == sentences


def test_a_mark_that_the_corpus_spells_with_is_no_edge(loaded):
    archive, _ = loaded
    assert archive.count('<s> [] :: transcription="ka zu"', corpus="long") == 0
    assert archive.count('<s> [] :: transcription="ka/ zu"', corpus="long") == 1
    assert archive.count('<s> [] :: transcription="ka(?= ka)|ka(?=:)"', corpus="long") == 0


@pytest.mark.parametrize("glosses", [False, True])
@pytest.mark.parametrize(
    ("pattern", "line"),
    [
        ("sulugo", ("eee", "sulugo", "ni lobze")),
        ("lobze", ("eee sulugo ni", "lobze", "")),
        ("sulugo lobze", ("eee", "sulugo ni lobze", "")),
    ],
)
def test_a_concordance_quotes_the_words_that_have_no_analysis(loaded, pattern, line, glosses):
    archive, _ = loaded
    (hit,) = archive.hits(pattern, glosses=glosses)
    assert (hit.left, hit.match, hit.right) == line


def test_a_load_says_how_many_words_have_no_analysis(loaded):
    _, report = loaded
    (finding,) = report.findings
    assert finding.sentence == "s2"
    assert finding.message.startswith("“eee” pairs with no analysed word (in this text: 2)")
