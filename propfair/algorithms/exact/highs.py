"""Solving a linear or integer program with HiGHS, within a budget."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace

import highspy
import numpy as np
import psutil

from propfair.algorithms.exact.linear_program import Floats, LinearProgram
from propfair.model import Budget, OutOfMemoryError, OutOfTimeError
from propfair.model.limits import MAX_MEMORY_BYTES

_Options = dict[str, bool | int | float | str]
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.15
_MAX_INLINE_COLUMNS = 20  # Such a program is solved in about the time that a thread takes to start.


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
    integer: bool = False,
    interior_point: bool = False,
    max_nodes: int = highspy.kHighsIInf,
    at_least: float = -np.inf,
) -> Solution:
    """Solve the program, by simplex unless `interior_point`, which is faster on a large graph.

    An integer program also counts as finished once HiGHS has proved its value below `at_least`.

    HiGHS checks for an interrupt only now and then, so it runs in a thread of its own. When the
    budget ends and HiGHS does not stop promptly, this raises OutOfTimeError and leaves the thread
    to end at its next check. It is stopped in the same way, with OutOfMemoryError, once the
    process has grown by more than `MAX_MEMORY_BYTES`.
    """
    budget.check()
    options: _Options = {
        "threads": 1,
        "time_limit": budget.seconds_left,
        "mip_rel_gap": 0.0,
        "mip_max_nodes": max_nodes,
        "mip_heuristic_run_feasibility_jump": False,  # Its fixed cost dwarfs a small program.
        "presolve": "on" if integer or interior_point else "off",
    }
    if interior_point:
        options["mip_lp_solver" if integer else "solver"] = "ipm"
    if len(program.objective) <= _MAX_INLINE_COLUMNS:
        return _run(program, integer, options, at_least, threading.Event())
    cancelled, memory_limit = threading.Event(), _memory_in_use() + MAX_MEMORY_BYTES
    pool = ThreadPoolExecutor(1, "highs")
    job = pool.submit(_run, program, integer, options, at_least, cancelled)
    try:
        while not wait([job], _POLL_SECONDS).done and not budget.expired:
            if _memory_in_use() > memory_limit:
                raise OutOfMemoryError
    finally:
        cancelled.set()
        pool.shutdown(wait=False)
    if not wait([job], _GRACE_SECONDS).done:
        raise OutOfTimeError
    return job.result()


def _memory_in_use() -> int:
    return psutil.Process().memory_info().rss


def _run(
    program: LinearProgram,
    integer: bool,
    options: _Options,
    at_least: float,
    cancelled: threading.Event,
) -> Solution:
    def too_low(dual_bound: float) -> bool:
        return -np.inf < dual_bound < at_least - 0.5

    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for name, value in options.items():
        highs.setOptionValue(name, value)
    # Simplex is not interrupted: it gets only small programs, and its callback would wait for the
    # GIL at every pivot.
    highs.cbIpmInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    highs.cbMipInterrupt.subscribe(
        lambda event: event.interrupt(cancelled.is_set() or too_low(event.data_out.mip_dual_bound))
    )
    try:
        _load(highs, program, integer)
        highs.run()
        solution = _read_solution(highs)
        # After any other early end, the reported bound may not have been computed yet.
        interrupted = highs.getModelStatus() == highspy.HighsModelStatus.kInterrupt
        settled = interrupted and not cancelled.is_set() and too_low(highs.getInfo().mip_dual_bound)
        return replace(solution, finished=True) if settled else solution
    finally:
        highs.clear()  # Its callbacks form a reference cycle, which would keep the memory in use.


def _load(highs: highspy.Highs, program: LinearProgram, integer: bool) -> None:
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
        program.upper,
        program.low,
        program.high,
        starts,
        columns,
        values,
        np.full(width, integer, np.int32),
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
