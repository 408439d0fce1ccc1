"""The three algorithms of Section 5, and that the solver and the lesson both run them."""

from itertools import count, islice

import pytest

from propfair.algorithms.color_coding import (
    HashFamily,
    Plan,
    color_coding,
    derandomized,
    member_trial,
    paper,
    random_trial,
    strategies,
)
from propfair.model import Bounds, Budget
from tests.oracles import disjoint_edges, is_fair_matching

GRAPH, SIZE = disjoint_edges(3, 4), 6
BETA_LIMITED, POSITIVE_ALPHA = Bounds.parse(0, "2/3"), Bounds.parse("1/3", "2/3")


@pytest.mark.parametrize(
    ("case", "bounds", "splits"),
    [
        (paper.beta_limited_case, BETA_LIMITED, {(4, 4)}),
        (paper.positive_alpha_case, POSITIVE_ALPHA, {(2, 4), (3, 3)}),
    ],
)
def test_the_solver_and_single_trials_repeat_the_random_algorithms(case, bounds, splits):
    plan, recorded = Plan(GRAPH, bounds, SIZE), []
    *failures, success = trials = list(case(plan, count(1), Budget(), 1))
    assert failures
    assert not any(trial.matching for trial in failures)
    assert is_fair_matching(GRAPH, bounds, success.matching)
    assert {trial.shading.split for trial in trials} == splits

    color_coding(GRAPH, bounds, Budget(), size=SIZE, seed=1, record=recorded.append)
    assert recorded == trials
    assert [random_trial(plan, trial.number, Budget(), seed=1) for trial in trials] == trials
    shadings = strategies.RandomStrategy(Budget(), None, 1, 0.01).shadings(plan)
    assert list(islice(shadings, len(trials))) == [trial.shading for trial in trials]


@pytest.mark.parametrize("bounds", [BETA_LIMITED, POSITIVE_ALPHA])
def test_the_solver_and_single_trials_repeat_the_derandomized_algorithm(bounds):
    family, recorded = HashFamily(Plan(GRAPH, bounds, SIZE), Budget()), []
    *failures, success = trials = list(paper.derandomized_case(family, Budget()))
    assert not any(trial.matching for trial in failures)
    assert is_fair_matching(GRAPH, bounds, success.matching)

    derandomized(GRAPH, bounds, Budget(), size=SIZE, record=recorded.append)
    assert recorded == trials
    assert [member_trial(family, trial.number, Budget()) for trial in trials] == trials
