"""Branch and bound, for the sizes that the bound and the heuristics leave open."""

from collections.abc import Sequence

import numpy as np

from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.exact.duals import DualBound, OddSet
from propfair.algorithms.exact.matching_program import MatchingProgram, edge_array
from propfair.algorithms.highs import Options, run_highs
from propfair.model import Budget, OutOfMemoryError
from propfair.model.quotas import Quotas

_NO_HEURISTICS: Options = {
    "mip_heuristic_effort": 0.0,
    **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost")},
}


def branch_and_bound(
    adjacency: Adjacency,
    candidates: Sequence[Quotas],
    dual_bound: DualBound,
    gap: int,
    budget: Budget,
    *,
    large: bool = False,
    max_nodes: int | None = None,
) -> tuple[list[int], bool]:
    """A matching for the largest feasible candidate (or no edges), and whether HiGHS finished.

    The candidates ascend by size. A matching that meets any of them weighs within `gap` of the
    dual bound. That allows reduced-cost fixing: it has no edge whose slack exceeds the gap, and it
    matches every vertex whose dual does.

    `max_nodes` is for when the walk does the finding, so it also turns off the heuristics of HiGHS.
    """
    usable = np.flatnonzero(np.array(dual_bound.slack) <= gap)
    edges, smallest = edge_array(adjacency, budget)[usable], candidates[0].size
    if not len(edges):
        return [], True
    must_match = np.array(dual_bound.duals.of_vertex) > gap
    program = MatchingProgram(edges, len(must_match), 1, np.where(must_match, 1, -np.inf))
    column_of = {edge: column for column, edge in enumerate(usable.tolist())}
    program.add_odd_sets(
        [
            OddSet(inside, odd_set.max_edges)
            for odd_set in dual_bound.odd_sets(len(edges))
            if (inside := tuple(column_of[edge] for edge in odd_set.edges if edge in column_of))
        ]
    )
    budget.check()
    options: Options = {"presolve": "on"}
    # On a large program HiGHS is much faster if it can improve on smaller matchings. So candidates
    # that differ only in size become one, with the size as the objective.
    if by_size := large and candidates[0].same_ranges(candidates[-1]):
        candidates, program.objective[:] = candidates[-1:], 1
    if large:
        options["mip_lp_solver"] = "ipm"
    if max_nodes:
        options |= _NO_HEURISTICS | {"mip_max_nodes": max_nodes}

    # Increment i is a 0/1 column that moves the quotas from candidate i to candidate i + 1, and
    # needs increment i - 1. This keeps α and β, with their large denominators, out of the matrix.
    increments = program.add_columns(len(candidates) - 1, 0, 1, objective=1)
    in_order = program.add_rows(len(increments[1:]), high=0)
    program.add_entries([in_order], [increments[1:], increments[:-1]], [[1], [-1]])
    fewest, most = np.array([q.fewest for q in candidates]), np.array([q.most for q in candidates])
    for limits, low, high in (fewest, fewest[0], np.inf), (most, -np.inf, most[0]):
        rows = program.add_rows(len(adjacency.in_group), low, high)
        program.add_entries(rows[edges[:, 2]], program.edges)
        program.add_entries(rows, increments[:, None], -np.diff(limits, axis=0))
    total = program.add_rows(1, 0 if by_size else smallest, candidates[0].size)
    program.add_entries(total, program.edges)
    program.add_entries(total, increments, -np.diff([quotas.size for quotas in candidates]))

    too_low = smallest - 0.5 if by_size else -np.inf
    solution = run_highs(program, budget, options, stop_below=too_low)
    if solution.out_of_memory:
        raise OutOfMemoryError
    chosen = (
        [] if solution.values is None else usable[solution.values[program.edges] > 0.5].tolist()
    )
    return chosen, solution.finished or solution.bound < too_low
