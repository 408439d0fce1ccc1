import math
import time

import pytest

from propfair.model import Budget, OutOfTimeError


@pytest.fixture
def clock(monkeypatch):
    now = [100.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    return now


def test_a_part_ends_no_later_than_the_whole(clock):
    whole = Budget(10)
    clock[0] += 4
    assert [whole.part(seconds).seconds_left for seconds in (2, 60)] == [2, 6]
    clock[0] += 5.5
    whole.check()
    clock[0] += 1
    assert (whole.seconds_left, whole.stopped) == (0, False)
    with pytest.raises(OutOfTimeError):
        whole.check()


def test_stopping_the_whole_stops_its_parts():
    whole = Budget()
    part = whole.part(1000)
    assert (whole.seconds_left, part.expired) == (math.inf, False)
    whole.stop()
    assert (part.expired, part.stopped) == (True, True)
