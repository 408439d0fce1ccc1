"""The three public functions against exhaustive search."""

import random
from collections import Counter
from fractions import Fraction

import pytest

from propfair.algorithms.exact import (
    largest_fair_matching,
    matching_within_quotas,
    maximum_matching,
)
from propfair.model import Bounds, Budget, ColoredGraph
from tests.oracles import (
    all_matchings,
    disjoint_edges,
    fair_sizes,
    is_fair_matching,
    optimum,
    random_instance,
)

TINY = Fraction(1, 10**40)


def assert_optimum(graph, bounds, expected):
    outcome = largest_fair_matching(graph, bounds, Budget())
    assert (len(outcome.matching), outcome.upper_bound) == (expected, expected), graph.edges
    assert outcome.status == ("optimal" if expected else "none")
    assert is_fair_matching(graph, bounds, outcome.matching) == (expected > 0)


def test_random_multigraphs():
    met = Counter()
    for seed in range(1000):
        graph, bounds = random_instance(seed, most_vertices=14, most_edges=18)
        sizes = fair_sizes(graph, bounds)
        assert_optimum(graph, bounds, max(sizes, default=0))
        met["none"] += not sizes
        met["holes"] += bool(sizes) and len(sizes) <= max(sizes) - min(sizes)
        met["no floor"] += bool(sizes) and not bounds.alpha
        met["empty group"] += bool(sizes) and len({e[2] for e in graph.edges}) < len(graph.colors)
        met["parallel"] += len({frozenset(e[:2]) for e in graph.edges}) < len(graph.edges)
    assert min(met.values()) >= 5, met


def test_many_groups():
    for seed in range(200):
        graph, bounds = random_instance(seed, most_vertices=18, most_edges=18, most_groups=9)
        assert_optimum(graph, bounds, optimum(graph, bounds))


def test_odd_cycles():
    for seed in range(100):
        rng = random.Random(seed)
        edges = []
        for ring in range(3):
            length = rng.choice([3, 5])
            edges += [
                ((ring, i), (ring, (i + 1) % length), rng.randrange(3)) for i in range(length)
            ]
        edges.append(((0, 0), (1, 0), 0))
        graph = ColoredGraph.from_edges(edges)
        bounds = Bounds.parse(*rng.choice([("1/3", "1/3"), ("1/4", "1/2"), (0, "2/5")]))
        assert_optimum(graph, bounds, optimum(graph, bounds))


def test_bounds_a_hair_away_from_a_simple_fraction():
    changed = 0
    for seed in range(300):
        graph, bounds = random_instance(seed, most_vertices=14)
        rng = random.Random(seed)
        alpha = max(0, bounds.alpha + rng.choice([-TINY, TINY]))
        beta = min(1, bounds.beta + rng.choice([-TINY, TINY]))
        nudged = Bounds(Fraction(min(alpha, beta)), Fraction(beta))
        assert_optimum(graph, nudged, expected := optimum(graph, nudged))
        changed += 0 < expected != optimum(graph, bounds)
    assert changed


@pytest.mark.parametrize(
    ("alpha", "beta", "expected"),
    [
        (Fraction(1, 3), Fraction(2, 3), 300),
        (Fraction(1, 3) + TINY, Fraction(2, 3), 299),
        (Fraction(0), Fraction(2, 3) - TINY, 299),
        (Fraction(1, 2) - TINY, Fraction(1, 2) + TINY, 200),
    ],
)
def test_a_difference_that_no_float_holds(alpha, beta, expected):
    assert_optimum(disjoint_edges(100, 250), Bounds(alpha, beta), expected)


def test_maximum_matching():
    for seed in range(300):
        graph, _ = random_instance(seed, most_vertices=13, most_edges=18)
        outcome = maximum_matching(graph, Budget())
        matchings = set(all_matchings(graph.edges))
        assert tuple(sorted(outcome.matching)) in matchings
        assert len(outcome.matching) == outcome.upper_bound == max(map(len, matchings))
        assert outcome.status == "optimal"


def test_matching_within_quotas():
    answers = Counter()
    for seed in range(1000):
        graph, _ = random_instance(seed, most_vertices=14, most_edges=18, most_groups=6)
        rng = random.Random(seed)
        fewest = [rng.choice([0, 1, 1, 1, 2]) for _ in graph.colors]
        most = [low + rng.choice([0] * 9 + [1] * 9 + [-1]) for low in fewest]
        wanted = {
            matching
            for matching in all_matchings(graph.edges)
            if all(
                low <= n <= high
                for low, n, high in zip(fewest, graph.color_counts(matching), most, strict=True)
            )
        }
        found = matching_within_quotas(graph, fewest, most, Budget())
        if found is None:
            assert not wanted, seed
        else:
            assert tuple(sorted(found)) in wanted
            assert graph.color_counts(found) == fewest
        answers[found is None] += 1
    assert min(answers[True], answers[False]) > 100


def test_a_graph_with_no_edges():
    graph = ColoredGraph.from_edges([], colors=["red"], vertices="ab")
    assert_optimum(graph, Bounds.parse(0, 1), 0)
    assert maximum_matching(graph, Budget()).upper_bound == 0
    assert matching_within_quotas(graph, [0], [1], Budget()) == ()
    assert matching_within_quotas(graph, [1], [1], Budget()) is None


@pytest.mark.parametrize(
    ("alpha", "beta", "words"), [("1/4", 1, "no rainbow matching"), (0, "1/2", "more than β")]
)
def test_none_says_why(alpha, beta, words):
    path = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue"), (3, 4, "red")])
    assert words in largest_fair_matching(path, Bounds.parse(alpha, beta), Budget()).explanation
