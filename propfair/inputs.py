"""What callers of the Python API pass, turned into the model's types."""

import math
import os
import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from propfair.formats import file_bytes, read_graph
from propfair.formats.column_names import normalized
from propfair.formats.edge_table import End, check_end
from propfair.formats.from_networkx import from_networkx
from propfair.formats.grouping import regrouped, values_on_edges
from propfair.formats.in_memory import is_data_frame
from propfair.formats.reading import is_file, is_networkx
from propfair.model import Budget, ColoredGraph, InputError, Point
from propfair.model.columns import Best, Capacity
from propfair.model.formula import Formula
from propfair.model.words import listed, shorten

if TYPE_CHECKING:
    import networkx as nx

AnyGraph: TypeAlias = "ColoredGraph | nx.Graph[Any] | Iterable[Any]"
AnyFormula: TypeAlias = str | os.PathLike[str] | Iterable[Iterable[int]]

_DEFAULT_COLOR = "color"
_FILE_NAME = re.compile(r"[^\n|&]*\.(?:cnf|dimacs|txt|csv)|(?:~|\.{0,2})/[^\n\\|&]+", re.IGNORECASE)


def as_colored_graph(
    graph: AnyGraph,
    color: Hashable,
    color_from: End | None = None,
    capacity: Capacity | None = None,
    weight: Hashable | None = None,
    best: Best | None = None,
) -> ColoredGraph:
    """A networkx graph, a DataFrame, records or triples as a graph with these colors."""
    check_end(color_from)
    if not isinstance(color, Hashable):
        raise InputError(f"color must name an attribute, not {shorten(repr(color))}.")
    if isinstance(graph, ColoredGraph):
        return _recolored(graph, color, color_from)
    if is_networkx(graph):
        network = cast("nx.Graph[Any]", graph)
        colored = from_networkx(network, color, color_from)
        return replace(colored, positions=_positions(colored, dict(network.nodes(data="pos"))))
    if is_file(graph) or isinstance(graph, bytes | Mapping) or not isinstance(graph, Iterable):
        raise InputError(
            "The graph must be a networkx graph, a ColoredGraph, a DataFrame, or a list of triples "
            f"or records, not a {type(graph).__name__}. Use propfair.read_graph for a file."
        )
    if not is_data_frame(graph):
        graph = list(graph)
        if all(map(_is_triple, graph)):
            return _recolored(ColoredGraph.from_edges(graph), color, color_from)
    column = None if color == _DEFAULT_COLOR else color if isinstance(color, int) else str(color)
    scores = weight if weight is None or isinstance(weight, int) else str(weight)
    return read_graph(
        graph, color=column, color_from=color_from, capacity=capacity, weight=scores, best=best
    )


def _is_triple(row: object) -> bool:
    plain = isinstance(row, tuple | list) and not hasattr(row, "_fields")
    return (
        plain and len(cells := cast("list[object]", row)) == 3 and not isinstance(cells[2], Mapping)
    )


def _recolored(graph: ColoredGraph, color: Hashable, color_from: End | None) -> ColoredGraph:
    """The graph as it is, unless `color` names one of the attributes that it carries."""
    if color == _DEFAULT_COLOR and not color_from:
        return graph
    attributes = graph.vertex_attributes if color_from else graph.edge_attributes
    name = next((name for name in attributes if normalized(name) == normalized(str(color))), None)
    if name is not None:
        groups = cast("list[Hashable]", values_on_edges(graph, name, color_from))
        return regrouped(graph, groups, f"Colored by “{shorten(name)}” instead.")
    if color_from:
        others = f" They have {listed(list(map(repr, attributes)), 8)}." if attributes else ""
        raise InputError(f"The vertices have no attribute {color!r} to take a color from.{others}")
    return with_note(graph, f"The edges already have colors, so color={color!r} has no effect.")


def with_note(graph: ColoredGraph, note: str) -> ColoredGraph:
    return replace(graph, notes=(*graph.notes, note))


def as_formula(formula: AnyFormula) -> Formula:
    """A formula from its text, from a file's path, or from lists of signed integers."""
    from propfair.formats.formulas import read_formula

    if isinstance(formula, str) and not _FILE_NAME.fullmatch(formula):
        is_path = os.path.isfile(formula)  # noqa: PTH113 (Path's raises for a long text)
        return read_formula(file_bytes(formula) if is_path else formula)
    if isinstance(formula, str | os.PathLike):
        return read_formula(file_bytes(formula))
    try:
        clauses = [list(clause) for clause in formula]
    except TypeError:
        raise InputError("A formula is text, a path, or lists of signed integers.") from None
    for literal in (literal for clause in clauses for literal in cast("list[object]", clause)):
        if isinstance(literal, bool) or not isinstance(literal, Integral) or not literal:
            raise InputError(
                f"A literal is a number such as 3 or -3, not {shorten(repr(literal))}."
            )
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = (" ".join(map(str, [*clause, 0])) for clause in clauses)
    return read_formula("\n".join([f"p cnf {variables} {len(clauses)}", *lines]))


def _positions(graph: ColoredGraph, pos: Mapping[Any, Any]) -> tuple[Point, ...] | None:
    """networkx's convention: a `pos` on every vertex, with y growing upward."""
    try:
        points = [(float(x), -float(y)) for x, y in (pos[vertex] for vertex in graph.vertices)]
    except (TypeError, ValueError):
        return None
    if not points or not all(math.isfinite(x + y) for x, y in points):
        return None
    from propfair.layout import rescaled

    return rescaled(points, graph.edges)


def as_budget(time_limit: float | Budget | None) -> Budget:
    if isinstance(time_limit, Budget):  # The command line passes one that it can watch and stop.
        return time_limit
    if time_limit is None:
        return Budget()
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not time_limit >= 0:
        raise InputError(
            f"The time limit must be a number of seconds, not {shorten(repr(time_limit))}."
        )
    return Budget(float(time_limit))
