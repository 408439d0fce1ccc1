"""A graph or a matching as CSV or GraphML, for other programs."""

import csv
import html
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence

from propfair.formats.column_names import unique_names
from propfair.formats.csv_escaping import escape_formula
from propfair.model import ColoredGraph, Edge

GROUPS_KEY = "propfair_groups"  # This GraphML attribute lists all groups, even empty ones.

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WHITESPACE = {ord(space): f"&#{ord(space)};" for space in "\t\n\r"}


def to_csv(graph: ColoredGraph, edges: Iterable[int] | None = None) -> bytes:
    """The edges with these indices, such as a matching, or else all edges, as CSV."""
    vertices = [escape_formula(name) for name in _writable(graph.vertex_names)]
    colors = [escape_formula(name) for name in _writable(graph.color_names)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("source", "target", "color"))
    writer.writerows((vertices[u], vertices[v], colors[c]) for u, v, c in _chosen(graph, edges))
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to read UTF-8.


def to_graphml(graph: ColoredGraph, edges: Iterable[int] | None = None) -> bytes:
    """The edges with these indices and only their vertices, or else the whole graph, as GraphML."""
    chosen = _chosen(graph, edges)
    ends = {end for edge in chosen for end in edge[:2]}
    vertices = range(len(graph.vertices)) if edges is None else sorted(ends)
    return "\n".join(_graphml_lines(graph, vertices, chosen)).encode()


def _chosen(graph: ColoredGraph, edges: Iterable[int] | None) -> list[Edge]:
    """The edges, each starting on side 0 if the graph has sides."""
    chosen = graph.edges if edges is None else [graph.edges[edge] for edge in edges]
    sides = graph.sides
    return [(v, u, c) if sides and sides[u] > sides[v] else (u, v, c) for u, v, c in chosen]


def _writable(names: Sequence[str]) -> tuple[str, ...]:
    """The names without the characters that XML forbids, and still all different."""
    return unique_names(NOT_IN_XML.sub("\ufffd", name) for name in names)


def _xml(text: str) -> str:
    return html.escape(NOT_IN_XML.sub("\ufffd", text)).translate(_WHITESPACE)


def _key(name: str, owner: str, kind: str) -> str:
    return f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>'


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{_xml(str(value))}</data>'


def _graphml_lines(
    graph: ColoredGraph, vertices: Sequence[int], edges: Sequence[Edge]
) -> Iterator[str]:
    ids = [_xml(name) for name in _writable(graph.vertex_names)]
    groups = _writable(graph.color_names)
    colors = [_data("color", name) for name in groups]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield _key(GROUPS_KEY, "graph", "string")
    yield _key("label", "node", "string")
    if graph.positions:
        yield from (_key(axis, "node", "double") for axis in "xy")
    if graph.sides:
        yield _key("bipartite", "node", "int")
    yield _key("color", "edge", "string")
    yield '<graph edgedefault="undirected">'
    yield _data(GROUPS_KEY, json.dumps(groups, ensure_ascii=False))
    for vertex in vertices:
        yield f'<node id="{ids[vertex]}">{"".join(_vertex_data(graph, vertex))}</node>'
    for u, v, color in edges:
        yield f'<edge source="{ids[u]}" target="{ids[v]}">{colors[color]}</edge>'
    yield "</graph>\n</graphml>\n"


def _vertex_data(graph: ColoredGraph, vertex: int) -> Iterator[str]:
    yield _data("label", graph.vertices[vertex])
    if graph.positions:
        x, y = graph.positions[vertex]
        yield _data("x", x) + _data("y", 0.0 - y)  # In Gephi and igraph, y grows upward.
    if graph.sides:
        yield _data("bipartite", graph.sides[vertex])
