"""Exhaustive search and small random multigraphs, sharing no logic with the solvers."""

import random
from fractions import Fraction
from pathlib import Path

import pytest

from benchmarks.public_data import REAL
from propfair.model import Bounds, ColoredGraph

ROOT = Path(__file__).resolve().parent.parent
needs_real_files = pytest.mark.skipif(
    not REAL.is_dir(), reason="PROPFAIR_DATA names no public files; see docs/test-data.md"
)


def all_matchings(edges):
    """Every matching, the empty one too, as a tuple of positions in `edges`."""

    def extend(start, used, chosen):
        yield chosen
        for at in range(start, len(edges)):
            u, v, _ = edges[at]
            if u not in used and v not in used:
                yield from extend(at + 1, used | {u, v}, (*chosen, at))

    return extend(0, frozenset(), ())


def is_fair_matching(graph, bounds, matching):
    ends = [end for edge in matching for end in graph.edges[edge][:2]]
    colors = [graph.edges[edge][2] for edge in matching]
    return (
        len(matching) > 0
        and len(set(ends)) == len(ends)
        and all(
            bounds.alpha <= Fraction(colors.count(color), len(colors)) <= bounds.beta
            for color in range(len(graph.colors))
        )
    )


def fair_sizes(graph, bounds):
    return {len(m) for m in all_matchings(graph.edges) if is_fair_matching(graph, bounds, m)}


def optimum(graph, bounds):
    return max(fair_sizes(graph, bounds), default=0)


def random_instance(seed, most_vertices=11, most_edges=15, most_groups=4):
    """A small multigraph with bounds that are often, but not always, satisfiable."""
    rng = random.Random(seed)
    vertices, groups = rng.randint(3, most_vertices), rng.randint(1, most_groups)
    edges = [
        (*rng.sample(range(vertices), 2), rng.randrange(groups))
        for _ in range(rng.randint(2, most_edges))
    ]
    equal = Fraction(1, groups)
    alpha = equal * rng.choice([0, 0, Fraction(1, 2), Fraction(3, 4), 1])
    beta = min(Fraction(1), equal * rng.choice([1, Fraction(6, 5), Fraction(3, 2), 2]))
    return ColoredGraph.from_edges(edges, colors=range(groups)), Bounds(alpha, beta)


def disjoint_edges(*group_sizes):
    colors = [color for color, size in enumerate(group_sizes) for _ in range(size)]
    return ColoredGraph.from_edges((2 * at, 2 * at + 1, color) for at, color in enumerate(colors))
