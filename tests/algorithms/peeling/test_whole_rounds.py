"""Our two claims on Rounds, against every order of picks and against adversaries.

Up to OPT/4ℓ edges, a whole number of Rounds is exactly fair. And whatever Keep peeling returns has
at least OPT/8ℓ edges. Both need a first Round that is fair, as the seed is.
"""

import random
from collections import Counter
from fractions import Fraction
from itertools import accumulate

import pytest

from propfair.algorithms.peeling import keep_peeling
from propfair.algorithms.peeling.steps import Picked, Seeded
from propfair.model import Bounds, Budget, ColoredGraph
from tests.oracles import all_matchings, is_fair_matching, optimum, random_instance


def peeled(graph, bounds, **options):
    """The outcome of Keep peeling, and the edges of each of its Rounds. A seed is the first."""
    steps, rounds = [], {}
    outcome = keep_peeling(graph, bounds, Budget(), record=steps.append, **options)
    for step in steps:
        if isinstance(step, Seeded):
            rounds[0] = list(step.edges)
        elif isinstance(step, Picked):
            rounds.setdefault(step.round_number, []).append(step.edge)
    return outcome, list(rounds.values())


def check_claims(graph, bounds, opt, outcome, rounds):
    """Check both claims, and return the kinds of Round that were met."""
    groups, met = len(graph.colors), Counter()
    if not is_fair_matching(graph, bounds, rounds[0]):
        assert outcome.status == "unknown"
        return Counter(["unfair first Round"])
    assert is_fair_matching(graph, bounds, outcome.matching)
    assert 8 * groups * len(outcome.matching) >= opt
    for last, so_far in zip(rounds, accumulate(rounds), strict=True):
        fair = is_fair_matching(graph, bounds, so_far)
        if 4 * groups * len(so_far) <= opt:
            assert fair
            met["fair, though a group has run out"] += len(last) < groups
        elif not fair:
            met["unfair past the limit"] += 1
            break
    met["the seed alone is too small"] += 8 * groups * len(rounds[0]) < opt
    return met


def pick_sequences(graph, left, color=0):
    """Every way to run Rounds until no edge is left."""
    if not left:
        yield ()
        return
    following = (color + 1) % len(graph.colors)
    choices = [edge for edge in left if graph.edges[edge][2] == color]
    if not choices:
        yield from pick_sequences(graph, left, following)
    for edge in choices:
        apart = [e for e in left if not set(graph.edges[e][:2]) & set(graph.edges[edge][:2])]
        yield from ((edge, *rest) for rest in pick_sequences(graph, apart, following))


def test_every_pick_sequence_of_small_graphs():
    """OPT/4ℓ is tiny here, so this also checks the step that both proofs rest on.

    If a group has run out after n picks in all, it had at most 2n edges in any optimum.
    """
    met = Counter()
    for seed in range(150):
        graph, bounds = random_instance(seed, most_vertices=12, most_edges=11, most_groups=3)
        if not (opt := optimum(graph, bounds)):
            continue
        groups, everything = len(graph.colors), range(len(graph.edges))
        optima = (m for m in all_matchings(graph.edges) if len(m) == opt)
        optima = [graph.color_counts(m) for m in optima if is_fair_matching(graph, bounds, m)]
        for picks in pick_sequences(graph, everything):
            reordered = graph.with_edges([*picks, *(e for e in everything if e not in picks)])
            outcome, rounds = peeled(reordered, bounds, rainbow_start=False)
            assert [edge for each in rounds for edge in each] == list(range(len(picks)))
            met += check_claims(reordered, bounds, opt, outcome, rounds)
            met["sequences"] += 1
            for group, has in enumerate(graph.color_counts(picks)):
                assert all(counts[group] < 2 * groups * (has + 1) for counts in optima)
    assert met["sequences"] > 1500
    assert min(met["unfair first Round"], met["unfair past the limit"]) > 50


def adversarial(rng, *, no_floor):
    """A perfect matching, with the tightest bounds that it meets, and edges that attack it.

    The attacking edges come first, in the order of the Rounds. Each joins two edges of the perfect
    matching, from the first victim that has any left.
    """
    groups = rng.randint(2, 5)
    sizes = [rng.choice([rng.randint(1, 12), rng.randint(10, 60), 400]) for _ in range(groups)]
    colors = [color for color, size in enumerate(sizes) for _ in range(size)]
    victims = sorted(range(groups), key=lambda color: sizes[color] * rng.choice([1, 1, 1, 50]))
    # The edges that stand last in this list are destroyed first.
    intact = sorted(range(len(colors)), key=lambda at: -victims.index(colors[at]))
    left, attacks, turn = Counter(colors), [], 0
    while len(intact) > 1:
        color, turn = turn % groups, turn + 1
        # With a floor, the first Round must reach every group, as a seed does.
        if left[color] or (turn <= groups and not no_floor):
            one, other = intact.pop(), intact.pop()
            left.subtract([colors[one], colors[other]])
            attacks.append((2 * one, 2 * other, color))
    perfect = [(2 * at, 2 * at + 1, color) for at, color in enumerate(colors)]
    graph = ColoredGraph.from_edges(attacks + perfect, colors=range(groups))
    shares = [Fraction(size, len(perfect)) for size in sizes]
    return graph, Bounds(Fraction(0) if no_floor else min(shares), max(shares)), len(perfect)


@pytest.mark.parametrize("no_floor", [False, True])
def test_adversaries_that_destroy_two_optimal_edges_with_each_pick(no_floor):
    met = Counter()
    for seed in range(150):
        graph, bounds, opt = adversarial(random.Random(seed), no_floor=no_floor)
        outcome, rounds = peeled(graph, bounds)
        assert no_floor or outcome.status == "found"
        met += check_claims(graph, bounds, opt, outcome, rounds)
    assert met["fair, though a group has run out"] > 100
    assert min(met["unfair past the limit"], met["the seed alone is too small"]) > 20
    assert (met["unfair first Round"] > 0) == no_floor


@pytest.mark.parametrize("n", [1, 500])
def test_with_no_floor_it_may_return_nothing_however_large_the_optimum(n):
    perfect = [(2 * at, 2 * at + 1, color) for at, color in enumerate("C" + "AB" * n)]
    graph = ColoredGraph.from_edges([(0, "spare", "A"), *perfect], colors="ABC")
    bounds = Bounds(Fraction(0), Fraction(n, 2 * n + 1))
    assert is_fair_matching(graph, bounds, range(1, 2 * n + 2))
    assert keep_peeling(graph, bounds, Budget()).status == "unknown"
