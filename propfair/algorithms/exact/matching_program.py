"""The part of a linear program that every matching obeys."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from propfair.algorithms.exact.adjacency import Adjacency, checking_budget
from propfair.algorithms.exact.duals import OddSet
from propfair.algorithms.linear_program import Ints, LinearProgram
from propfair.model import Budget


def edge_array(adjacency: Adjacency, budget: Budget) -> Ints:
    """The edges as (u, v, color) rows."""
    numbers = chain.from_iterable(checking_budget(adjacency.edges, budget))
    return np.fromiter(numbers, np.int64).reshape(-1, 3)


class MatchingProgram(LinearProgram):
    """It starts with a column for each edge, and a row that allows one edge at each vertex."""

    def __init__(self, edges: Ints, vertices: int, upper: float, low: ArrayLike = -np.inf) -> None:
        super().__init__()
        self.edges = self.add_columns(len(edges), 0, upper)
        self.add_entries(self.add_rows(vertices, low, 1)[edges[:, :2].T], self.edges)

    def add_odd_sets(self, odd_sets: Sequence[OddSet]) -> None:
        """Add a row for each odd-set inequality, whose edges are given as columns."""
        rows = self.add_rows(len(odd_sets), high=[odd_set.max_edges for odd_set in odd_sets])
        columns = np.array([edge for odd_set in odd_sets for edge in odd_set.edges], int)
        self.add_entries(np.repeat(rows, [len(odd_set.edges) for odd_set in odd_sets]), columns)
