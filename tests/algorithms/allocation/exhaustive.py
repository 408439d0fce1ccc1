"""Small random allocation problems, and every allocation that they have."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from propfair.model import Bounds, ColoredGraph, Instance
from propfair.model.allocation import NO_BOUNDS, Pin, Rules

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
    scores = tuple(SCORES[seed % 4](rng) for _ in graph.edges)
    rules = Rules(bounds, dict(enumerate(capacities)), "score" if seed % 5 else None, seed % 3 == 1)
    return Instance(replace(graph, edge_attributes={"score": scores}), NO_BOUNDS, rules=rules)


def with_random_pins(problem, seed):
    rng = random.Random(seed)
    pairs = sorted({tuple(sorted(edge[:2])) for edge in problem.graph.edges})
    chosen = rng.sample(pairs, min(len(pairs), rng.randint(1, 3)))
    return problem.with_rules(pins=tuple(Pin(u, v, rng.random() < 0.6) for u, v in chosen))


def keeps(problem, pins, chosen):
    joined = {frozenset(problem.graph.edges[edge][:2]) for edge in chosen}
    return all((frozenset((u, v)) in joined) == is_fixed for u, v, is_fixed in pins)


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
    scores = problem.graph.edge_attributes["score"]
    total = sum(scores[edge] for edge in chosen) if problem.rules.weight else 0
    return len(chosen), -total if problem.rules.lowest_is_best else total


def best_of(problem, some):
    return max((value(problem, each) for each in some), default=(0, 0))
