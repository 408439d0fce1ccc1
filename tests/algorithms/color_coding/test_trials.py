import math
from fractions import Fraction
from itertools import count, islice, product

import pytest

from propfair.algorithms.color_coding import (
    Plan,
    collisions,
    rainbow_chance,
    random_trial,
    size_obstacle,
)
from propfair.algorithms.rainbow import error_bound, steps
from propfair.model import Bounds, Budget, InputError
from tests.oracles import disjoint_edges


def endless_trials(plan, budget, seed=0):
    return (random_trial(plan, number, budget, seed=seed) for number in count(1))


def chance_by_enumeration(counts, split):
    chance = Fraction(1)
    for edges, shades in zip(counts, split, strict=True):
        draws = list(product(range(shades), repeat=edges))
        chance *= Fraction(sum(len(set(draw)) == edges for draw in draws), len(draws))
    return chance


@pytest.mark.parametrize("group_sizes", [(6, 6, 6), (2, 5, 3), (1, 4, 2, 4), (4, 7)])
@pytest.mark.parametrize(
    ("alpha", "beta"), [(0, "1/2"), (0, "2/3"), ("1/8", "2/3"), ("1/4", "1/2")]
)
def test_plan_agrees_with_enumeration(group_sizes, alpha, beta):
    graph, bounds = disjoint_edges(*group_sizes), Bounds.parse(alpha, beta)
    for size in range(1, 8):
        fair = [
            counts
            for counts in product(*(range(edges + 1) for edges in group_sizes))
            if sum(counts) == size
            and all(bounds.alpha <= Fraction(part, size) <= bounds.beta for part in counts)
        ]
        assert bool(fair) == (size_obstacle(graph, bounds, size) is None)
        if not fair:
            continue
        plan, capped = (
            Plan(graph, bounds, size),
            (math.floor(bounds.beta * size),) * len(group_sizes),
        )
        splits = list(plan.splits())
        assert sorted(splits) == (fair if alpha else [capped])
        assert plan.split_count == len(splits)
        assert [plan.split_of(n + 1) for n in range(2 * len(splits))] == 2 * splits
        assert plan.success_bound == min(
            chance_by_enumeration(counts, counts if alpha else capped) for counts in fair
        )
        for miss in (0.3, 0.01, 1e-9):
            needed = plan.trials_needed(miss)
            assert plan.miss_chance_after(needed) <= miss < plan.miss_chance_after(needed - 1)


def test_miss_chance_counts_whole_passes_and_the_algebraic_error():
    plan = Plan(disjoint_edges(5, 5), Bounds.parse("1/4", "3/4"), 4)
    assert (plan.split_count, plan.success_bound) == (3, Fraction(2, 9))
    assert plan.expected_trials == Fraction(27, 2)
    assert plan.miss_chance_after(2) == 1
    assert plan.miss_chance_after(7) == pytest.approx((1 - 2 / 9 * (1 - error_bound(4))) ** 2)
    assert plan.miss_chance_after(7) > (7 / 9) ** 2


def test_astronomical_plans_are_still_computed():
    plan = Plan(disjoint_edges(*[200] * 20), Bounds.parse("1/40", "1/10"), 1000)
    assert plan.split_count > 10**25
    assert plan.trials_needed(0.01) > 4 * plan.expected_trials > 10**400
    assert plan.miss_chance_after(10**6) == 1
    assert len(set(islice(plan.splits(), 50))) == 50


@pytest.mark.parametrize(
    ("counts", "alpha", "beta", "chance"),
    [
        ((2, 2, 2), "1/3", "1/3", Fraction(1, 8)),
        ((3, 3), "1/2", "1/2", Fraction(4, 81)),
        ((3, 2, 1), 0, "1/2", Fraction(4, 27)),
    ],
)
def test_a_planted_solution_turns_rainbow_as_often_as_the_formula_says(counts, alpha, beta, chance):
    graph, trials = disjoint_edges(*counts), 4000
    planted, plan = tuple(range(6)), Plan(graph, Bounds.parse(alpha, beta), 6)
    assert rainbow_chance(graph, planted, plan.split_of(1)) == plan.success_bound == chance
    successes = 0
    for trial in islice(endless_trials(plan, Budget(), seed=5), trials):
        assert (trial.matching == planted) == (not collisions(graph, planted, trial))
        successes += trial.matching is not None
    assert abs(successes - trials * chance) < 3.5 * math.sqrt(trials * chance * (1 - chance))


def test_a_trial_is_reproducible_alone():
    plan = Plan(disjoint_edges(4, 4), Bounds.parse("1/4", "3/4"), 4)
    run = list(islice(endless_trials(plan, Budget(), seed=-3), 12))
    assert run != list(islice(endless_trials(plan, Budget(), seed=3), 12))
    for trial in reversed(run):
        seen = []
        assert random_trial(plan, trial.number, Budget(), seed=-3, record=seen.append) == trial
        for step in seen:
            for edge in step.candidates if isinstance(step, steps.Branch) else ():
                expected = plan.graph.edges[edge][2], trial.shading.shades[edge]
                assert trial.shading.group_and_shade(step.color) == expected


def test_a_split_that_does_not_fit_forces_a_collision():
    graph = disjoint_edges(3, 3)
    plan, pinned = Plan(graph, Bounds.parse("1/4", "3/4"), 4), (0, 1, 2, 3)
    trial = next(t for t in endless_trials(plan, Budget()) if t.shading.split == (1, 3))
    assert rainbow_chance(graph, pinned, trial.shading.split) == 0
    assert collisions(graph, pinned, trial) == [(0, 1), (0, 2), (1, 2)]


def test_there_is_no_plan_for_a_size_that_the_quotas_cannot_reach():
    with pytest.raises(InputError, match="exactly 4/3 edges"):
        Plan(disjoint_edges(3, 3, 3), Bounds.parse("1/3", "1/3"), 4)
