"""Work that runs in a thread of its own. Long jobs take turns, so that short ones stay quick."""

import threading
import time
import traceback
from collections.abc import Callable, Hashable
from contextlib import ExitStack
from typing import Any

from propfair.model import Budget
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


class Job:
    """A job starts at once, unless it is known to be `long`.

    One that turns out long while another has the turn is stopped, and starts over when its own
    turn comes. Its time limit starts then too.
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
        self.cut_short = self.stopped = False
        self.done = threading.Event()
        self.started = self.last_asked = time.monotonic()
        self._has_turn = self._must_queue = self._was_paused = False
        self._short_turn = ExitStack()
        try:
            self.value = RESULTS.get(key)
            self.done.set()
        except KeyError:
            threading.Thread(target=self._run, args=(work, long, cached), daemon=True).start()

    def stop(self) -> None:
        self.stopped = True
        self.budget.stop()

    def wait(self, seconds: float) -> bool:
        self.last_asked = time.monotonic()
        return self.done.wait(seconds)

    def is_wanted(self) -> bool:
        """A job that nobody waits for any more, as after a closed tab, stops itself."""
        if time.monotonic() - self.last_asked > _ABANDONED_SECONDS:
            self.stop()
        return not self.stopped

    def _run(self, work: Callable[[Budget], Any], long: bool, cached: bool) -> None:
        try:
            if not long:
                with self._short_turn:
                    self._attempt(work)
            if long or self._must_queue:
                self._has_turn = QUEUE.wait_for_turn(self)
                if self._has_turn or long:
                    self._attempt(work)
            if cached and not (self.cut_short or self.error):
                RESULTS.put(self.key, self.value)
        finally:
            QUEUE.leave(self)
            self.done.set()

    def _attempt(self, work: Callable[[Budget], Any]) -> None:
        self.budget, self.started = Budget(self.seconds, self._on_poll), time.monotonic()
        if self.stopped:
            self.budget.stop()
        try:
            self.value, self.error = work(self.budget), None
        except Exception as error:  # The page's own thread raises it again.
            self.error = error
            _release_locals(error)
        self.cut_short = not self.budget.seconds_left

    def _on_poll(self) -> None:
        if not self.is_wanted() or self._has_turn or self._must_queue:
            return
        if not self._was_paused and time.thread_time() > _INSTANT_CPU_SECONDS:
            self._was_paused = True
            self._short_turn.enter_context(_SHORT_JOBS.take(_SHORT_WALL_SECONDS))
        waited = time.monotonic() - self.started
        if time.thread_time() > _SHORT_CPU_SECONDS or waited > _SHORT_WALL_SECONDS:
            self._short_turn.close()
            self._has_turn = QUEUE.join_if_empty(self)
            self._must_queue = not self._has_turn
            if self._must_queue:
                self.budget.stop()
