"""Files as people save them, damaged files, and the limits."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from glossbase import InputError
from glossbase.loader.metadata.table import read_table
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
WORDS = st.lists(st.sampled_from([*"akŋɛ'ʔ", "m̃", "é", "˥", "ж"]), min_size=1, max_size=6).map(
    "".join
)


def stored(content, **options):
    reading = read(content, **options)
    return etree.tostring(reading.texts[0].element if reading.texts else reading.dictionary)


@pytest.mark.parametrize("format", SAMPLES)
def test_every_way_of_saving_gives_the_clean_result(format):
    sample = SAMPLES[format].replace("child", "chíld")
    assert [way for way, save in WAYS.items() if stored(save(sample)) != stored(sample)] == []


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
    write(tmp_path, "private.txt", "zuzu"), write(tmp_path, "in/a.dtd", '<!ENTITY ng "ŋ">')
    text = pangloss("<S><FORM>a&ng;</FORM></S>")
    assert glossed(
        text_of(write(tmp_path, "in/a.xml", f'<!DOCTYPE TEXT SYSTEM "a.dtd">{text}'))
    ) == ["aŋ"]
    with pytest.raises(InputError):
        read(
            write(
                tmp_path,
                "in/b.xml",
                f'<!DOCTYPE TEXT [<!ENTITY ng SYSTEM "../private.txt">]>{text}',
            )
        )


def test_growing_entities_and_deep_nesting_are_refused():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    with pytest.raises(InputError, match="entit"):
        read(
            f'<!DOCTYPE TEXT [<!ENTITY e0 "ha">{entities}]>' + pangloss("<S><FORM>&e10;</FORM></S>")
        )
    with pytest.raises(InputError, match="256"):
        read(pangloss("<S>" * 400 + "</S>" * 400))


@pytest.mark.parametrize(
    "content",
    [
        b"name,genre,date\nt,song,2001-02-13\n",
        "\ufeffName;Genre;Date\r\nt;song;13.02.2001\r\n".encode(),
        "Our texts\n\nname\tgenre\tdate\n\t\t\nt\tsong\t13 February 2001\n".encode("utf-16"),
    ],
)
def test_a_metadata_table_however_it_was_saved(tmp_path, content):
    assert read_table(write(tmp_path, "table.csv", content)).rows["t"] == {
        "name": ["t"],
        "genre": ["song"],
        "date": ["2001-02-13"],
    }


@given(
    st.lists(st.lists(st.tuples(WORDS, WORDS), min_size=1, max_size=3), min_size=1, max_size=5),
    st.booleans(),
)
def test_toolbox_gives_back_what_was_laid_out_in_columns(words, by_bytes):
    def padded(*cells):
        sizes = [len(cell.encode() if by_bytes else cell) for cell in cells]
        return [cell + " " * (max(sizes) - size) for cell, size in zip(cells, sizes, strict=True)]

    words = [
        [("-" * (n > 0) + form, "-" * (n > 0) + gloss) for n, (form, gloss) in enumerate(word)]
        for word in words
    ]
    columns = [
        padded(
            "".join(form.strip("-") for form, _ in word),
            *map(" ".join, zip(*(padded(*m) for m in word), strict=True)),
        )
        for word in words
    ]
    tx, mb, ge = map(" ".join, zip(*columns, strict=True))
    text = text_of(f"\\id t\n\\ref 1\n\\tx {tx}\n\\mb {mb}\n\\ge {ge}\n")
    assert glossed(text) == ["+".join(map("/".join, word)) for word in words]


@given(
    st.lists(WORDS | st.sampled_from(['"', "!", "=", "[1]", "2"]), min_size=1, max_size=5).map(
        "".join
    )
)
def test_a_textgrid_label_is_read_as_it_was_written(label):
    content = TEXTGRID.replace("The child swam.", label.replace('"', '""'))
    assert text_of(content).findtext("S/TRANSL") == label


@pytest.mark.parametrize("format", SAMPLES)
@given(st.data())
def test_damage_gives_a_reading_or_an_error_of_our_own(format, data):
    sample = SAMPLES[format]
    start = data.draw(st.integers(0, len(sample)))
    damaged = (
        sample[:start]
        + data.draw(st.text('\\ \n"1-a', max_size=2))
        + sample[start + data.draw(st.integers(0, 9)) :]
    )
    try:
        reading = read(damaged)
    except InputError as error:
        assert "has a structure that Glossbase can't read" not in error.cause
    else:
        assert not reading or not any(
            text.element.xpath("//W[not(FORM)]") for text in reading.texts
        )
