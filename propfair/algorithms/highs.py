"""Solving a linear or integer program with HiGHS, within a budget and a memory limit."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from typing import Any

import highspy
import numpy as np
import psutil

from propfair.algorithms.linear_program import Floats, LinearProgram
from propfair.model import Budget
from propfair.model.limits import MAX_SOLVER_BYTES, MIN_SOLVER_BYTES

Options = dict[str, bool | int | float | str]
_POLL_SECONDS, _GRACE_SECONDS = 0.02, 0.15


@dataclass
class Solution:
    """The best values found, if any, and a bound on the objective, which is −∞ if none exist."""

    values: Floats | None = None
    bound: float = math.inf
    finished: bool = False
    duals: Floats = field(default_factory=lambda: np.empty(0))
    out_of_memory: bool = False


def run_highs(
    program: LinearProgram,
    budget: Budget,
    options: Options,
    *,
    integer: bool = True,
    start: Floats | None = None,
    stop_below: float = -math.inf,
) -> Solution:
    """Solve the program, or give up once its bound is under `stop_below`.

    HiGHS runs in a new thread, for two reasons. It fixes its number of threads once for each
    calling thread, so in the user's thread our runs and their own would refuse each other. And it
    checks for an interrupt only now and then: when time or memory runs out, this returns what
    HiGHS has reported so far, and leaves the thread to end at its next check.
    """
    so_far, cancelled = Solution(), threading.Event()
    if budget.expired:
        return so_far
    highs = _load(program, integer, start, {"time_limit": budget.seconds_left, **options})

    def on_check(event: Any) -> None:
        if math.isfinite(bound := event.data_out.mip_dual_bound):
            so_far.bound = bound
        event.interrupt(cancelled.is_set() or so_far.bound < stop_below)

    # Simplex is not interrupted: it gets only small programs, and its callback would wait for the
    # GIL at every pivot.
    highs.cbIpmInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    highs.cbMipInterrupt.subscribe(on_check)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: setattr(so_far, "values", np.array(event.data_out.mip_solution))
    )
    memory, pool = psutil.Process().memory_info, ThreadPoolExecutor(1, "highs")
    memory_limit = _memory_limit(memory().rss, budget)
    job = pool.submit(_run, highs, so_far, cancelled)
    try:
        while not (wait([job], _POLL_SECONDS).done or budget.expired or so_far.out_of_memory):
            so_far.out_of_memory = memory().rss > memory_limit
    finally:
        cancelled.set()
        pool.shutdown(wait=False)
    return job.result() if wait([job], _GRACE_SECONDS).done else replace(so_far)


def _memory_limit(in_use: int, budget: Budget) -> float:
    """How large the process may grow in this run. A small program gets room in a full one too."""
    # HiGHS goes on growing until its next check, so it is stopped short of the budget's ceiling.
    room = budget.memory_ceiling - MIN_SOLVER_BYTES - in_use
    return in_use + min(max(room, MIN_SOLVER_BYTES), MAX_SOLVER_BYTES)


def _load(
    program: LinearProgram, integer: bool, start: Floats | None, options: Options
) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    # The fixed cost of feasibility jump dwarfs a small program.
    always = {"threads": 1, "mip_rel_gap": 0.0, "mip_heuristic_run_feasibility_jump": False}
    for name, value in (always | options).items():
        highs.setOptionValue(name, value)
    values, columns, starts = program.to_csr()
    highs.passModel(
        *(program.width, len(program.high), len(values)),
        *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMaximize), 0.0),
        *(program.objective, program.lower, program.upper, program.low, program.high),
        starts,
        columns,
        values,
        np.full(program.width, integer, np.int32),
    )
    if start is not None:
        highs.setSolution(program.width, np.arange(program.width, dtype=np.int32), start)
    return highs


def _run(highs: highspy.Highs, so_far: Solution, cancelled: threading.Event) -> Solution:
    try:
        highs.run()
        status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
        if status == statuses.kInfeasible:
            return Solution(None, -math.inf, True)
        if status == statuses.kOptimal:
            best, value = highs.getSolution(), highs.getInfo().objective_function_value
            return Solution(np.array(best.col_value), value, True, np.array(best.row_dual))
        # An interrupted interior-point method leaves the status unset.
        limits = statuses.kTimeLimit, statuses.kSolutionLimit, statuses.kInterrupt
        if status not in limits and not cancelled.is_set():
            raise ArithmeticError(f"HiGHS failed: {highs.modelStatusToString(status)}.")
        # After an early end, the bound in `getInfo` may not have been computed yet.
        return so_far
    finally:
        highs.clear()  # Its callbacks form a reference cycle, which would keep the memory in use.
