"""A linear program in sparse form."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


class LinearProgram:
    """Maximize `objective · x` for `lower` ≤ x ≤ `upper`, with `low` ≤ Ax ≤ `high`."""

    def __init__(self) -> None:
        self.objective, self.lower, self.upper, self.low, self.high = np.empty((5, 0))
        self._entries: list[tuple[NDArray[np.generic], ...]] = []

    @property
    def width(self) -> int:
        return len(self.upper)

    def add_columns(
        self, count: int, lower: ArrayLike = 0, upper: ArrayLike = np.inf, objective: float = 0
    ) -> Ints:
        """Add `count` columns with these limits, and return their indices."""
        self.objective = np.append(self.objective, np.full(count, objective))
        self.lower = np.append(self.lower, np.full(count, lower))
        self.upper = np.append(self.upper, np.full(count, upper))
        return np.arange(self.width - count, self.width)

    def add_rows(self, count: int, low: ArrayLike = -np.inf, high: ArrayLike = np.inf) -> Ints:
        """Add `count` empty rows with these limits, and return their indices."""
        self.low = np.append(self.low, np.full(count, low))
        self.high = np.append(self.high, np.full(count, high))
        return np.arange(len(self.high) - count, len(self.high))

    def add_entries(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1) -> None:
        """Set entries of the matrix. The three arguments are broadcast against each other."""
        self._entries.append(tuple(map(np.ravel, np.broadcast_arrays(rows, columns, values))))

    def to_csr(self) -> tuple[Floats, NDArray[np.int32], NDArray[np.int32]]:
        """The matrix as compressed rows: values, their columns, and where each row starts."""
        rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
        order = np.flatnonzero(values)
        order = order[np.argsort(rows[order], kind="stable")]
        starts = np.searchsorted(rows[order], np.arange(len(self.high) + 1))
        return values[order].astype(float), columns[order].astype(np.int32), starts.astype(np.int32)
