"""Letting Python work on while BaseX does."""

from collections.abc import Callable
from queue import SimpleQueue
from threading import Event, Thread

Step = Callable[[], object]

_ENDING_SECONDS = 2.0
"""How long `end` waits for the step that is running. Building an index can take much longer."""


class Background:
    """Takes steps in their order, in a thread. The first that fails is the last one taken.

    A `ThreadPoolExecutor` would hold up Python's exit after an interrupt, until its step is done.
    """

    def __init__(self, at_end: Step) -> None:
        self.is_ended = False
        self._at_end = at_end
        self._waiting: SimpleQueue[Step | Event | None] = SimpleQueue()
        self._error: BaseException | None = None
        self._thread = Thread(target=self._work, daemon=True)
        self._thread.start()

    def do(self, step: Step) -> None:
        """Return at once. If an earlier step has failed by now, raise its error."""
        self._raise_error()
        self._waiting.put(step)

    def wait(self) -> None:
        """Return when all steps are done, or raise the error of the one that failed."""
        if not self.is_ended:
            reached = Event()
            self._waiting.put(reached)
            reached.wait()
        self._raise_error()

    def end(self) -> None:
        """Leave out the steps that have not begun."""
        self.is_ended = True
        self._waiting.put(None)
        self._thread.join(_ENDING_SECONDS)

    def _raise_error(self) -> None:
        if self._error:
            raise self._error

    def _work(self) -> None:
        for step in iter(self._waiting.get, None):
            if isinstance(step, Event):
                step.set()
            elif not self._error and not self.is_ended:
                try:
                    step()
                except BaseException as error:
                    self._error = error
        self._at_end()
