"""Kernelization: drops edges that a rainbow matching of size k can do without, leaving O(k³)."""

from collections import defaultdict
from collections.abc import Sequence

from propfair.model import Budget, Edge

# A graph that is small enough to draw keeps all its edges, so a lesson shows the whole search.
_MAX_EDGES_WITHOUT_KERNEL = 200


def kernel_if_large(edges: Sequence[Edge], size: int, budget: Budget) -> Sequence[int]:
    """The positions of the edges to search: all of a small graph, or else its kernel."""
    if len(edges) <= max(_MAX_EDGES_WITHOUT_KERNEL, size**3):
        return range(len(edges))
    return kernel(edges, size, budget)


def kernel(edges: Sequence[Edge], size: int, budget: Budget) -> list[int]:
    """The positions of some edges that hold a rainbow matching of this size if all edges do.

    Edges are read in order. One is dropped if enough kept edges are like it: the other k − 1 edges
    of a solution cannot conflict with them all, so one of them can replace it. The limits below say
    how many are enough with the same two ends, the same end and color, the same color, the same
    end, or nothing in common.
    """
    other_colors, other_ends = size - 1, 2 * (size - 1)
    per_pair, per_colored_end = other_colors + 1, other_ends + 1
    per_color = other_ends * per_colored_end + 1
    per_end = other_ends * per_pair + other_colors * per_colored_end + 1
    in_all = other_ends * per_end + other_colors * per_color + 1

    kept: list[int] = []
    seen: set[Edge] = set()
    of_color: dict[int, int] = defaultdict(int)
    at_end: dict[int, int] = defaultdict(int)
    on_pair: dict[tuple[int, int], int] = defaultdict(int)
    at_colored_end: dict[tuple[int, int], int] = defaultdict(int)
    for at, (u, v, color) in enumerate(edges):
        if at % 4096 == 0:
            budget.check()
        if of_color[color] >= per_color or at_end[u] >= per_end or at_end[v] >= per_end:
            continue
        if u > v:
            u, v = v, u
        if (
            at_colored_end[u, color] >= per_colored_end
            or at_colored_end[v, color] >= per_colored_end
            or on_pair[u, v] >= per_pair
            or (u, v, color) in seen
        ):
            continue
        kept.append(at)
        if len(kept) >= in_all:
            break
        seen.add((u, v, color))
        of_color[color] += 1
        on_pair[u, v] += 1
        for end in (u, v):
            at_end[end] += 1
            at_colored_end[end, color] += 1
    return kept
