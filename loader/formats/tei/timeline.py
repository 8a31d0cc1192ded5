"""A TEI timeline. Its points are absolute, relative to another, or only ordered."""

import re

from glossbase.loader.formats.elements import XML_ID
from glossbase.loader.tiers.model import Annotation, Document
from glossbase.loader.tiers.timeline import interpolate, parse_time
from glossbase.store.model.text import Element

_SECONDS = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": 3600.0}


def pointer(written: str | None) -> str:
    """The first id that an attribute points to, with or without `#`."""
    return next(iter((written or "").split()), "").lstrip("#")


class Timeline:
    def __init__(self, root: Element, document: Document) -> None:
        self._document = document
        self.times: dict[str, float | None] = {}
        self._estimates: dict[str, float] = {}
        for timeline in root.iter("{*}timeline"):
            points = {
                point.get(XML_ID) or point.get("id", ""): point
                for point in timeline.iter("{*}when")
            }
            self._read(points, timeline.get("unit", "s"), pointer(timeline.get("origin")))
            self._estimates |= zip(
                points, interpolate([self.times[name] for name in points]), strict=True
            )

    def _read(self, points: dict[str, Element], unit: str, origin: str) -> None:
        relative: dict[str, tuple[str, float]] = {}
        for number, (name, point) in enumerate(points.items()):
            scale = _SECONDS.get(point.get("unit", unit), 1.0)
            absolute = re.sub("^.*T|Z$", "", point.get("absolute", ""))
            interval = re.sub("^PT|S$|^unknown$", "", point.get("interval", ""))
            self.times[name] = None
            if (time := parse_time(absolute, self._document, point.sourceline)) is not None:
                self.times[name] = time * (1 if ":" in absolute else scale)
            elif (time := parse_time(interval, self._document, point.sourceline)) is not None:
                relative[name] = pointer(point.get("since")), time * scale
            elif name == origin or (not number and len(points) > 1):
                relative[name] = "", 0.0
        if not any(offset for _, offset in relative.values()) and not any(self.times.values()):
            return
        while relative:
            ready = {
                name: pair
                for name, pair in relative.items()
                if pair[0] not in relative or pair[0] == name
            }
            for name, (since, offset) in (ready or relative.copy()).items():
                base = self.times.get(since) if since in points and since != name else 0.0
                self.times[name] = None if base is None else base + offset
                del relative[name]

    def place(self, annotation: Annotation, start: str, end: str) -> Annotation:
        """Give an annotation the times of two points. A name that is no point may be a time itself."""
        pairs = [self._point(name, annotation) for name in (start, end)]
        annotation.start, annotation.end = (time for time, _ in pairs)
        if estimates := [estimate for _, estimate in pairs if estimate is not None]:
            annotation.extent = (estimates[0], estimates[-1])
        return annotation

    def _point(self, name: str, annotation: Annotation) -> tuple[float | None, float | None]:
        if name in self.times or not name:
            return self.times.get(name), self._estimates.get(name)
        if re.fullmatch(r"\d+(\.\d+)?", name):
            return float(name), float(name)
        self._document.report(
            "reference", f"“{name}” is neither on the timeline nor a unit", annotation.line
        )
        return None, None
