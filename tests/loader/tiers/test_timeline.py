"""Reading times, estimating the missing ones, and finding what lies at one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase.loader.tiers.model import Annotation, Document
from glossbase.loader.tiers.timeline import Index, adopt, interpolate, parse_time


@pytest.mark.parametrize(
    ("written", "time"),
    [("1.5", 1.5), ("1,5", 1.5), ("2:03", 123), ("01:00:02.5", 3602.5), (" ", None), (None, None)],
)
def test_a_time_is_a_number_or_a_clock_time(written, time):
    document = Document()
    assert parse_time(written, document, line=7) == time
    assert document.findings == []


@pytest.mark.parametrize("written", ["soon", "nan", "inf", "1.2.3", "1:"])
def test_anything_else_is_reported_with_its_line(written):
    document = Document()
    assert parse_time(written, document, line=7) is None
    (finding,) = document.findings
    assert str(finding) == f"line 7: “{written}” is not a time, and is left out"


@pytest.mark.parametrize(
    ("times", "filled"),
    [
        ([0, None, None, 6], [0, 2, 4, 6]),
        ([None, None, 5, None], [3, 4, 5, 6]),
        ([None, None], [1, 2]),
        ([], []),
    ],
)
def test_unknown_times_are_spread_evenly(times, filled):
    assert interpolate(times) == filled


def test_what_overlaps_most_is_found():
    index = Index([((0, 4), "first"), ((4, 8), "second")])
    assert index.at((1, 5)) == "first"
    assert index.at((3, 7)) == "second"
    assert index.at((8, 9)) is None


def test_of_two_that_contain_an_extent_the_shorter_is_found():
    index = Index([((0, 3), "short"), ((1, 10), "long")])
    assert index.at((1, 2)) == "short"


def test_a_point_on_a_boundary_belongs_to_what_starts_there():
    index = Index([((3, 4), "before"), ((4, 8), "after")])
    assert index.at((4, 4)) == "after"


def test_an_extent_that_ends_before_it_starts_is_found_at_its_start():
    index = Index([((0, 4), "first"), ((4, 8), "second")])
    assert index.at((6, 1)) == "second"


def test_whole_wants_containment_but_allows_for_rounding():
    index = Index([((1, 4), "it")])
    assert index.at((1, 4.001), whole=True) == "it"
    assert index.at((1, 4.01), whole=True) is None
    assert index.at((3.999, 6)) is None


@st.composite
def extents(draw):
    start = draw(st.integers(0, 20))
    return start, start + draw(st.integers(1, 10))


@given(entries=st.lists(extents(), min_size=1, max_size=8), wanted=extents())
def test_the_index_finds_as_large_an_overlap_as_a_scan_does(entries, wanted):
    def shared_seconds(extent):
        return len(set(range(*extent)) & set(range(*wanted)))

    found = Index((extent, extent) for extent in entries).at(wanted)
    most = max(map(shared_seconds, entries))
    if most:
        assert shared_seconds(found) == most
    else:
        assert found is None


def test_only_a_child_with_a_time_and_no_parent_is_adopted():
    parent = Annotation("sentence", extent=(0, 4))
    other = Annotation("other sentence")
    orphan = Annotation("a", extent=(1, 2))
    linked = Annotation("b", extent=(1, 2), parent=other)
    untimed = Annotation("c")
    adopt([parent], [orphan, linked, untimed])
    assert [orphan.parent, linked.parent, untimed.parent] == [parent, other, None]


def test_an_affix_that_takes_no_time_goes_to_the_word_on_its_marked_side():
    words = [Annotation("guldə", extent=(1, 2)), Annotation("buden", extent=(2, 3))]
    affixes = [Annotation("-∅", extent=(2, 2)), Annotation("∅-", extent=(2, 2))]
    adopt(words, affixes)
    assert [affix.parent for affix in affixes] == words


def test_a_gloss_that_takes_no_time_stays_with_its_morpheme():
    morphemes = [Annotation("gu", extent=(1, 2)), Annotation("-∅", extent=(2, 2))]
    gloss = Annotation("-3PL", extent=(2, 2))
    adopt([*morphemes, Annotation("bu", extent=(2, 3))], [gloss])
    assert gloss.parent is morphemes[1]
