"""Solving a linear or integer program with HiGHS, within a budget."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import ArrayLike

from propfair.algorithms.exact.linear_program import Floats, LinearProgram
from propfair.model import Budget, OutOfTimeError

_Options = dict[str, bool | int | float | str]
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.15


@dataclass(frozen=True)
class Solution:
    """If `finished`, the values are optimal, or None when the program is infeasible.

    Otherwise they are the best that HiGHS found before it was stopped, or None.
    """

    finished: bool
    values: Floats | None
    duals: Floats


def run_highs(
    program: LinearProgram,
    budget: Budget,
    *,
    integer_upper_bounds: ArrayLike | None = None,
    max_nodes: int = highspy.kHighsIInf,
) -> Solution:
    """Solve the linear program, or with `integer_upper_bounds` the integer program.

    HiGHS checks for an interrupt only now and then, so it runs in a thread of its own. When the
    budget ends and HiGHS does not stop promptly, this raises OutOfTimeError and leaves the thread
    to end at its next check.
    """
    budget.check()
    options: _Options = {
        "threads": 1,
        "time_limit": budget.seconds_left,
        "mip_rel_gap": 0.0,
        "mip_max_nodes": max_nodes,
        "mip_heuristic_run_feasibility_jump": False,  # its fixed cost dwarfs a small program
        "presolve": "off" if integer_upper_bounds is None else "on",
    }
    cancelled = threading.Event()
    pool = ThreadPoolExecutor(1, "highs")
    job = pool.submit(_run, program, integer_upper_bounds, options, cancelled)
    try:
        while not job.done() and not budget.expired:
            wait([job], _POLL_SECONDS)
    finally:
        cancelled.set()
        pool.shutdown(wait=False)
    if not wait([job], _GRACE_SECONDS).done:
        raise OutOfTimeError
    return job.result()


def _run(
    program: LinearProgram,
    integer_upper_bounds: ArrayLike | None,
    options: _Options,
    cancelled: threading.Event,
) -> Solution:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for name, value in options.items():
        highs.setOptionValue(name, value)
    # Only integer programs can be interrupted. Our linear programs are small, and a simplex
    # callback would wait for the GIL at every pivot.
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    try:
        _load(highs, program, integer_upper_bounds)
        highs.run()
        return _read_solution(highs)
    finally:
        highs.clear()  # Its callbacks form a reference cycle, which would keep the memory in use.


def _load(
    highs: highspy.Highs, program: LinearProgram, integer_upper_bounds: ArrayLike | None
) -> None:
    values, columns, starts = program.to_csr()
    width = len(program.objective)
    highs.passModel(
        width,
        len(program.high),
        len(values),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMaximize),
        0.0,
        program.objective,
        np.zeros(width),
        np.full(width, np.inf if integer_upper_bounds is None else integer_upper_bounds, float),
        program.low,
        program.high,
        starts,
        columns,
        values,
        np.full(width, integer_upper_bounds is not None, np.int32),
    )


def _read_solution(highs: highspy.Highs) -> Solution:
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status == statuses.kInfeasible:
        return Solution(True, None, np.empty(0))
    stopped_early = statuses.kTimeLimit, statuses.kInterrupt, statuses.kSolutionLimit
    if status != statuses.kOptimal and status not in stopped_early:
        raise ArithmeticError(f"HiGHS failed: {highs.modelStatusToString(status)}.")
    solution = highs.getSolution()
    feasible = highs.getInfo().primal_solution_status == int(highspy.kSolutionStatusFeasible)
    values = np.array(solution.col_value) if feasible or status == statuses.kOptimal else None
    return Solution(status == statuses.kOptimal, values, np.array(solution.row_dual))
