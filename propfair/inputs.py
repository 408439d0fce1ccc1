"""What callers of the Python API pass, turned into the model's types."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

from propfair.model import Budget, ColoredGraph, InputError, Point
from propfair.model.words import listed, shorten

if TYPE_CHECKING:
    import networkx as nx

AnyGraph: TypeAlias = "ColoredGraph | nx.Graph[Any]"


def as_colored_graph(graph: AnyGraph, color: Hashable) -> ColoredGraph:
    if isinstance(graph, ColoredGraph):
        return graph
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"The graph must be a networkx graph or a ColoredGraph, not a {type(graph).__name__}. "
            "Use propfair.read_graph for a file, or ColoredGraph.from_edges for a list of edges."
        )
    if not isinstance(color, Hashable):
        raise InputError(f"color must name an edge attribute, not {shorten(repr(color))}.")
    edges: list[tuple[Any, Any, Mapping[Any, Any]]] = list(graph.edges(data=True))
    if edges and not any(color in data for _, _, data in edges):
        names = sorted({repr(name) for _, _, data in edges for name in data})
        others = f" The edges have {listed(names, 8)}." if names else ""
        raise InputError(f"No edge has the attribute {color!r} to take its color from.{others}")
    colored = ColoredGraph.from_edges(
        ((u, v, data.get(color)) for u, v, data in edges), vertices=graph.nodes
    )
    return replace(colored, positions=_positions(colored, dict(graph.nodes(data="pos"))))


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
