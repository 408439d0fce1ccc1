"""The data structure beneath the Rounds.

Where the paper says "any edge", we take the first one left: in the graph's own order for seed 0,
and in an order shuffled by the seed otherwise. Colors take turns in their declared order.
All Rounds together take time linear in the edges.
"""

import random

from propfair.algorithms.peeling.steps import Picked, RanOut, Record, Seeded
from propfair.model import Budget, ColoredGraph, Matching


def tie_order(graph: ColoredGraph, seed: int) -> list[int]:
    order = list(range(len(graph.edges)))
    if seed:
        random.Random(seed).shuffle(order)
    return order


class Peeling:
    """A growing matching M, and the graph G′ that is left beside it."""

    def __init__(self, graph: ColoredGraph, seed: int, budget: Budget, record: Record) -> None:
        self.graph, self.budget, self.record = graph, budget, record
        self.matching: list[int] = []
        self.groups = len(graph.colors)
        self.counts = [0] * self.groups
        self.size_before_round: list[int] = []
        self._colors_left = list(range(self.groups))
        self._ran_out: set[int] = set()
        self._is_left = [True] * len(graph.edges)
        self._edges_at: list[list[int]] = [[] for _ in graph.vertices]
        self._stacks: list[list[int]] = [[] for _ in graph.colors]
        for edge in reversed(tie_order(graph, seed)):
            u, v, color = graph.edges[edge]
            self._edges_at[u].append(edge)
            self._edges_at[v].append(edge)
            self._stacks[color].append(edge)

    def start_from(self, rainbow: Matching) -> None:
        removed = tuple(other for edge in rainbow for other in self._take(edge))
        if self.record:
            self.record(Seeded(rainbow, removed))

    def begin_round(self) -> None:
        self.budget.check()
        self.size_before_round.append(len(self.matching))

    def colors_left(self) -> list[int]:
        """The colors not yet found empty. Asking an empty one again would cost ℓ a Round."""
        self._colors_left = [color for color in self._colors_left if color not in self._ran_out]
        return self._colors_left

    def any_edge(self, color: int) -> int | None:
        """The first edge of this color in G′, or None if it has run out."""
        stack = self._stacks[color]
        while stack and not self._is_left[stack[-1]]:
            stack.pop()
        if stack:
            return stack[-1]
        self._ran_out.add(color)
        if self.record:
            self.record(RanOut(len(self.size_before_round), color))
        return None

    def pick(self, edge: int) -> None:
        removed = self._take(edge)
        if self.record:
            self.record(Picked(len(self.size_before_round), edge, tuple(removed)))

    @property
    def exhausted(self) -> bool:
        return not any(self._is_left)

    def _take(self, edge: int) -> list[int]:
        """Add the edge to M and remove it from G′ with its neighbors, which are returned."""
        u, v, color = self.graph.edges[edge]
        self.matching.append(edge)
        self.counts[color] += 1
        self._is_left[edge] = False
        removed = []
        for other in (*self._edges_at[u], *self._edges_at[v]):
            if self._is_left[other]:
                self._is_left[other] = False
                removed.append(other)
        return removed
