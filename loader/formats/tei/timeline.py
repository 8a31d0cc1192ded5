"""A TEI timeline. Its points are absolute, relative to another, or only ordered."""

import re
from typing import NamedTuple

from glossbase.loader.formats.elements import XML_ID
from glossbase.loader.formats.tei.markup import pointer
from glossbase.loader.tiers.model import Annotation, Document
from glossbase.loader.tiers.timeline import interpolate, parse_time
from glossbase.store.model.text import Element

_SECONDS_IN_UNIT = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": 3600.0}
# What stands around the time in `2001-02-03T00:01:02Z`.
_DATE_AND_ZONE = re.compile("^.*T|Z$")
# What stands around the number in `PT1.5S`, and TEI's word for no interval.
_DURATION_MARKS = re.compile("^PT|S$|^unknown$")
_NUMBER = re.compile(r"\d+(\.\d+)?")


class _Interval(NamedTuple):
    """Where a point lies, counted from another."""

    since: str
    seconds: float


class _Position(NamedTuple):
    time: float | None
    estimate: float | None
    """A point with no time has this too, from its place among the others."""


class Timeline:
    """The points of all the timelines of one text."""

    def __init__(self, root: Element, document: Document) -> None:
        self._document = document
        self._times: dict[str, float | None] = {}
        self._estimates: dict[str, float] = {}
        for timeline in root.iter("{*}timeline"):
            self._read(timeline)

    def place(self, annotation: Annotation, start: str, end: str) -> None:
        """Give an annotation the times of two points. A name that is no point may be a time."""
        first = self._position(start, annotation.line)
        last = self._position(end, annotation.line)
        annotation.start = first.time
        annotation.end = last.time
        estimates = [point.estimate for point in (first, last) if point.estimate is not None]
        if estimates:
            annotation.extent = (estimates[0], estimates[-1])

    def _position(self, name: str, line: int | None) -> _Position:
        if name in self._times or not name:
            return _Position(self._times.get(name), self._estimates.get(name))
        if _NUMBER.fullmatch(name):
            return _Position(time=float(name), estimate=float(name))
        self._document.report("reference", f"“{name}” is neither on the timeline nor a unit", line)
        return _Position(time=None, estimate=None)

    def _read(self, timeline: Element) -> None:
        points = {}
        for point in timeline.iter("{*}when"):
            name = point.get(XML_ID) or point.get("id", "")
            points[name] = point
        intervals = self._read_points(timeline, points)
        # Where all that is known is zero, the points are only ordered.
        has_intervals = any(interval.seconds for interval in intervals.values())
        if has_intervals or any(self._times.values()):
            self._resolve(intervals, points)
        estimates = interpolate([self._times[name] for name in points])
        self._estimates.update(zip(points, estimates, strict=True))

    def _read_points(self, timeline: Element, points: dict[str, Element]) -> dict[str, _Interval]:
        """Keep the times of the absolute points, and return the intervals of the relative ones."""
        origins = {pointer(timeline.get("origin"))}
        if len(points) > 1:
            origins.add(next(iter(points)))
        intervals = {}
        for name, point in points.items():
            unit = point.get("unit", timeline.get("unit", "s"))
            scale = _SECONDS_IN_UNIT.get(unit, 1.0)
            self._times[name] = self._absolute_time(point, scale)
            if self._times[name] is not None:
                continue
            interval = self._interval(point, scale)
            if interval is not None:
                intervals[name] = interval
            elif name in origins:
                intervals[name] = _Interval(since="", seconds=0.0)
        return intervals

    def _absolute_time(self, point: Element, scale: float) -> float | None:
        written = _DATE_AND_ZONE.sub("", point.get("absolute", ""))
        time = parse_time(written, self._document, point.sourceline)
        is_clock_time = ":" in written
        if time is None or is_clock_time:
            return time
        return time * scale

    def _interval(self, point: Element, scale: float) -> _Interval | None:
        written = _DURATION_MARKS.sub("", point.get("interval", ""))
        length = parse_time(written, self._document, point.sourceline)
        if length is None:
            return None
        return _Interval(since=pointer(point.get("since")), seconds=length * scale)

    def _resolve(self, intervals: dict[str, _Interval], points: dict[str, Element]) -> None:
        """Give each relative point its time, after the point that it is counted from."""
        waiting = dict(intervals)
        while waiting:
            ready = [
                name
                for name, interval in waiting.items()
                if interval.since not in waiting or interval.since == name
            ]
            # If none is ready, the rest are counted from each other in a circle.
            for name in ready or list(waiting):
                interval = waiting.pop(name)
                base: float | None = 0.0
                if interval.since in points and interval.since != name:
                    base = self._times[interval.since]
                if base is not None:
                    self._times[name] = base + interval.seconds
