from threading import Event

import pytest

from glossbase.store.basex import background as background_module
from glossbase.store.basex.background import Background


def test_steps_are_taken_in_order_while_the_caller_goes_on():
    taken = []
    may_go_on = Event()
    background = Background(at_end=lambda: taken.append("end"))
    background.do(may_go_on.wait)
    background.do(lambda: taken.append(1))
    background.do(lambda: taken.append(2))
    assert taken == []
    may_go_on.set()
    background.wait()
    assert taken == [1, 2]
    background.end()
    assert taken == [1, 2, "end"]


def test_no_step_follows_a_failure_and_every_later_call_raises_it():
    taken = []
    may_go_on = Event()
    background = Background(at_end=lambda: None)
    background.do(may_go_on.wait)
    background.do(lambda: 1 / 0)
    background.do(lambda: taken.append(1))
    may_go_on.set()
    with pytest.raises(ZeroDivisionError):
        background.wait()
    with pytest.raises(ZeroDivisionError):
        background.do(lambda: taken.append(2))
    background.end()
    with pytest.raises(ZeroDivisionError):
        background.wait()
    assert taken == []


def test_the_end_does_not_wait_for_a_long_step_and_leaves_out_the_rest(monkeypatch):
    monkeypatch.setattr(background_module, "_ENDING_SECONDS", 0)
    taken = []
    may_go_on = Event()
    ended = Event()
    background = Background(at_end=ended.set)
    background.do(may_go_on.wait)
    background.do(lambda: taken.append(1))
    background.end()
    may_go_on.set()
    assert ended.wait(10)
    assert taken == []
