"""An integer program on HiGHS that starts from a known solution and can be stopped at any time."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
import psutil
from numpy.typing import ArrayLike, NDArray

from propfair.algorithms.allocation.sizes import Ints
from propfair.model import Budget
from propfair.model.limits import MAX_MEMORY_BYTES

Floats = NDArray[np.float64]
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.15
_RELAX_FIRST_COLUMNS = 2_000
_SUPPORT_SECONDS, _SUPPORT_NODES = 10, 200


@dataclass
class Solution:
    """The best values so far, and a bound on the objective, which is −∞ if nothing is feasible."""

    values: Floats | None = None
    bound: float = math.inf


class Program:
    """Maximize an integer objective over integer columns, with each row between two limits."""

    def __init__(self) -> None:
        self._lower, self._upper, self._low, self._high = (np.empty(0) for _ in range(4))
        self._entries: list[tuple[NDArray[Any], ...]] = []

    @property
    def width(self) -> int:
        return len(self._upper)

    def add_columns(self, count: int, lower: ArrayLike, upper: ArrayLike) -> Ints:
        self._lower = np.append(self._lower, np.full(count, lower))
        self._upper = np.append(self._upper, np.full(count, upper))
        return np.arange(self.width - count, self.width)

    def add_rows(self, count: int, low: ArrayLike, high: ArrayLike) -> Ints:
        self._low = np.append(self._low, np.full(count, low))
        self._high = np.append(self._high, np.full(count, high))
        return np.arange(len(self._high) - count, len(self._high))

    def add_entries(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1) -> None:
        """The three arguments are broadcast against each other."""
        self._entries.append(tuple(map(np.ravel, np.broadcast_arrays(rows, columns, values))))

    def maximize(
        self, objective: Floats, start: Floats | None, edges: int, budget: Budget
    ) -> Solution:
        """The first `edges` columns are edges.

        On a large graph HiGHS is slow to find a good solution, so it first gets only the edges
        that the linear relaxation uses.
        """
        best = Solution(start)

        def keep(found: Solution, *, with_bound: bool) -> None:
            if found.values is not None:
                values = found.values.round()
                if best.values is None or objective @ values > objective @ best.values:
                    best.values = values
            if with_bound:  # The margin allows for the tolerances of HiGHS.
                best.bound = min(best.bound, float(np.floor(found.bound + 0.01)))

        if edges > _RELAX_FIRST_COLUMNS:
            relaxed = self._run(objective, self._upper, None, budget, relaxed=True)
            keep(Solution(None, relaxed.bound), with_bound=True)
            if relaxed.values is not None:
                upper = self._upper.copy()
                upper[:edges] *= (relaxed.values + (0 if start is None else start))[:edges] > 1e-6
                part = budget.part(min(_SUPPORT_SECONDS, budget.seconds_left / 2))
                found = self._run(objective, upper, start, part, nodes=_SUPPORT_NODES)
                keep(found, with_bound=False)
        reached = -math.inf if best.values is None else objective @ best.values
        if reached < best.bound:
            keep(self._run(objective, self._upper, best.values, budget), with_bound=True)
        return best

    def _run(
        self,
        objective: Floats,
        upper: Floats,
        start: Floats | None,
        budget: Budget,
        *,
        relaxed: bool = False,
        nodes: int = highspy.kHighsIInf,
    ) -> Solution:
        options: dict[str, bool | int | float | str] = {
            "threads": 1,
            "time_limit": budget.seconds_left,
            "mip_rel_gap": 0.0,
            "mip_max_nodes": nodes,
            "mip_heuristic_run_feasibility_jump": False,  # Its fixed cost dwarfs a small program.
        }
        if self.width > _RELAX_FIRST_COLUMNS:
            options["solver" if relaxed else "mip_lp_solver"] = "ipm"

        def load(highs: highspy.Highs) -> None:
            for name, value in options.items():
                highs.setOptionValue(name, value)
            rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
            order = np.flatnonzero(values)
            order = order[np.argsort(rows[order], kind="stable")]
            highs.passModel(
                *(self.width, len(self._high), len(order)),
                *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMaximize), 0.0),
                *(objective, self._lower, upper, self._low, self._high),
                np.searchsorted(rows[order], np.arange(len(self._high) + 1)).astype(np.int32),
                columns[order].astype(np.int32),
                values[order].astype(float),
                np.full(self.width, not relaxed, np.int32),
            )
            if start is not None:
                highs.setSolution(self.width, np.arange(self.width, dtype=np.int32), start)

        return _within_budget(load, relaxed, budget)


def _within_budget(
    load: Callable[[highspy.Highs], None], relaxed: bool, budget: Budget
) -> Solution:
    """HiGHS checks for an interrupt only now and then, so its thread may outlast the budget."""
    so_far, cancelled = Solution(), threading.Event()
    if budget.expired:
        return so_far
    memory = psutil.Process().memory_info
    memory_limit = memory().rss + MAX_MEMORY_BYTES
    pool = ThreadPoolExecutor(1, "highs")
    job = pool.submit(_solve, load, relaxed, so_far, cancelled)
    try:
        while not wait([job], _POLL_SECONDS).done and not budget.expired:
            if memory().rss > memory_limit:
                break
    finally:
        cancelled.set()
        pool.shutdown(wait=False)
    return job.result() if wait([job], _GRACE_SECONDS).done else so_far


def _solve(
    load: Callable[[highspy.Highs], None],
    relaxed: bool,
    so_far: Solution,
    cancelled: threading.Event,
) -> Solution:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for callback in (highs.cbMipInterrupt, highs.cbIpmInterrupt):
        callback.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    highs.cbMipImprovingSolution.subscribe(
        lambda event: setattr(so_far, "values", np.array(event.data_out.mip_solution))
    )
    try:
        load(highs)
        highs.run()
        status, info = highs.getModelStatus(), highs.getInfo()
        if status == highspy.HighsModelStatus.kInfeasible:
            return Solution(None, -math.inf)
        if status == highspy.HighsModelStatus.kOptimal:
            return Solution(np.array(highs.getSolution().col_value), info.objective_function_value)
        has_bound = not relaxed and info.valid and math.isfinite(info.mip_dual_bound)
        return Solution(so_far.values, info.mip_dual_bound if has_bound else math.inf)
    finally:
        highs.clear()  # Its callbacks form a reference cycle, which would keep the memory in use.
