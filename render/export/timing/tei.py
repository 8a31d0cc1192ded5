"""TEI's timeline. A unit names its points in `point-from` and `point-to`."""

from collections import Counter
from operator import attrgetter
from typing import NamedTuple

from lxml import etree

from glossbase.render.export.timing.spans import TO_MICROSECONDS, place_sentences
from glossbase.store.model.text import Element, seconds, times_of


class _Point(NamedTuple):
    near: float
    """Its place in the timeline: its time, or else that of its sentence's placeholder."""
    element: Element


def add_points(text: Element, losses: Counter[str]) -> Element:
    """Add the timeline's `POINT`s in order. A sentence without times gets points without any."""
    place_sentences(text, TO_MICROSECONDS)
    points: list[_Point] = []
    by_time: dict[float, Element] = {}
    for unit in text.iter("S", "W"):
        for edge, time in zip(("from", "to"), times_of(unit), strict=True):
            if time is not None:
                if time not in by_time:
                    by_time[time] = _add_point(points, near=time, time=seconds(time))
                point = by_time[time]
            elif unit.tag == "S":
                point = _add_point(points, near=float(unit.attrib[edge]))
            else:
                continue
            unit.set(f"point-{edge}", point.attrib["id"])
    points.sort(key=attrgetter("near"))
    text.extend(point.element for point in points)
    return text


def _add_point(points: list[_Point], near: float, time: str = "") -> Element:
    element = etree.Element("POINT", id=f"T{len(points) + 1}")
    if time:
        element.set("time", time)
    points.append(_Point(near, element))
    return element
