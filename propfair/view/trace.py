"""A lesson and its graph as the one piece of JSON that the player gets (see `js/lesson.d.ts`)."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.glossary import glossary_without
from propfair.model import ColoredGraph, Instance, Point
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.view.drawing import drawing_of

MAX_VERTICES_DRAWN = 2 * MAX_EDGES_DRAWN
_MAX_EDGES_SENT = 16_000


@dataclass(frozen=True)
class Trace:
    """`id` ignores positions, so that dragging a vertex does not restart the player."""

    id: str
    text: str


def to_json(value: object) -> str:
    return json.dumps(value, default=_fields, separators=(",", ":"))


def _fields(item: Any) -> object:
    if isinstance(item, range):
        return list(item)
    if isinstance(item, Frame):  # There are many, and most of their fields are empty.
        return {name: value for name, value in vars(item).items() if value or type(value) is int}
    return {_camel_case(name): value for name, value in vars(item).items()}


def _camel_case(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(map(str.capitalize, others))


def trace_of(lesson: Lesson, instance: Instance, positions: Sequence[Point]) -> Trace:
    graph, bounds = instance.graph, instance.bounds
    partial = len(graph.edges) > MAX_EDGES_DRAWN or len(graph.vertices) > MAX_VERTICES_DRAWN
    content = {
        "title": lesson.title,
        "graphId": graph.fingerprint,
        "partial": partial,
        "bounds": {"alpha": str(bounds.alpha), "beta": str(bounds.beta)},
        "code": lesson.code,
        "codeTitle": lesson.code_title,
        "frames": [_answerable(frame) for frame in lesson.frames] if partial else lesson.frames,
        "panels": lesson.panels,
        "legend": lesson.legend,
        "chapterNoun": lesson.chapter_noun,
        "switches": lesson.switches,
        "widget": lesson.widget,
        "start": lesson.start,
        "values": lesson.values,
        "shares": lesson.shares,
        "rounds": lesson.rounds,
        "place": lesson.place,
        "glossary": glossary_without((*graph.color_names, *graph.vertex_names)),
    }
    told = to_json(content)
    trace_id = hashlib.sha256(told.encode()).hexdigest()
    drawn = _edges_that_matter(lesson, len(graph.edges)) if partial else None
    if lesson.inset:
        graph, positions = _with_inset(graph, positions, lesson.inset)
    drawing = to_json(drawing_of(graph, positions, drawn))
    return Trace(trace_id, f'{{"id":"{trace_id}","drawing":{drawing},{told[1:]}')


def _with_inset(
    graph: ColoredGraph, positions: Sequence[Point], inset: ColoredGraph
) -> tuple[ColoredGraph, Sequence[Point]]:
    first = len(graph.vertices)
    edges = ((first + u, first + v, color) for u, v, color in inset.edges)
    both = ColoredGraph((*graph.vertices, *inset.vertices), graph.colors, (*graph.edges, *edges))
    return both, (*positions, *(inset.positions or ()))


def _answerable(frame: Frame) -> Frame:
    """Nobody can be asked to click on an edge that is not drawn."""
    question, task = (
        None if asked and asked.needs_whole_graph else asked
        for asked in (frame.question, frame.task)
    )
    return replace(frame, question=question, task=task)


def _edges_that_matter(lesson: Lesson, edges: int) -> list[int]:
    """A sample, what the widget shows, and each frame's own edges while there is room."""
    each = max(10, _MAX_EDGES_SENT // (2 * len(lesson.frames)))
    by_frame = (
        islice(part, each)
        for frame in lesson.frames
        for part in (frame.looks.get("picked", ()), chain.from_iterable(frame.flashes.values()))
    )
    sample = range(0, edges, edges // 1000 + 1)
    spotlight = lesson.spotlight[:: len(lesson.spotlight) // MAX_EDGES_DRAWN + 1]
    return list(dict.fromkeys(chain(sample, spotlight, *by_frame)))
