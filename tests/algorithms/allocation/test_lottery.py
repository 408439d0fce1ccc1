"""The lottery costs nothing, ignores the order of the input, and gives equals the same chances."""

import hashlib
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from scipy.stats import chisquare

from propfair import ColoredGraph, solve
from propfair.algorithms.allocation import allocate
from propfair.model import Budget
from propfair.model.allocation import Pin
from tests.algorithms.allocation.exhaustive import allocations, best_of, fair, random_problem, value


def with_many_ties(problem):
    scores = tuple(score % 2 for score in problem.graph.edge_attributes["score"])
    return replace(problem, graph=replace(problem.graph, edge_attributes={"score": scores}))


def shuffled(problem, rng):
    """The same problem, with its vertices, groups and edges in another order."""
    graph = problem.graph
    edges, vertices, colors = (
        rng.sample(range(len(part)), len(part))
        for part in (graph.edges, graph.vertices, graph.colors)
    )
    other = ColoredGraph.from_edges(map(graph.labeled, edges), vertices=vertices, colors=colors)
    other = replace(other, edge_attributes=graph.with_edges(edges).edge_attributes)
    return replace(problem, graph=other).with_rules(bounds=tuple(problem.bands[c] for c in colors))


def drawn(problem):
    return set(map(problem.graph.labeled, allocate(problem, Budget()).matching))


@pytest.mark.parametrize("two_sided", [True, False])
def test_it_never_costs_size_or_score_and_ignores_the_order(two_sided):
    differed = 0
    for seed in range(60):
        problem = with_many_ties(random_problem(seed, two_sided)).with_rules(seed=seed + 1)
        outcome = allocate(problem, Budget())
        allowed = [each for each in allocations(problem) if fair(problem, problem.bands, each)]
        assert outcome.status == ("optimal" if allowed else "none")
        assert value(problem, outcome.matching) == best_of(problem, allowed)
        edges = set(map(problem.graph.labeled, outcome.matching))
        assert edges == drawn(shuffled(problem, random.Random(seed))), seed
        differed += edges != drawn(problem.with_rules(seed=-1))
    assert differed > 5


@pytest.mark.parametrize("seed", range(1, 9))
def test_on_larger_graphs_order_and_needless_pins_change_nothing(seed):
    problem = random_problem(seed, True, people=90, items=25, edges=400)
    problem = with_many_ties(problem).with_rules(seed=seed)
    chosen = allocate(problem, Budget()).matching
    without = allocate(problem.with_rules(seed=0), Budget()).matching
    assert value(problem, chosen) == value(problem, without)
    assert drawn(shuffled(problem, random.Random(seed))) == drawn(problem)
    unused = [edge for at, edge in enumerate(problem.graph.edges) if at not in chosen]
    pins = tuple(Pin(u, v, False) for u, v, _ in unused[:9])
    assert drawn(problem.with_rules(pins=pins)) == drawn(problem)


def test_people_choose_in_the_order_of_their_tickets():
    """The tickets are worked out as the docs say, and the winner by exhaustive search."""
    for seed in range(1, 40):
        rng = random.Random(seed)
        rows = [
            {"source": person, "target": item, "color": "all", "score": score}
            for person in "ABCDE"
            for item, score in zip(rng.sample("xyz", 2), (2, 1), strict=True)
        ]
        result = solve(rows, 0, 1, seats=1 + seed % 2, weight="score", seed=seed)
        problem = result._instance
        turns = sorted(
            "ABCDE", key=lambda who: hashlib.sha256(f"{seed} person {who}".encode()).digest()
        )

        def merit(chosen):
            got = {rows[edge]["source"]: rows[edge]["score"] for edge in chosen}  # noqa: B023
            return len(got), sum(got.values()), [got.get(who, 0) for who in turns]  # noqa: B023

        winner = max(allocations(problem), key=merit)
        assert result.edges == list(map(problem.graph.labeled, winner))


def tally(rows, draws, **rules):
    results = (solve(rows, 0, 1, seed=seed, **rules) for seed in range(1, draws + 1))
    return Counter(edge[:2] for result in results for edge in result.edges)


def test_people_with_the_same_wishes_and_group_have_the_same_chances():
    people = ["Ana", "Bo", "Cy", "Dee", "Eli"]
    graph = ColoredGraph.from_edges(
        [(who, item, "x") for who in people for item in ("Kiln", "Loom")]
    )
    graph = replace(graph, edge_attributes={"score": (2, 1) * len(people)})
    got = tally(graph, 400, capacity={"Kiln": 1, "Loom": 2}, weight="score")
    for item, places in (("Kiln", 400), ("Loom", 800)):
        assert sum(counts := [got[who, item] for who in people]) == places
        assert chisquare(counts).pvalue > 0.01


def test_so_do_they_where_the_groups_belong_to_the_edges():
    people = ["Ana", "Bo", "Cy"]
    rows = [(who, item, group) for who in people for item, group in (("Kiln", "x"), ("Kiln", "y"))]
    got = tally(rows, 150, seats=1)
    assert chisquare([got[who, "Kiln"] for who in people]).pvalue > 0.01


def test_without_bounds_a_small_group_gives_no_advantage():
    rows = [(f"p{n}", "Kiln", "large" if n else "small") for n in range(8)]
    got = tally(rows, 300, seats=2)
    assert chisquare([got[who, "Kiln"] for who, _, _ in rows]).pvalue > 0.01


def test_the_order_in_which_networkx_lists_vertices_plays_no_part():
    pairs = [(f"p{n}", f"item {(n + k) % 3}") for n in range(9) for k in (0, 1)]
    results = [
        solve(nx.Graph(random.Random(order).sample(pairs, len(pairs))), 0, 1, seats=2, seed=5)
        for order in range(5)
    ]
    assert len({frozenset(frozenset(e[:2]) for e in result.edges) for result in results}) == 1


def test_a_lottery_that_was_stopped_is_not_claimed():
    budget = Budget(None, lambda: budget.doing == "Drawing the lottery" and budget.stop())
    result = solve([(who, "Kiln", "x") for who in "ABC"], 0, 1, seats=1, seed=1, time_limit=budget)
    assert (result.status, result.size) == ("found", 1)
    assert "before the lottery was drawn. Ties follow the order" in result.explanation
