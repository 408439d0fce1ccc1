"""Every attainable vector of group counts, with the fair region drawn over it."""

import html
import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations
from typing import Any

from propfair.lessons.colors import BLUE, GRAY, GREEN
from propfair.lessons.frames import Block, Figure, Text
from propfair.lessons.phrases import group_name, spans
from propfair.model import Bounds, ColoredGraph
from propfair.model.words import count

Counts = tuple[int, ...]
Point = tuple[float, float]

TRIANGLES = 12
_ACROSS = 4
_REGION = {
    "mode": "lines",
    "fill": "toself",
    "fillcolor": "rgba(0,158,115,0.2)",
    "hoverinfo": "skip",
}


def counts_figure(
    graph: ColoredGraph, bounds: Bounds, vectors: Sequence[Counts], first_size: int
) -> Figure:
    """A plane for two groups, triangles from `first_size` for three, and else just the sizes."""
    names = [html.escape(group_name(graph, at), quote=False) for at in range(len(graph.colors))]
    if len(names) == 2:
        return _plane(names, bounds, vectors)
    if len(names) == 3:
        last = min(max(map(sum, vectors)), first_size + TRIANGLES - 1)
        return _triangles(names, bounds, vectors, range(first_size, last + 1))
    return _sizes(bounds, vectors)


def sizes_blocks(graph: ColoredGraph, bounds: Bounds, vectors: Sequence[Counts]) -> list[Block]:
    fair = sorted({sum(counts) for counts in vectors if bounds.is_fair(counts)})
    top, groups = max(map(sum, vectors)), len(graph.colors)
    missing = [size for size in range(1, top + 1) if size not in fair]
    unsplittable = [size for size in missing if not bounds.allows_size(size, groups)]
    unattained = [size for size in missing if size not in unsplittable]
    lead = f"Fair sizes: {spans(fair)}." if fair else "No size is fair."
    reasons = (
        (unsplittable, "cannot be split into whole numbers within the band"),
        (unattained, "could be split fairly, but no matching of this graph has such counts"),
    )
    how = {
        2: "Each dot is a pair of counts. Fair ones lie in the green wedge.",
        3: "Each triangle is one size, and each dot a triple of counts: the nearer a corner, "
        "the more of that group. Fair ones lie in the green region.",
    }.get(groups, "Only two or three groups can be drawn, so the vectors are counted by size.")
    return [
        Text(lead, "lead"),
        *(
            Text(f"Size{'s' * (len(sizes) > 1)} {spans(sizes)} {why}.")
            for sizes, why in reasons
            if sizes
        ),
        Text(f"The matchings have {count(len(vectors) - 1, 'vector')} of counts. {how}", "quiet"),
    ]


def _dots(placed: Sequence[tuple[Counts, Point]], bounds: Bounds, size: float) -> list[Any]:
    kinds = (
        (False, "attainable", "circle-open", GRAY),
        (True, "attainable and fair", "circle", BLUE),
    )
    traces = []
    for fair, name, symbol, color in kinds:
        own = [(counts, at) for counts, at in placed if bounds.is_fair(counts) == fair]
        traces.append(
            {
                **_path([at for _, at in own]),
                "text": [" + ".join(map(str, counts)) for counts, _ in own],
                "hoverinfo": "text",
                "name": name,
                "mode": "markers",
                "marker": {
                    "symbol": symbol,
                    "color": color,
                    "size": size,
                    "line": {"width": 0 if fair else 1.5},
                },
            }
        )
    return traces


def _path(points: Sequence[Point | None]) -> dict[str, Any]:
    return {axis: [point and point[at] for point in points] for at, axis in enumerate("xy")}


def _region(outline: Sequence[Point | None]) -> dict[str, Any]:
    return {**_REGION, **_path(outline), "name": "fair region", "line": {"color": GREEN}}


