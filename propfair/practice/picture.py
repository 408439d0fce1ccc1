"""A problem's picture as SVG. Letters, widths and outlines say all that the hues say."""

from collections.abc import Collection, Iterator
from html import escape

from propfair.lessons.frames import Frame
from propfair.model import ColoredGraph, Point
from propfair.practice.problem import Problem
from propfair.view.picture import group_styles

_MARGIN = 34
_INK, _PURPLE, _UNCOLORED = "#1f2333", "#6d3fd6", "#777"


def scene_picture(problem: Problem) -> str:
    """The picture that is asked about."""
    return frame_picture(problem.instance.graph, problem.scene, problem.uncolored)


def frame_picture(graph: ColoredGraph, frame: Frame, uncolored: Collection[int] = ()) -> str:
    """The graph as a frame with a `reset` shows it. An uncolored edge gets a box to write in."""
    points = graph.positions or ()
    width, height = (max(point[axis] for point in points) + 2 * _MARGIN for axis in (0, 1))
    hues = [hue for hue, _ in group_styles(graph.color_names)]
    lines, labels = list[str](), list[str]()
    for edge, (u, v, group) in enumerate(graph.edges):
        hue = _UNCOLORED if edge in uncolored else hues[group]
        middle = ((points[u][0] + points[v][0]) / 2, (points[u][1] + points[v][1]) / 2)
        tag = "" if edge in uncolored else _tag(graph, frame, edge)
        lines += _strokes(frame, edge, points[u], points[v], hue)
        labels += _labels(frame, edge, middle, tag, hue)
    for (x, y), name in zip(points, graph.vertex_names, strict=True):
        labels.append(f'<circle cx="{x:g}" cy="{y:g}" r="11" fill="#fff" stroke="{_INK}"/>')
        labels.append(_text((x, y), name))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'viewBox="{-_MARGIN} {-_MARGIN} {width:g} {height:g}" style="background: #fff" '
        f'font-family="sans-serif" font-size="15" text-anchor="middle" fill="{_INK}">'
        f"{''.join([*lines, *labels])}</svg>"
    )


def _tag(graph: ColoredGraph, frame: Frame, edge: int) -> str:
    """As in the player: C2 for a clause, B for Blue, and B2 for its second shade."""
    name = graph.color_names[graph.edges[edge][2]]
    return f"{name if len(name) <= 2 else name[0]}{dict(frame.shades).get(edge, '')}"


def _strokes(frame: Frame, edge: int, start: Point, end: Point, hue: str) -> Iterator[str]:
    layers = [(_PURPLE, 15), ("#fff", 11)] if edge in frame.pinned else []
    layers.append((hue, 9 if edge in frame.looks.get("picked", ()) else 2))
    path = f"M{start[0]:g} {start[1]:g}L{end[0]:g} {end[1]:g}"
    for color, width in layers:
        yield f'<path d="{path}" stroke="{color}" stroke-width="{width}"/>'


def _labels(frame: Frame, edge: int, at: Point, tag: str, hue: str) -> Iterator[str]:
    x, y = at
    width, height = (12 + 9 * len(tag), 21) if tag else (36, 26)
    yield (
        f'<rect x="{x - width / 2:g}" y="{y - height / 2:g}" width="{width}" height="{height}" '
        f'rx="3" fill="#fff" stroke="{hue}"/>'
    )
    yield _text(at, tag, 'font-weight="bold"')
    if caption := frame.captions.get(edge):
        halo = 'stroke="#fff" stroke-width="5" paint-order="stroke"'
        yield _text((x, y - height), caption, halo)


def _text(at: Point, text: str, attributes: str = "") -> str:
    return f'<text x="{at[0]:g}" y="{at[1] + 5:g}" {attributes}>{escape(text)}</text>'
