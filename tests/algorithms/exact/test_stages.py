"""Each stage of the search against the textbook integer program."""

import json
import random
from collections import Counter
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest

from benchmarks.families import lattice, long_tail
from propfair import solve
from propfair.algorithms.exact import (
    integer_program,
    largest_fair_matching,
    maximum_matching,
    relaxation,
    search,
)
from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.recombination import recombine
from propfair.algorithms.exact.search import Search
from propfair.algorithms.hardness.convert import convert
from propfair.algorithms.hardness.paper import build_gadget
from propfair.algorithms.highs import Solution
from propfair.check_certificate import check
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.formula import Formula
from propfair.model.quotas import Quotas
from tests.algorithms.exact.references import mid_size_instance, plain_optimum, skewed_graph
from tests.algorithms.hardness.formulas import satisfiable
from tests.oracles import is_fair_matching

SEEDS = range(60)


@cache
def solved(seed):
    graph, bounds = mid_size_instance(seed)
    return graph, bounds, plain_optimum(graph, bounds)


def last_stage(graph, bounds, expected):
    """Solve, check the answer, and return the first word of the last progress report."""
    budget = Budget()
    outcome = largest_fair_matching(graph, bounds, budget)
    assert (len(outcome.matching), outcome.upper_bound) == (expected, expected)
    assert outcome.status == ("optimal" if expected else "none")
    assert is_fair_matching(graph, bounds, outcome.matching) == (expected > 0)
    return budget.doing.partition(" ")[0]


def last_stages(seeds=SEEDS):
    return Counter(last_stage(*solved(seed)) for seed in seeds)


def switch_off(monkeypatch, *stages):
    for stage in stages:
        monkeypatch.setattr(Search, stage, lambda *_, **__: None)


def test_the_whole_search():
    stages = last_stages()
    assert min(stages["Proving"], stages["Balancing"]) >= 5, stages


def test_with_the_relaxation_meant_for_large_graphs(monkeypatch):
    monkeypatch.setattr(search, "MAX_CARDINALITY_FIRST_EDGES", 0)
    monkeypatch.setattr(relaxation, "MAX_SIMPLEX_EDGES", 0)
    monkeypatch.setattr(search, "MAX_SMALL_EDGES", 0)
    stages = last_stages()
    assert min(stages["Proving"], stages["Walking"]) >= 5, stages


def test_recombination_without_local_search(monkeypatch):
    switch_off(monkeypatch, "_local_search")
    assert last_stages()["Mixing"] >= 3


def test_branching_under_a_tight_certificate(monkeypatch):
    switch_off(monkeypatch, "_local_search", "_recombine")
    assert last_stages()["Searching"] >= 10


@pytest.mark.parametrize("sizes_per_program", [2, 32])
def test_branching_under_a_loose_certificate(monkeypatch, sizes_per_program):
    switch_off(monkeypatch, "_local_search", "_bound_by_relaxation")
    monkeypatch.setattr(search, "_MAX_SIZES_PER_PROGRAM", sizes_per_program)
    assert last_stages(SEEDS[:40])["Searching"] >= 10


@pytest.fixture
def as_if_large(monkeypatch):
    for limit in "MAX_SMALL_EDGES", "MAX_CARDINALITY_FIRST_EDGES":
        monkeypatch.setattr(search, limit, 0)
    monkeypatch.setattr(relaxation, "MAX_SIMPLEX_EDGES", 0)
    monkeypatch.setattr(search, "_SHORT_WALK", 300)


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize(
    ("without", "last"),
    [
        (["_local_search", "_recombine"], "Walking"),
        (["_walk", "_recombine"], "Balancing"),
        (["_local_search", "_walk"], "Mixing"),
        (["_local_search", "_recombine", "_walk"], "Searching"),
    ],
)
def test_the_stages_for_large_graphs(monkeypatch, without, last):
    switch_off(monkeypatch, *without)
    assert last_stages(SEEDS[:45])[last] >= 4


@pytest.mark.usefixtures("as_if_large")
def test_perturbed_weights_rule_out_only_what_is_impossible(monkeypatch):
    calls, perturb = [], Search._perturb_weights
    monkeypatch.setattr(Search, "_perturb_weights", lambda self: calls.append(perturb(self)))
    monkeypatch.setattr(search, "MAX_BRANCHING_EDGES", 0)
    switch_off(monkeypatch, "_local_search", "_walk")
    last_stages(SEEDS[:30])
    assert len(calls) >= 4


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize("mid_size", [0, 3000], ids=["by size", "in turns with the walk"])
def test_branching_rules_out_only_what_is_impossible(monkeypatch, mid_size):
    monkeypatch.setattr(search, "MAX_MID_SIZE_EDGES", mid_size)
    monkeypatch.setattr(search, "_FIRST_NODES", 1)
    # With equal weights alone the bound is loose, so most sizes are left to HiGHS.
    monkeypatch.setattr(search, "MAX_CARDINALITY_FIRST_EDGES", 1500)
    switch_off(monkeypatch, "_local_search", "_bound_by_relaxation")
    proofs = Counter()
    for graph, bounds, expected in map(solved, SEEDS[:40]):
        outcome = largest_fair_matching(graph, bounds, Budget())
        assert len(outcome.matching) == outcome.upper_bound == expected
        proofs[outcome.proof] += 1
    assert proofs["search"] >= 5


