"""An approximate solution of a large linear program, by primal-dual hybrid gradient (PDHG).

This first-order method needs only matrix-vector products, so it scales where simplex does not.

H. Lu and J. Yang, "Restarted Halpern PDHG for linear programming" (2024), with the diagonal
step sizes of T. Pock and A. Chambolle (ICCV 2011).
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from propfair.algorithms.linear_program import Floats, LinearProgram
from propfair.model import Budget

_Vector = NDArray[np.float32]  # This halves the memory traffic, and a warm start needs no more.
_RESTART_CHECK_STEPS = 20
_MAX_STEPS, _FEW_STEPS = 1500, 300


def solve_approximately(
    program: LinearProgram,
    magnitudes: Floats,
    start: tuple[Floats, Floats],
    tolerance: float,
    budget: Budget,
) -> tuple[Floats, Floats, float]:
    """Primal values, dual values and their error. The rows may have only a `high` limit.

    `magnitudes` says roughly how large each primal value will be, and is used for scaling.
    `start` holds the primal and dual values to begin from. A tolerance of 0 asks for a few steps.
    """
    matrix = csr_array(program.to_csr(), shape=(len(program.high), len(program.objective)))
    budget.check()
    column_scale = np.sqrt(magnitudes / np.maximum(abs(matrix).sum(axis=0), 1))
    row_scale = np.sqrt(1 / np.maximum(abs(matrix) @ magnitudes, 1))
    scaled = _SaddlePointProblem(
        diags_array(row_scale) @ matrix @ diags_array(column_scale),
        program.objective * column_scale,
        program.high * row_scale,
    )
    x, y = (start[0] / column_scale).astype(np.float32), (start[1] / row_scale).astype(np.float32)
    steps, best = 0, (x, y, math.inf)
    while steps < (_MAX_STEPS if tolerance else _FEW_STEPS) and best[2] >= tolerance:
        x, y, taken = scaled.run_until_restart(x, y, min(steps // 2, 200), budget)
        steps += taken
        # The error does not fall steadily, so the last point may be far from the best.
        best = min((x, y, scaled.error(x, y)), best, key=lambda point: point[2])
    return best[0] * column_scale, best[1] * row_scale, best[2]


class _SaddlePointProblem:
    """The scaled program as max over x ≥ 0, min over y ≥ 0, of objective·x − y·(Ax − high)."""

    def __init__(self, matrix: csr_array, objective: Floats, high: Floats) -> None:
        self.matrix = matrix.astype(np.float32).tocsr()
        self.transposed = self.matrix.T.tocsr()
        self.objective, self.high = objective.astype(np.float32), high.astype(np.float32)
        self.primal_weight = 1.0  # It lengthens the dual step and shortens the primal one.

    def run_until_restart(
        self, x0: _Vector, y0: _Vector, max_steps: int, budget: Budget
    ) -> tuple[_Vector, _Vector, int]:
        """Take Halpern steps anchored at (x0, y0), and return the new point and the step count.

        A restart is due once the residual has fallen to a fifth, or after about `max_steps`.
        """
        x, y, first_residual, steps = x0, y0, 0.0, 0
        while True:
            budget.check()
            steps += 1
            next_x = np.maximum(x + (self.objective - self.transposed @ y) / self.primal_weight, 0)
            reflected_x = 2 * next_x - x
            next_y = np.maximum(y + (self.matrix @ reflected_x - self.high) * self.primal_weight, 0)
            if steps == 1:
                first_residual = self._weighted_norm(next_x - x, next_y - y)
            elif steps % _RESTART_CHECK_STEPS == 0 and (
                steps >= max_steps
                or self._weighted_norm(next_x - x, next_y - y) < first_residual / 5
            ):
                break
            anchor_weight = 1 / (steps + 1)
            x = reflected_x + (x0 - reflected_x) * anchor_weight
            y = (2 * next_y - y) * (1 - anchor_weight) + y0 * anchor_weight
        moved_x, moved_y = _norm(next_x - x0), _norm(next_y - y0)
        if moved_x and moved_y:
            self.primal_weight = min(
                max(math.sqrt(self.primal_weight * moved_y / moved_x), 1e-3), 1e3
            )
        return next_x, next_y, steps

    def _weighted_norm(self, x: _Vector, y: _Vector) -> float:
        return math.hypot(_norm(x) * self.primal_weight, _norm(y))

    def error(self, x: _Vector, y: _Vector) -> float:
        """The violation of complementary slackness, relative to the objective value."""
        rows, columns = self.matrix @ x - self.high, self.objective - self.transposed @ y
        violation = float(np.abs(rows * y).sum() + np.abs(columns * x).sum())
        return (
            violation / max(float((self.objective * x).sum()), 1e-9)
            if y.any() and x.any()
            else math.inf
        )


def _norm(vector: _Vector) -> float:
    return math.sqrt(float(np.square(vector).sum()))  # BLAS would start threads for this
