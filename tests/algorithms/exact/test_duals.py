"""The maximum-weight matching against networkx, and the check of its duals."""

import random
from dataclasses import replace
from math import gcd

import networkx as nx
import pytest

from propfair.algorithms.exact import largest_fair_matching, search, weighted_matching
from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import NO_SET, DualBound, Duals
from propfair.algorithms.exact.weighted_matching import max_weight_matching
from propfair.model import Bounds, Budget, ColoredGraph
from tests.algorithms.exact.references import skewed_graph
from tests.oracles import all_matchings, random_instance

TRIANGLE_AND_EDGE = ColoredGraph.from_edges([(0, 1, 0), (1, 2, 0), (2, 0, 0), (3, 4, 0)])
FEASIBLE = Duals([0, 0, 0, 1, 1], [(2, NO_SET)], [0, 0, 0, NO_SET, NO_SET])


def certify(graph, weights, duals):
    return DualBound(Adjacency(graph, Budget()), weights, duals, Budget())


def from_a_random_start(graph, rng):
    adjacency = Adjacency(graph, Budget())
    weights = [2 * rng.randint(0, 12) for _ in graph.colors]
    highest = rng.choice([0, 12, 30])
    guess = [rng.randint(0, highest) for _ in graph.vertices]
    order = rng.sample(range(len(graph.edges)), len(graph.edges))
    mates, duals = max_weight_matching(adjacency, weights, guess, order, Budget())
    return weights, adjacency.matched(mates), duals


def weight_of(graph, weights, matching):
    return sum(weights[graph.edges[edge][2]] for edge in matching)


@pytest.mark.parametrize("spare_labels", [-1000, 0, 10**6], ids=["together", "mixed", "alone"])
def test_max_weight_matching_from_any_warm_start(monkeypatch, spare_labels):
    monkeypatch.setattr(weighted_matching, "_SPARE_LABELS", spare_labels)
    nested = 0
    for seed in range(300):
        rng = random.Random(seed)
        vertices = rng.randint(5, 50)
        graph = skewed_graph(seed, vertices * rng.randint(1, 4), vertices, rng.randint(1, 9))
        weights, matching, duals = from_a_random_start(graph, rng)
        plain = nx.Graph()
        plain.add_weighted_edges_from(
            sorted(((u, v, weights[color]) for u, v, color in graph.edges), key=lambda e: e[2])
        )
        heaviest = sum(plain.edges[pair]["weight"] for pair in nx.max_weight_matching(plain))
        assert graph.is_matching(matching)
        assert weight_of(graph, weights, matching) == heaviest
        assert 0 <= certify(graph, weights, duals).total - heaviest < (gcd(*weights) or 1)
        nested += any(outer != NO_SET for _, outer in duals.odd_sets)
    assert nested >= 10


def test_what_a_dual_bound_claims_holds_for_every_matching():
    sets_seen = 0
    for seed in range(300):
        graph, _ = random_instance(seed)
        weights, _, duals = from_a_random_start(graph, random.Random(seed))
        dual_bound = certify(graph, weights, duals)
        odd_sets = dual_bound.odd_sets(100)
        sets_seen += len(odd_sets)
        for matching in all_matchings(graph.edges):
            covered = {end for edge in matching for end in graph.edges[edge][:2]}
            lost = sum(dual_bound.slack[edge] for edge in matching)
            lost += sum(p for vertex, p in enumerate(duals.of_vertex) if vertex not in covered)
            assert weight_of(graph, weights, matching) <= dual_bound.total - lost
            assert all(len(set(s.edges) & set(matching)) <= s.max_edges for s in odd_sets)
    assert sets_seen >= 10


def test_feasible_duals_are_accepted():
    assert certify(TRIANGLE_AND_EDGE, [2], FEASIBLE).total == 4


@pytest.mark.parametrize(
    "tampering",
    [
        {"of_vertex": [0, 0, 0, 1, 0]},
        {"of_vertex": [0, 0, 0, 3, -1]},
        {"of_vertex": [0, 0, 0, 0.5, 1.5]},
        {"of_vertex": [0, 0, 0, 1]},
        {"odd_sets": [(1, NO_SET)]},
        {"odd_sets": [(2, NO_SET), (-1, NO_SET)]},
        {"odd_sets": [(2, 0)]},
        {"odd_sets": [(2, 1), (0, NO_SET)]},
        {"innermost_set": [0, 0, NO_SET, NO_SET, NO_SET]},
        {"innermost_set": [0, 0, -2, NO_SET, NO_SET]},
        {"innermost_set": [0, 0, 1, NO_SET, NO_SET]},
    ],
    ids=str,
)
def test_tampered_duals_are_refused(tampering):
    with pytest.raises(ArithmeticError, match=r"duals|odd sets"):
        certify(TRIANGLE_AND_EDGE, [2], replace(FEASIBLE, **tampering))


def test_the_search_checks_the_duals_it_is_given(monkeypatch):
    def infeasible_duals(*arguments):
        mates, duals = max_weight_matching(*arguments)
        return mates, replace(duals, of_vertex=[0] * len(mates))

    monkeypatch.setattr(search, "max_weight_matching", infeasible_duals)
    star = ColoredGraph.from_edges((0, leaf, "red") for leaf in range(1, 5))
    with pytest.raises(ArithmeticError, match="do not cover"):
        largest_fair_matching(star, Bounds.parse(0, 1), Budget())
