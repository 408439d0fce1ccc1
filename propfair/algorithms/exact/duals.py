"""An upper bound on the weight of every matching, by weak duality, checked in integers.

Give a non-negative dual to each vertex, and to some sets of vertices. Suppose that each edge
weighs no more than the duals of its two ends and of the sets that hold both. A matching uses a
vertex at most once, and has at most ⌊|S|/2⌋ edges inside a set S. So it weighs no more than the
vertex duals plus ⌊|S|/2⌋ times the dual of each S. This holds wherever the duals came from.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.exact.adjacency import Adjacency, checking_budget
from propfair.model import Budget

NO_SET = -1


@dataclass(frozen=True)
class Duals:
    """A dual solution of weighted matching.

    The odd sets are laminar (any two are nested or disjoint), and each is listed after the set
    that contains it.
    """

    of_vertex: Sequence[int]
    odd_sets: Sequence[tuple[int, int]]  # Each set has its dual, and its parent set or NO_SET.
    innermost_set: Sequence[int]  # Each vertex has one, or NO_SET.


@dataclass(frozen=True)
class OddSet:
    """An odd-set (blossom) inequality: a matching has at most `max_edges` of these edges."""

    edges: tuple[int, ...]
    max_edges: int


class DualBound:
    """Checked duals: no matching weighs more than `total` minus the `slack` of its edges.

    `weights` has one entry for each group. Raises ArithmeticError if the duals are not feasible.
    """

    def __init__(
        self, adjacency: Adjacency, weights: Sequence[int], duals: Duals, budget: Budget
    ) -> None:
        _check_well_formed(duals, len(adjacency.at_vertex))
        self.weights, self.duals = weights, duals
        dual = duals.of_vertex
        self.slack = [dual[u] + dual[v] - weights[color] for u, v, color in adjacency.edges]
        # Each edge is listed under the innermost set that holds both its ends.
        self._own_edges: list[list[int]] = [[] for _ in duals.odd_sets]
        if duals.odd_sets:
            self._add_set_duals(adjacency, budget)
        if min(self.slack, default=0) < 0:
            raise ArithmeticError("The duals do not cover every edge.")
        set_duals = [dual for dual, _ in duals.odd_sets]
        sizes = [0] * (len(set_duals) + 1)  # The last one stands for NO_SET.
        for odd_set in duals.innermost_set:
            sizes[odd_set] += 1
        for odd_set in reversed(range(len(set_duals))):
            sizes[duals.odd_sets[odd_set][1]] += sizes[odd_set]
        self._max_edges = [size // 2 for size in sizes[:-1]]
        self.total = sum(dual) + sum(p * n for p, n in zip(set_duals, self._max_edges, strict=True))

    def _add_set_duals(self, adjacency: Adjacency, budget: Budget) -> None:
        """Add to the slack of each edge the duals of all sets that hold both its ends."""
        odd_sets, innermost = self.duals.odd_sets, self.duals.innermost_set
        around = self._duals_around()
        for edge, (u, v, _) in enumerate(checking_budget(adjacency.edges, budget)):
            first, second = innermost[u], innermost[v]
            # A parent has a lower number, so this climbs to the lowest common ancestor.
            while first != second:
                if first < second:
                    first, second = second, first
                first = odd_sets[first][1]
            if first != NO_SET:
                self.slack[edge] += around[first]
                self._own_edges[first].append(edge)

    def vertex_duals(self) -> list[int]:
        """Feasible duals with no odd sets: each set passes half of its dual to its vertices."""
        around = self._duals_around()
        pairs = zip(self.duals.of_vertex, self.duals.innermost_set, strict=True)
        return [dual + around[odd_set] // 2 for dual, odd_set in pairs]

    def _duals_around(self) -> dict[int, int]:
        """For each set, its dual plus those of the sets that contain it."""
        around = {NO_SET: 0}
        for odd_set, (dual, outer) in enumerate(self.duals.odd_sets):
            around[odd_set] = dual + around[outer]
        return around

    def odd_sets(self, max_total_edges: int) -> list[OddSet]:
        """The inequalities of the odd sets, smallest first, with at most so many edges in all."""
        inside = [list(edges) for edges in self._own_edges]
        found = []
        for at in sorted(range(len(inside)), key=lambda at: (self._max_edges[at], -at)):
            max_total_edges -= len(inside[at])
            if max_total_edges < 0:
                break
            found.append(OddSet(tuple(sorted(inside[at])), self._max_edges[at]))
            if (outer := self.duals.odd_sets[at][1]) != NO_SET:
                inside[outer] += inside[at]
        return found


def _check_well_formed(duals: Duals, vertices: int) -> None:
    amounts = [*duals.of_vertex, *(dual for dual, _ in duals.odd_sets)]
    if not all(isinstance(amount, int) and amount >= 0 for amount in amounts):
        raise ArithmeticError("The duals are not non-negative integers.")
    if not (
        len(duals.of_vertex) == len(duals.innermost_set) == vertices
        and all(NO_SET <= outer < at for at, (_, outer) in enumerate(duals.odd_sets))
        and all(NO_SET <= at < len(duals.odd_sets) for at in duals.innermost_set)
    ):
        raise ArithmeticError("The odd sets are not nested sets of this graph's vertices.")
