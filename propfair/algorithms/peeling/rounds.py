"""The Round procedure of Section 3 (Bandyapadhyay, Fomin, Inamdar and Simonov, arXiv 2301.03862).

Where the paper says "any edge", we take the first one left: in the graph's own order for seed 0,
and in an order shuffled by the seed otherwise. Colors take turns in their declared order.
All Rounds together take time linear in the edges.
"""

import random
from collections.abc import Iterator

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
        self.counts = [0] * len(graph.colors)
        self.size_after_round: list[int] = []
        self.colors_left = list(range(len(graph.colors)))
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

    def run_round(self, colors: list[int]) -> Iterator[int]:
        """One Round. It pauses after each pick, since the last Round may be cut short."""
        number = len(self.size_after_round) + 1
        for color in colors:
            edge = self._first_edge_left(color)
            if edge is None:
                if self.record:
                    self.record(RanOut(number, color))
                continue
            removed = self._take(edge)
            if self.record:
                self.record(Picked(number, edge, tuple(removed)))
            yield edge
        self.size_after_round.append(len(self.matching))

    def run_rounds(self, target: int | None = None, cap: int | None = None) -> None:
        """Run Rounds until M has `target` edges, or each color has none left or has its `cap`."""
        while colors := [c for c in self.colors_left if cap is None or self.counts[c] < cap]:
            self.budget.check()
            for _ in self.run_round(colors):
                if len(self.matching) == target:
                    return
            # A color that got nothing never will; asking it again would cost ℓ a Round.
            self.colors_left = [c for c in self.colors_left if self._stacks[c]]

    @property
    def exhausted(self) -> bool:
        return not any(self._is_left)

    def _first_edge_left(self, color: int) -> int | None:
        stack = self._stacks[color]
        while stack and not self._is_left[stack[-1]]:
            stack.pop()
        return stack[-1] if stack else None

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
