"""A search that is cut short keeps a fair matching and a true bound."""

import math
import threading
from collections import Counter

import pytest

from propfair.algorithms import highs
from propfair.algorithms.exact import (
    largest_fair_matching,
    matching_within_quotas,
    maximum_matching,
    search,
)
from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import DualBound, Duals
from propfair.algorithms.exact.integer_program import branch_and_bound
from propfair.algorithms.exact.search import Search
from propfair.model import Bounds, Budget, ColoredGraph, OutOfTimeError
from propfair.model.quotas import Quotas
from tests.algorithms.exact.references import mid_size_instance, plain_optimum, skewed_graph
from tests.oracles import disjoint_edges, is_fair_matching


class Countdown(Budget):
    """Runs out after so many checks, so that a test can cut the search at any point."""

    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    @property
    def seconds_left(self):
        self.checks -= 1
        return 600.0 if self.checks > 0 else 0.0


@pytest.mark.parametrize("stages", ["small", "large", "branching"])
def test_cut_at_any_point(monkeypatch, stages):
    if stages == "large":
        monkeypatch.setattr(Search, "_local_search", lambda *_, **__: None)
        monkeypatch.setattr(search, "MAX_SMALL_EDGES", 0)
        monkeypatch.setattr(search, "_SHORT_WALK", 300)
    if stages == "branching":
        monkeypatch.setattr(Search, "_local_search", lambda *_, **__: None)
        monkeypatch.setattr(Search, "_bound_by_relaxation", lambda _: None)
    statuses = Counter()
    for seed in range(8):
        graph, bounds = mid_size_instance(seed)
        optimum, checks, best = plain_optimum(graph, bounds), 0, 0
        while True:
            outcome = largest_fair_matching(graph, bounds, Countdown(checks))
            statuses[outcome.status] += 1
            size = len(outcome.matching)
            assert size <= optimum <= outcome.upper_bound
            assert is_fair_matching(graph, bounds, outcome.matching) == (size > 0)
            assert size or not best
            if size == outcome.upper_bound:
                assert outcome.status == ("optimal" if size else "none")
                break
            assert outcome.status == ("found" if size else "unknown")
            assert outcome.explanation.startswith("Time ran out")
            checks, best = checks + 1 + checks // 8, size
    assert min(statuses["unknown"], statuses["found"], statuses["optimal"]) > 0


def test_stop_keeps_the_best_so_far():
    class StopsAtTheWalk(Budget):
        def report(self, doing, done=None):
            if doing.startswith("Walking"):
                self.stop()

    graph, bounds = skewed_graph(1, 4000, 2400, 12), Bounds.parse("1/14", "1/10")
    optimum = len(largest_fair_matching(graph, bounds, Budget()).matching)
    outcome = largest_fair_matching(graph, bounds, StopsAtTheWalk())
    assert outcome.status == "found"
    assert outcome.explanation.startswith("The search was stopped")
    assert is_fair_matching(graph, bounds, outcome.matching)
    assert len(outcome.matching) < optimum <= outcome.upper_bound


def test_stop_ends_highs_and_its_thread(monkeypatch):
    # The addition table of Z_n has no transversal for even n, which branching takes ages to see.
    monkeypatch.setattr(search, "MAX_MID_SIZE_EDGES", 0)
    n = 24
    graph = ColoredGraph.from_edges((i, n + j, (i + j) % n) for i in range(n) for j in range(n))
    budget, threads, run = Budget(), [], highs._run

    def run_and_stop_soon(*arguments):
        if budget.doing.startswith("Searching"):
            threads.append(threading.current_thread())
            threading.Timer(0.2, budget.stop).start()
        return run(*arguments)

    monkeypatch.setattr(highs, "_run", run_and_stop_soon)
    with pytest.raises(OutOfTimeError):
        matching_within_quotas(graph, [1] * n, [1] * n, budget)
    (thread,) = threads
    thread.join(60)
    assert not thread.is_alive()


@pytest.mark.parametrize(
    ("growth", "ceiling"), [(60_000_000, math.inf), (10**9, 1)], ids=["growth", "ceiling"]
)
def test_branching_ends_at_its_memory_limit(monkeypatch, growth, ceiling):
    monkeypatch.setattr(search, "MAX_MID_SIZE_EDGES", 0)
    n, budget, ballast, run = 24, Budget(memory_ceiling=ceiling).part(60), [], highs._run
    graph = ColoredGraph.from_edges((i, n + j, (i + j) % n) for i in range(n) for j in range(n))

    def run_and_grow(*arguments):
        if budget.doing.startswith("Searching"):
            ballast.append(b"x" * 80_000_000)
        return run(*arguments)

    monkeypatch.setattr(highs, "_run", run_and_grow)
    monkeypatch.setattr(highs, "MAX_SOLVER_BYTES", growth)
    outcome = largest_fair_matching(graph, bounds := Bounds.parse(0, "1/20"), budget)
    assert (outcome.status, outcome.upper_bound, outcome.proof) == ("found", n, "certificate")
    assert is_fair_matching(graph, bounds, outcome.matching)
    assert outcome.explanation.startswith("The search reached its memory limit at")


def test_no_time_at_all():
    graph = disjoint_edges(3, 3)
    for outcome in (
        largest_fair_matching(graph, Bounds.parse("1/2", "1/2"), Budget(0)),
        maximum_matching(graph, Budget(0)),
    ):
        assert (outcome.status, outcome.matching, outcome.upper_bound) == ("unknown", (), 6)
    with pytest.raises(OutOfTimeError):
        matching_within_quotas(graph, [1, 1], [1, 1], Budget(0))


def test_a_large_graph_is_not_branched_on_for_its_last_edge(monkeypatch):
    # In two-colored squares each group's count is even, which no group weights can prove.
    squares = [((at, i), (at, (i + 1) % 4), i % 2) for at in range(1001) for i in range(4)]
    graph, bounds = ColoredGraph.from_edges(squares), Bounds.parse("1/2", "1/2")
    monkeypatch.setattr(search, "MAX_BRANCHING_EDGES", 1000)
    outcome = largest_fair_matching(graph, bounds, Budget())
    assert (outcome.status, len(outcome.matching), outcome.upper_bound) == ("found", 2000, 2002)
    assert "0.1%" in outcome.explanation


@pytest.mark.parametrize("seconds", [1e-9, 0.01, 0.05])
def test_highs_proves_nothing_by_running_out_of_time(seconds):
    class Hurried(Budget):
        """Never expires, but gives HiGHS almost no time."""

        seconds_left = seconds

    graph = skewed_graph(1, 6000, 2000, 40)
    adjacency = Adjacency(graph, Budget())
    dual_bound = DualBound(
        adjacency, [0] * 40, Duals([0] * (n := len(graph.vertices)), [], [-1] * n), Budget()
    )
    quotas = Quotas(900, [0] * 40, [30] * 40)
    edges, finished = branch_and_bound(adjacency, [quotas], dual_bound, 0, Hurried(), large=True)
    assert not finished or len(edges) == quotas.size
