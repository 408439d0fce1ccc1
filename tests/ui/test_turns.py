import threading
import time

import pytest

from propfair.ui.turns import Turns


def waiting_caller(turns, act, longest_wait=None):
    """Starts a thread, and returns once it has its place in line."""

    def call():
        with turns.take(longest_wait):
            act()

    last = turns._last
    thread = threading.Thread(target=call, daemon=True)
    thread.start()
    while turns._last is last:
        time.sleep(0.001)
    return thread


def test_callers_run_in_the_order_they_came():
    turns, order = Turns(600), []
    with turns.take():
        threads = [waiting_caller(turns, lambda at=at: order.append(at)) for at in range(8)]
        order.append("first")
    for thread in threads:
        thread.join()
    assert order == ["first", *range(8)]


def test_a_slow_caller_does_not_hold_up_the_next():
    turns, ran = Turns(0.01), threading.Event()
    with turns.take():
        waiting_caller(turns, ran.set)
        assert ran.wait(60)


def test_a_caller_can_give_up_on_a_long_line():
    turns, ran = Turns(600), threading.Event()
    with turns.take():
        waiting_caller(turns, lambda: None)
        waiting_caller(turns, ran.set, longest_wait=0.01)
        assert ran.wait(60)


def test_an_error_ends_the_turn():
    turns, ran = Turns(600), threading.Event()
    with pytest.raises(ZeroDivisionError), turns.take():
        _ = 1 / 0
    waiting_caller(turns, ran.set)
    assert ran.wait(60)
