"""FLEx times only sentences, and in whole milliseconds."""

from collections import Counter

from glossbase.render.export.timing.spans import TO_MILLISECONDS, milliseconds
from glossbase.store.model.text import Element


def use_milliseconds(text: Element, losses: Counter[str]) -> Element:
    for audio in text.iterfind("S/AUDIO"):
        for edge in ("start", "end"):
            time = audio.get(edge)
            if time is not None:
                audio.set(edge, milliseconds(round(float(time), TO_MILLISECONDS)))
    return text
