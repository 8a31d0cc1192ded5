from glossbase.render.export import escapes


def test_latex_makes_no_ligature_of_a_doubled_mark():
    assert escapes.latex("a--b//c") == "a-{}-b/{}/c"


def test_an_apostrophe_in_a_transcription_stays_straight():
    assert escapes.latex_form("o'o") == r"o\textquotesingle{}o"


def test_rtf_writes_a_letter_beyond_sixteen_bits_as_two_signed_units():
    # U+10000 is D800 DC00 in UTF-16.
    assert escapes.rtf("\U00010000") == f"\\u{0xD800 - 0x10000}?\\u{0xDC00 - 0x10000}?"


def test_a_cues_id_is_neither_a_comment_nor_a_line_of_times():
    assert escapes.vtt_id("NOTE 1 --> 2") == "_NOTE 1 -> 2"
