"""The sizes of a fair matching that counting does not rule out. They need not be consecutive."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence

from propfair.algorithms.rainbow.upper_bounds import matching_upper_bound
from propfair.model import Bounds, Budget, ColoredGraph, Edge
from propfair.model.quotas import QuotaRule


def possible_sizes(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> list[int]:
    """The sizes for which `size_obstacle` finds no obstacle, in ascending order."""
    sizes = range(1, min(len(graph.vertices) // 2, len(graph.edges)) + 1)
    return _sizes_within(sizes, graph.color_counts(range(len(graph.edges))), bounds, budget)


def sizes_within_upper_bounds(
    sizes: Sequence[int], graph: ColoredGraph, bounds: Bounds, budget: Budget
) -> list[int]:
    """The sizes that remain if each group can give only as many edges as can be disjoint."""
    of_group: list[list[Edge]] = [[] for _ in graph.colors]
    for edge in graph.edges:
        of_group[edge[2]].append(edge)
    available = [matching_upper_bound(edges, budget) for edges in of_group]
    upper_bound = matching_upper_bound(graph.edges, budget)
    return _sizes_within(sizes[: bisect_right(sizes, upper_bound)], available, bounds, budget)


def _sizes_within(
    sizes: Iterable[int], available: list[int], bounds: Bounds, budget: Budget
) -> list[int]:
    """The sizes that the quotas can add up to, if group j has `available[j]` edges to give."""
    rule = QuotaRule([bounds] * len(available))
    trimmable, possible = rule.trimmable(available), []
    for size in sizes:
        budget.check()
        if rule.allows(size) and trimmable(size):
            possible.append(size)
    return possible
