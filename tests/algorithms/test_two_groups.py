"""The method for two groups, against exhaustive search and the textbook integer program."""

import json
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import pytest

from propfair import solve, walkthrough
from propfair.algorithms.two_groups import two_groups
from propfair.algorithms.two_groups.steps import (
    Component,
    EndsFound,
    PairsTried,
    SizeTried,
    Swapped,
    Trimmed,
)
from propfair.check_certificate import check
from propfair.model import Bounds, Budget, ColoredGraph, InputError
from tests.algorithms.exact.references import linked_triangles, plain_optimum, skewed_graph
from tests.algorithms.exact.test_budget import Countdown
from tests.oracles import all_matchings, disjoint_edges, is_fair_matching

HALVES, FREE = Bounds.parse("1/2", "1/2"), Bounds.parse(0, 1)
NEAR_HALVES, NO_FLOOR = Bounds.parse("2/5", "3/5"), Bounds.parse(0, "3/5")
BANDS = [HALVES, FREE, NEAR_HALVES, NO_FLOOR]
BANDS += map(Bounds.parse, ["0", "1/2", "1/3", "1/4", "1/9"], ["1/2", "1", "1", "2/3", "1"])


def graph_of(edges):
    return ColoredGraph.from_edges(edges, colors=[0, 1])


def chains(lengths, closed=()):
    """Paths whose colors alternate. Those at the positions in `closed` are cycles."""
    return graph_of(
        ((at, i), (at, (i + 1) % (length + (at not in closed))), i % 2)
        for at, length in enumerate(lengths)
        for i in range(length)
    )


def small_graph(seed):
    """Paths and cycles, odd ones and parallel edges too, with a few further edges."""
    rng, edges, vertices = random.Random(seed), [], 0
    while len(edges) < seed % 14:
        length, first = rng.randint(1, 8), rng.randrange(2)
        span = length + (length == 1 or rng.random() < 0.5)
        for at in range(length):
            color = (first + at + (rng.random() < 0.1)) % 2
            edges.append((vertices + at, vertices + (at + 1) % span, color))
        vertices += span
    extra = rng.choice([1, 1, 2, 6]) - (vertices > 0)
    edges += [(*rng.sample(range(max(vertices, 5)), 2), rng.randrange(2)) for _ in range(extra)]
    return graph_of(rng.sample(edges, len(edges)))


def checked(graph, bounds, optimum):
    """Solve, check every claim of the outcome, and return it with its steps."""
    steps = []
    outcome = two_groups(graph, bounds, Budget(), record=steps.append)
    size, bound = len(outcome.matching), outcome.upper_bound
    assert is_fair_matching(graph, bounds, outcome.matching) == (optimum > 0)
    assert bound - 2 <= size <= optimum <= bound
    assert outcome.status == ("none" if not optimum else "optimal" if size == bound else "found")
    if outcome.proof == "certificate":
        check(json.loads(outcome.certificate.to_json(graph, bounds, outcome.matching, bound)))
    else:
        assert (outcome.proof, steps[-1]) == ("search", PairsTried(()))
    return outcome, steps


def of_kind(steps, kind):
    return [step for step in steps if isinstance(step, kind)]


def check_the_walk(graph, steps, outcome):
    (ends,) = of_kind(steps, EndsFound)
    start, end, size = set(ends.start), set(ends.end), len(ends.start)
    components = of_kind(steps, Component)
    assert sorted(edge for each in components for edge in each.edges) == sorted(start ^ end)
    for each in components:
        touched = {vertex for edge in each.edges for vertex in graph.edges[edge][:2]}
        assert len(touched) == len(each.edges) + (not each.is_cycle)
        assert all(not graph.is_matching(pair) for pair in pairwise(each.edges))
    points = [start]
    for swap in of_kind(steps, Swapped):
        points.append((points[-1] | {swap.added}) - {swap.dropped, None})
        assert graph.is_matching(list(points[-1]))
        assert tuple(graph.color_counts(points[-1])) == swap.counts
    assert points[-1] == end
    assert all(len(point) == size - 1 for point in points[1:-1])
    for trimmed in of_kind(steps, Trimmed):
        kept = (points[trimmed.swaps] | {trimmed.free_edge}) - {None, *trimmed.dropped}
        assert kept == set(trimmed.matching) == set(outcome.matching)


