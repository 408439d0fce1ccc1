"""Adjacency lists of a graph, and two greedy ways to an initial matching."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeVar

from propfair.model import Budget, ColoredGraph

FREE = -1
Mates = list[int]  # Each vertex holds its matched edge, or FREE.

_Item = TypeVar("_Item")


def checking_budget(items: Iterable[_Item], budget: Budget) -> Iterator[_Item]:
    """Iterate over the items, and raise OutOfTimeError soon after the budget ends."""
    rest = iter(items)

    def next_batch() -> list[_Item]:
        budget.check()
        return list(islice(rest, 4096))

    return chain.from_iterable(iter(next_batch, []))


class Adjacency:
    """The edges at each vertex and in each group. An edge is its index in `graph.edges`.

    The other end of `edge` from vertex `v` is `ends_sum[edge] - v`, which saves a comparison.
    """

    def __init__(self, graph: ColoredGraph, budget: Budget) -> None:
        self.edges = graph.edges
        self.ends_sum = [u + v for u, v, _ in graph.edges]
        self.color = [color for _, _, color in graph.edges]
        self.at_vertex: list[list[int]] = [[] for _ in graph.vertices]
        self.in_group: list[list[int]] = [[] for _ in graph.colors]
        for edge, (u, v, color) in enumerate(checking_budget(graph.edges, budget)):
            self.at_vertex[u].append(edge)
            self.at_vertex[v].append(edge)
            self.in_group[color].append(edge)

    def matched(self, mates: Mates) -> list[int]:
        """The edges of a matching, in ascending order."""
        return sorted(set(mates) - {FREE})

    def counts(self, edges: Iterable[int]) -> list[int]:
        """How many of these edges each group has."""
        counts = [0] * len(self.in_group)
        for edge in edges:
            counts[self.color[edge]] += 1
        return counts

    def greedy_matching(self, edges: Iterable[int]) -> Mates:
        """Take each of these edges, in order, if both its ends are still free."""
        mates = [FREE] * len(self.at_vertex)
        for edge in edges:
            self._take(edge, mates)
        return mates

    def round_robin_matching(self, most: Sequence[int], budget: Budget) -> Mates:
        """Let the groups take one edge each in turn, until group c has `most[c]` or none is free.

        The smallest group goes first. Each takes the edge whose ends have the least total degree,
        because that edge blocks the fewest others.
        """
        degree = [len(edges) for edges in self.at_vertex]
        degree_sum = [degree[u] + degree[v] for u, v, _ in self.edges]
        budget.check()
        turns = deque(
            (iter(sorted(edges, key=degree_sum.__getitem__)), wanted)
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
        """Match the edge if both its ends are free, and say whether they were."""
        u, v, _ = self.edges[edge]
        if mates[u] != FREE or mates[v] != FREE:
            return False
        mates[u] = mates[v] = edge
        return True
