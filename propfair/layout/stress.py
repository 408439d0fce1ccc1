"""Place one component so that distances on the page follow distances in the graph.

Start: Brandes and Pich, "Eigensolver Methods for Progressive Multidimensional Scaling of Large
Data" (2006). Passes: Gansner, Koren and North, "Graph Drawing by Stress Majorization" (2004).
Points are complex numbers here, and an edge wants length 1.
"""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from propfair.layout.components import Shape, hops_from
from propfair.layout.shapes import EDGE
from propfair.model import Point

Points = NDArray[np.complex128]
Distances = NDArray[np.float64]  # It has a row for each pivot and a column for each vertex.

_MAX_FOR_ALL_PAIRS = 450
_GAP = 0.5
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def stress_layout(shape: Shape, effort: float) -> list[Point]:
    """`effort`, from 0 to 1, trades quality for time when the whole graph is large."""
    if len(shape) <= _MAX_FOR_ALL_PAIRS * math.sqrt(effort):
        points = _by_all_pairs(shape, effort)
    else:
        points = _by_pivots(shape, effort)
    return [(point.real * EDGE, point.imag * EDGE) for point in points]


def _by_all_pairs(shape: Shape, effort: float) -> list[complex]:
    hops = _all_hops(shape)
    # A dense graph has every vertex two hops from all others, and needs longer edges for room.
    distances = hops * max(1.0, 0.45 * math.sqrt(len(shape)) / hops.mean())
    tries = 6 if len(shape) <= 60 and effort == 1 else 1
    start = _pivot_mds(distances[:: math.ceil(len(shape) / 50)])
    starts = [start + _noise(len(shape), seed) * (0.05 + seed) for seed in range(tries)]
    points = _majorized(np.array(starts), distances, passes=round(10 + 50 * effort))
    return _pushed_apart(_leveled(points))


def _all_hops(shape: Shape) -> Distances:
    """Floyd–Warshall, whose time does not grow with the number of edges."""
    hops = np.full((len(shape), len(shape)), len(shape), dtype=np.int16)
    for vertex, near in enumerate(shape):
        hops[vertex, list(near)] = 1
    np.fill_diagonal(hops, 0)
    for via in range(len(shape)):
        np.minimum(hops, hops[:, via, None] + hops[via], out=hops)
    return hops.astype(np.float64)


def _noise(size: int, seed: int) -> Points:
    """Parts vertices that the graph cannot tell apart, such as the leaves of a star."""
    x, y = np.random.default_rng(seed).uniform(-1, 1, (2, size))
    return np.asarray(x + 1j * y, dtype=np.complex128)


def _pivot_mds(distances: Distances) -> Points:
    centered = distances**2
    centered -= centered.mean(axis=0)
    centered -= centered.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(centered @ centered.T)
    y, x = vectors[:, -2:].T @ centered / (np.abs(values[-2:, None]) + 1e-9) ** 0.25
    points: Points = x + 1j * y
    return points * float(distances.max() / (np.ptp(x) or 1))


def _majorized(starts: Points, distances: Distances, passes: int) -> Points:
    """Improve every start (a row each) and return the one with the least stress."""
    inverse = np.divide(1, distances, out=np.zeros_like(distances), where=distances > 0)
    weights = inverse**2
    solver = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / len(weights))
    points = np.stack([starts.real, starts.imag], axis=2)
    for _ in range(passes):
        x, y = points[..., :1], points[..., 1:]
        lengths = np.sqrt((x - x.mT) ** 2 + (y - y.mT) ** 2 + 1e-12)
        pull = inverse / lengths
        points = solver @ (pull.sum(axis=2, keepdims=True) * points - pull @ points)
    best = points[(weights * (lengths - distances) ** 2).sum(axis=(1, 2)).argmin()]
    return np.asarray(best[:, 0] + 1j * best[:, 1], dtype=np.complex128)


def _leveled(points: Points) -> Points:
    """Turned so that the long axis lies along the canvas."""
    points = points - points.mean()
    turned: Points = points * cmath.rect(1, -cmath.phase((points**2).sum()) / 2)
    return turned


