"""Branch and bound, for the sizes that the bound and the heuristics leave open."""

from collections.abc import Sequence

import numpy as np

from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import DualBound, OddSet
from propfair.algorithms.exact.highs import run_highs
from propfair.algorithms.exact.linear_program import LinearProgram, edge_array
from propfair.algorithms.exact.quotas import Quotas
from propfair.model import Budget


def branch_and_bound(
    adjacency: Adjacency,
    candidate_quotas: Sequence[Quotas],
    dual_bound: DualBound,
    gap: int,
    budget: Budget,
    *,
    large: bool,
) -> tuple[list[int], bool]:
    """A matching for the largest feasible candidate (or no edges), and whether HiGHS finished.

    The candidates ascend by size. A matching that meets any of them weighs within `gap` of the
    dual bound. That allows reduced-cost fixing: it has no edge whose slack exceeds the
    gap, and it matches every vertex whose dual does.

    On a `large` graph, candidates that differ only in size make one program that maximizes the
    size. It may return a smaller matching than any of them, because HiGHS is much faster when it
    can improve on such matchings.
    """
    usable = np.flatnonzero(np.array(dual_bound.slack) <= gap)
    edges = edge_array(adjacency, budget)[usable]
    if not len(edges):
        return [], True
    smallest = candidate_quotas[0].size
    if by_size := large and candidate_quotas[0].same_ranges(candidate_quotas[-1]):
        candidate_quotas = candidate_quotas[-1:]
    columns, increments = np.arange(len(edges)), len(edges) + np.arange(len(candidate_quotas) - 1)
    program = LinearProgram(np.append(np.full(len(edges), by_size), np.ones(len(increments))), 1)
    must_match = np.array(dual_bound.duals.of_vertex) > gap
    program.add_vertex_rows(edges, len(must_match), np.where(must_match, 1, -np.inf))
    budget.check()
    column_of = dict(zip(usable.tolist(), columns.tolist(), strict=True))
    program.add_odd_sets(
        [
            OddSet(inside, odd_set.max_edges)
            for odd_set in dual_bound.odd_sets(len(edges))
            if (inside := tuple(column_of[edge] for edge in odd_set.edges if edge in column_of))
        ]
    )

    budget.check()

    # Increment i is a 0/1 column that moves the quotas from candidate i to candidate i + 1, and
    # needs increment i - 1. This keeps α and β, with their large denominators, out of the matrix.
    in_order = program.add_rows(len(increments[1:]), 0)
    program.add_entries([in_order], [increments[1:], increments[:-1]], [[1], [-1]])
    fewest, most = (
        np.array([q.fewest for q in candidate_quotas]),
        np.array([q.most for q in candidate_quotas]),
    )
    for limits, high, low in ((fewest, np.inf, fewest[0]), (most, most[0], -np.inf)):
        rows = program.add_rows(len(adjacency.in_group), high, low)
        program.add_entries(rows[edges[:, 2]], columns)
        program.add_entries(rows, increments[:, None], -np.diff(limits, axis=0))
    total = program.add_rows(1, candidate_quotas[0].size, 0 if by_size else smallest)
    program.add_entries(total, columns)
    program.add_entries(total, increments, -np.diff([quotas.size for quotas in candidate_quotas]))

    solution = run_highs(
        program, budget, integer=True, interior_point=large, at_least=smallest * by_size
    )
    chosen = [] if solution.values is None else usable[solution.values[columns] > 0.5].tolist()
    return chosen, solution.finished
