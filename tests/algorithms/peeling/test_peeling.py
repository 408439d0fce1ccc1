import math
import random
from fractions import Fraction

import pytest

import propfair
from propfair.algorithms.peeling import keep_peeling, peel
from propfair.algorithms.peeling.claims import printed_claims
from propfair.algorithms.peeling.state import Peeling
from propfair.algorithms.peeling.steps import Picked, Probed, Seeded
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.samples import sample
from tests.oracles import disjoint_edges, is_fair_matching, optimum, random_instance


def by_the_book(graph, start=(), target=None, cap=None):
    """The paper's paragraphs, word for word and in quadratic time."""
    left, matching = list(range(len(graph.edges))), []

    def take(edge):
        matching.append(edge)
        left[:] = [e for e in left if not set(graph.edges[e][:2]) & set(graph.edges[edge][:2])]

    for edge in start:
        take(edge)
    for _ in graph.edges:
        for color in range(len(graph.colors)):
            if target is not None and len(matching) >= target:
                return matching
            capped = cap is not None and graph.color_counts(matching)[color] >= cap
            edge = next((e for e in left if graph.edges[e][2] == color), None)
            if edge is not None and not capped:
                take(edge)
    return matching


def larger_instance(seed):
    rng = random.Random(seed)
    groups = rng.randint(1, 3)
    edges = [
        (*rng.sample(range(90), 2), rng.choices(range(groups), (9, 3, 1)[:groups])[0])
        for _ in range(rng.randint(30, 80))
    ]
    equal = Fraction(1, groups)
    bounds = Bounds(equal * rng.choice([0, Fraction(1, 2), 1]), rng.choice([equal, Fraction(1)]))
    return ColoredGraph.from_edges(edges), bounds


@pytest.mark.parametrize("seed", range(40))
def test_every_guess_matches_the_printed_algorithm_and_its_probe(seed):
    graph, bounds = larger_instance(seed)
    groups, steps = len(graph.colors), []
    probed = peel(graph, bounds, Budget(), record=steps.append)
    rainbow = next((step.edges for step in steps if isinstance(step, Seeded)), ())
    probes = next(step.probes for step in steps if isinstance(step, Probed))
    assert (probes[0].guess, probes[-1].guess) == (
        groups if bounds.alpha else 1,
        len(graph.vertices),
    )
    for probe in probes:
        t = Fraction(probe.guess)
        if bounds.alpha:
            target = groups if t <= 4 * groups**2 else math.ceil(t / (4 * groups))
            expected, slack = by_the_book(graph, rainbow, target), 1 + 4 * groups / t
        else:
            part = t / (2 * groups)
            expected = by_the_book(graph, (), 1 if part <= 1 else part - 1, bounds.beta * part)
            slack = 1 + 1 / part
        assert list(peel(graph, bounds, Budget(), opt=probe.guess).matching) == expected
        relaxed = Bounds(bounds.alpha / slack, bounds.beta * slack)
        assert (probe.size, probe.kept) == (
            len(expected),
            is_fair_matching(graph, relaxed, expected),
        )
    assert len(probed.matching) == max(probe.size for probe in probes if probe.kept)


def test_against_exhaustive_search():
    statuses = set()
    for seed in range(400):
        graph, bounds = random_instance(seed)
        best, groups = optimum(graph, bounds), len(graph.colors)
        paper = peel(graph, bounds, Budget(), opt=best or None, seed=seed % 3)
        ours = keep_peeling(graph, bounds, Budget(), seed=seed % 3)
        for outcome in (paper, ours):
            statuses.add(outcome.status)
            assert graph.is_matching(outcome.matching)
            assert outcome.status != "none" or best == outcome.upper_bound == 0
        if bounds.alpha:
            assert (paper.status == "none") == (best == 0)
            assert len(paper.matching) >= Fraction(best, 4 * groups)
        else:
            assert len(paper.matching) >= Fraction(best, 2 * groups) - 1
        assert len(ours.matching) <= best
        assert ours.status != "found" or is_fair_matching(graph, bounds, ours.matching)
    assert statuses == {"found", "none", "unknown"}


