"""The sizes that counting leaves possible for a fair matching. They have holes."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate

from propfair.algorithms.rainbow.ceilings import matching_ceiling
from propfair.model import Bounds, Budget, ColoredGraph, Edge


def possible_sizes(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> list[int]:
    """The sizes that `size_obstacle` lets through, in ascending order."""
    sizes = range(1, min(len(graph.vertices) // 2, len(graph.edges)) + 1)
    return _within_supply(sizes, graph.color_counts(range(len(graph.edges))), bounds, budget)


def sizes_with_room(
    sizes: Sequence[int], graph: ColoredGraph, bounds: Bounds, budget: Budget
) -> list[int]:
    """Those left once edges that crowd onto few vertices are counted as the few that fit."""
    of_group: list[list[Edge]] = [[] for _ in graph.colors]
    for edge in graph.edges:
        of_group[edge[2]].append(edge)
    supply = [matching_ceiling(edges, budget) for edges in of_group]
    ceiling = matching_ceiling(graph.edges, budget)
    return _within_supply(sizes[: bisect_right(sizes, ceiling)], supply, bounds, budget)


def _within_supply(
    sizes: Iterable[int], supply: list[int], bounds: Bounds, budget: Budget
) -> list[int]:
    supply = sorted(supply)
    of_smallest = [0, *accumulate(supply)]
    possible = []
    for size in sizes:
        budget.check()
        fewest, most = bounds.quotas(size)
        if fewest > supply[0]:
            break
        short = bisect_right(supply, most)
        if fewest * len(supply) <= size <= of_smallest[short] + most * (len(supply) - short):
            possible.append(size)
    return possible
