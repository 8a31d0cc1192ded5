"""What a source has beside its words is kept: events, their analysis, labels and prose."""

import pytest

from support import glossed, read, text_of

WORDS = ["na", "<<fs>>", "ketalo"]
MORPHEMES = ["na", "ke", "ketalo"]
GLOSSES = ["she", "sw", "swam"]


def textgrid(**tiers):
    """A sentence of three seconds, which the values of each tier share evenly."""
    rows = ['File type = "ooTextFile"', 'Object class = "TextGrid"', f"0 3 <exists> {len(tiers)}"]
    for name, values in tiers.items():
        rows.append(f'"IntervalTier" "{name}" 0 3 {len(values)}')
        length = 3 / len(values)
        for place, value in enumerate(values):
            rows.append(f'{place * length} {(place + 1) * length} "{value}"')
    return "\n".join(rows)


def elan(words):
    def tier(name, parent, values, refer_to):
        annotations = ""
        for place, value in enumerate(values):
            annotations += (
                f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{name}{place}" '
                f'ANNOTATION_REF="{refer_to.format(place)}">'
                f"<ANNOTATION_VALUE>{value.replace('<', '&lt;')}</ANNOTATION_VALUE>"
                "</REF_ANNOTATION></ANNOTATION>"
            )
        return f'<TIER TIER_ID="{name}" PARENT_REF="{parent}">{annotations}</TIER>'

    return f"""<ANNOTATION_DOCUMENT><TIME_ORDER>
        <TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="0"/><TIME_SLOT TIME_SLOT_ID="b" TIME_VALUE="3000"/>
        </TIME_ORDER><TIER TIER_ID="tx"><ANNOTATION>
        <ALIGNABLE_ANNOTATION ANNOTATION_ID="s" TIME_SLOT_REF1="a" TIME_SLOT_REF2="b">
        <ANNOTATION_VALUE>na ketalo</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>
        {tier("wd", "tx", words, "s")}
        {tier("mb", "wd", MORPHEMES, "wd{}")}
        {tier("gl", "mb", GLOSSES, "mb{}")}
        </ANNOTATION_DOCUMENT>"""


def tei(body, header=""):
    points = "".join(f'<when xml:id="T{time}" absolute="{time}"/>' for time in range(4))
    return (
        f"<TEI><teiHeader>{header}</teiHeader>"
        f"<text><timeline>{points}</timeline><body>{body}</body></text></TEI>"
    )


def analysed_tei(middle):
    def spans(name, values, refer_to):
        spans = ""
        for place, value in enumerate(values):
            spans += f'<span xml:id="{name}{place}" target="#{refer_to}{place}">{value}</span>'
        return f'<spanGrp type="{name}">{spans}</spanGrp>'

    utterance = f'<u><w xml:id="w0">na</w><{middle} xml:id="w1"/><w xml:id="w2">ketalo</w></u>'
    analysis = spans("mb", MORPHEMES, "w") + spans("gl", GLOSSES, "mb")
    return tei(f"<annotationBlock>{utterance}{analysis}</annotationBlock>")


def analysed_textgrid(words):
    return textgrid(tx=["na ketalo"], wd=words, mb=MORPHEMES, gl=GLOSSES)


@pytest.mark.parametrize(
    ("source", "mark", "under"),
    [
        (elan(WORDS), "EVENT", "fs"),
        (elan(["na", "<<coughs>>", "ketalo"]), "EVENT", "event"),
        (elan(["na", "<p:>", "ketalo"]), "PAUSE", "pause"),
        (analysed_textgrid(WORDS), "EVENT", "fs"),
        (analysed_textgrid(["na", "<p:>", "ketalo"]), "PAUSE", "pause"),
        (analysed_tei("vocal"), "EVENT", "vocal"),
        (analysed_tei("unclear"), "EVENT", "unclear"),
        (analysed_tei("pause"), "PAUSE", "pause"),
    ],
    ids=range(8),
)
def test_the_analysis_under_a_mark_follows_it_outside_the_words(source, mark, under):
    text = text_of(source)
    assert glossed(text) == ["na/she", "ketalo/swam"]
    following = text.xpath(f"S/{mark}/following-sibling::*[position() <= 2]")
    found = [(value.tag, value.get("name"), value.text, value.get("under")) for value in following]
    assert found == [("ANNOT", "mb", "ke", under), ("ANNOT", "gl", "sw", under)]


def test_the_analysis_under_a_pause_between_sentences_follows_it():
    spoken = ["na", "<p:>", "ketalo"]
    text = text_of(textgrid(tx=spoken, wd=spoken, mb=MORPHEMES, gl=GLOSSES))
    assert [child.tag for child in text] == ["HEADER", "S", "PAUSE", "ANNOT", "ANNOT", "S"]
    assert text.xpath("ANNOT[@under = 'pause']/text()") == ["ke", "sw"]


