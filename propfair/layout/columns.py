"""Two columns for a bipartite graph, ordered by barycenters and then by swaps of neighbors."""

from collections.abc import Sequence
from itertools import combinations
from statistics import fmean

from propfair.layout.components import Neighbors, components, hops_from
from propfair.model import Point

# More rows than this leave no room for a label on the canvas. Declared sides carry meaning,
# so they are worth a tighter fit.
_MAX_ROWS = 14
_MAX_DECLARED_ROWS = 30
_ROW_GAP = 60.0
_SWEEPS = 8


def sides_for_columns(neighbors: Neighbors, declared: Sequence[int] | None) -> list[int] | None:
    """Each vertex's column, or None if another layout would read better."""
    if len(neighbors) > 2 * _MAX_DECLARED_ROWS:
        return None
    sides = list(declared) if declared else _sides_if_tangled(neighbors)
    if not sides or any(sides[u] == sides[v] for u, near in enumerate(neighbors) for v in near):
        return None
    rows = max(sides.count(0), sides.count(1))
    return sides if rows <= (_MAX_DECLARED_ROWS if declared else _MAX_ROWS) else None


def _sides_if_tangled(neighbors: Neighbors) -> list[int] | None:
    """Trees and lone cycles are bipartite by accident, and clearer drawn as what they are."""
    sides = [0] * len(neighbors)
    tangled = False
    for members, shape in components(neighbors):
        tangled |= sum(map(len, shape)) > 2 * len(shape)
        for vertex, hops in zip(members, hops_from(0, shape), strict=True):
            sides[vertex] = hops % 2
    return sides if tangled else None


def two_columns(neighbors: Neighbors, sides: Sequence[int]) -> list[Point]:
    by_component = [vertex for members, _ in components(neighbors) for vertex in members]
    starts = (range(len(sides)), by_component)
    columns = min(
        (_untangled(start, neighbors, sides) for start in starts),
        key=lambda columns: _all_crossings(columns, neighbors),
    )
    height = _ROW_GAP * max(map(len, columns))
    points = [(0.0, 0.0)] * len(sides)
    for side, column in enumerate(columns):
        for row, vertex in enumerate(column):
            points[vertex] = (
                side * max(200.0, height),
                round((row + 0.5) * height / len(column), 1),
            )
    return points


def _untangled(start: Sequence[int], neighbors: Neighbors, sides: Sequence[int]) -> list[list[int]]:
    columns = [[vertex for vertex in start if sides[vertex] == side] for side in (0, 1)]
    for sweep in range(_SWEEPS):
        column, row = columns[sweep % 2], _rows(columns[1 - sweep % 2])
        column.sort(key=lambda vertex: fmean([row[v] for v in neighbors[vertex]] or [len(row)]))
        for at in range(len(column) - 1):
            upper, lower = neighbors[column[at]], neighbors[column[at + 1]]
            if _crossings(lower, upper, row) < _crossings(upper, lower, row):
                column[at], column[at + 1] = column[at + 1], column[at]
    return columns


def _rows(column: Sequence[int]) -> dict[int, int]:
    return {vertex: row for row, vertex in enumerate(column)}


def _crossings(upper: Sequence[int], lower: Sequence[int], row: dict[int, int]) -> int:
    """Between the edges of two vertices of one column, given the neighbors of each."""
    return sum(row[u] > row[v] for u in upper for v in lower)


def _all_crossings(columns: list[list[int]], neighbors: Neighbors) -> int:
    row = _rows(columns[1])
    return sum(_crossings(neighbors[u], neighbors[v], row) for u, v in combinations(columns[0], 2))