def _plane(names: Sequence[str], bounds: Bounds, vectors: Sequence[Counts]) -> Figure:
    tops = [max(counts[at] for counts in vectors) for at in (0, 1)]
    low, far = max(bounds.alpha, 1 - bounds.beta), 2 * sum(tops) + 2
    wedge = [(float(share * far), float((1 - share) * far)) for share in (low, 1 - low)]
    region = _region([(0, 0), *wedge, (0, 0)] if low <= Fraction(1, 2) else [])
    placed = [(counts, (counts[0], counts[1])) for counts in vectors if any(counts)]
    layout = {
        f"{axis}axis": {
            "title": {"text": f"edges of {name}"},
            "range": [-0.5, top + 0.5],
            "dtick": top // 12 + 1,
        }
        for axis, name, top in zip("xy", names, tops, strict=True)
    }
    dots = _dots(placed, bounds, max(4, min(14, 300 / (max(tops) + 1))))
    return Figure("Attainable pairs of counts, and the fair wedge", [region, *dots], layout)


def _triangles(
    names: Sequence[str], bounds: Bounds, vectors: Sequence[Counts], sizes: range
) -> Figure:
    across = min(_ACROSS, math.ceil(math.sqrt(len(sizes) * 1.4)))

    def place(size: int, shares: Sequence[Fraction | float]) -> Point:
        row, column = divmod(size - sizes[0], across)
        return 1.4 * column + float(shares[2] + shares[0] / 2), 0.866 * float(shares[0]) - 1.3 * row

    corners = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    hexagon = _fair_corners(bounds)
    frames, regions = (
        [point for size in sizes for point in (*(place(size, c) for c in (*ring, *ring[:1])), None)]
        for ring in (corners, hexagon)
    )
    shown = [(counts, sum(counts)) for counts in vectors if sum(counts) in sizes]
    placed = [(counts, place(size, [n / size for n in counts])) for counts, size in shown]
    fair = {size for counts, size in shown if bounds.is_fair(counts)}
    labels = [
        (f"<b>size {size} {'✓' if size in fair else '✗'}</b>", place(size, (1, 0, 0)), -48, -12)
        for size in sizes
    ] + [
        (name, place(sizes[0], corner), 0, shift)
        for name, corner, shift in zip(names, corners, (14, -14, -14), strict=True)
    ]
    layout = {
        "xaxis": {"visible": False, "range": [-0.3, 1.4 * across - 0.1]},
        "yaxis": {
            "visible": False,
            "scaleanchor": "x",
            "range": [1.05 - 1.3 * math.ceil(len(sizes) / across), 1.05],
        },
        "annotations": [
            {"text": text, "x": x, "y": y, "xshift": dx, "yshift": dy, "showarrow": False}
            for text, (x, y), dx, dy in labels
        ],
    }
    outline = {"mode": "lines", "line": {"color": GRAY, "width": 1}, "hoverinfo": "skip"}
    data = [
        {**outline, **_path(frames), "showlegend": False},
        _region(regions),
        *_dots(placed, bounds, max(2.5, min(10, 90 / sizes[-1]))),
    ]
    return Figure("Attainable triples of counts, a triangle for each size", data, layout)


def _fair_corners(bounds: Bounds) -> list[tuple[Fraction, ...]]:
    """The corners of {α ≤ each of three shares ≤ β}, in order around it."""
    low, high = max(bounds.alpha, 1 - 2 * bounds.beta), min(bounds.beta, 1 - 2 * bounds.alpha)
    if low > high:
        return []
    corners = set(permutations((low, high, 1 - low - high)))
    return sorted(corners, key=lambda c: math.atan2(c[0] - Fraction(1, 3), c[2] - c[1]))


def _sizes(bounds: Bounds, vectors: Sequence[Counts]) -> Figure:
    sizes = range(1, max(map(sum, vectors)) + 1)
    tallies = {fair: [0] * len(sizes) for fair in (True, False)}
    for counts in filter(any, vectors):
        tallies[bounds.is_fair(counts)][sum(counts) - 1] += 1
    data = [
        {
            "type": "bar",
            "x": sizes,
            "y": tallies[fair],
            "text": tallies[fair],
            "name": name,
            "marker": {"color": color},
        }
        for fair, name, color in ((False, "not fair", GRAY), (True, "fair", BLUE))
    ]
    layout = {
        "xaxis": {"title": {"text": "size"}, "dtick": len(sizes) // 20 + 1},
        "yaxis": {"title": {"text": "attainable vectors of counts"}},
    }
    return Figure("How many vectors of counts each size has, fair and not", data, layout)
