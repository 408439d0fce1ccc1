"""What a run of HiGHS reports when it ends early is still true."""

import threading

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

from propfair.algorithms import highs
from propfair.algorithms.highs import run_highs
from propfair.algorithms.linear_program import LinearProgram
from propfair.model import Budget


def knapsack(seed):
    """A program that needs branching and heuristics, its rows, and its optimum by SciPy."""
    rng, program = np.random.default_rng(seed), LinearProgram()
    sizes = rng.integers(10, 99, (3, 30))
    room, items = sizes.sum(axis=1) // 2, program.add_columns(30, 0, 1)
    program.objective = sizes.sum(axis=0) + rng.integers(0, 40, 30) * 1.0
    program.add_entries(program.add_rows(3, high=room)[:, None], items, sizes)
    rows, exactly = LinearConstraint(sizes, ub=room), {"mip_rel_gap": 0}
    best = milp(-program.objective, integrality=1, bounds=(0, 1), constraints=rows, options=exactly)
    return program, rows, round(-best.fun)


@pytest.mark.parametrize("seed", range(3))
def test_an_early_end_gives_a_true_bound_and_a_feasible_solution(seed):
    program, rows, optimum = knapsack(seed)
    cut = run_highs(program, Budget(), {"mip_max_nodes": 1})
    assert not cut.finished
    assert program.objective @ cut.values.round() <= optimum <= cut.bound < np.inf
    assert (rows.A @ cut.values.round() <= rows.ub).all()

    reachable = run_highs(program, Budget(), {}, stop_below=optimum - 0.5)
    assert reachable.finished
    assert round(reachable.bound) == optimum

    unreachable = run_highs(program, Budget(), {}, stop_below=2 * optimum)
    assert not unreachable.finished
    assert optimum <= unreachable.bound < 2 * optimum


@pytest.mark.parametrize("integer", [False, True])
def test_a_stopped_interior_point_method_is_no_failure(monkeypatch, integer):
    budget, run, ended, results = Budget(), highs._run, threading.Event(), []

    def stop_and_run(solver, so_far, cancelled):
        budget.stop()
        cancelled.wait()
        try:
            results.append(run(solver, so_far, cancelled))
        finally:
            ended.set()
        return results[0]

    monkeypatch.setattr(highs, "_run", stop_and_run)
    program, _, optimum = knapsack(0)
    options = {"mip_lp_solver" if integer else "solver": "ipm"}
    run_highs(program, budget, options, integer=integer)
    assert ended.wait(60)
    assert not results[0].finished
    assert results[0].bound >= optimum