def against_exhaustive_search(graph, bands):
    """Returns how often each case came up."""
    counts = {tuple(graph.color_counts(matching)) for matching in all_matchings(graph.edges)}
    reds = {}
    for red, blue in counts - {(0, 0)}:
        reds.setdefault(red + blue, []).append(red)
    met = Counter()
    for bounds in bands:
        fair = {
            size: [
                red
                for red in range(size + 1)
                if all(bounds.alpha <= Fraction(n, size) <= bounds.beta for n in (red, size - red))
            ]
            for size in reds
        }
        optimum = max((size for size in reds if set(reds[size]) & set(fair[size])), default=0)
        between = [k for k in reds if any(min(reds[k]) <= n <= max(reds[k]) for n in fair[k])]
        outcome, steps = checked(graph, bounds, optimum)
        for tried in of_kind(steps, SizeTried):
            size = tried.size
            assert (tried.fewest, tried.most) == (min(reds[size]), max(reds[size]))
            assert list(tried.fair) == fair[size]
        if between:
            check_the_walk(graph, steps, outcome)
            assert len(of_kind(steps, EndsFound)[0].start) == max(between)
        assert outcome.upper_bound == (max(between) if optimum else 0)
        met[outcome.status, outcome.upper_bound - len(outcome.matching), outcome.proof] += 1
        met["a pair"] += any(step.matching for step in of_kind(steps, PairsTried))
    return met


def test_paths_cycles_and_parallel_edges():
    met = sum((against_exhaustive_search(small_graph(s), BANDS) for s in range(200)), Counter())
    for case in ("optimal", 0), ("found", 1), ("found", 2), ("none", 0):
        assert met[*case, "certificate"] >= 10, met


def test_every_multigraph_of_four_vertices_and_up_to_five_edges():
    slots = [(*pair, color) for pair in combinations(range(4), 2) for color in (0, 1)]
    graphs = (graph_of(edges) for size in range(1, 6) for edges in combinations(slots, size))
    met = sum((against_exhaustive_search(graph, [HALVES]) for graph in graphs), Counter())
    assert met["none", 0, "search"] > 5


def test_a_fair_pair_that_the_walk_does_not_meet():
    # The walk goes around a square, and never sees the two chords, one of each group.
    square = [(0, 1, 0), (1, 2, 1), (2, 3, 0), (3, 0, 1), (0, 2, 0), (1, 3, 1)]
    assert against_exhaustive_search(graph_of(square), [HALVES])["a pair"]


@pytest.mark.parametrize("seed", range(12))
def test_larger_graphs_against_an_integer_program(seed):
    rng = random.Random(seed)
    graph = [
        skewed_graph(seed, 120, rng.choice([60, 120, 200]), 2),
        linked_triangles(seed, 20, 2),
        chains(rng.choices(range(1, 14), k=12), closed={0, 1}),
    ][seed % 3]
    for bounds in HALVES, NO_FLOOR:
        outcome, steps = checked(graph, bounds, plain_optimum(graph, bounds))
        check_the_walk(graph, steps, outcome)


@pytest.mark.parametrize("alpha", ["1/2", "2/5", "1/4", "1/10"])
def test_a_curve_with_many_bends(alpha):
    # A path of 2j + 1 edges gives j + 1 red ones, or any mix of j. So each edge past 210 costs the
    # blue edges of one path, and the shortest paths go first.
    graph, bounds = chains(range(3, 43, 2)), Bounds.parse(alpha, 1)
    most_blue = {210 + paths: 210 - sum(range(paths + 1)) for paths in range(21)}
    enough = (size for size, blue in most_blue.items() if blue >= bounds.alpha * size)
    fair = [size for size in enough if bounds.allows_size(size, 2)]
    assert 210 < checked(graph, bounds, max(fair))[0].upper_bound < 230


def test_whole_components_go_first_if_they_can_make_it_fair():
    outcome, _ = checked(chains([6, 10, 8, 4], closed=range(4)), HALVES, 14)
    assert outcome.status == "optimal"


def test_a_search_cut_at_any_point_claims_only_what_is_true():
    statuses, bounds = Counter(), NEAR_HALVES
    for graph in chains([9, 8, 5], closed={1}), skewed_graph(1, 60, 50, 2):
        optimum, whole = plain_optimum(graph, bounds), two_groups(graph, bounds, Budget())
        for checks in range(1000):
            outcome = two_groups(graph, bounds, budget := Countdown(checks))
            if budget.checks > 0:
                break
            size = len(outcome.matching)
            assert size <= optimum <= outcome.upper_bound
            assert is_fair_matching(graph, bounds, outcome.matching) == (size > 0)
            assert (outcome.status == "optimal") == (size == outcome.upper_bound)
            assert outcome.status == "optimal" or outcome.explanation.startswith("Time ran out")
            statuses[outcome.status] += 1
        assert outcome == whole
    assert set(statuses) == {"unknown", "found", "optimal"}


@pytest.mark.parametrize("sizes", [(), (3,), (2, 2, 2)])
@pytest.mark.parametrize("run", [solve, walkthrough])
def test_other_numbers_of_groups_are_refused(sizes, run):
    with pytest.raises(InputError, match=f"exactly 2 groups, and this graph has {len(sizes)}"):
        run(disjoint_edges(*sizes), 0, 1, "two-groups")


def test_a_declared_group_with_no_edge():
    graph = graph_of([(0, 1, 0), (2, 3, 0)])
    assert checked(graph, FREE, 2)[0].status == "optimal"
    assert "has no edge" in checked(graph, Bounds.parse(0, "9/10"), 0)[0].explanation
