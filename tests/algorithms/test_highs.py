"""A run of HiGHS reports the truth when it ends early, and leaves the user's own runs alone."""

import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

from propfair import solve
from propfair.algorithms import highs
from propfair.algorithms.highs import run_highs
from propfair.algorithms.linear_program import LinearProgram
from propfair.model import Budget
from propfair.model.limits import SERVER_BYTES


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


def users_own_optimum(threads):
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", threads)
    x, y = model.addIntegral(ub=3), model.addIntegral(ub=3)
    model.addConstr(2 * x + 3 * y <= 7)
    model.maximize(x + 2 * y)
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(model.getObjectiveValue())


def our_weight():
    edges = [(0, 1, 1), (1, 2, 2), (2, 0, 5), (2, 3, 1), (3, 4, 2), (4, 1, 3)]
    records = [{"source": u, "target": v, "color": "red", "score": w} for u, v, w in edges]
    return solve(records, 0, 1, weight="score").weight


@pytest.mark.parametrize("threads", [0, 1, 2, 3])
@pytest.mark.parametrize("ours_first", [False, True])
def test_a_users_own_model_in_the_same_thread(threads, ours_first):
    def in_turns():
        first = our_weight() if ours_first else 8
        return first, users_own_optimum(threads), our_weight(), users_own_optimum(threads)

    # HiGHS remembers the first run of each thread, so each case needs a new one.
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(in_turns).result() == (8, 4, 8, 4)


@pytest.mark.parametrize(
    ("ceiling", "in_use", "limit"),
    [(np.inf, 5000, 6000), (SERVER_BYTES, 170, 650), (SERVER_BYTES, 645, 685)],
)
def test_the_megabytes_at_which_a_run_is_stopped(ceiling, in_use, limit):
    assert highs._memory_limit(in_use * 10**6, Budget(memory_ceiling=ceiling)) == limit * 10**6
