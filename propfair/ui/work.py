"""Long work on a page: progress, a place in the queue, a Stop button and a time limit."""

import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from propfair.model import Budget, ColoredGraph, InputError, Instance, Outcome
from propfair.model.words import count
from propfair.ui.jobs import QUEUE, Job
from propfair.ui.memory import NoRoomError
from propfair.ui.session import session

Value = TypeVar("Value")

TIME_LIMIT = 30
LARGE_EDGES = 30_000  # Work on a larger graph waits for its turn before it starts.
_OPTIMUM_TIME_LIMIT = 15
_QUIET_SECONDS = 0.6  # Work that ends sooner shows no progress bar.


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
    job = _job(doing, key, lambda: Job(key, work, seconds, long=len(graph.edges) > LARGE_EDGES))
    place = _wait_for(doing, job)
    if job.cut_short:
        limit = f"reached its limit of {count(round(seconds), 'second')}"
        with place.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"{doing} {'was stopped' if job.stopped else limit}.")
            st.button("Run again", key=f"again {doing}", on_click=forget, args=(doing,))
    value: Value = _value_of(job)
    return value


def run_in_turn(doing: str, key: Hashable, work: Callable[[], Value], *, long: bool) -> Value:
    """Work that cannot stop part way, such as reading a file. Only size limits bound its time.

    The result is this visitor's alone, and is kept until `key` changes or `forget(doing)`.
    """

    def unless_stopped(budget: Budget) -> Value:
        if budget.stopped:
            raise InputError(f"{doing} was stopped before it began.")
        return work()

    job = _job(doing, key, lambda: Job(key, unless_stopped, None, long=long, cached=False))
    _wait_for(doing, job)
    if isinstance(job.error, NoRoomError):
        forget(doing)
        st.button("Try again", key=f"again {doing}")
    elif job.error and job.stopped:
        st.button("Run again", key=f"again {doing}", on_click=forget, args=(doing,))
    value: Value = _value_of(job)
    return value


def forget(doing: str) -> None:
    if job := session().jobs.pop(doing, None):
        job.stop()


def abandon_running_jobs() -> None:
    for doing, job in list(session().jobs.items()):
        if not job.done.is_set():
            forget(doing)


def _job(doing: str, key: Hashable, start: Callable[[], Job]) -> Job:
    jobs = session().jobs
    job = jobs.get(doing)
    if job is None or job.key != key:
        abandon_running_jobs()
        job = jobs[doing] = start()
    return job


def _value_of(job: Job) -> Any:
    if job.error:
        raise job.error
    return job.value


def _wait_for(doing: str, job: Job) -> DeltaGenerator:
    """Returns the place where progress was shown, empty again."""
    place = st.empty()
    if job.wait(_QUIET_SECONDS):
        return place
    with place.container(horizontal=True, vertical_alignment="center"):
        bar = st.empty()
        if job.seconds or QUEUE.ahead_of(job):
            st.button("Stop", key=f"stop {doing}", on_click=job.stop)
        bar.progress(*_progress(doing, job))
        while not job.wait(0.3):
            bar.progress(*_progress(doing, job))
    place.empty()
    return place


def _progress(doing: str, job: Job) -> tuple[float, str]:
    if ahead := QUEUE.ahead_of(job):
        return 0.0, (
            f"{doing}: waiting in line behind {count(ahead, 'long job')} of other visitors."
            f"{' Its time limit starts when it does.' if job.seconds else ''}"
        )
    spent, budget = time.monotonic() - job.started, job.budget
    if not job.seconds:
        return spent / (spent + 5), f"{doing} ({spent:.0f} s)"
    done = spent / job.seconds if budget.done is None else budget.done
    detail = f": {budget.doing}" if budget.doing else ""
    text = f"{doing}{detail} ({spent:.0f} s of at most {job.seconds:.0f})"
    return min(1.0, max(0.0, done)), text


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
