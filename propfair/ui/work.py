"""Long work runs in a thread of its own, with progress, a Stop button and a time limit."""

import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

import streamlit as st

from propfair.model import Budget, ColoredGraph, Instance, Outcome
from propfair.model.words import count
from propfair.ui.cache import RESULTS

Value = TypeVar("Value")

TIME_LIMIT = 30
_OPTIMUM_TIME_LIMIT = 15
_QUIET_SECONDS = 0.6  # work that ends sooner shows no progress bar
_HEAVY_EDGES = 30_000
_heavy_turn = threading.Lock()  # two very large solves at once could exhaust a small server


class Job:
    def __init__(
        self, key: Hashable, work: Callable[[Budget], Any], seconds: float, heavy: bool
    ) -> None:
        self.key, self.seconds, self.started = key, seconds, time.monotonic()
        self.budget = Budget(seconds)
        self.value: Any = None
        self.error: Exception | None = None
        self.cut_short = False
        self.done = threading.Event()
        try:
            self.value = RESULTS.get(key)
            self.done.set()
        except KeyError:
            threading.Thread(target=self._run, args=(work, heavy), daemon=True).start()

    def _run(self, work: Callable[[Budget], Any], heavy: bool) -> None:
        has_turn = heavy and self._wait_for_turn()
        try:
            self.value = work(self.budget)
            self.cut_short = self.budget.expired
            if not self.cut_short:
                RESULTS.put(self.key, self.value)
        except Exception as error:  # raised again in the page's own thread
            self.error = error
        finally:
            if has_turn:
                _heavy_turn.release()
            self.done.set()

    def _wait_for_turn(self) -> bool:
        while not self.budget.expired:
            if _heavy_turn.acquire(timeout=0.1):
                return True
            self.budget.report("Waiting for another large graph to finish")
        return False


def _jobs() -> dict[str, Job]:
    jobs: dict[str, Job] = st.session_state.setdefault("jobs", {})
    return jobs


def abandon_running_jobs() -> None:
    for name, job in list(_jobs().items()):
        if not job.done.is_set():
            _jobs().pop(name).budget.stop()


def compute(
    doing: str,
    subject: Instance | ColoredGraph,
    settings: Hashable,
    work: Callable[[Budget], Value],
    seconds: float = TIME_LIMIT,
) -> Value:
    """The result of `work`, which may depend only on `settings` and the subject's edges and bounds.

    Work that is stopped or out of time must return what it has. That is shown but not cached.
    """
    graph, bounds = (
        (subject.graph, subject.bounds) if isinstance(subject, Instance) else (subject, None)
    )
    key = (doing, graph.fingerprint, bounds, settings)
    job = _jobs().get(doing)
    if job is None or job.key != key:
        abandon_running_jobs()
        job = _jobs()[doing] = Job(key, work, seconds, len(graph.edges) > _HEAVY_EDGES)
    place = st.empty()
    if not job.done.wait(_QUIET_SECONDS):
        with place.container(horizontal=True, vertical_alignment="center"):
            _show_progress(doing, job)
        place.empty()
    if job.error:
        raise job.error
    if job.cut_short:
        limit = f"reached its limit of {count(round(seconds), 'second')}"
        with place.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"{doing} {'was stopped' if job.budget.stopped else limit}.")
            st.button("Run again", key=f"again {doing}", on_click=_forget, args=(doing,))
    value: Value = job.value
    return value


def _forget(doing: str) -> None:
    with suppress(KeyError):
        del _jobs()[doing]


def _show_progress(doing: str, job: Job) -> None:
    bar = st.empty()
    st.button("Stop", key=f"stop {doing}", on_click=job.budget.stop)
    while True:
        spent, budget = time.monotonic() - job.started, job.budget
        done = spent / job.seconds if budget.done is None else budget.done
        detail = f": {budget.doing}" if budget.doing else ""
        text = f"{doing}{detail} ({spent:.0f} s of at most {job.seconds:.0f})"
        bar.progress(min(1.0, max(0.0, done)), text)
        if job.done.wait(0.2):
            return


def optimum_of(instance: Instance) -> Outcome:
    """The exact solver's answer, which every page compares itself with."""

    def solve(budget: Budget) -> Outcome:
        from propfair.algorithms.exact import largest_fair_matching

        return largest_fair_matching(instance.graph, instance.bounds, budget)

    return compute("Finding the optimum", instance, (), solve, _OPTIMUM_TIME_LIMIT)


def largest_matching_of(instance: Instance) -> Outcome:
    def solve(budget: Budget) -> Outcome:
        from propfair.algorithms.exact import maximum_matching

        return maximum_matching(instance.graph, budget)

    return compute("Finding the largest matching", instance.graph, (), solve, _OPTIMUM_TIME_LIMIT)
