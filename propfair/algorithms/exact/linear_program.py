"""A linear program in sparse form, and the rows that every matching obeys."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike, NDArray

from propfair.algorithms.exact.adjacency import Adjacency, checking_budget
from propfair.algorithms.exact.duals import OddSet
from propfair.model import Budget

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


def edge_array(adjacency: Adjacency, budget: Budget) -> Ints:
    """The edges as (u, v, color) rows."""
    return np.fromiter(
        chain.from_iterable(checking_budget(adjacency.edges, budget)), np.int64
    ).reshape(-1, 3)


class LinearProgram:
    """Maximize `objective · x` for 0 ≤ x ≤ `upper`, with `low` ≤ Ax ≤ `high`."""

    def __init__(self, objective: Floats, upper: ArrayLike = np.inf) -> None:
        self.objective = objective
        self.upper: Floats = np.full(len(objective), upper, float)
        self.low: Floats = np.empty(0)
        self.high: Floats = np.empty(0)
        self._entries: list[tuple[NDArray[np.generic], ...]] = []

    def add_rows(self, count: int, high: ArrayLike, low: ArrayLike = -np.inf) -> Ints:
        """Add `count` empty rows with these limits, and return their indices."""
        self.low = np.append(self.low, np.full(count, low))
        self.high = np.append(self.high, np.full(count, high))
        return np.arange(len(self.high) - count, len(self.high))

    def add_entries(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1) -> None:
        """Set entries of the matrix. The three arguments are broadcast against each other."""
        self._entries.append(tuple(map(np.ravel, np.broadcast_arrays(rows, columns, values))))

    def add_vertex_rows(self, edges: Ints, vertices: int, low: ArrayLike = -np.inf) -> Ints:
        """Allow at most one edge at each vertex. Column i must stand for `edges[i]`."""
        rows = self.add_rows(vertices, 1, low)
        self.add_entries(rows[edges[:, :2].T], np.arange(len(edges)))
        return rows

    def add_odd_sets(self, odd_sets: Sequence[OddSet]) -> Ints:
        """Add a row for each odd-set inequality, whose edges are given as columns."""
        rows = self.add_rows(len(odd_sets), [odd_set.max_edges for odd_set in odd_sets])
        if odd_sets:
            lengths = [len(odd_set.edges) for odd_set in odd_sets]
            self.add_entries(
                np.repeat(rows, lengths), [e for odd_set in odd_sets for e in odd_set.edges]
            )
        return rows

    def to_csr(self) -> tuple[Floats, NDArray[np.int32], NDArray[np.int32]]:
        """The matrix as compressed rows: values, their columns, and where each row starts."""
        rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
        order = np.flatnonzero(values)
        order = order[np.argsort(rows[order], kind="stable")]
        starts = np.searchsorted(rows[order], np.arange(len(self.high) + 1))
        return values[order].astype(float), columns[order].astype(np.int32), starts.astype(np.int32)
