"""A rough answer to a large linear program, from matrix-vector products alone.

H. Lu and J. Yang, "Restarted Halpern PDHG for linear programming" (2024), with the diagonal
step sizes of T. Pock and A. Chambolle (ICCV 2011).
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from propfair.algorithms.exact.program import Floats, Program
from propfair.model import Budget

_Vector = NDArray[np.float32]  # half the memory traffic, and precise enough for a guess
_STRIDE = 20
_MAX_STEPS = 1500


def approximate(
    program: Program,
    magnitudes: Floats,
    start: tuple[Floats, Floats],
    tolerance: float,
    budget: Budget,
) -> tuple[Floats, Floats]:
    """Values and duals for a program whose rows have only a `high` side.

    `magnitudes` says roughly how large each value will be.
    """
    matrix = csr_array(program.by_row(), shape=(len(program.high), len(program.gain)))
    budget.check()
    column_scale = np.sqrt(magnitudes / np.maximum(abs(matrix).sum(axis=0), 1))
    row_scale = np.sqrt(1 / np.maximum(abs(matrix) @ magnitudes, 1))
    scaled = _Saddle(
        diags_array(row_scale) @ matrix @ diags_array(column_scale),
        program.gain * column_scale,
        program.high * row_scale,
    )
    x, y = (start[0] / column_scale).astype(np.float32), (start[1] / row_scale).astype(np.float32)
    steps = 0
    while steps < _MAX_STEPS:
        x, y, taken = scaled.run_until_restart(x, y, min(steps // 2, 200), budget)
        steps += taken
        if scaled.error(x, y) < tolerance:
            break
    return x * column_scale, y * row_scale


class _Saddle:
    def __init__(self, matrix: csr_array, gain: Floats, high: Floats) -> None:
        self.matrix = matrix.astype(np.float32).tocsr()
        self.transposed = self.matrix.T.tocsr()
        self.gain, self.high = gain.astype(np.float32), high.astype(np.float32)
        self.balance = 1.0  # how much longer the dual step is than the primal one

    def run_until_restart(
        self, x0: _Vector, y0: _Vector, most_steps: int, budget: Budget
    ) -> tuple[_Vector, _Vector, int]:
        x, y, first_move, steps = x0, y0, 0.0, 0
        while True:
            budget.check()
            steps += 1
            next_x = np.maximum(x + (self.gain - self.transposed @ y) / self.balance, 0)
            mirrored_x = 2 * next_x - x
            next_y = np.maximum(y + (self.matrix @ mirrored_x - self.high) * self.balance, 0)
            if steps == 1:
                first_move = self._length(next_x - x, next_y - y)
            elif steps % _STRIDE == 0 and (
                steps >= most_steps or self._length(next_x - x, next_y - y) < first_move / 5
            ):
                break
            pull = 1 / (steps + 1)
            x = mirrored_x + (x0 - mirrored_x) * pull
            y = (2 * next_y - y) * (1 - pull) + y0 * pull
        moved_x, moved_y = _norm(next_x - x0), _norm(next_y - y0)
        if moved_x and moved_y:
            self.balance = min(max(math.sqrt(self.balance * moved_y / moved_x), 1e-3), 1e3)
        return next_x, next_y, steps

    def _length(self, x: _Vector, y: _Vector) -> float:
        return math.hypot(_norm(x) * self.balance, _norm(y))

    def error(self, x: _Vector, y: _Vector) -> float:
        """What the violated and the wrongly slack constraints are worth, as a part of the value."""
        rows, columns = self.matrix @ x - self.high, self.gain - self.transposed @ y
        worth = float(np.abs(rows * y).sum() + np.abs(columns * x).sum())
        return worth / max(float((self.gain * x).sum()), 1e-9) if y.any() and x.any() else math.inf


def _norm(vector: _Vector) -> float:
    return math.sqrt(float(np.square(vector).sum()))  # BLAS would start threads for this
