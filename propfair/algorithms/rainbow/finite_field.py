"""Arithmetic in GF(2^16) on numpy arrays. To add is to XOR; to multiply is to add logarithms."""

import numpy as np
from numpy.typing import NDArray

Elements = NDArray[np.uint16]

ORDER = 1 << 16
_UNITS = ORDER - 1
_PRIMITIVE_POLYNOMIAL = 0x1100B
# Zero has no logarithm. Any sum with this stand-in indexes the zeros at the end of _EXP.
_LOG_OF_ZERO = 2 * _UNITS


def _tables() -> tuple[Elements, NDArray[np.intp]]:
    powers = [1]
    while len(powers) < _UNITS:
        doubled = powers[-1] << 1
        powers.append(doubled ^ _PRIMITIVE_POLYNOMIAL if doubled & ORDER else doubled)
    exp = np.zeros(2 * _LOG_OF_ZERO + 1, np.uint16)
    exp[:_UNITS] = exp[_UNITS:_LOG_OF_ZERO] = powers
    log = np.full(ORDER, _LOG_OF_ZERO, np.intp)
    log[powers] = np.arange(_UNITS)
    exp.flags.writeable = log.flags.writeable = False
    return exp, log


_EXP, _LOG = _tables()


def multiply(left: Elements, right: Elements) -> Elements:
    return _EXP.take(_LOG.take(left) + _LOG.take(right))


def invert(values: Elements) -> Elements:
    """1/x for each x. Zero has no inverse and gives an arbitrary element."""
    return _EXP.take(-_LOG.take(values) % _UNITS)


def pfaffians(matrices: Elements) -> Elements:
    """The Pfaffian of each alternating matrix `matrices[:, :, i]`, which are overwritten.

    Gaussian elimination, two rows at a time. In characteristic 2 there are no signs to track.
    """
    result = np.ones(matrices.shape[2], np.uint16)
    for rest in range(len(matrices) - 2, -1, -2):
        _swap_in_pivots(matrices)
        pivots = matrices[-1, -2]
        result = multiply(result, pivots)
        scaled = multiply(matrices[-1, :rest], invert(pivots))
        update = multiply(scaled[:, None], matrices[-2, None, :rest])
        matrices = matrices[:rest, :rest]
        matrices ^= update
        matrices ^= update.transpose(1, 0, 2)
    return result


def _swap_in_pivots(matrices: Elements) -> None:
    """Swap a non-zero entry of the last row, where there is one, next to the diagonal."""
    for at in np.flatnonzero((matrices[-1, -2] == 0) & matrices[-1].any(axis=0)):
        matrix = matrices[:, :, at]
        pair = [int(matrix[-1].argmax()), len(matrix) - 2]
        matrix[pair] = matrix[pair[::-1]]
        matrix[:, pair] = matrix[:, pair[::-1]]
