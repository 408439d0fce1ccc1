"""The textbook integer program, and graphs too large for exhaustive search."""

import random
from fractions import Fraction

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import lil_array

from propfair.model import Bounds, ColoredGraph


def plain_optimum(graph, bounds):
    """By SciPy, from the definition. The bounds must have small denominators."""
    edges, groups = len(graph.edges), len(graph.colors)
    at_vertex, in_group = lil_array((len(graph.vertices), edges)), np.zeros((groups, edges))
    for edge, (u, v, color) in enumerate(graph.edges):
        at_vertex[u, edge] = at_vertex[v, edge] = in_group[color, edge] = 1
    alpha, beta = bounds.alpha, bounds.beta
    result = milp(
        -np.ones(edges),
        integrality=np.ones(edges),
        bounds=(0, 1),
        constraints=[
            LinearConstraint(at_vertex, ub=1),
            LinearConstraint(alpha.denominator * in_group - alpha.numerator, lb=0),
            LinearConstraint(beta.denominator * in_group - beta.numerator, ub=0),
        ],
        options={"mip_rel_gap": 0},
    )
    assert result.success
    return round(-result.fun)


def skewed_graph(seed, edges, vertices, groups):
    """Group c is drawn with weight 1/(c + 1), so the later groups are scarce."""
    rng = random.Random(seed)
    colors = rng.choices(range(groups), [1 / (c + 1) for c in range(groups)], k=edges)
    return ColoredGraph.from_edges(
        ((*rng.sample(range(vertices), 2), color) for color in colors), colors=range(groups)
    )


def linked_triangles(seed, triangles, groups):
    """Half an edge on each side of a triangle fools the fractional problem."""
    rng = random.Random(seed)
    pairs = [(3 * at + i, 3 * at + (i + 1) % 3) for at in range(triangles) for i in range(3)]
    pairs += [rng.sample(range(3 * triangles), 2) for _ in range(triangles // 2)]
    return ColoredGraph.from_edges(
        ((u, v, min(rng.randrange(groups), rng.randrange(2 * groups))) for u, v in pairs),
        colors=range(groups),
    )


def mid_size_instance(seed):
    rng = random.Random(seed)
    groups = rng.choice([2, 3, 5, 8, 14])
    if seed % 3:
        edges = rng.randint(50, 140)
        graph = skewed_graph(seed, edges, edges // rng.choice([1, 2]), groups)
    else:
        graph = linked_triangles(seed, rng.randint(12, 30), groups)
    low, high = rng.choice([(0, 11), (5, 15), (8, 12), (9, 20), (10, 10)])
    return graph, Bounds(Fraction(low, 10 * groups), Fraction(high, 10 * groups))
