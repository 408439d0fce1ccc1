"""A graph as a static SVG picture, for places where no script runs."""

import base64
import html
import re
from collections.abc import Collection, Sequence

from propfair.lessons.frames import Lesson
from propfair.model import ColoredGraph, Point
from propfair.model.words import shorten

# The hues, dashes and named colors of `js/theme.js`, so that a group looks the same in both.
_HUES = ("#1a73c2", "#cf7a00", "#00936b", "#c4679f", "#c93d22", "#2b9bbd")
_DASHES = ("none", "9 5", "2.5 4", "12 4 2.5 4")
_NAMED_HUES = {
    "blue": 0, "orange": 1, "yellow": 1, "green": 2, "pink": 3, "purple": 3, "red": 4, "cyan": 5,
}  # fmt: skip
_MAX_EDGES = 1_000
_MAX_LABELED = 30
_MAX_IN_LEGEND = 6
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def group_styles(names: Sequence[str]) -> list[tuple[str, str]]:
    """Each group's hue and dash pattern."""
    named: dict[int, int] = {}  # A group that is named for a hue takes that hue.
    for group, name in enumerate(names):
        if name.lower() in _NAMED_HUES:
            named.setdefault(_NAMED_HUES[name.lower()], group)
    own = {group: slot for slot, group in named.items()}
    free = (slot for slot in range(len(names) + len(_HUES)) if slot not in named)
    slots = [own[group] if group in own else next(free) for group in range(len(names))]
    return [(_HUES[s % len(_HUES)], _DASHES[s // len(_HUES) % len(_DASHES)]) for s in slots]


def last_picked(lesson: Lesson) -> set[int]:
    """The edges that are picked when the lesson ends."""
    picked: set[int] = set()
    for frame in lesson.frames:
        if frame.reset:
            picked.clear()
        for look, edges in frame.looks.items():
            (picked.update if look == "picked" else picked.difference_update)(edges)
    return picked


def svg_picture(
    graph: ColoredGraph,
    positions: Sequence[Point],
    picked: Collection[int] = (),
    size: tuple[int, int] = (640, 340),
    *,
    legend: bool = True,
) -> str:
    """The graph on white, with the picked edges in bold. A large graph shows a sample."""
    width, height = size
    step = len(graph.edges) // _MAX_EDGES + 1
    drawn = list(dict.fromkeys([*range(0, len(graph.edges), step), *sorted(picked)[:_MAX_EDGES]]))
    ends = sorted({end for edge in drawn for end in graph.edges[edge][:2]})
    at = _fitted({vertex: positions[vertex] for vertex in ends}, width, height - 24 * legend)
    styles, labeled = group_styles(graph.color_names), len(ends) <= min(_MAX_LABELED, height / 9)
    parts = [f'<rect width="{width}" height="{height}" rx="6" fill="#fff"/>']
    for edge in sorted(drawn, key=picked.__contains__):
        u, v, group = graph.edges[edge]
        weight = (2 if labeled else 1) * (2.5 if edge in picked else 1)
        parts.append(
            _line(at[u], at[v], styles[group], weight, bool(picked) and edge not in picked)
        )
    for vertex, (x, y) in at.items():
        parts.append(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{3.5 if labeled else 1.5}"/>')
        if labeled:
            left = x < width / 2
            name = shorten(graph.vertex_names[vertex], 10)
            parts.append(_text(x + (-7 if left else 7), y + 4, name, "end" if left else "start"))
    if not drawn:  # A formula that simplifying settles has no gadget.
        parts.append(_text(width / 2, height / 2, "There is no edge to draw.", "middle"))
    if legend:
        parts += _legend(graph, styles, width, height - 12, len(drawn))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#1f2333">'
        f"{''.join(parts)}</svg>"
    )


def image_tag(svg: str, alt: str) -> str:
    """Sanitizers remove inline SVG, but keep an image."""
    data = base64.b64encode(svg.encode()).decode()
    return f'<img alt="{html.escape(alt)}" src="data:image/svg+xml;base64,{data}">'


def _fitted(points: dict[int, Point], width: int, height: int) -> dict[int, Point]:
    """The points stretched to fill the picture, with room for labels at the sides."""

    def stretched(values: list[float], length: int, margin: int) -> list[float]:
        low, span = min(values, default=0), max(values, default=0) - min(values, default=0)
        return [
            margin + (length - 2 * margin) * ((v - low) / span if span else 0.5) for v in values
        ]

    xs = stretched([x for x, _ in points.values()], width, 75)
    ys = stretched([y for _, y in points.values()], height, 14)
    return dict(zip(points, zip(xs, ys, strict=True), strict=True))


def _line(start: Point, end: Point, style: tuple[str, str], weight: float, faint: bool) -> str:
    return (
        f'<path d="M{start[0]:.0f} {start[1]:.0f}L{end[0]:.0f} {end[1]:.0f}" stroke="{style[0]}" '
        f'stroke-dasharray="{style[1]}" stroke-width="{weight}" opacity="{0.35 if faint else 1}"/>'
    )


def _text(x: float, y: float, text: str, anchor: str = "start") -> str:
    safe = html.escape(_NOT_IN_XML.sub("\ufffd", text))
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{safe}</text>'


def _legend(
    graph: ColoredGraph, styles: Sequence[tuple[str, str]], width: int, y: int, drawn: int
) -> list[str]:
    parts = []
    names = graph.color_names[: _MAX_IN_LEGEND - 1]
    for place, (name, style) in enumerate(zip(names, styles, strict=False)):
        x = 10 + place * width // _MAX_IN_LEGEND
        parts += [
            _line((x, y), (x + 16, y), style, 4, False),
            _text(x + 20, y + 4, shorten(name, 12)),
        ]
    if len(graph.colors) > len(names):
        parts.append(_text(width - 10, y + 4, f"{len(graph.colors) - len(names):,} more", "end"))
    if drawn < len(graph.edges):
        parts.append(_text(10, 14, f"{drawn:,} of {len(graph.edges):,} edges"))
    return parts
