import random

import numpy as np
import pytest

from propfair.algorithms.color_coding import Plan, color_coding, derandomized, size_obstacle
from propfair.model import Bounds, Budget, ColoredGraph, InputError
from tests.oracles import disjoint_edges, fair_sizes, is_fair_matching, random_instance

HALVES = Bounds.parse("1/2", "1/2")
# Each red edge touches each blue edge, though counting sees room for both.
CROSSED = ColoredGraph.from_edges([(0, 1, "red"), (2, 3, "red"), (0, 2, "blue"), (1, 3, "blue")])


def test_every_size_agrees_with_exhaustive_search():
    proved_by_search = 0
    for seed in range(250):
        graph, bounds = random_instance(seed)
        sizes = fair_sizes(graph, bounds)
        for size in range(1, 7):
            certain = derandomized(graph, bounds, Budget(), size=size)
            likely = color_coding(graph, bounds, Budget(), size=size, seed=seed, miss_chance=1e-4)
            if size in sizes:
                for outcome in (certain, likely):
                    assert (outcome.status, len(outcome.matching)) == ("found", size)
                    assert is_fair_matching(graph, bounds, outcome.matching)
            elif size_obstacle(graph, bounds, size):
                assert certain.status == likely.status == "none"
            else:
                proved_by_search += 1
                assert (certain.status, likely.status) == ("none", "unknown")
                assert 0 < likely.miss_chance <= 1e-4
    assert proved_by_search > 30


def test_largest_agrees_with_exhaustive_search():
    for seed in range(250):
        graph, bounds = random_instance(seed, most_vertices=22 if seed % 5 == 0 else 11)
        best = max(fair_sizes(graph, bounds), default=0)
        certain = derandomized(graph, bounds, Budget(), size=None)
        assert (certain.status, certain.upper_bound) == ("optimal" if best else "none", best)
        likely = color_coding(graph, bounds, Budget(), size=None, seed=seed, miss_chance=1e-4)
        assert (likely.status in ("optimal", "none")) == (likely.upper_bound == best)
        assert likely.upper_bound >= best
        for outcome in (certain, likely):
            assert len(outcome.matching) == best
            assert not best or is_fair_matching(graph, bounds, outcome.matching)


def test_an_impossible_size_does_not_end_the_search():
    graph, bounds = disjoint_edges(2, 2), Bounds.parse("2/5", "3/5")
    assert fair_sizes(graph, bounds) == {2, 4}
    for solve in (color_coding, derandomized):
        assert len(solve(graph, bounds, Budget(), size=None).matching) == 4


def test_running_out_of_trials_is_not_a_proof():
    trials = []
    outcome = color_coding(
        CROSSED, HALVES, Budget(), size=2, miss_chance=1e-9, record=trials.append
    )
    assert outcome.status == "unknown"
    assert "not found" in outcome.explanation
    assert len(trials) == Plan(CROSSED, HALVES, 2).trials_needed(1e-9)
    assert color_coding(CROSSED, HALVES, Budget(), size=None).status == "unknown"
    assert derandomized(CROSSED, HALVES, Budget(), size=None).status == "none"


def test_misses_are_as_rare_as_promised():
    graph = disjoint_edges(2, 2)
    outcomes = [
        color_coding(graph, HALVES, Budget(), size=4, seed=seed, miss_chance=0.2)
        for seed in range(1500)
    ]
    misses = [outcome.miss_chance for outcome in outcomes if outcome.status == "unknown"]
    assert max(misses) <= 0.2
    assert len(misses) / 1500 == pytest.approx(max(misses), abs=0.03)


def test_stopping_reports_the_remaining_miss_chance():
    graph, budget = disjoint_edges(5, 5), Budget()
    outcome = color_coding(
        graph, HALVES, budget, size=10, record=lambda trial: trial.number == 20 and budget.stop()
    )
    assert outcome.status == "unknown"
    assert "stopped" in outcome.explanation
    assert outcome.miss_chance == Plan(graph, HALVES, 10).miss_chance_after(20) < 1


@pytest.mark.parametrize("solve", [color_coding, derandomized])
@pytest.mark.parametrize("size", [None, 2])
def test_no_time_proves_nothing(solve, size):
    outcome = solve(CROSSED, HALVES, Budget(0), size=size)
    assert outcome.status == "unknown"
    assert outcome.miss_chance == (1 if solve is color_coding else None)


@pytest.mark.parametrize("solve", [color_coding, derandomized])
def test_a_stopped_search_keeps_its_best(solve):
    rng, budget = random.Random(0), Budget(20)
    graph = ColoredGraph.from_edges((*rng.sample(range(600), 2), at % 2) for at in range(2000))

    def stop_when_large(trial):
        if trial.matching and trial.size >= 100:
            budget.stop()

    outcome = solve(graph, HALVES, budget, size=None, record=stop_when_large)
    assert outcome.status == "found"
    assert 100 <= len(outcome.matching) < outcome.upper_bound
    assert is_fair_matching(graph, HALVES, outcome.matching)


def test_uncountable_splits_end_in_unknown():
    graph = disjoint_edges(*[4] * 600)
    outcome = color_coding(graph, Bounds.parse("1/2000", 1), Budget(), size=1800)
    assert (outcome.status, outcome.miss_chance) == ("unknown", 1)
    assert "too many ways" in outcome.explanation


def test_derandomized_draws_nothing(monkeypatch):
    graph = disjoint_edges(6, 6)
    monkeypatch.delattr(random, "Random")
    monkeypatch.delattr(np.random, "default_rng")
    state = random.getstate()
    assert derandomized(graph, HALVES, Budget(), size=None).status == "optimal"
    assert random.getstate() == state


@pytest.mark.parametrize("size", [0, -1, 2.5, "3", True])
def test_bad_size(size):
    with pytest.raises(InputError, match="size"):
        color_coding(CROSSED, HALVES, Budget(), size=size)


@pytest.mark.parametrize("miss_chance", [0, 0.0, 1.0, float("nan"), "1%"])
def test_bad_miss_chance(miss_chance):
    with pytest.raises(InputError, match="chance of a miss"):
        color_coding(CROSSED, HALVES, Budget(), size=2, miss_chance=miss_chance)
