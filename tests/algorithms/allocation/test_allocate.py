"""Both solvers, against exhaustive search."""

import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from propfair.algorithms.allocation import allocate, allocate_and_compare, matching_by_flow
from propfair.algorithms.allocation import program as program_module
from propfair.algorithms.allocation.any_graph import ProgramSolver
from propfair.algorithms.allocation.solving import reduced_weights
from propfair.check_certificate import check
from propfair.model import Bounds, Budget
from propfair.model.sides import sides_by_groups
from tests.algorithms.allocation.exhaustive import allocations, fair, random_problem, value
from tests.oracles import optimum


@pytest.mark.parametrize("two_sided", [True, False])
def test_size_and_weight_agree_with_exhaustive_search(two_sided):
    seen = Counter()
    for seed in range(150):
        problem = random_problem(seed, two_sided)
        every = list(allocations(problem))
        allowed = [each for each in every if fair(problem, problem.bands, each)]
        price = allocate_and_compare(problem, Budget())
        outcome = price.outcome
        assert outcome.status == ("optimal" if allowed else "none"), seed
        assert not allowed or outcome.matching in allowed
        for found, among in ((outcome, allowed), (price.unbounded, every)):
            best = max((value(problem, each) for each in among), default=(0, 0))
            assert value(problem, found.matching) == best, seed
        seen[outcome.status] += 1
        assert not two_sided or sides_by_groups(problem.graph).people_have_groups
    assert min(seen[kind] for kind in ("optimal", "none")) > 3


@pytest.mark.parametrize("seed", range(1, 13))
def test_the_flow_and_the_integer_program_agree_on_larger_graphs(seed, monkeypatch):
    monkeypatch.setattr(program_module, "_RELAX_FIRST_COLUMNS", 50)
    problem = random_problem(seed, True, people=60, items=25, edges=200)
    outcome, solver = allocate(problem, Budget()), ProgramSolver(problem)
    edges = solver.largest(problem.bands, Budget()).edges
    if edges and problem.weights:
        best = solver.heaviest(edges, problem.bands, reduced_weights(problem), Budget())
        assert best.is_proved
        edges = best.edges
    assert value(problem, outcome.matching) == value(problem, edges)


def test_the_certificate_of_a_flow_passes_the_checker():
    cuts = 0
    for seed in range(150):
        problem = random_problem(seed, True, people=7, items=5, edges=14)
        graph, bounds = problem.graph, problem.bands[0]
        outcome = matching_by_flow(graph, bounds, Budget())
        assert (len(outcome.matching) if outcome else 0) == optimum(graph, bounds)
        if outcome:
            text = outcome.certificate.to_json(graph, bounds, outcome.matching, outcome.upper_bound)
            assert check(json.loads(text))
            cuts += len(json.loads(text)["duals"])
    assert cuts > 20


@pytest.mark.parametrize("two_sided", [True, False])
def test_a_stop_at_any_moment_claims_only_what_is_true(two_sided):
    problem = random_problem(3, two_sided, people=30, items=10, edges=80)
    bands = (Bounds(Fraction(1, 5), Fraction(1)),) * len(problem.bands)
    problem = replace(problem, rules=replace(problem.rules, bounds=bands))
    best, statuses = allocate(problem, Budget()), set()
    for polls in range(25):
        left = iter(range(polls))
        budget = Budget(None, lambda: next(left, None) is None and budget.stop())  # noqa: B023
        outcome = allocate(problem, budget)
        statuses.add(outcome.status)
        assert outcome.upper_bound >= len(best.matching)
        assert not outcome.matching or fair(problem, bands, outcome.matching)
        if outcome.status == "optimal":
            assert value(problem, outcome.matching) == value(problem, best.matching)
        else:
            assert "stopped" in outcome.explanation
    assert {"unknown", "found"} <= statuses
