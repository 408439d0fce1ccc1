import copy
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import propfair
from propfair.methods import METHODS
from tests.oracles import ROOT, disjoint_edges, optimum, random_instance


@pytest.fixture
def network():
    graph = nx.MultiDiGraph()
    graph.add_edges_from([((0, 0), 1), (1, (0, 0)), ("1", 2.5), (7, 7)], kind=frozenset("a"))
    graph.add_edges_from([((0, 0), 1), (2.5, "z")], kind=0)
    graph.add_edge("no", "color")
    return graph


def test_importing_loads_neither_streamlit_nor_a_solver():
    heavy = {"streamlit", "highspy", "scipy", "pandas"}
    check = f"import propfair, sys; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], cwd=ROOT).strip() == b"set()"


@pytest.mark.parametrize("method", METHODS)
def test_every_method_answers_in_the_callers_labels_and_leaves_the_graph(network, method):
    before = copy.deepcopy(network)
    result = propfair.solve(network, 0.5, "50%", method, color="kind")
    assert (result.size, result.fair) == (2, True)
    assert result.shares == {frozenset("a"): Fraction(1, 2), 0: Fraction(1, 2)}
    assert set(result.edges) <= set(network.edges(data="kind"))
    assert nx.utils.graphs_equal(network, before)
    assert len(result.notes) == 3  # a loop, a repeat and an edge with no color


@pytest.mark.parametrize("method", METHODS)
def test_no_status_claims_more_than_exhaustive_search_allows(method):
    statuses = set()
    for seed in range(60):
        graph, bounds = random_instance(seed)
        if not METHODS[method].fits(graph):
            continue
        result, best = (
            propfair.solve(graph, bounds.alpha, bounds.beta, method),
            optimum(graph, bounds),
        )
        statuses.add(result.status)
        assert result.upper_bound is None or result.upper_bound >= best
        assert not result.fair or result.size <= best
        if result.status in ("optimal", "none"):
            assert (result.size, result.fair) == (best, best > 0)
    assert {"none"} < statuses


def test_a_float_bound_does_not_lose_an_edge():
    assert propfair.solve(disjoint_edges(29, 29, 29, 13), 0, 0.29).size == 100


@pytest.mark.parametrize(
    ("sizes", "alpha", "beta", "why"),
    [
        ((2, 2, 2), "0.4", 1, "more than 1/ℓ"),
        ((2, 2, 2), 0, "0.33", "Did you mean 1/3"),
        ((), 0, 1, "no edges"),
    ],
)
def test_none_comes_with_its_reason(sizes, alpha, beta, why):
    result = propfair.solve(disjoint_edges(*sizes), alpha, beta)
    assert (result.status, result.edges, result.fair, result.shares) == ("none", [], False, {})
    assert why in result.explanation


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"graph": "edges.csv"}, "read_graph"),
        ({"color": "color"}, "The edges have 'kind'"),
        ({"alpha": 25}, "write 25%"),
        ({"alpha": float("nan")}, "must be a number"),
        ({"alpha": "1e999999999"}, "must be a number"),
        ({"beta": "1/0"}, "must be a number"),
        ({"alpha": 1, "beta": 0.5}, "must not be larger"),
        ({"method": "greedy"}, "no method"),
        ({"size": 2}, "take a size"),
        ({"method": "peel", "opt": 0}, "from 1 up"),
        ({"seed": "x"}, "whole number"),
        ({"time_limit": -1}, "seconds"),
    ],
)
def test_bad_input_names_its_cause(network, arguments, cause):
    with pytest.raises(propfair.InputError, match=cause):
        propfair.solve(**{"graph": network, "alpha": 0, "beta": 1, "color": "kind", **arguments})


def test_repeated_matchings_are_disjoint_and_each_is_largest_in_what_was_left():
    longest = 0
    for seed in range(40):
        graph, bounds = random_instance(seed)
        left = [graph.labeled(edge) for edge in range(len(graph.edges))]
        results = propfair.solve_repeatedly(graph, bounds.alpha, bounds.beta)
        for edges in [*(result.edges for result in results), []]:
            rest = propfair.ColoredGraph.from_edges(left, colors=graph.colors)
            assert len(edges) == optimum(rest, bounds)
            assert set(edges) <= set(left)
            left = [edge for edge in left if edge not in edges]
        longest = max(longest, len(results))
        first = propfair.solve_repeatedly(graph, bounds.alpha, bounds.beta, times=1)
        assert len(first) == min(1, len(results))
    assert longest > 2
