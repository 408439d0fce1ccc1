"""The linear programming relaxation, which suggests group weights and a warm start.

This is floating point, and nothing is proved here: a poor solution only costs time.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import OddSet
from propfair.algorithms.exact.highs import run_highs
from propfair.algorithms.exact.linear_program import Floats, LinearProgram, edge_array
from propfair.algorithms.exact.quotas import Quotas
from propfair.model import Budget, OutOfTimeError

MAX_SIMPLEX_EDGES = 1500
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
        """Solve by simplex, or on a large graph by PDHG to this tolerance, and round the duals.

        For a tolerance of 0, a large graph gets an interior-point method. That is slower, but it
        ends at a vertex, which is nearly a matching and so is rounded far better.
        """
        program = self._program(quotas)
        if self.is_approximate and tolerance:
            self._solve_approximately(program, quotas.size, tolerance, budget)
        else:
            solution = run_highs(program, budget, interior_point=self.is_approximate)
            if solution.values is None or not solution.finished:
                raise OutOfTimeError
            self._values, self._duals, tolerance = solution.values, np.abs(solution.duals), 1e-8
        weights = self._duals[self._vertices : self._vertices + self._groups]
        max_weight = weights.max() or 1.0
        scale = _denominator((weights / max_weight).tolist(), 5 * tolerance) / max_weight
        return WarmStart(
            (2 * np.rint(weights * scale)).astype(int).tolist(),
            np.rint(2 * scale * np.minimum(self._vertex_duals(), max_weight)).astype(int).tolist(),
            self._randomized_rounding_order(),
        )

    def _program(self, quotas: Quotas) -> LinearProgram:
        """The columns are the edges, the count of each group, and the size, which is maximized.

        The rows, in order, are:

        - each vertex has at most one edge;
        - each count is at most its group's chosen edges (these duals are the group weights);
        - each count is at least its lower share of the size, then at most its upper share;
        - the size is at most the sum of the counts;
        - the odd-set inequalities.
        """
        edges, groups = len(self._edges), self._groups
        counts, size = edges + np.arange(groups), edges + groups
        program = LinearProgram(np.append(np.zeros(size), 1.0))
        program.add_vertex_rows(self._edges, self._vertices)
        available, above_fewest, below_most = program.add_rows(3 * groups, 0).reshape(3, groups)
        program.add_entries(available[self._edges[:, 2]], np.arange(edges), -1)
        program.add_entries([available, above_fewest, below_most], counts, [[1], [-1], [1]])
        program.add_entries(above_fewest, size, np.array(quotas.fewest) / quotas.size)
        program.add_entries(below_most, size, -np.array(quotas.most) / quotas.size)
        size_row = program.add_rows(1, 0)
        program.add_entries(size_row, np.append(counts, size), np.append(-np.ones(groups), 1))
        program.add_odd_sets(list(self._odd_sets))
        return program

    def _solve_approximately(
        self, program: LinearProgram, size: int, tolerance: float, budget: Budget
    ) -> None:
        from propfair.algorithms.exact.pdhg import solve_approximately  # SciPy is slow to import.

        magnitudes = np.ones(len(self._values))
        magnitudes[len(self._edges) :] = size / self._groups
        magnitudes[-1] = size
        start = self._values, np.pad(self._duals, (0, len(program.high) - len(self._duals)))
        self._values, self._duals = solve_approximately(
            program, magnitudes, start, tolerance, budget
        )

    def _vertex_duals(self) -> Floats:
        """The vertex duals, with half of each odd set's dual passed on to its vertices."""
        duals = self._duals[: self._vertices].copy()
        set_duals = self._duals[len(self._duals) - len(self._odd_sets) :]
        for odd_set, dual in zip(self._odd_sets, set_duals, strict=True):
            if dual:
                duals[self._edges[list(odd_set.edges), :2]] += dual / 2
        return duals

    def _randomized_rounding_order(self) -> list[int]:
        """The edges in use, in a random order that tends to put larger values first."""
        values = np.clip(self._values[: len(self._edges)], 0, 1 - 1e-9)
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
