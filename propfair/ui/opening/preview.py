"""What a file comes to under the user's choices. This runs in a job, so it calls no Streamlit."""

import contextlib
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Literal, cast

from propfair.formats import Guess, Reading, ReadOptions, Table, guess
from propfair.formats.column_names import is_metadata_name
from propfair.formats.edge_table import End
from propfair.formats.grouping import as_numbers, at_random, ranges, regrouped, values_on_edges
from propfair.formats.tables.guessing import describe_color
from propfair.formats.tables.to_graph import build_guessed
from propfair.layout import positions_of
from propfair.model import ColoredGraph, InputError
from propfair.model.notes import Kind, without
from propfair.view.picture import svg_picture

_MAX_ANSWERS = 3
_MAX_DRAWN_WHOLE = 500
_SAMPLE = 200


@dataclass(frozen=True)
class Grouping:
    """A way to make groups for a graph that has none."""

    kind: Literal["values", "ranges", "random"]
    attribute: str = ""
    end: End | None = None

    def __str__(self) -> str:
        name = describe_color(ReadOptions(color=self.attribute, color_from=self.end))
        return {"values": f"from {name}", "ranges": f"from ranges of {name}"}.get(
            self.kind, "at random"
        )


@dataclass(frozen=True)
class Answer:
    """One answer to the question, with the graph that the first rows give under it."""

    title: str
    options: ReadOptions
    graph: ColoredGraph


@dataclass(frozen=True)
class Preview:
    guessed: Guess
    reading: Reading
    answers: list[Answer]
    groupings: list[Grouping]  # There are none if the file has groups of its own.
    sizes: Counter[int]  # This counts the edges in each group.
    picture: str


def preview_of(
    table: Table,
    options: ReadOptions,
    grouping: Grouping | None,
    groups: int,
    reread: Callable[[ReadOptions], Table],
) -> Preview:
    guessed = guess(table, options)
    reading = build_guessed(table, guessed)
    ungrouped = len(reading.graph.colors) == 1 and not table.saved
    groupings = _groupings(reading.graph) if ungrouped else []
    if grouping and grouping in groupings:
        reading = replace(reading, graph=_grouped(reading.graph, grouping, groups))
    sizes = Counter(color for _, _, color in reading.graph.edges)
    answers = [] if table.saved else _answers(table, guessed, options, reread)
    return Preview(guessed, reading, answers, groupings, sizes, _picture(reading.graph))


def _answers(
    table: Table, guessed: Guess, chosen: ReadOptions, reread: Callable[[ReadOptions], Table]
) -> list[Answer]:
    candidates = guessed.candidates[:_MAX_ANSWERS]
    about_color = len({replace(each, color=None, color_from=None) for each in candidates}) == 1
    answers = []
    for options in candidates:
        about_header = options.header != chosen.header
        with contextlib.suppress(InputError):  # A reading that gives no edge is no answer.
            whole = reread(options) if about_header else table
            top = replace(whole, cells=tuple(column[:_SAMPLE] for column in whole.cells))
            trial = guess(top, options)
            if about_header:
                title = f"The first row is {'a header' if options.header else 'an edge'}"
            elif about_color and not guessed.lists_vertices:
                title = f"Color by {describe_color(options)}"
            else:  # The color stays open, since it may be the next question.
                title = f"Join {trial.layout.describe()}"
                options = replace(options, color=chosen.color, color_from=chosen.color_from)
            answers.append(Answer(title, options, build_guessed(top, trial).graph))
    return answers


def _groupings(graph: ColoredGraph) -> list[Grouping]:
    found = []
    ends: tuple[End | None, ...] = (None, "source", "target")
    sample = graph.with_edges(range(0, len(graph.edges), len(graph.edges) // 2_000 + 1))
    for end in ends:
        for name in list(graph.vertex_attributes if end else graph.edge_attributes)[:30]:
            values = list(set(values_on_edges(sample, name, end)) - {None})
            if len(values) < 2 or is_metadata_name(name):
                continue
            if len(values) <= 50:
                found.append(Grouping("values", name, end))
            if len(values) > 2 and 2 * as_numbers(values).count(None) < len(values):
                found.append(Grouping("ranges", name, end))
    return [*found, Grouping("random")]


def _grouped(graph: ColoredGraph, grouping: Grouping, groups: int) -> ColoredGraph:
    note = f"Made the groups {grouping}."
    # The note that found no groups no longer holds.
    graph = replace(graph, notes=without(graph.notes, Kind.GROUPS))
    if grouping.kind == "random":
        dealt, order = at_random(len(graph.edges), groups, seed=1)
        return regrouped(graph, dealt, note, order)
    values = values_on_edges(graph, grouping.attribute, grouping.end)
    if grouping.kind == "values":
        return regrouped(graph, cast("list[Hashable]", values), note)
    ranged, order = ranges(values, groups)
    return regrouped(graph, ranged, note, order)


def _picture(graph: ColoredGraph) -> str:
    """The whole of a small graph, or else its first edges."""
    if len(graph.edges) > _MAX_DRAWN_WHOLE or len(graph.vertices) > 2 * _MAX_DRAWN_WHOLE:
        names, colors = graph.vertex_names, graph.colors
        first = ((names[u], names[v], colors[color]) for u, v, color in graph.edges[:40])
        graph = ColoredGraph.from_edges(first, colors=colors)
    return svg_picture(graph, positions_of(graph), size=(320, 150), legend=False)
