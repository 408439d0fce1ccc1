"""Plain integer programs for HiGHS and for CP-SAT, and our solver in the same form.

Each imports its library only when called: OR-Tools and highspy ship clashing copies of HiGHS.
"""

import math
import time
from collections.abc import Callable

from propfair.model import Bounds, Budget, ColoredGraph, Matching

Answer = tuple[Matching, int]  # An answer is a fair matching or none, and a bound on the optimum.
Solver = Callable[[ColoredGraph, Bounds, float], Answer]


class CpuBudget(Budget):
    """Counts CPU seconds, so that other work on the machine does not use up the limit."""

    def __init__(self, seconds: float) -> None:
        super().__init__()
        self._end = time.process_time() + seconds

    @property
    def seconds_left(self) -> float:
        # HiGHS takes this as a limit by the clock, which must not come first.
        return 100 * max(0.0, self._end - time.process_time())


def exact(graph: ColoredGraph, bounds: Bounds, seconds: float) -> Answer:
    return _exact(graph, bounds, CpuBudget(seconds))


def exact_by_the_clock(graph: ColoredGraph, bounds: Bounds, seconds: float) -> Answer:
    return _exact(graph, bounds, Budget(seconds))


def _exact(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Answer:
    from propfair.algorithms.exact import largest_fair_matching

    outcome = largest_fair_matching(graph, bounds, budget)
    assert outcome.upper_bound is not None
    return outcome.matching, outcome.upper_bound


def highs_dense(graph: ColoredGraph, bounds: Bounds, seconds: float) -> Answer:
    """The definition as written: one 0/1 variable for each edge, all of them in each share row."""
    return _highs(graph, bounds, seconds, count_variables=False)


def highs_counts(graph: ColoredGraph, bounds: Bounds, seconds: float) -> Answer:
    """With an integer variable for each group's count, so that the share rows hold only those."""
    return _highs(graph, bounds, seconds, count_variables=True)


def _highs(graph: ColoredGraph, bounds: Bounds, seconds: float, count_variables: bool) -> Answer:
    """HiGHS keeps its default options, except for a zero gap and one thread."""
    import highspy
    import numpy as np
    from scipy.sparse import bmat, csr_array

    edges, groups = len(graph.edges), len(graph.colors)
    u, v, color = np.array(graph.edges).T
    at_vertex = csr_array((np.ones(2 * edges), (np.append(u, v), np.tile(np.arange(edges), 2))))
    in_group = (color == np.arange(groups)[:, None]).astype(float)
    # Row c of `counts` gives group c's count. Each column adds 1 to the size.
    counts = np.eye(groups) if count_variables else in_group
    share_rows = [bounds.beta.denominator * counts - bounds.beta.numerator]
    if bounds.alpha:
        share_rows.append(bounds.alpha.numerator - bounds.alpha.denominator * counts)
    shares = csr_array(np.vstack(share_rows))
    if count_variables:
        blocks = [[at_vertex, None], [None, shares], [csr_array(in_group), csr_array(-counts)]]
    else:
        blocks = [[at_vertex], [shares]]
    matrix = bmat(blocks, format="csr")
    height, width = matrix.shape
    # The vertex rows are at most 1, the share rows at most 0, and the count rows exactly 0.
    row_upper = (np.arange(height) < at_vertex.shape[0]).astype(float)
    row_lower = np.where(np.arange(height) < at_vertex.shape[0] + shares.shape[0], -np.inf, 0)
    is_edge = np.arange(width) < edges

    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", seconds)
    highs.passModel(
        width,
        height,
        matrix.nnz,
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMaximize),
        0.0,
        is_edge.astype(float),
        np.zeros(width),
        np.where(is_edge, 1.0, edges),
        row_lower,
        row_upper,
        matrix.indptr,
        matrix.indices,
        matrix.data,
        np.ones(width, np.int32),
    )
    highs.run()
    chosen = np.flatnonzero(np.array(highs.getSolution().col_value)[:edges] > 0.5)
    return tuple(chosen.tolist()), math.floor(min(highs.getInfo().mip_dual_bound, edges) + 1e-6)


def cp_sat(graph: ColoredGraph, bounds: Bounds, seconds: float) -> Answer:
    """Default options, so it uses every core."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in graph.edges]
    at_vertex: list[list[cp_model.IntVar]] = [[] for _ in graph.vertices]
    in_group: list[list[cp_model.IntVar]] = [[] for _ in graph.colors]
    for edge, (u, v, color) in zip(chosen, graph.edges, strict=True):
        for members in at_vertex[u], at_vertex[v], in_group[color]:
            members.append(edge)
    for members in at_vertex:
        model.add_at_most_one(members)
    size = model.new_int_var(0, len(graph.vertices) // 2, "size")
    model.add(size == cp_model.LinearExpr.sum(chosen))
    for members in in_group:
        count = cp_model.LinearExpr.sum(members)
        model.add(bounds.alpha.denominator * count >= bounds.alpha.numerator * size)
        model.add(bounds.beta.denominator * count <= bounds.beta.numerator * size)
    model.maximize(size)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return (), len(graph.vertices) // 2
    matching = tuple(at for at, edge in enumerate(chosen) if solver.value(edge))
    return matching, math.floor(solver.best_objective_bound + 1e-6)
