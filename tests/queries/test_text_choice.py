"""Choosing texts with `--where`, on records alone."""

import pytest

from glossbase.queries.text_choice import conditions, select
from glossbase.store.errors import UsageError
from glossbase.store.model.records import Origin, StoredFile, TextInfo

FILE = StoredFile(sha256="0", name="file", size=0)


def text(id, metadata, recording=None, glossed=False):
    return TextInfo(
        corpus="c",
        id=id,
        title="",
        language="qaa",
        access="public",
        metadata=metadata,
        sentences=0,
        words=0,
        morphemes=0,
        glossed=glossed,
        duration=0,
        stored=FILE,
        origin=Origin(FILE, format="elan", place=""),
        changed="",
        recording=recording,
    )


TEXTS = [
    text("dog", {"genre": ["Story"], "speaker": ["Éa", "Bo"], "date": ["1998"]}, recording=FILE),
    text("fish", {"genre": ["song"], "speaker": ["Bo"], "date": ["1998-09-05"]}, glossed=True),
    text("rain", {"genre": ["song?"], "Village": ["Namu"], "date": ["2005-06-30T10:00"]}),
    text("sun", {"format": ["tape"], "date": ["long ago"]}),
]


def chosen(*where):
    return " ".join(text.id for text in select(TEXTS, where, TEXTS))


@pytest.mark.parametrize(
    ("where", "ids"),
    [
        ([], "dog fish rain sun"),
        (["genre=STORY"], "dog"),
        (["speaker = éa"], "dog"),
        (["village=Namu"], "rain"),
        (["genre=so*"], "fish rain"),
        (["genre=son?"], ""),
        (["genre=song?"], "rain"),
        (["genre=[s]ong"], ""),
        (["genre=song", "genre=story"], "dog fish"),
        (["genre=song*", "speaker=Bo"], "fish"),
        (["speaker!=Éa"], "fish rain sun"),
        (["genre!=song", "genre!=story"], "rain sun"),
        (["id=dog"], "dog"),
        (["text=Dog"], ""),
        (["text=D*"], "dog"),
        (["recording=yes"], "dog"),
        (["glossed=False"], "dog rain sun"),
        (["format=elan"], "dog fish rain sun"),
        (["format=tape"], "sun"),
    ],
    ids=ascii,
)
def test_conditions_choose(where, ids):
    assert chosen(*where) == ids


@pytest.mark.parametrize(
    ("dates", "ids"),
    [
        ("1998", "dog fish"),
        ("1998-09-05", "dog fish"),
        ("1998-10", "dog"),
        ("1990..1998-08", "dog"),
        ("1998-09-06..", "dog rain"),
        ("..2005-06", "dog fish rain"),
        ("1999 .. 2005-06-29", ""),
        ("long*", "sun"),
    ],
)
def test_a_date_passes_if_some_day_of_it_would(dates, ids):
    assert chosen(f"date={dates}") == ids


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("song", "write FIELD=VALUE"),
        ("vilage=Namu", "did you mean “village”"),
        ("zzz=1", "the fields are text, .*, village"),
        ("recording=maybe", "recording=yes or recording=no"),
        ("date=98", "not a date or a range"),
    ],
)
def test_a_mistake_is_refused_rather_than_choosing_nothing(condition, message):
    with pytest.raises(UsageError, match=message):
        chosen(condition)


def test_any_field_is_accepted_when_there_are_no_texts_to_check_it_by():
    assert select(TEXTS, ["zzz=1"], everything=None) == []


def test_a_mapping_gives_a_condition_for_each_value():
    where = {"genre": ["song", "story"], "date": 1998}
    assert conditions(where) == ["genre=song", "genre=story", "date=1998"]


@pytest.mark.parametrize("date", ["2004-13-45", "2004-02-30", "2004/02/30", "2004 Feb 30"])
def test_an_impossible_date_is_in_no_range(date):
    texts = [text("odd", {"date": [date]})]
    assert not select(texts, ["date=2004"], texts)
    assert not select(texts, ["date=2000..2010"], texts)
    assert select(texts, ["date=2004*"], texts) == texts
