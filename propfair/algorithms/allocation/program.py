"""Maximizing over an allocation's integer program, from a known solution."""

import math
from copy import copy

import numpy as np

from propfair.algorithms.highs import Options, Solution, run_highs
from propfair.algorithms.linear_program import Floats, LinearProgram
from propfair.model import Budget

_RELAX_FIRST_COLUMNS = 2_000
_SUPPORT_SECONDS, _SUPPORT_NODES = 10, 200


def maximize(program: LinearProgram, start: Floats | None, edges: int, budget: Budget) -> Solution:
    """The best integer values and bound within the budget. The first `edges` columns are edges.

    On a large graph HiGHS is slow to find a good solution, so it first gets only the edges that
    the linear relaxation uses.
    """
    best, objective = Solution(start), program.objective
    options: Options = {"mip_lp_solver": "ipm"} if program.width > _RELAX_FIRST_COLUMNS else {}

    def keep(values: Floats | None, bound: float) -> None:
        if values is not None and (
            best.values is None or objective @ values.round() > objective @ best.values
        ):
            best.values = values.round()
        # The margin allows for the tolerances of HiGHS.
        best.bound = min(best.bound, float(np.floor(bound + 0.01)))

    if edges > _RELAX_FIRST_COLUMNS:
        relaxed = run_highs(program, budget, {"solver": "ipm"}, integer=False)
        keep(None, relaxed.bound)
        if relaxed.values is not None:
            support, used = copy(program), relaxed.values + (0 if start is None else start) > 1e-6
            support.upper = program.upper * (used | (np.arange(program.width) >= edges))
            part = budget.part(min(_SUPPORT_SECONDS, budget.seconds_left / 2))
            limited = options | {"mip_max_nodes": _SUPPORT_NODES}
            keep(run_highs(support, part, limited, start=start).values, math.inf)
    if (-math.inf if best.values is None else objective @ best.values) < best.bound:
        found = run_highs(program, budget, options, start=best.values)
        keep(found.values, found.bound)
    return best
