"""A networkx graph as a `ColoredGraph`, in the caller's own labels."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from numbers import Real
from typing import TYPE_CHECKING, Any

from propfair.formats.edge_table import ONE_GROUP, End
from propfair.model import ColoredGraph, InputError
from propfair.model.graph import Attributes, checked_triple, graph_and_rows, is_missing
from propfair.model.notes import Kind, Note
from propfair.model.words import listed

if TYPE_CHECKING:
    import networkx as nx

_Data = Mapping[Any, Any]


def from_networkx(graph: "nx.Graph[Any]", color: Hashable, color_from: End | None) -> ColoredGraph:
    """`color` names an edge attribute or, with `color_from`, an attribute of that end."""
    # Separate lists spare the garbage collector a tuple for each edge.
    sources, targets = [], []
    data: list[_Data] = []
    for source, target, each in graph.edges(data=True):
        sources.append(source)
        targets.append(target)
        data.append(each)
    notes: tuple[str, ...] = ()
    if color_from:
        colors = _vertex_colors(graph, color, color_from)
    elif not data or any(color in each for each in data):
        colors = [each.get(color) for each in data]
    else:
        _refuse_unless_ungrouped(graph, data, color)
        colors = [ONE_GROUP] * len(data)
        notes = (
            Note(f"Found no groups, so every edge is in the group “{ONE_GROUP}”.", Kind.GROUPS),
        )
    triples = map(checked_triple, zip(sources, targets, colors, strict=True))
    vertices = [vertex for vertex in graph.nodes if not is_missing(vertex)]
    colored, rows = graph_and_rows(triples, vertices=vertices)
    return replace(
        colored,
        notes=(*notes, *colored.notes),
        edge_attributes=_columns([data[row] for row in rows]),
        vertex_attributes=_columns([graph.nodes[vertex] for vertex in colored.vertices]),
    )


def _refuse_unless_ungrouped(graph: "nx.Graph[Any]", data: list[_Data], color: Hashable) -> None:
    """A graph has no groups if none were asked for by name, and its edges hold only numbers."""
    if any(color in each for _, each in graph.nodes(data=True)):
        raise InputError(
            f"{color!r} is an attribute of the vertices. Say which end gives an edge its color, "
            'with color_from="source" or "target".'
        )
    only_numbers = all(isinstance(value, Real) for each in data for value in each.values())
    named_group = any("group" in each for each in data)
    if color != ONE_GROUP and not (color == "color" and only_numbers and not named_group):
        raise InputError(
            f"No edge has the attribute {color!r} to take its color from.{_names('edges', data)}"
        )


def _vertex_colors(graph: "nx.Graph[Any]", color: Hashable, end: End) -> list[Any]:
    """An undirected edge has no order of its own, so its sides or the attribute decide.

    The source is the end whose `bipartite` is 0. If only one end has the attribute, it counts.
    """
    nodes = graph.nodes
    if not any(color in each for each in nodes.values()):
        others = _names("vertices", list(nodes.values()))
        raise InputError(f"No vertex has the attribute {color!r} to take a color from.{others}")
    colors = []
    for u, v in graph.edges():
        ends: list[_Data] = [nodes[u], nodes[v]]
        if not graph.is_directed() and (ends[0].get("bipartite"), ends[1].get("bipartite")) == (
            1,
            0,
        ):
            ends.reverse()
        chosen, other = (each.get(color) for each in (ends if end == "source" else ends[::-1]))
        colors.append(other if is_missing(chosen) and not graph.is_directed() else chosen)
    return colors


def _names(holders: str, data: Sequence[_Data]) -> str:
    names = sorted({repr(name) for each in data for name in each})
    return f" The {holders} have {listed(names, 8)}." if names else ""


def _columns(data: Sequence[_Data]) -> Attributes:
    return {
        str(name): tuple([None if is_missing(v := each.get(name)) else v for each in data])
        for name in dict.fromkeys(chain.from_iterable(data))
    }
