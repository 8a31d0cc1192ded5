"""An ELAN file's time slots. A slot may have no time, and then has only its place in the order."""

from glossbase.loader.tiers.model import Annotation, Document
from glossbase.loader.tiers.timeline import interpolate, parse_time
from glossbase.store.model.text import Element

MILLISECONDS_PER_SECOND = 1000.0
_FRAMES_PER_SECOND = {"PAL-frames": 25.0, "NTSC-frames": 30000 / 1001}

SlotPair = tuple[str, str]
"""The ids of the slots at which an annotation starts and ends."""


class TimeSlots:
    """The slots' times in seconds, and estimates for the slots that have none.

    `origin` is where the annotations' zero lies in the recording.
    """

    def __init__(self, root: Element, document: Document, origin: float) -> None:
        self._document = document
        self._times = _read_times(root, document, origin)
        self._estimates = {slot: time for slot, time in self._times.items() if time is not None}
        evenly = interpolate(list(self._times.values()))
        self._by_order = dict(zip(self._times, evenly, strict=True))
        """Each slot's estimate from its place among all slots, whatever their tiers."""

    def place(self, pairs: dict[Annotation, SlotPair]) -> None:
        """Give the annotations of one tier their times and extents."""
        self._estimate(list(pairs.values()))
        for annotation, (first, last) in pairs.items():
            annotation.start = self._times.get(first)
            annotation.end = self._times.get(last)
            known = []
            for slot in (first, last):
                if slot in self._times:
                    known.append(self._estimates[slot])
                else:
                    self._report_missing(slot, annotation)
            if known:
                annotation.extent = (known[0], known[-1])

    def _report_missing(self, slot: str, annotation: Annotation) -> None:
        message = f"“{annotation.value}” refers to the time slot “{slot}”, which is not in the file"
        self._document.report("reference", message, annotation.line)

    def _estimate(self, pairs: list[SlotPair]) -> None:
        """Spread slots without a time evenly along the chain of annotations that share them.

        A slot on no chain between two known times is estimated from the order of all slots.
        """
        following = dict(pairs)
        for first, last in pairs:
            if first in self._estimates and last not in self._estimates:
                self._estimate_chain(first, last, following)
        for pair in pairs:
            for slot in pair:
                if slot not in self._estimates and slot in self._by_order:
                    self._estimates[slot] = self._by_order[slot]

    def _estimate_chain(self, first: str, second: str, following: dict[str, str]) -> None:
        """Follow annotations from a known slot to the next one, and estimate the slots between."""
        # A dictionary serves as a set that keeps its order.
        chain = dict.fromkeys([first, second])
        slot = second
        while slot not in self._estimates:
            if slot not in following or following[slot] in chain:
                return
            slot = following[slot]
            chain[slot] = None
        times = interpolate([self._estimates.get(slot) for slot in chain])
        self._estimates.update(zip(chain, times, strict=True))


def _read_times(root: Element, document: Document, origin: float) -> dict[str, float | None]:
    per_second = _units_per_second(root)
    times: dict[str, float | None] = {}
    for slot in root.iterfind("{*}TIME_ORDER/{*}TIME_SLOT"):
        name = slot.get("TIME_SLOT_ID", "")
        time = parse_time(slot.get("TIME_VALUE"), document, slot.sourceline)
        if name in times:
            message = f"the time slot “{name}” is defined twice; the first counts"
            document.report("id", message, slot.sourceline)
        elif time is None:
            times[name] = None
        else:
            times[name] = time / per_second + origin
    if _are_placeholders(root, times):
        return dict.fromkeys(times)
    return times


def _units_per_second(root: Element) -> float:
    header = root.find("{*}HEADER")
    if header is None:
        return MILLISECONDS_PER_SECOND
    return _FRAMES_PER_SECOND.get(header.get("TIME_UNITS", ""), MILLISECONDS_PER_SECOND)


def _are_placeholders(root: Element, times: dict[str, float | None]) -> bool:
    """ELAN can't show a text that has no times, so Glossbase's export invents them and says so.

    It invents whole seconds. Any other time shows that someone has aligned the text since.
    """
    if root.findtext("{*}HEADER/{*}PROPERTY[@NAME='times']") != "placeholders":
        return False
    return all(time is None or time.is_integer() for time in times.values())
