"""Fitting times to what each format demands."""

from collections import Counter

from lxml import etree

from glossbase.render.export.timing import elan, praat, tei, transcriber
from glossbase.render.export.timing.spans import TO_MILLISECONDS, place_sentences, span_of


def unit(tag, start, end, *parts, who=None):
    element = etree.Element(tag)
    if who:
        element.set("who", who)
    if start is not None:
        etree.SubElement(element, "AUDIO", start=str(start), end=str(end))
    element.extend(parts)
    return element


def text_with(*sentences):
    return unit("TEXT", None, None, *sentences)


def spans(text, tag):
    return [span_of(element) for element in text.iter(tag)]


def test_an_untimed_sentence_takes_half_the_gap_and_at_most_a_second():
    untimed = [unit("S", None, None), unit("S", None, None)]
    text = text_with(unit("S", 0, 1), untimed[0], unit("S", 2, 3), untimed[1], unit("S", 9, 10))
    assert place_sentences(text, TO_MILLISECONDS) == untimed
    assert spans(text, "S") == [(0, 1), (1, 1.5), (2, 3), (3, 4), (9, 10)]


def test_only_a_speaker_who_overlaps_itself_gets_a_second_lane():
    text = text_with(
        unit("S", 0, 2, who="A"),
        unit("S", 1, 3, who="B"),
        unit("S", 1, 3, who="A"),
        unit("S", 2, 4, who="A"),
    )
    place_sentences(text, TO_MILLISECONDS)
    assert [sentence.get("lane") for sentence in text] == ["", "", "#2", ""]


def test_praat_shares_a_sentence_among_its_words_if_one_has_no_times():
    text = text_with(unit("S", 1, 4, unit("W", 1, 1.2), unit("W", None, None)))
    losses = Counter()
    praat.add_intervals(text, losses)
    assert spans(text, "W") == [(1, 2.5), (2.5, 4)]
    assert +losses == {"missing times of words and morphemes, which got equal shares": 2}


def test_word_times_that_leave_their_sentence_are_counted_as_lost():
    text = text_with(unit("S", 1, 3, unit("W", 1, 2), unit("W", 2, 5)))
    losses = Counter()
    elan.add_slots(text, losses)
    assert +losses == {"times of words and morphemes that overlap or lie outside their sentence": 2}


def test_elan_fills_the_gaps_around_a_timed_word():
    text = text_with(unit("S", 1, 4, unit("W", 2, 3)))
    elan.add_slots(text, Counter())
    times = {slot.get("id"): int(slot.get("value")) for slot in text.iter("SLOT")}
    words = [(times[word.get("slot1")], times[word.get("slot2")]) for word in text.iter("W")]
    assert words == [(1000, 2000), (2000, 3000), (3000, 4000)]
    assert list(times.values()) == [1000, 2000, 3000, 4000]


def test_a_turn_ends_where_the_next_starts_and_silence_is_a_turn():
    text = text_with(unit("S", 1, 3, who="A"), unit("S", 2, 4, who="B"), unit("S", 2, 4, who="C"))
    losses = Counter()
    transcriber.add_turns(text, losses)
    assert spans(text, "TURN") == [(0, 1), (1, 2), (2, 4)]
    assert [turn.xpath("S/@who") for turn in text] == [[], ["A"], ["B", "C"]]
    assert +losses == {"ends of sentences that overlap another": 1}


def test_tei_has_one_point_for_a_time_and_invents_no_times():
    text = text_with(unit("S", 0, 1), unit("S", 1, 2), unit("S", None, None), unit("S", 8, 9))
    tei.add_points(text, Counter())
    times = [point.get("time") for point in text.iter("POINT")]
    assert times == ["0", "1", "2", None, None, "8", "9"]
    assert text[0].get("point-to") == text[1].get("point-from")
