"""Every vector of group counts that some matching has.

Vertices are swept in an order that keeps the frontier narrow. For each set of frontier vertices
already matched, one integer holds a bit for every count vector reachable so far.
"""

import math
from collections import defaultdict
from itertools import accumulate
from operator import mul

from propfair.model import Budget, ColoredGraph, InputError

_MAX_EDGES = 400
_MAX_VECTORS = 400_000
_MAX_BITS = 300_000_000  # of all sets together
_BITS_PER_SET = 1_500  # what Python spends on each, beside its bits


def attainable_counts(graph: ColoredGraph, budget: Budget) -> list[tuple[int, ...]]:
    """Raises InputError if the graph is too large for this, and OutOfTimeError."""
    if len(graph.edges) > _MAX_EDGES:
        raise InputError(f"Listing every matching's counts needs at most {_MAX_EDGES} edges.")
    ends: list[set[int]] = [set() for _ in graph.colors]
    for u, v, color in graph.edges:
        ends[color] |= {u, v}
    supply = graph.color_counts(range(len(graph.edges)))
    ranges = [min(edges, len(at) // 2) + 1 for edges, at in zip(supply, ends, strict=True)]
    vectors = math.prod(ranges)
    if vectors > _MAX_VECTORS:
        raise InputError("There are too many groups, or too large ones, to list all their counts.")
    strides = [1, *accumulate(ranges, mul)]
    reachable = _sweep(graph, strides, _MAX_BITS // (vectors + _BITS_PER_SET), budget)
    codes = (code for code, bit in enumerate(reversed(f"{reachable:b}")) if bit == "1")
    return [tuple(code // strides[c] % top for c, top in enumerate(ranges)) for code in codes]


def _sweep(graph: ColoredGraph, strides: list[int], most_sets: int, budget: Budget) -> int:
    neighbors: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for u, v, color in graph.edges:
        neighbors[u].append((v, color))
        neighbors[v].append((u, color))
    reach = {0: 1}
    swept: set[int] = set()
    for vertex in _narrow_order(neighbors):
        budget.report("sweeping the vertices", len(swept) / len(neighbors))
        swept.add(vertex)
        onward = [(1 << v, strides[color]) for v, color in neighbors[vertex] if v not in swept]
        after: dict[int, int] = defaultdict(int)
        for matched, counts in reach.items():
            budget.check()
            after[matched & ~(1 << vertex)] |= counts
            for partner, stride in () if matched >> vertex & 1 else onward:
                if not matched & partner:
                    after[matched | partner] |= counts << stride
            if len(after) > most_sets:
                raise InputError("This graph is too tangled to list every matching's counts.")
        reach = after
    return reach[0]


def _narrow_order(neighbors: dict[int, list[tuple[int, int]]]) -> list[int]:
    """Next is always the vertex that widens the frontier least, the oldest of equals."""
    unseen, order = set(neighbors), []
    frontier: list[int] = []
    while unseen or frontier:
        vertex = min(
            frontier or sorted(unseen), key=lambda u: len({v for v, _ in neighbors[u]} & unseen)
        )
        unseen.discard(vertex)
        fresh = sorted({v for v, _ in neighbors[vertex]} & unseen)
        unseen.difference_update(fresh)
        frontier = [other for other in frontier if other != vertex] + fresh
        order.append(vertex)
    return order
