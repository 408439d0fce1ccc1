"""Both solvers and the advice, against exhaustive search."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from propfair.algorithms.allocation import allocate, allocate_and_compare, matching_by_flow
from propfair.algorithms.allocation import program as program_module
from propfair.algorithms.allocation.any_graph import ProgramSolver
from propfair.check_certificate import check
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.allocation import NO_BOUNDS, Problem, Weights
from propfair.model.sides import sides_of
from tests.oracles import optimum

SCORES = [
    lambda rng: rng.randint(-3, 3),
    lambda rng: rng.randint(0, 1000),
    lambda rng: rng.randint(-1, 1) * 10**25 + rng.randint(0, 2) * 2**14 + rng.randint(0, 3),
    lambda rng: rng.getrandbits(57),
]


def random_problem(seed, two_sided, people=5, items=3, edges=10):
    rng = random.Random(seed)
    groups = rng.randint(1, 3)
    home = [rng.randrange(groups) for _ in range(people)]
    triples = []
    for _ in range(rng.randint(edges // 2, edges)):
        if two_sided:
            person = rng.randrange(people)
            ends = [person, people + rng.randrange(items)]
            triples.append((*ends[:: -1 if seed % 3 == rng.randrange(2) else 1], home[person]))
        else:
            triples.append((*rng.sample(range(people + 1), 2), rng.randrange(groups)))
    graph = ColoredGraph.from_edges(triples, colors=range(groups), vertices=range(people + items))
    tiny = Fraction(rng.choice([0, 0, 1]), 10**30)
    bounds = tuple(
        Bounds(
            rng.choice([0, Fraction(rng.randint(0, 6), 6 * groups)]) + tiny,
            rng.choice([1, Fraction(rng.randint(7, 6 * groups + 1), 6 * groups + 1)])
            - tiny * group,
        )
        for group in range(groups)
    )
    bounds = tuple(Bounds(min(band.alpha, band.beta), band.beta) for band in bounds)
    capacities = tuple(rng.choice([0, 1, 1, 1, 2, 2, 3, 10**20]) for _ in graph.vertices)
    if seed % 7 == 0:
        bounds, capacities = bounds[:1] * groups, (1,) * len(capacities)
    weights = Weights(tuple(SCORES[seed % 4](rng) for _ in graph.edges))
    return Problem(graph, bounds, capacities, weights if seed % 5 else None)


def allocations(problem):
    edges = problem.graph.edges
    for size in range(1, len(edges) + 1):
        for chosen in combinations(range(len(edges)), size):
            loads = Counter(end for edge in chosen for end in edges[edge][:2])
            if all(load <= problem.capacities[vertex] for vertex, load in loads.items()):
                yield chosen


def fair(problem, bounds, chosen):
    counts = Counter(problem.graph.edges[edge][2] for edge in chosen)
    return all(b.alpha <= Fraction(counts[c], len(chosen)) <= b.beta for c, b in enumerate(bounds))


def value(problem, chosen):
    return len(chosen), sum(problem.weights.numerators[e] for e in chosen) if problem.weights else 0


@pytest.mark.parametrize("two_sided", [True, False])
def test_size_weight_and_advice_agree_with_exhaustive_search(two_sided):
    seen = Counter()
    for seed in range(150):
        problem = random_problem(seed, two_sided)
        every = list(allocations(problem))
        allowed = [each for each in every if fair(problem, problem.bounds, each)]
        outcome, price = allocate_and_compare(problem, Budget())
        assert outcome.status == ("optimal" if allowed else "none"), seed
        assert not allowed or outcome.matching in allowed
        for found, among in ((outcome, allowed), (price.unbounded, every)):
            best = max((value(problem, each) for each in among), default=(0, 0))
            assert value(problem, found.matching) == best, seed
        larger = [each for each in every if len(each) > len(outcome.matching)]
        assert bool(price.advice) == bool(larger)
        if larger:
            seen[check_advice(problem, price.advice, larger)] += 1
        seen[outcome.status] += 1
        assert not two_sided or sides_of(problem.graph).people_have_groups
    assert min(seen[kind] for kind in ("optimal", "none", "one", "all")) > 3


def check_advice(problem, advice, larger):
    def reach(bounds):
        return max((len(each) for each in larger if fair(problem, bounds, each)), default=0)

    def keeping(limits):
        bounds = (NO_BOUNDS,) * len(problem.bounds)
        for limit in limits:
            bounds = limit.moved(bounds, limit.of(problem.bounds))
        return bounds

    assert not reach(keeping(advice.blamed))
    assert all(reach(keeping(set(advice.blamed) - {limit})) for limit in advice.blamed)
    assert all(reach(change.bounds) == change.size > 0 for change in advice.changes)
    least = advice.changes[0]
    if least.action.startswith("Widen"):
        by = Fraction(least.action.split()[-1]) / 100 - Fraction(1, 1000)
        assert not reach([Bounds(band.alpha - by, band.beta + by) for band in problem.bounds])
        return "all"
    (limit,) = [one for one in advice.blamed if one.of(least.bounds) != one.of(problem.bounds)]
    nudge = Fraction(1 if limit.kind == "floor" else -1, 10**40)
    assert not reach(limit.moved(problem.bounds, limit.of(least.bounds) + nudge))
    return "one"


@pytest.mark.parametrize("seed", range(1, 13))
def test_the_flow_and_the_integer_program_agree_on_larger_graphs(seed, monkeypatch):
    monkeypatch.setattr(program_module, "_RELAX_FIRST_COLUMNS", 50)
    problem = random_problem(seed, True, people=60, items=25, edges=200)
    outcome, solver = allocate(problem, Budget()), ProgramSolver(problem)
    edges = solver.largest(problem.bounds, Budget()).edges
    if edges and problem.weights:
        edges, proved = solver.heaviest(edges, problem.bounds, problem.weights.numerators, Budget())
        assert proved
    assert value(problem, outcome.matching) == value(problem, edges)


def test_the_certificate_of_a_flow_passes_the_checker():
    cuts = 0
    for seed in range(150):
        problem = random_problem(seed, True, people=7, items=5, edges=14)
        graph, bounds = problem.graph, problem.bounds[0]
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
    bands = (Bounds(Fraction(1, 5), Fraction(1)),) * len(problem.bounds)
    problem = replace(problem, bounds=bands)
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