@pytest.mark.parametrize("first", ["", "<<fs>>"], ids=["alone", "repeated"])
def test_an_event_of_the_transcription_is_kept_once(first):
    spoken = ["na", "ketalo"]
    text = text_of(textgrid(ref=["s1"], tx=["<<fs>>", *spoken], wd=[first, *spoken]))
    items = text.xpath("S/W/FORM/text() | S/EVENT/text()")
    assert items == ["false start", "na", "ketalo"]


def test_an_event_in_place_of_a_reference_is_kept():
    text = text_of(textgrid(ref=["<<sg>>"], tx=["la la"]))
    assert text.xpath("S/EVENT/text()") == ["singing"]


def test_values_at_the_time_of_morphemes_that_fit_no_word_are_kept():
    text = text_of(textgrid(tx=["na"], mb=["ke", "su"], tone=["H", "", "", "L"]))
    assert text.xpath("//ANNOT[@name = 'tone']/text()") == ["H", "L"]


def test_the_label_of_a_morpheme_is_kept():
    text = text_of(textgrid(tx=["radiolo"], wd=["radiolo"], mb=["<<fm>radio>", "-lo"]))
    assert text.xpath("//M[ANNOT[@name = 'label'] = 'fm']/FORM/text()") == ["radio"]


def test_the_label_of_mere_punctuation_is_an_event():
    text = text_of(textgrid(tx=["na ..."], wd=["na", "<<ui>...>"]))
    assert text.xpath("S/EVENT/text()") == ["unidentifiable"]


@pytest.mark.parametrize(
    ("body", "items"),
    [
        ("<u>na <unclear/> ketalo</u>", ["na", "unclear", "ketalo"]),
        ("<u>na ke<unclear/>talo</u>", ["na", "unclear", "ketalo"]),
        ("<u><w>na</w><w><unclear> </unclear></w></u>", ["na", "unclear"]),
        ('<u>na <unclear reason="wind"/></u>', ["na", "wind"]),
        ("<u><unclear/></u>", ["unclear"]),
        ("<u>na</u><unclear/>", ["na", "unclear"]),
    ],
)
def test_an_empty_unclear_is_an_event(body, items):
    text = text_of(tei(body))
    assert text.xpath("//W/FORM/text() | //EVENT[@type = 'unclear']/text()") == items


def test_a_tei_event_keeps_its_attributes_and_its_own_speaker():
    gap = '<gap who="#p2" reason="name" extent="2 words"><desc>left out</desc></gap>'
    text = text_of(tei(f"<u>na {gap}</u>", header='<person xml:id="p2" n="Bo"/>'))
    expected = {"type": "gap", "who": "Bo", "reason": "name", "extent": "2 words"}
    assert dict(text.find("S/EVENT").attrib) == expected


def test_prose_between_tei_utterances_is_a_note():
    text = text_of(tei("<div><head>The <hi>flood</hi></head><u>na</u><p>Tape ends.</p></div>"))
    notes = [(note.get("kindOf"), note.text) for note in text.iterfind("NOTE")]
    assert notes == [("head", "The flood"), ("p", "Tape ends.")]


def test_a_tei_span_keeps_the_text_in_and_after_its_markup():
    spans = '<spanGrp type="translation"><span>She <hi>swam</hi> off.</span></spanGrp>'
    text = text_of(tei(f"<annotationBlock><u>ketalo</u>{spans}</annotationBlock>"))
    assert text.findtext("S/TRANSL") == "She swam off."


def test_what_tei_says_of_a_speaker_is_metadata():
    person = '<person n="A" age="61"><occupation>weaver</occupation></person>'
    text = text_of(tei("<u>na</u>", header=person))
    facts = {fact.get("name"): fact.text for fact in text.iterfind("HEADER/META")}
    assert facts == {"speaker age": "A: 61", "speaker occupation": "A: weaver"}


def test_tei_spans_that_describe_each_other_are_read():
    spans = (
        '<spanGrp type="x"><span from="T1" to="T2">a<spanGrp type="y">'
        '<span xml:id="b" from="T1" to="T2">b</span></spanGrp></span></spanGrp>'
        '<spanGrp type="x"><span target="b">c</span></spanGrp>'
    )
    text = text_of(tei(f'<u start="T0" end="T3">na</u>{spans}'))
    assert sorted(text.xpath("//ANNOT/text()")) == ["a", "b", "c"]


@pytest.mark.parametrize(("written", "start"), [("-0:30", "-30"), ("-1:30", "-90"), ("0:30", "30")])
def test_a_minus_sign_goes_for_the_whole_time(written, start):
    text = text_of(tei('<u start="T1">na</u>').replace('absolute="1"', f'absolute="{written}"'))
    assert text.xpath("S/AUDIO/@start") == [start]


def test_a_minus_sign_inside_a_time_is_reported():
    reading = read(tei('<u start="T1">na</u>').replace('absolute="1"', 'absolute="1:-30"'))
    assert "“1:-30” is not a time" in reading.findings[0].message