def _pushed_apart(points: Points) -> list[complex]:
    for attempt in range(30):
        if attempt % 5 == 0:  # Only close pairs can collide in the next few moves.
            u, v = np.nonzero(np.abs(points[:, None] - points) < 2 * _GAP)
            u, v = u[u != v], v[u != v]
        apart = points[u] - points[v]
        lengths = np.abs(apart) + 1e-12
        overlap = np.maximum(0, _GAP - lengths)
        if overlap.max(initial=0) < _GAP / 10:
            break
        points = points + _sums(u, apart / lengths * overlap / 2, len(points))
    crowded = np.count_nonzero(np.abs(points[:, None] - points) < _GAP / 2) > len(points)
    return _one_to_a_cell(points) if crowded else list(points.tolist())


def _sums(at: NDArray[np.intp], values: Points, size: int) -> Points:
    total = np.bincount(at, values.real, size) + 1j * np.bincount(at, values.imag, size)
    return np.asarray(total, dtype=np.complex128)


def _by_pivots(shape: Shape, effort: float) -> list[complex]:
    """Keep only the terms for edges and for a few pivots, each standing for its region."""
    size = len(shape)
    u = np.repeat(np.arange(size), [len(near) for near in shape])
    v = np.fromiter(chain.from_iterable(shape), np.intp)
    pivots, hops = _spread_pivots(_hop_counter(shape, u, v), min(size, round(8 + 42 * effort)))
    length = max(1.0, 0.45 * math.sqrt(size) / hops.mean())
    points = _pivot_mds(hops) + _noise(size, 0) * 0.3
    regions = np.bincount(hops.argmin(axis=0))[:, None]
    weights = np.minimum(regions / 2, hops**2) / np.maximum(hops, 1) ** 2
    total = weights.sum(axis=0) + np.bincount(u)
    for _ in range(round(3 + 47 * effort)):
        wanted = _sums(u, points[v] + _directions(points[u] - points[v]), size)
        for pivot, weight, distance in zip(pivots, weights, hops, strict=True):
            wanted += weight * (points[pivot] + distance * _directions(points - points[pivot]))
        points = wanted / total
    return _one_to_a_cell(_with_roomy_core(_leveled(points) * length))


def _directions(arrows: Points) -> Points:
    return np.asarray(arrows * (1 / (np.abs(arrows) + 1e-12)))


def _hop_counter(
    shape: Shape, u: NDArray[np.intp], v: NDArray[np.intp]
) -> Callable[[int], Sequence[float]]:
    if len(u) < 40_000:  # Importing scipy would take longer than it saves.
        return lambda source: hops_from(source, shape)
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array((np.ones(len(u)), (u.astype(np.int32), v.astype(np.int32))))
    return lambda source: csgraph.dijkstra(matrix, indices=source)


def _spread_pivots(
    hops_of: Callable[[int], Sequence[float]], wanted: int
) -> tuple[list[int], Distances]:
    """Each pivot is the vertex farthest from those before it."""
    pivots, rows = [0], [np.asarray(hops_of(0), dtype=np.float64)]
    nearest = rows[0]
    while len(pivots) < wanted:
        pivots.append(int(nearest.argmax()))
        rows.append(np.asarray(hops_of(pivots[-1]), dtype=np.float64))
        nearest = np.minimum(nearest, rows[-1])
    return pivots, np.array(rows)


def _with_roomy_core(points: Points) -> Points:
    """Move vertices outward until each disk around the center has three cells for each one."""
    radii = np.abs(points)
    needed = _GAP * np.sqrt(3 * radii.argsort().argsort() / math.pi)
    return np.asarray(_directions(points) * np.maximum(radii, needed))


def _one_to_a_cell(points: Points) -> list[complex]:
    """Give each vertex its own cell of a grid, looking ever farther away for a free one."""
    taken: set[tuple[int, int]] = set()
    placed = []
    for vertex, wanted in enumerate((points / _GAP).tolist()):
        point, reach, angle = wanted, 0.7, vertex * _GOLDEN_ANGLE
        while (cell := (round(point.real), round(point.imag))) in taken:
            point = wanted + cmath.rect(reach, angle)
            reach, angle = reach * (1.3 + vertex % 16 / 40), angle + _GOLDEN_ANGLE
        taken.add(cell)
        # Halfway between its own place and the cell's center, it stays clear of the next cell.
        placed.append((complex(*cell) + point) / 2 * _GAP)
    return placed
