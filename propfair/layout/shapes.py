"""Drawings that need no search: rows, circles and rings, and the packing of components."""

import math
from collections.abc import Iterator, Sequence

from propfair.layout.components import Shape, hops_from
from propfair.model import Point

EDGE = 100.0
ASPECT = 800 / 480
_MARGIN = 80.0
_LONGEST_ROW = 8
_LARGEST_CIRCLE = 40


def path_in_rows(vertices: int, per_row: int | None = None) -> list[Point]:
    """Left to right, then back on the next row, so that every edge is equally long."""
    per_row = per_row or max(_LONGEST_ROW, math.ceil(math.sqrt(vertices * ASPECT)))
    places = (divmod(at, per_row) for at in range(vertices))
    return [((per_row - 1 - at if row % 2 else at) * EDGE, row * EDGE) for row, at in places]


def cycle(vertices: int) -> list[Point]:
    """A circle; or, when that would be mostly hole, rows with a way back up the left side."""
    if vertices <= _LARGEST_CIRCLE:
        return _circle(vertices, EDGE / 2 / math.sin(math.pi / vertices))
    rows = 2 * round(math.sqrt(vertices / ASPECT) / 2)
    per_row, longer = divmod(vertices - rows, rows)
    points: list[Point] = []
    for row in range(rows):
        length = per_row + (row < longer)
        xs = [EDGE + at * EDGE * per_row / (length - 1) for at in range(length)]
        points += [(x, row * EDGE) for x in (reversed(xs) if row % 2 else xs)]
    return points + [(0.0, row * EDGE) for row in reversed(range(rows))]


def _circle(vertices: int, radius: float) -> list[Point]:
    angles = (math.tau * at / vertices for at in range(vertices))
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


def simple_shape(shape: Shape) -> list[Point] | None:
    """The drawing of a component that is a path or a cycle."""
    if max(map(len, shape)) > 2:
        return None
    ends = [vertex for vertex, near in enumerate(shape) if len(near) < 2]
    points = [(0.0, 0.0)] * len(shape)
    previous, vertex = -1, ends[0] if ends else 0
    for point in path_in_rows(len(shape)) if ends else cycle(len(shape)):
        points[vertex] = point
        previous, vertex = vertex, next((v for v in shape[vertex] if v != previous), vertex)
    return points


def rings(shape: Shape) -> list[Point]:
    """A radial drawing of a breadth-first tree, with a wedge for each subtree. Linear in time."""
    parents = [min(near, default=0) for near in shape]  # Vertices are numbered breadth first.
    leaves = [0] * len(shape)
    for vertex in reversed(range(1, len(shape))):
        leaves[vertex] = leaves[vertex] or 1
        leaves[parents[vertex]] += leaves[vertex]
    hops = hops_from(0, shape)
    # On the first ring, and so on all others, the narrowest wedge is half an edge wide.
    first = max(EDGE, leaves[0] * EDGE / 2 / math.tau)
    step = max(EDGE, first / 2)
    points, free = [(0.0, 0.0)], [0] * len(shape)
    for vertex in range(1, len(shape)):
        free[vertex] = free[parents[vertex]]
        free[parents[vertex]] += leaves[vertex]
        angle = math.tau * (free[vertex] + leaves[vertex] / 2) / leaves[0]
        radius = first + (hops[vertex] - 1) * step
        points.append((radius * math.cos(angle), radius * math.sin(angle)))
    return points


def packed(drawings: Sequence[Sequence[Point]]) -> Iterator[list[Point]]:
    """The drawings moved onto shelves, whose width is chosen to fill the canvas best."""
    boxes = {id(drawing): drawing for drawing in drawings}
    bounds = {key: _box(drawing) for key, drawing in boxes.items()}
    sizes = [bounds[id(drawing)][1] for drawing in drawings]
    order = sorted(range(len(sizes)), key=lambda at: -sizes[at][1])
    tallest_first = [sizes[at] for at in order]
    ideal = math.sqrt(ASPECT * sum(width * height for width, height in sizes))
    widest = max(width for width, _ in sizes)
    stretches = (0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75) if len(sizes) < 2000 else (1,)
    _, corners = min(_shelves(tallest_first, max(widest, ideal * by)) for by in stretches)
    corner_of = dict(zip(order, corners, strict=True))
    for at, drawing in enumerate(drawings):
        (left, top), (x0, y0) = bounds[id(drawing)][0], corner_of[at]
        yield [(round(x - left + x0) + 0.0, round(y - top + y0) + 0.0) for x, y in drawing]


def _box(drawing: Sequence[Point]) -> tuple[Point, Point]:
    """The top left corner, and the width and height with a margin."""
    xs, ys = zip(*drawing, strict=True)
    return (min(xs), min(ys)), (max(xs) - min(xs) + _MARGIN, max(ys) - min(ys) + _MARGIN)


def _shelves(sizes: Sequence[Point], limit: float) -> tuple[float, list[Point]]:
    """The canvas width needed, and each box's corner. Low boxes stack up beside a tall one."""
    corners: list[Point] = []
    top = bottom = left = right = y = widest = 0.0
    for width, height in sizes:
        if y + height > bottom or left + width > limit:
            left, y = right, top
            if left + width > limit:
                left, right, top, y = 0.0, 0.0, bottom, bottom
        corners.append((left, y))
        y += height
        right, bottom = max(right, left + width), max(bottom, y)
        widest = max(widest, right)
    return max(widest, bottom * ASPECT), corners
