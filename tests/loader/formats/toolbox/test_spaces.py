"""No-break spaces part Toolbox's columns, or hold a gloss together."""

import pytest

from support import glossed, read, text_of

LINES = ["\\tx na    ketalo", "\\mb na    keta   -lo", "\\ge child go out -PST"]
EXPECTED = ["na/child", "keta/go out+-lo/-PST"]


def record(lines):
    return "\n".join(["\\ref s1", *lines])


@pytest.mark.parametrize("space", ["\u00a0", "\u2007", "\u202f"])
@pytest.mark.parametrize("markers", ["ge", "mb ge", "tx mb ge"])
def test_columns_that_are_padded_with_other_spaces_line_up(markers, space):
    lines = []
    for line in LINES:
        marker = line.split()[0].removeprefix("\\")
        lines.append(line.replace(" ", space) if marker in markers else line)
    reading = read(record(lines))
    assert glossed(reading.texts[0].element) == EXPECTED
    assert not reading.findings


def test_padding_as_a_web_page_writes_it_lines_up():
    lines = [line.replace("  ", "\u00a0 ") for line in LINES]
    assert glossed(text_of(record(lines))) == EXPECTED


def test_one_no_break_space_keeps_a_gloss_together():
    lines = ["\\tx na ketalo", "\\mb na keta -lo", "\\ge child go\u00a0out -PST"]
    assert glossed(text_of(record(lines))) == EXPECTED


def test_glosses_of_many_words_stay_together():
    gloss = "if they give it".replace(" ", "\u00a0")
    lines = ["\\tx na keta", "\\mb na keta", f"\\ge {gloss} {gloss}"]
    assert glossed(text_of(record(lines))) == ["na/if they give it", "keta/if they give it"]
