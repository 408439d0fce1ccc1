"""Every vector of group counts that some matching has, by frontier-based dynamic programming.

The vertices are processed in order. The frontier is the unprocessed vertices that have a processed
neighbor, and a state is the set of those that are already matched. Each state has a bitset of the
count vectors that reach it. A vector's bit is its value as a mixed-radix number, so adding an
edge of one group shifts the bitset by that group's stride.
"""

import math
from collections import defaultdict
from itertools import accumulate
from operator import mul

from propfair.model import Budget, ColoredGraph, InputError

_MAX_EDGES = 400
_MAX_VECTORS = 400_000
_MAX_BITS = 300_000_000  # This limits the bitsets of all states together.
_OVERHEAD_BITS = 1_500  # Python needs this much for a state, beside its bitset.


def attainable_counts(graph: ColoredGraph, budget: Budget) -> list[tuple[int, ...]]:
    """The counts of every matching, the empty one included, each listed once.

    Raises InputError if the graph is too large for this, and OutOfTimeError when the budget ends.
    """
    if len(graph.edges) > _MAX_EDGES:
        raise InputError(f"Listing every matching's counts needs at most {_MAX_EDGES} edges.")
    ends: list[set[int]] = [set() for _ in graph.colors]
    for u, v, color in graph.edges:
        ends[color] |= {u, v}
    group_sizes = graph.color_counts(range(len(graph.edges)))
    radices = [min(edges, len(at) // 2) + 1 for edges, at in zip(group_sizes, ends, strict=True)]
    vectors = math.prod(radices)
    if vectors > _MAX_VECTORS:
        raise InputError("There are too many groups, or too large ones, to list all their counts.")
    strides = [1, *accumulate(radices, mul)]
    reachable = _sweep(graph, strides, _MAX_BITS // (vectors + _OVERHEAD_BITS), budget)
    codes = (code for code, bit in enumerate(reversed(f"{reachable:b}")) if bit == "1")
    return [tuple(code // strides[c] % radix for c, radix in enumerate(radices)) for code in codes]


def _sweep(graph: ColoredGraph, strides: list[int], max_states: int, budget: Budget) -> int:
    """The bitset of all attainable vectors. A state is a bit mask of vertices."""
    neighbors: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for u, v, color in graph.edges:
        neighbors[u].append((v, color))
        neighbors[v].append((u, color))
    states = {0: 1}
    swept: set[int] = set()
    for vertex in _small_frontier_order(neighbors):
        budget.report("sweeping the vertices", len(swept) / len(neighbors))
        swept.add(vertex)
        later_neighbors = [
            (1 << v, strides[color]) for v, color in neighbors[vertex] if v not in swept
        ]
        next_states: dict[int, int] = defaultdict(int)
        for matched, counts in states.items():
            budget.check()
            next_states[matched & ~(1 << vertex)] |= counts
            for partner, stride in () if matched >> vertex & 1 else later_neighbors:
                if not matched & partner:
                    next_states[matched | partner] |= counts << stride
            if len(next_states) > max_states:
                raise InputError("This graph is too tangled to list every matching's counts.")
        states = next_states
    return states[0]


def _small_frontier_order(neighbors: dict[int, list[tuple[int, int]]]) -> list[int]:
    """Greedily take the vertex that adds the fewest to the frontier, the oldest on a tie."""
    unseen, order = set(neighbors), []
    frontier: list[int] = []
    while unseen or frontier:
        vertex = min(
            frontier or sorted(unseen), key=lambda u: len({v for v, _ in neighbors[u]} & unseen)
        )
        unseen.discard(vertex)
        discovered = sorted({v for v, _ in neighbors[vertex]} & unseen)
        unseen.difference_update(discovered)
        frontier = [other for other in frontier if other != vertex] + discovered
        order.append(vertex)
    return order
