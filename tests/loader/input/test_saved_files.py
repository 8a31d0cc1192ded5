"""Files as people save them, damaged files, and the limits."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from glossbase import InputError
from samples import DICTIONARIES, TEXTGRID, TEXTS
from support import glossed, pangloss, read, text_of, write

SAMPLES = TEXTS | DICTIONARIES
WAYS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "UTF-16 that says UTF-8": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "utf_8": lambda text: text.replace("UTF-8", "utf_8").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "empty lines": lambda text: f"\n\n{text}\n\n".encode(),
}
LETTERS = st.sampled_from([*"akŋɛ'ʔ", "m̃", "é", "˥", "ж"])
FORMS = st.lists(LETTERS, min_size=1, max_size=6).map("".join)
# A word is a list of morphemes, each with a form and a gloss.
GLOSSED_WORDS = st.lists(st.tuples(FORMS, FORMS), min_size=1, max_size=3)
PRAAT_SIGNS = st.sampled_from(['"', "!", "=", "[1]", "2"])
LABELS = st.lists(FORMS | PRAAT_SIGNS, min_size=1, max_size=5).map("".join)


def stored(content):
    reading = read(content)
    root = reading.texts[0].element if reading.texts else reading.dictionary
    return etree.tostring(root)


@pytest.mark.parametrize("format", SAMPLES)
def test_every_way_of_saving_gives_the_clean_result(format):
    sample = SAMPLES[format].replace("child", "chíld")
    clean = stored(sample)
    differing = [way for way, save in WAYS.items() if stored(save(sample)) != clean]
    assert differing == []


def test_a_legacy_code_page_is_named_and_can_be_settled():
    content = "\\id t\n\\ref 1\n\\tx жук ёж\n".encode("cp1251")
    assert glossed(text_of(content, encoding="cp1251")) == ["жук", "ёж"]
    try:
        said = " ".join(map(str, read(content).findings))
    except InputError as error:
        said = str(error)
    assert "--encoding" in said


@pytest.mark.parametrize(
    "format", [name for name, text in SAMPLES.items() if text.startswith(("<", "File"))]
)
def test_a_file_that_is_cut_short_is_refused(format):
    with pytest.raises(InputError, match=r"^cut\b.*(cut short|ends)"):
        read(SAMPLES[format][:-40], name="cut")


def test_only_a_dtd_in_the_same_folder_is_read(tmp_path):
    write(tmp_path, "private.txt", "zuzu")
    write(tmp_path, "in/a.dtd", '<!ENTITY ng "ŋ">')
    text = pangloss("<S><FORM>a&ng;</FORM></S>")
    with_dtd = write(tmp_path, "in/a.xml", f'<!DOCTYPE TEXT SYSTEM "a.dtd">{text}')
    assert glossed(text_of(with_dtd)) == ["aŋ"]

    doctype = '<!DOCTYPE TEXT [<!ENTITY ng SYSTEM "../private.txt">]>'
    with_other_file = write(tmp_path, "in/b.xml", doctype + text)
    with pytest.raises(InputError):
        read(with_other_file)


def test_growing_entities_are_refused():
    entities = '<!ENTITY e0 "ha">'
    for number in range(10):
        ten_of_the_last = f"&e{number};" * 10
        entities += f'<!ENTITY e{number + 1} "{ten_of_the_last}">'
    with pytest.raises(InputError, match="entit"):
        read(f"<!DOCTYPE TEXT [{entities}]>" + pangloss("<S><FORM>&e10;</FORM></S>"))


def test_deep_nesting_is_refused():
    with pytest.raises(InputError, match="256"):
        read(pangloss("<S>" * 400 + "</S>" * 400))


def with_hyphens(word):
    """The word with every morpheme but the first marked as a suffix."""
    stem, *suffixes = word
    return [stem] + [(f"-{form}", f"-{gloss}") for form, gloss in suffixes]


def in_columns(columns, by_bytes):
    """Lay out columns of cells side by side, and return the lines."""
    padded_columns = []
    for cells in columns:
        sizes = [len(cell.encode() if by_bytes else cell) for cell in cells]
        width = max(sizes)
        padded = [cell + " " * (width - size) for cell, size in zip(cells, sizes, strict=True)]
        padded_columns.append(padded)
    return [" ".join(cells) for cells in zip(*padded_columns, strict=True)]


@given(st.lists(GLOSSED_WORDS, min_size=1, max_size=5), st.booleans())
def test_toolbox_gives_back_what_was_laid_out_in_columns(words, by_bytes):
    columns = []
    expected = []
    for word in words:
        spoken = "".join(form for form, _ in word)
        morphemes = with_hyphens(word)
        forms, glosses = in_columns(morphemes, by_bytes)
        columns.append([spoken, forms, glosses])
        expected.append("+".join(f"{form}/{gloss}" for form, gloss in morphemes))
    tx, mb, ge = in_columns(columns, by_bytes)
    text = text_of(f"\\id t\n\\ref 1\n\\tx {tx}\n\\mb {mb}\n\\ge {ge}\n")
    assert glossed(text) == expected


@given(LABELS)
def test_a_textgrid_label_is_read_as_it_was_written(label):
    content = TEXTGRID.replace("The child swam.", label.replace('"', '""'))
    assert text_of(content).findtext("S/TRANSL") == label


@pytest.mark.parametrize("format", SAMPLES)
@given(st.data())
def test_damage_gives_a_reading_or_an_error_of_our_own(format, data):
    sample = SAMPLES[format]
    start = data.draw(st.integers(0, len(sample)))
    inserted = data.draw(st.text('\\ \n"1-a', max_size=2))
    end = start + data.draw(st.integers(0, 9))
    try:
        reading = read(sample[:start] + inserted + sample[end:])
    except InputError as error:
        assert "has a structure that Glossbase can't read" not in error.cause
        return
    for text in reading.texts if reading else []:
        assert text.element.xpath("//W[not(FORM)]") == []
