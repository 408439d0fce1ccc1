"""Running a program on HiGHS within a budget."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import highspy
import numpy as np

from propfair.algorithms.exact.program import Floats, Program
from propfair.model import Budget, OutOfTimeError

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.15


@dataclass(frozen=True)
class Answer:
    """With `finished`, the values are optimal, and None means that there are none."""

    finished: bool
    values: Floats | None
    duals: Floats


def run_highs(program: Program, budget: Budget, *, binary: bool) -> Answer:
    """HiGHS looks for an interrupt only now and then, so it runs in a thread of its own.

    When the budget ends, the caller is released at once, and that thread ends at its next look.
    """
    budget.check()
    cancelled = threading.Event()
    pool = ThreadPoolExecutor(1, "highs")
    job = pool.submit(_run, program, binary, budget.seconds_left, cancelled)
    try:
        while not job.done() and not budget.expired:
            wait([job], _POLL_SECONDS)
    finally:
        cancelled.set()
        pool.shutdown(wait=False)
    if not wait([job], _GRACE_SECONDS).done:
        raise OutOfTimeError
    return job.result()


def _run(program: Program, binary: bool, seconds: float, cancelled: threading.Event) -> Answer:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    options: dict[str, bool | float | str] = {
        "threads": 1,
        "time_limit": seconds,
        "mip_rel_gap": 0.0,
        "mip_heuristic_run_feasibility_jump": False,  # a fixed cost that dwarfs small programs
        "presolve": "on" if binary else "off",
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    for callback in (highs.cbMipInterrupt, highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
        callback.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    try:
        _load(highs, program, binary)
        highs.run()
        return _answer(highs)
    finally:
        highs.clear()  # its callbacks form a cycle, which would hold the memory for long


def _load(highs: highspy.Highs, program: Program, binary: bool) -> None:
    values, columns, starts = program.by_row()
    width = len(program.gain)
    highs.passModel(
        width,
        len(program.high),
        len(values),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMaximize),
        0.0,
        program.gain,
        np.zeros(width),
        np.full(width, 1.0 if binary else np.inf),
        program.low,
        program.high,
        starts,
        columns,
        values,
        np.full(width, binary, np.int32),
    )


def _answer(highs: highspy.Highs) -> Answer:
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status == statuses.kInfeasible:
        return Answer(True, None, np.empty(0))
    if status not in (statuses.kOptimal, statuses.kTimeLimit, statuses.kInterrupt):
        raise ArithmeticError(f"HiGHS failed: {highs.modelStatusToString(status)}.")
    solution = highs.getSolution()
    feasible = highs.getInfo().primal_solution_status == int(highspy.kSolutionStatusFeasible)
    values = np.array(solution.col_value) if feasible or status == statuses.kOptimal else None
    return Answer(status == statuses.kOptimal, values, np.array(solution.row_dual))
