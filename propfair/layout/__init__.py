"""Where to draw the vertices: the same place every time, on a canvas of about 800×480 px.

Lengths are in units where a typical edge is about `EDGE` long; the canvas zooms to fit.
"""

import math
import statistics
from collections.abc import Sequence

from propfair.layout.columns import sides_for_columns, two_columns
from propfair.layout.components import Neighbors, Shape, components, neighbors_of
from propfair.layout.shapes import EDGE, packed, rings, simple_shape
from propfair.model import ColoredGraph, Edge, Point

__all__ = ["positions_of", "rescaled"]

# The stress model costs milliseconds even on a tiny component, so only the largest get it.
_MAX_STRESSED = 150


def positions_of(graph: ColoredGraph) -> tuple[Point, ...]:
    """The graph's own positions, or else a layout that suits it."""
    if graph.positions:
        return graph.positions
    if not graph.vertices:
        return ()
    neighbors = neighbors_of(graph)
    sides = sides_for_columns(neighbors, graph.sides)
    points = two_columns(neighbors, sides) if sides else _by_component(neighbors)
    return tuple(points)


def rescaled(positions: Sequence[Point], edges: Sequence[Edge]) -> tuple[Point, ...]:
    """The same picture with its corner at the origin and a median edge of length `EDGE`.

    >>> rescaled([(2.0, 48.0), (2.5, 48.0)], [(0, 1, 0)])
    ((0.0, 0.0), (100.0, 0.0))
    """
    if not positions:
        return ()
    # Dividing first keeps differences finite, whatever the file's units.
    unit = max(abs(value) for point in positions for value in point) or 1.0
    points = [(x / unit, y / unit) for x, y in positions]
    left, top = min(x for x, _ in points), min(y for _, y in points)
    span = max(max(x - left, y - top) for x, y in points) or 1.0
    lengths = (math.dist(points[u], points[v]) / span for u, v, _ in edges)
    visible = [length for length in lengths if length > 1e-9]
    scale = EDGE / statistics.median(visible) if visible else EDGE * math.sqrt(len(points))
    return tuple(
        (round((x - left) / span * scale, 2), round((y - top) / span * scale, 2)) for x, y in points
    )


def _by_component(neighbors: Neighbors) -> list[Point]:
    parts = sorted(components(neighbors), key=lambda part: -len(part[0]))
    drawings: dict[Shape, list[Point]] = {}
    stressed = 0
    for _, shape in parts:
        if shape in drawings:
            continue
        drawing = simple_shape(shape)
        if drawing is None and stressed < _MAX_STRESSED and not _is_bushy_tree(shape):
            from propfair.layout.stress import stress_layout  # This imports numpy, which is slow.

            drawing = stress_layout(shape, effort=min(1.0, 4000 / len(neighbors)))
            stressed += 1
        drawings[shape] = drawing or rings(shape)
    points = [(0.0, 0.0)] * len(neighbors)
    placed = packed([drawings[shape] for _, shape in parts])
    for (members, _), drawing in zip(parts, placed, strict=True):
        for vertex, point in zip(members, drawing, strict=True):
            points[vertex] = point
    return points


def _is_bushy_tree(shape: Shape) -> bool:
    """In a large tree that is mostly leaves, a few pivots cannot keep the branches apart."""
    degrees = [len(near) for near in shape]
    is_tree = sum(degrees) < 2 * len(shape)
    return is_tree and len(shape) > 450 and degrees.count(1) > len(shape) / 2
