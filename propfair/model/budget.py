"""The time limit, stop switch and progress report of one piece of work."""

import math
import threading
import time
from collections.abc import Callable


class OutOfTimeError(Exception):
    """Raised by `Budget.check`. An algorithm catches it and returns what it has."""


class OutOfMemoryError(OutOfTimeError):
    """Work reached its memory limit. It ends just as if its time had run out."""


class Budget:
    """Work polls this; another thread may read its progress or stop it.

    `on_poll` is called in the working thread each time it asks whether time is up.
    `memory_ceiling` is the size in bytes that a solver should keep the whole process within.
    """

    def __init__(
        self,
        seconds: float | None = None,
        on_poll: Callable[[], None] | None = None,
        memory_ceiling: float = math.inf,
    ) -> None:
        self.memory_ceiling = memory_ceiling
        self._on_poll = on_poll
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._stopped = threading.Event()
        self.done: float | None = None
        self.doing = ""

    def part(self, seconds: float) -> "Budget":
        """A shorter budget for one stage. It stops when this one does, and reports nothing."""
        part = Budget(min(seconds, self.seconds_left), self._on_poll, self.memory_ceiling)
        part._stopped = self._stopped
        return part

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.stopped else max(0.0, self._deadline - time.monotonic())

    @property
    def stopped(self) -> bool:
        return self._stopped.is_set()

    @property
    def expired(self) -> bool:
        if self._on_poll:
            self._on_poll()
        return self.seconds_left == 0

    def check(self) -> None:
        if self.expired:
            raise OutOfTimeError

    def stop(self) -> None:
        self._stopped.set()

    def report(self, doing: str, done: float | None = None) -> None:
        """Say what is going on, and which part from 0 to 1 is done if that is known."""
        self.doing, self.done = doing, done
