"""A graph laid out for quick walking, and the two greedy ways to a first matching."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from propfair.model import Budget, ColoredGraph

FREE = -1
Mates = list[int]  # for each vertex, the matched edge at it, or FREE

_Item = TypeVar("_Item")


def polled(items: Iterable[_Item], budget: Budget) -> Iterator[_Item]:
    """The items, with a look at the budget every few thousand."""
    for at, item in enumerate(items):
        if not at & 4095:
            budget.check()
        yield item


class Network:
    """Edges by vertex and by group. The far end of `edge` from `v` is `ends_sum[edge] - v`."""

    def __init__(self, graph: ColoredGraph, budget: Budget) -> None:
        self.edges = graph.edges
        self.ends_sum = [u + v for u, v, _ in graph.edges]
        self.color = [color for _, _, color in graph.edges]
        self.at_vertex: list[list[int]] = [[] for _ in graph.vertices]
        self.in_group: list[list[int]] = [[] for _ in graph.colors]
        for edge, (u, v, color) in enumerate(polled(graph.edges, budget)):
            self.at_vertex[u].append(edge)
            self.at_vertex[v].append(edge)
            self.in_group[color].append(edge)

    def matched(self, mates: Mates) -> list[int]:
        return sorted(set(mates) - {FREE})

    def counts(self, edges: Iterable[int]) -> list[int]:
        counts = [0] * len(self.in_group)
        for edge in edges:
            counts[self.color[edge]] += 1
        return counts

    def first_come(self, edges: Iterable[int]) -> Mates:
        """Take each of these edges, in order, if both its ends are still free."""
        mates = [FREE] * len(self.at_vertex)
        for edge in edges:
            self._take(edge, mates)
        return mates

    def in_turns(self, most: Sequence[int], budget: Budget) -> Mates:
        """Let the groups pick in turns, the smallest first, each its least crowded free edge."""
        degree = [len(edges) for edges in self.at_vertex]
        crowd = [degree[u] + degree[v] for u, v, _ in self.edges]
        budget.check()
        turns = deque(
            (iter(sorted(edges, key=crowd.__getitem__)), wanted)
            for edges, wanted in sorted(
                zip(self.in_group, most, strict=True), key=lambda group: len(group[0])
            )
        )
        mates = [FREE] * len(self.at_vertex)
        while turns and not budget.expired:
            choices, wanted = turns.popleft()
            if wanted and any(self._take(edge, mates) for edge in choices):
                turns.append((choices, wanted - 1))
        return mates

    def _take(self, edge: int, mates: Mates) -> bool:
        u, v, _ = self.edges[edge]
        if mates[u] != FREE or mates[v] != FREE:
            return False
        mates[u] = mates[v] = edge
        return True
