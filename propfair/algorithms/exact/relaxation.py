"""The linear programming relaxation, which suggests group weights and a warm start.

This is floating point, and nothing is proved here: a poor solution only costs time.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import OddSet
from propfair.algorithms.exact.matching_program import MatchingProgram, edge_array
from propfair.algorithms.highs import run_highs
from propfair.algorithms.linear_program import Floats, LinearProgram
from propfair.model import Budget, OutOfMemoryError, OutOfTimeError
from propfair.model.quotas import Quotas

MAX_SIMPLEX_EDGES = 1500
_REINFORCEMENTS, _REWARD = 6, 0.015
_DENOMINATORS: tuple[int, ...] = (*range(1, 61), 120, 360, 840, 2520, 27720, 720720)


@dataclass(frozen=True)
class WarmStart:
    """The arguments of `max_weight_matching`, rounded from a solution of the relaxation."""

    weights: list[int]  # Each group has an even number.
    duals: list[int]  # Each vertex has one.
    edges: list[int]  # Those with large fractional values tend to come first.


class Relaxation:
    """The largest fractional matching whose shares are those that some quotas allow."""

    def __init__(self, adjacency: Adjacency, budget: Budget) -> None:
        self._vertices, self._groups = len(adjacency.at_vertex), len(adjacency.in_group)
        self._edges = edge_array(adjacency, budget)
        self._odd_sets: dict[OddSet, None] = {}
        self._values: Floats = np.zeros(len(self._edges) + self._groups + 1)
        self._duals: Floats = np.zeros(0)
        self._random = np.random.default_rng(0)
        self.is_approximate = len(self._edges) > MAX_SIMPLEX_EDGES

    def add_cuts(self, odd_sets: Iterable[OddSet]) -> bool:
        """Add these odd-set inequalities, and return whether any was new."""
        known = len(self._odd_sets)
        self._odd_sets.update(dict.fromkeys(odd_sets))
        return len(self._odd_sets) > known

    def solve(self, quotas: Quotas, tolerance: float, budget: Budget) -> WarmStart:
        """Solve by simplex, or on a large graph by PDHG to this tolerance, and round the duals."""
        self._program, self._size = self._build(quotas), quotas.size
        if self.is_approximate:
            self._values, self._duals, error = self._by_pdhg(
                self._values, self._duals, tolerance, budget
            )
            tolerance = max(tolerance, min(error, 1e-3))
        else:
            solution = run_highs(self._program, budget, {"presolve": "off"}, integer=False)
            if solution.values is None:
                raise OutOfMemoryError if solution.out_of_memory else OutOfTimeError
            self._values, self._duals, tolerance = solution.values, np.abs(solution.duals), 1e-8
        weights = self._duals[self._vertices : self._vertices + self._groups]
        max_weight = weights.max() or 1.0
        scale = _denominator((weights / max_weight).tolist(), 5 * tolerance) / max_weight
        return WarmStart(
            (2 * np.rint(weights * scale)).astype(int).tolist(),
            np.rint(2 * scale * np.minimum(self._vertex_duals(), max_weight)).astype(int).tolist(),
            self._rounding_order(self._values),
        )

    def reinforced_edges(self, budget: Budget) -> list[int]:
        """Other edges for the last warm start, whose counts are far closer to the quotas.

        PDHG ends among many equally good solutions, with most values fractional. A small reward
        for the edges that lead pushes it toward a matching, while the quotas still hold.
        """
        edges, values, duals = len(self._edges), self._values, self._duals
        offset = self._random.uniform(0.45, 0.55, edges)
        for _ in range(_REINFORCEMENTS):
            self._program.objective[:edges] = _REWARD * (values[:edges].clip(0, 1) - offset)
            values, duals, _ = self._by_pdhg(values, duals, 0, budget)
        return self._rounding_order(values)

    def _build(self, quotas: Quotas) -> LinearProgram:
        """The columns are the edges, the count of each group, and the size, which is maximized.

        The rows, in order, are:

        - each vertex has at most one edge;
        - each count is at most its group's chosen edges (these duals are the group weights);
        - each count is at least its lower share of the size, then at most its upper share;
        - the size is at most the sum of the counts;
        - the odd-set inequalities.
        """
        program, groups = MatchingProgram(self._edges, self._vertices, np.inf), self._groups
        counts, size = program.add_columns(groups), program.add_columns(1, objective=1)
        available, above_fewest, below_most = program.add_rows(3 * groups, high=0).reshape(3, -1)
        program.add_entries(available[self._edges[:, 2]], program.edges, -1)
        program.add_entries([available, above_fewest, below_most], counts, [[1], [-1], [1]])
        program.add_entries(above_fewest, size, np.array(quotas.fewest) / quotas.size)
        program.add_entries(below_most, size, -np.array(quotas.most) / quotas.size)
        size_row = program.add_rows(1, high=0)
        program.add_entries(size_row, np.append(counts, size), np.append(-np.ones(groups), 1))
        program.add_odd_sets(list(self._odd_sets))
        return program

    def _by_pdhg(
        self, values: Floats, duals: Floats, tolerance: float, budget: Budget
    ) -> tuple[Floats, Floats, float]:
        from propfair.algorithms.exact.pdhg import solve_approximately  # SciPy is slow to import.

        magnitudes = np.ones(len(values))
        magnitudes[len(self._edges) :] = self._size / self._groups
        magnitudes[-1] = self._size
        start = values, np.pad(duals, (0, len(self._program.high) - len(duals)))
        return solve_approximately(self._program, magnitudes, start, tolerance, budget)

    def _vertex_duals(self) -> Floats:
        """The vertex duals, with half of each odd set's dual passed on to its vertices."""
        duals = self._duals[: self._vertices].copy()
        set_duals = self._duals[len(self._duals) - len(self._odd_sets) :]
        for odd_set, dual in zip(self._odd_sets, set_duals, strict=True):
            if dual:
                duals[self._edges[list(odd_set.edges), :2]] += dual / 2
        return duals

    def _rounding_order(self, values: Floats) -> list[int]:
        """The edges in use, in a random order that tends to put larger values first."""
        values = np.clip(values[: len(self._edges)], 0, 1 - 1e-9)
        used = np.flatnonzero(values > 1e-3)
        keys = self._random.exponential(size=len(used)) * (1 - values[used]) / values[used]
        order: list[int] = used[np.argsort(keys, kind="stable")].tolist()
        return order


def _denominator(weights: list[float], tolerance: float) -> int:
    """The least listed denominator that fits all weights, which are mostly simple fractions."""
    for denominator in _DENOMINATORS:
        if all(abs(round(w * denominator) / denominator - w) <= tolerance for w in weights):
            return denominator
    return _DENOMINATORS[-1]
