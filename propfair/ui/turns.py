"""First come, first served for short work.

Python threads share one core. If forty run at once, all of them finish last; one after another,
the typical one finishes in half that time.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class _Turn:
    def __init__(self) -> None:
        self.started, self.ended = threading.Event(), threading.Event()
        self.deadline = 0.0


class Turns:
    """Each caller waits for the one before, but gives it no more than `seconds` alone.

    So one slow caller cannot hold up the others, and nothing is made exclusive.
    """

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._last: _Turn | None = None
        self._lock = threading.Lock()

    @contextmanager
    def take(self, longest_wait: float | None = None) -> Iterator[None]:
        mine = _Turn()
        with self._lock:
            before, self._last = self._last, mine
        if before and before.started.wait(longest_wait):
            before.ended.wait(before.deadline - time.monotonic())
        mine.deadline = time.monotonic() + self._seconds
        mine.started.set()
        try:
            yield
        finally:
            mine.ended.set()
