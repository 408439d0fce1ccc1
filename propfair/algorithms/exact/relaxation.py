"""Group weights, vertex prices and likely edges, guessed from the fractional problem.

This is floating point, and nothing is proved here: a bad guess only costs time.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from propfair.algorithms.exact.certificate import OddSet
from propfair.algorithms.exact.goals import Quotas
from propfair.algorithms.exact.highs import run_highs
from propfair.algorithms.exact.network import Network
from propfair.algorithms.exact.program import Floats, Program, edge_array
from propfair.model import Budget, OutOfTimeError

MAX_SIMPLEX_EDGES = 1500
_DENOMINATORS: tuple[int, ...] = (*range(1, 61), 120, 360, 840, 2520, 27720, 720720)


@dataclass(frozen=True)
class Guess:
    weights: list[int]  # of each group; even
    prices: list[int]  # of each vertex
    edges: list[int]  # the likeliest first


class Relaxation:
    """The largest fractional matching that has the shares of some quotas."""

    def __init__(self, network: Network, budget: Budget) -> None:
        self._vertices, self._groups = len(network.at_vertex), len(network.in_group)
        self._edges = edge_array(network, budget)
        self._odd_sets: dict[OddSet, None] = {}
        self._values: Floats = np.zeros(len(self._edges) + self._groups + 1)
        self._duals: Floats = np.zeros(0)
        self._random = np.random.default_rng(0)
        self.is_rough = len(self._edges) > MAX_SIMPLEX_EDGES

    def tighten(self, odd_sets: Iterable[OddSet]) -> bool:
        """Add these constraints. Say whether any was new."""
        known = len(self._odd_sets)
        self._odd_sets.update(dict.fromkeys(odd_sets))
        return len(self._odd_sets) > known

    def guess(self, quotas: Quotas, tolerance: float, budget: Budget) -> Guess:
        program = self._program(quotas)
        if self.is_rough:
            self._approximate(program, quotas.size, tolerance, budget)
        else:
            answer = run_highs(program, budget)
            if answer.values is None or not answer.finished:
                raise OutOfTimeError
            self._values, self._duals, tolerance = answer.values, np.abs(answer.duals), 1e-8
        weights = self._duals[self._vertices : self._vertices + self._groups]
        heaviest = weights.max() or 1.0
        unit = _denominator((weights / heaviest).tolist(), 5 * tolerance) / heaviest
        return Guess(
            (2 * np.rint(weights * unit)).astype(int).tolist(),
            np.rint(2 * unit * np.minimum(self._prices(), heaviest)).astype(int).tolist(),
            self._drawn_edges(),
        )

    def _program(self, quotas: Quotas) -> Program:
        """Columns: the edges, each group's tally, the size. Rows: vertices, then groups, ..."""
        edges, groups = len(self._edges), self._groups
        tallies, size = edges + np.arange(groups), edges + groups
        program = Program(np.append(np.zeros(size), 1.0))
        program.add_vertex_rows(self._edges, self._vertices)
        supplied, above_fewest, below_most = program.add_rows(3 * groups, 0).reshape(3, groups)
        program.put(supplied[self._edges[:, 2]], np.arange(edges), -1)
        program.put([supplied, above_fewest, below_most], tallies, [[1], [-1], [1]])
        program.put(above_fewest, size, np.array(quotas.fewest) / quotas.size)
        program.put(below_most, size, -np.array(quotas.most) / quotas.size)
        filled = program.add_rows(1, 0)
        program.put(filled, np.append(tallies, size), np.append(-np.ones(groups), 1))
        program.add_odd_sets(list(self._odd_sets))
        return program

    def _approximate(self, program: Program, size: int, tolerance: float, budget: Budget) -> None:
        from propfair.algorithms.exact.first_order import approximate  # SciPy is slow to import

        magnitudes = np.ones(len(self._values))
        magnitudes[len(self._edges) :] = size / self._groups
        magnitudes[-1] = size
        start = self._values, np.pad(self._duals, (0, len(program.high) - len(self._duals)))
        self._values, self._duals = approximate(program, magnitudes, start, tolerance, budget)

    def _prices(self) -> Floats:
        """The vertex duals, with half of each odd set's dual passed on to its vertices."""
        prices = self._duals[: self._vertices].copy()
        set_duals = self._duals[len(self._duals) - len(self._odd_sets) :]
        for odd_set, dual in zip(self._odd_sets, set_duals, strict=True):
            if dual:
                prices[self._edges[list(odd_set.edges), :2]] += dual / 2
        return prices

    def _drawn_edges(self) -> list[int]:
        """A random order in which an edge tends to come early by its fractional value."""
        values = np.clip(self._values[: len(self._edges)], 0, 1 - 1e-9)
        used = np.flatnonzero(values > 1e-3)
        waits = self._random.exponential(size=len(used)) * (1 - values[used]) / values[used]
        order: list[int] = used[np.argsort(waits, kind="stable")].tolist()
        return order


def _denominator(weights: list[float], tolerance: float) -> int:
    """The simplest denominator that fits. The true weights are mostly simple fractions."""
    for denominator in _DENOMINATORS:
        if all(abs(round(w * denominator) / denominator - w) <= tolerance for w in weights):
            return denominator
    return _DENOMINATORS[-1]
