import threading
import time
import weakref

import pytest
from streamlit.testing.v1 import AppTest

from propfair.ui import jobs
from propfair.ui.cache import RESULTS, BoundedCache
from propfair.ui.jobs import QUEUE, Job


def until_stopped(budget):
    while not budget.expired:
        time.sleep(0.001)
    return "so far"


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.005)
    raise AssertionError("it never happened")


@pytest.fixture
def running():
    """A long job that has the turn."""
    began = threading.Event()
    job = Job(object(), lambda budget: began.set() or until_stopped(budget), 600, long=True)
    began.wait()
    yield job
    job.stop()
    job.done.wait()


def test_the_cache_drops_what_was_used_longest_ago():
    cache = BoundedCache(10_000)
    for key in range(20):
        cache.put(key, [bytes(2_000)])
        cache.get(0).append("changes only this copy")
    assert cache.bytes <= 10_000
    assert cache.get(0) == cache.get(19) == [bytes(2_000)]
    with pytest.raises(KeyError):
        cache.get(10)


def test_stopped_work_is_shown_but_not_cached(running):
    running.stop()
    running.done.wait()
    assert (running.value, running.cut_short) == ("so far", True)
    with pytest.raises(KeyError):
        RESULTS.get(running.key)
    Job(running.key, lambda budget: "all", 60).done.wait()
    assert RESULTS.get(running.key) == "all"


def test_a_short_job_does_not_wait_for_a_long_one(running):
    short = Job(object(), lambda budget: budget.check() or "done", 60)
    assert short.wait(60)
    assert (short.value, running.done.is_set()) == ("done", False)


def test_long_jobs_run_in_order_and_the_time_limit_starts_with_the_turn(running, monkeypatch):
    order, waiting = [], []
    for at in range(3):
        waiting.append(Job(object(), lambda b, at=at: order.append((at, b.expired)), 5, long=True))
        wait_until(lambda at=at: QUEUE.ahead_of(waiting[at]) == at + 1)
    monkeypatch.setattr(jobs, "_ABANDONED_SECONDS", 1000)
    now = time.monotonic
    monkeypatch.setattr(time, "monotonic", lambda: now() + 10)
    running.stop()
    assert all(job.wait(60) for job in waiting)
    assert order == [(0, False), (1, False), (2, False)]


def test_a_job_that_turns_out_long_gives_way_and_starts_over(running, monkeypatch):
    monkeypatch.setattr(jobs, "_SHORT_CPU_SECONDS", -1)
    attempts = []
    job = Job(object(), lambda budget: attempts.append(budget.expired) or len(attempts), 60)
    wait_until(lambda: QUEUE.ahead_of(job) == 1)
    running.stop()
    assert job.wait(60)
    assert (attempts, job.value, job.cut_short) == ([True, False], 2, False)


def test_a_waiting_job_can_be_stopped(running):
    job = Job(object(), until_stopped, 60, long=True)
    wait_until(lambda: QUEUE.ahead_of(job) == 1)
    job.stop()
    assert job.wait(60)
    assert (job.value, job.cut_short, running.done.is_set()) == ("so far", True, False)


def test_a_job_that_nobody_waits_for_frees_its_turn(running, monkeypatch):
    monkeypatch.setattr(jobs, "_ABANDONED_SECONDS", 0)
    assert running.done.wait(60)
    assert running.stopped


def test_a_failed_job_keeps_its_error_but_not_what_it_was_working_on():
    held = []

    def refuse(budget):
        table = threading.Event()
        held.append(weakref.ref(table))
        raise ValueError("no room")

    job = Job(object(), refuse, None)
    job.done.wait()
    assert str(job.error) == "no room"
    assert held[0]() is None


def test_what_one_visitor_reads_is_not_kept_for_another():
    def page():
        import streamlit as st

        from propfair.ui.work import run_in_turn

        upload = st.session_state["upload"]
        st.text(run_in_turn("Reading", "the same key", lambda: upload, long=False))

    for upload in ("Ada's file", "Ben's file"):
        app = AppTest.from_function(page, default_timeout=60)
        app.session_state["upload"] = upload
        assert app.run().text[0].value == upload
        with pytest.raises(KeyError):
            RESULTS.get("the same key")