@pytest.mark.parametrize("seed", range(40))
def test_keep_peeling_returns_the_longest_fair_prefix(seed):
    graph, bounds = larger_instance(seed)
    steps = []
    outcome = keep_peeling(graph, bounds, Budget(), record=steps.append)
    picks = by_the_book(graph, next((s.edges for s in steps if isinstance(s, Seeded)), ()))
    fair = [n for n in range(len(picks) + 1) if is_fair_matching(graph, bounds, picks[:n])]
    assert list(outcome.matching) == picks[: max(fair, default=0)]
    reported = [e for s in steps if isinstance(s, Seeded | Picked) for e in s.removed] + picks
    assert sorted(reported) == list(range(len(graph.edges)))


@pytest.mark.parametrize(
    ("sizes", "alpha", "beta", "size", "failures"),
    [
        ((8, 8), 0, "1/2", 3, {"Theorem 3": ("2/3", "5/8")}),
        ((2, 2, 2), 0, "1/3", 1, {"Theorem 3": ("1", "2/3")}),
        ((9, 9), "1/2", "1/2", 3, {"Corollary 1": ("1/3", "9/26"), "Lemma 2": ("1", "9/8")}),
    ],
)
def test_counterexamples_to_the_printed_bounds(sizes, alpha, beta, size, failures):
    graph, bounds = disjoint_edges(*sizes), Bounds.parse(alpha, beta)
    matching = peel(graph, bounds, Budget(), opt=sum(sizes)).matching
    claims = printed_claims(graph.color_counts(matching), sizes, bounds, probed=False)
    assert len(matching) == size
    assert {c.source: (str(c.measured), str(c.printed)) for c in claims if not c.holds} == failures


def test_seeds_shuffle_ties_repeatably():
    graph = disjoint_edges(20, 20)
    runs = [propfair.solve(graph, "1/2", "1/2", "peel", opt=40, seed=s).edges for s in (0, 1, 1, 2)]
    assert runs[0][:3] == [(0, 1, 0), (40, 41, 1), (2, 3, 0)]
    assert runs[0] != runs[1] == runs[2] != runs[3]


def test_colors_that_ran_out_are_not_asked_again(monkeypatch):
    graph, asked = disjoint_edges(500, *[1] * 500), []
    ask = Peeling.any_edge
    monkeypatch.setattr(Peeling, "any_edge", lambda *a: asked.append(1) or ask(*a))
    assert keep_peeling(graph, Bounds.parse(0, 1), Budget()).status == "found"
    assert len(asked) <= len(graph.edges) + len(graph.colors)


def test_without_the_seed_greedy_misses_a_group():
    instance = sample("greedy-misses-a-group")
    graph, bounds = instance.graph, instance.bounds
    assert keep_peeling(graph, bounds, Budget(), rainbow_start=False).status == "unknown"
    assert keep_peeling(graph, bounds, Budget()).status == "found"


def test_out_of_time_is_unknown():
    assert peel(disjoint_edges(50, 50), Bounds.parse("1/2", 1), Budget(0)).status == "unknown"


@pytest.mark.parametrize(
    ("sizes", "bounds", "guess", "counts", "reason"),
    [
        ((9, 1), (0, "1/2"), 24, [3, 1], "caps"),  # The cap βT/2ℓ is exactly 3.
        ((9, 1), (0, "1/2"), 25, [4, 1], "caps"),
        ((2, 1), (0, "1/2"), 24, [2, 1], "exhausted"),
        ((9, 9), (0, "1/2"), 24, [3, 2], "target"),
        ((9, 9), (0, "1/2"), 4, [1, 0], "small T"),
        ((9, 9), (0, "1/2"), 5, [1, 0], "target"),
        ((9, 9), ("1/2", "1/2"), 16, [1, 1], "small T"),
        ((9, 9), ("1/2", "1/2"), 17, [2, 1], "target"),
        ((2, 1), ("1/4", 1), 99, [2, 1], "exhausted"),
    ],
)
def test_each_way_to_stop(sizes, bounds, guess, counts, reason):
    graph, steps = disjoint_edges(*sizes), []
    outcome = peel(graph, Bounds.parse(*bounds), Budget(), opt=guess, record=steps.append)
    assert (graph.color_counts(outcome.matching), steps[-1].reason) == (counts, reason)


def test_one_edge_can_be_the_longest_fair_prefix():
    assert keep_peeling(disjoint_edges(1), Bounds.parse(0, 1), Budget()).matching == (0,)