@pytest.mark.parametrize(
    ("family", "edges", "seed"),
    [(long_tail, 2000, 1), (long_tail, 2000, 4), (long_tail, 5000, 1), (lattice, 5000, 1)],
)
def test_a_nearly_perfect_optimum_is_found_without_branching(monkeypatch, family, edges, seed):
    switch_off(monkeypatch, "_close_gap")
    triples, alpha, beta = family(edges, seed)
    result = solve(ColoredGraph.from_edges(triples), alpha, beta)
    assert f"has {result.size} edges, and none has more than {result.size} " in check(
        json.loads(result.certificate())
    )


def test_the_walk_keeps_a_matching_and_knows_its_deficit(monkeypatch):
    run, moved = search.RandomWalk.run, []

    def run_and_check(walk, _patience, budget):
        before, adjacency = walk.deficit, walk._adjacency
        run(walk, 300, budget)
        for mates in walk.mates, walk.best:
            assert adjacency.greedy_matching(adjacency.matched(mates)) == mates
        assert walk.deficit == walk._quotas.deficit(adjacency.counts(adjacency.matched(walk.best)))
        moved.append(walk.deficit < before)

    monkeypatch.setattr(search.RandomWalk, "run", run_and_check)
    monkeypatch.setattr(search, "MAX_SMALL_EDGES", 0)
    switch_off(monkeypatch, "_local_search")
    last_stages()
    assert sum(moved) >= 10


def test_reinforcement_rounds_closer_to_the_quotas():
    graph, budget = ColoredGraph.from_edges(lattice(5000, 1)[0]), Budget()
    adjacency, quotas = Adjacency(graph, budget), Quotas(1248, [156] * 8, [156] * 8)
    fractional = relaxation.Relaxation(adjacency, budget)
    plain, reinforced = (
        quotas.deficit(adjacency.counts(adjacency.matched(adjacency.greedy_matching(edges))))
        for edges in (
            fractional.solve(quotas, 2e-5, budget).edges,
            fractional.reinforced_edges(budget),
        )
    )
    assert 3 * reinforced < plain


def test_a_nonsense_relaxation_costs_only_time(monkeypatch):
    rng = np.random.default_rng(0)

    def nonsense(program, *_, **__):
        return Solution(rng.random(program.width), 0, True, rng.random(len(program.high)))

    monkeypatch.setattr(relaxation, "run_highs", nonsense)
    switch_off(monkeypatch, "_bound_by_cardinality")
    assert last_stages(SEEDS[:12]).total() == 12


def test_a_wrong_answer_from_highs_is_not_passed_on(monkeypatch):
    def every_edge(program, *_, **__):
        return Solution(np.ones(program.width), 0, True)

    monkeypatch.setattr(integer_program, "run_highs", every_edge)
    path = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue"), (3, 4, "red")])
    with pytest.raises(ArithmeticError, match="not a matching"):
        largest_fair_matching(path, Bounds.parse("1/2", "1/2"), Budget())


@pytest.mark.parametrize(("alpha", "beta"), [("1/5", "3/10"), (0, "13/50")])
def test_a_graph_past_the_limits_for_small_ones(alpha, beta):
    graph, bounds = skewed_graph(1, 1600, 1800, 4), Bounds.parse(alpha, beta)
    assert len(graph.edges) > max(search.MAX_CARDINALITY_FIRST_EDGES, relaxation.MAX_SIMPLEX_EDGES)
    assert last_stage(graph, bounds, plain_optimum(graph, bounds)) != "Searching"


def test_maximum_matching_against_networkx():
    graph = skewed_graph(2, 1600, 700, 3)
    expected = len(nx.max_weight_matching(nx.Graph(edge[:2] for edge in graph.edges)))
    outcome = maximum_matching(graph, Budget())
    assert (outcome.status, len(outcome.matching)) == ("optimal", expected)
    assert graph.is_matching(outcome.matching)


def test_gadgets_go_straight_to_branching(monkeypatch):
    monkeypatch.delattr(search, "LocalSearch")
    monkeypatch.delattr(relaxation, "Relaxation")
    answers = set()
    for seed in range(10):
        rng = random.Random(seed)
        clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 9), 3)] for _ in range(42)]
        formula = Formula.numbered(clauses)
        gadget = build_gadget(convert(formula, Budget()).formula)
        expected = len(gadget.graph.colors) * satisfiable(formula)
        assert last_stage(gadget.graph, gadget.bounds, expected) == "Searching"
        answers.add(expected > 0)
    assert answers == {True, False}


def test_recombination_takes_flips_that_help_only_together():
    # Three paths of two edges. Alone, no flip lowers the deficit.
    swaps = [("a", "b"), ("b", "c"), ("d", "a")]
    graph = ColoredGraph.from_edges(
        ((at, (at, color), color) for at, swap in enumerate(swaps) for color in swap), colors="abcd"
    )
    adjacency = Adjacency(graph, Budget())
    mates, other = adjacency.greedy_matching([0, 2, 4]), adjacency.greedy_matching([1, 3, 5])
    counts = [0, 1, 1, 1]
    combined = recombine(adjacency, mates, [other], Quotas(3, counts, counts), Budget())
    assert adjacency.matched(combined) == [1, 3, 4]


def test_the_same_result_every_run():
    graph, bounds = skewed_graph(1, 4000, 2400, 12), Bounds(Fraction(1, 14), Fraction(1, 10))
    first = largest_fair_matching(graph, bounds, Budget())
    assert first.status == "optimal"
    assert largest_fair_matching(graph, bounds, Budget(600)) == first
