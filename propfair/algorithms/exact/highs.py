"""Running a program on HiGHS within a budget."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import ArrayLike

from propfair.algorithms.exact.program import Floats, Program
from propfair.model import Budget, OutOfTimeError

_Options = dict[str, bool | int | float | str]
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.15


@dataclass(frozen=True)
class Answer:
    """With `finished`, the values are optimal, and None means that there are none."""

    finished: bool
    values: Floats | None
    duals: Floats


def run_highs(
    program: Program,
    budget: Budget,
    *,
    whole_up_to: ArrayLike | None = None,
    most_nodes: int = highspy.kHighsIInf,
) -> Answer:
    """Solve in fractions, or in whole numbers up to a limit for each column.

    HiGHS looks for an interrupt only now and then, so it runs in a thread of its own. When the
    budget ends, the caller is released at once, and that thread ends at its next look.
    """
    budget.check()
    options: _Options = {
        "threads": 1,
        "time_limit": budget.seconds_left,
        "mip_rel_gap": 0.0,
        "mip_max_nodes": most_nodes,
        "mip_heuristic_run_feasibility_jump": False,  # a fixed cost that dwarfs small programs
        "presolve": "off" if whole_up_to is None else "on",
    }
    cancelled = threading.Event()
    pool = ThreadPoolExecutor(1, "highs")
    job = pool.submit(_run, program, whole_up_to, options, cancelled)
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
    program: Program, whole_up_to: ArrayLike | None, options: _Options, cancelled: threading.Event
) -> Answer:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for name, value in options.items():
        highs.setOptionValue(name, value)
    # Only small programs are solved in fractions, and a callback there would wait for the GIL
    # at every pivot.
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    try:
        _load(highs, program, whole_up_to)
        highs.run()
        return _answer(highs)
    finally:
        highs.clear()  # its callbacks form a cycle, which would hold the memory for long


def _load(highs: highspy.Highs, program: Program, whole_up_to: ArrayLike | None) -> None:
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
        np.full(width, np.inf if whole_up_to is None else whole_up_to, float),
        program.low,
        program.high,
        starts,
        columns,
        values,
        np.full(width, whole_up_to is not None, np.int32),
    )


def _answer(highs: highspy.Highs) -> Answer:
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status == statuses.kInfeasible:
        return Answer(True, None, np.empty(0))
    cut_short = statuses.kTimeLimit, statuses.kInterrupt, statuses.kSolutionLimit
    if status != statuses.kOptimal and status not in cut_short:
        raise ArithmeticError(f"HiGHS failed: {highs.modelStatusToString(status)}.")
    solution = highs.getSolution()
    feasible = highs.getInfo().primal_solution_status == int(highspy.kSolutionStatusFeasible)
    values = np.array(solution.col_value) if feasible or status == statuses.kOptimal else None
    return Answer(status == statuses.kOptimal, values, np.array(solution.row_dual))
