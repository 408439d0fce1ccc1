"""Work that runs in a thread of its own. Long jobs take turns, so that short ones stay quick."""

import threading
import time
import traceback
from collections.abc import Callable, Hashable
from contextlib import ExitStack, suppress
from enum import Enum, auto
from typing import Any

from propfair.model import Budget
from propfair.model.limits import SERVER_BYTES
from propfair.ui.cache import RESULTS
from propfair.ui.turns import Turns

_INSTANT_CPU_SECONDS = 0.05
_SHORT_CPU_SECONDS = 0.5
_SHORT_WALL_SECONDS = 8  # This catches a job that waits for a solver's own thread.
_ABANDONED_SECONDS = 20


class JobQueue:
    """First come, first served. The job at the front is the one that runs."""

    def __init__(self) -> None:
        self._jobs: list[Job] = []
        self._changed = threading.Condition()

    def join_if_empty(self, job: "Job") -> bool:
        with self._changed:
            if not self._jobs:
                self._jobs.append(job)
            return self._jobs[0] is job

    def wait_for_turn(self, job: "Job") -> bool:
        """Returns False if the job was given up while it waited."""
        with self._changed:
            self._jobs.append(job)
            while self._jobs[0] is not job and job.is_wanted():
                self._changed.wait(0.2)
            return self._jobs[0] is job

    def leave(self, job: "Job") -> None:
        with self._changed:
            if job in self._jobs:
                self._jobs.remove(job)
            self._changed.notify_all()

    def ahead_of(self, job: "Job") -> int:
        with self._changed:
            return self._jobs.index(job) if job in self._jobs else 0


QUEUE = JobQueue()
# Ten jobs that are still proving to be long would together stall every page.
_SHORT_JOBS = Turns(1.0)


def _release_locals(error: BaseException | None) -> None:
    """A kept error would otherwise keep all that its frames held, such as a refused table."""
    while error:
        traceback.clear_frames(error.__traceback__)
        error = error.__context__


class _State(Enum):
    """A job goes through these in order, and may skip any."""

    INSTANT = auto()  # It runs beside all others.
    SHORT = auto()  # It takes turns with the other short jobs.
    QUEUED = auto()  # It is long, and another long job has the turn.
    LONG = auto()  # It is long, and has the turn.
    STOPPED = auto()


class Job:
    """A job starts at once, unless it is known to be `long`.

    One that turns out long while another has the turn is stopped, and starts over when its own
    turn comes. Its time limit starts then too. A `cached` result is shared with every visitor.
    """

    def __init__(
        self,
        key: Hashable,
        work: Callable[[Budget], Any],
        seconds: float | None,
        *,
        long: bool = False,
        cached: bool = True,
    ) -> None:
        self.key, self.seconds = key, seconds
        self.budget = Budget(seconds)
        self.value: Any = None
        self.error: Exception | None = None
        self.cut_short = False
        self.done = threading.Event()
        self.started = self.last_asked = time.monotonic()
        self._state = _State.QUEUED if long else _State.INSTANT
        self._state_lock = threading.Lock()
        self._short_turn = ExitStack()
        if cached:
            with suppress(KeyError):
                self.value = RESULTS.get(key)
                self.done.set()
        if not self.done.is_set():
            threading.Thread(target=self._run, args=(work, long, cached), daemon=True).start()

    @property
    def stopped(self) -> bool:
        return self._state is _State.STOPPED

    def stop(self) -> None:
        self._enter(_State.STOPPED)
        self.budget.stop()

    def wait(self, seconds: float) -> bool:
        self.last_asked = time.monotonic()
        return self.done.wait(seconds)

    def is_wanted(self) -> bool:
        """A job that nobody waits for any more, as after a closed tab, stops itself."""
        if time.monotonic() - self.last_asked > _ABANDONED_SECONDS:
            self.stop()
        return not self.stopped

    def _enter(self, state: _State) -> None:
        """A stop comes from another thread, and must not be overwritten."""
        with self._state_lock:
            if not self.stopped:
                self._state = state

    def _run(self, work: Callable[[Budget], Any], long: bool, cached: bool) -> None:
        try:
            if not long:
                with self._short_turn:
                    self._attempt(work)
            # Work that was stopped before its first attempt must still say what it has.
            if (self._state is _State.QUEUED and QUEUE.wait_for_turn(self)) or long:
                self._enter(_State.LONG)
                self._attempt(work)
            if cached and not (self.cut_short or self.error):
                RESULTS.put(self.key, self.value)
        finally:
            QUEUE.leave(self)
            self.done.set()

    def _attempt(self, work: Callable[[Budget], Any]) -> None:
        self.budget = Budget(self.seconds, self._on_poll, SERVER_BYTES)
        self.started = time.monotonic()
        if self.stopped:
            self.budget.stop()
        try:
            self.value, self.error = work(self.budget), None
        except Exception as error:  # The page's own thread raises it again.
            self.error = error
            _release_locals(error)
        self.cut_short = not self.budget.seconds_left

    def _on_poll(self) -> None:
        if not self.is_wanted():
            return
        if self._state is _State.INSTANT and time.thread_time() > _INSTANT_CPU_SECONDS:
            self._enter(_State.SHORT)
            self._short_turn.enter_context(_SHORT_JOBS.take(_SHORT_WALL_SECONDS))
        waited = time.monotonic() - self.started
        is_long = time.thread_time() > _SHORT_CPU_SECONDS or waited > _SHORT_WALL_SECONDS
        if is_long and self._state in (_State.INSTANT, _State.SHORT):
            self._short_turn.close()
            if QUEUE.join_if_empty(self):
                self._enter(_State.LONG)
            else:
                self._enter(_State.QUEUED)
                self.budget.stop()
