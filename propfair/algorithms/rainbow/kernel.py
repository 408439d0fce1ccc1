"""Drops edges that a rainbow matching of size k can do without. O(k³) edges remain."""

from collections import defaultdict
from collections.abc import Sequence

from propfair.model import Budget, Edge

_SMALL_ENOUGH = 200  # a graph that can be drawn is searched whole


def edges_worth_searching(edges: Sequence[Edge], size: int, budget: Budget) -> Sequence[int]:
    if len(edges) <= max(_SMALL_ENOUGH, size**3):
        return range(len(edges))
    return kernel(edges, size, budget)


def kernel(edges: Sequence[Edge], size: int, budget: Budget) -> list[int]:
    """The earliest edges that hold a rainbow matching of this size if the whole list does.

    An edge is dropped when so many kept edges share a part of it (ends, color, or nothing) that
    the other k − 1 edges of a solution cannot block them all: one of them can take its place.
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
