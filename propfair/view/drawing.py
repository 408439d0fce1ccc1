"""A graph as pyvis data, with our own integer ids and fixed positions."""

from collections.abc import Iterable, Sequence
from typing import Any

from propfair.model import ColoredGraph, Point


class _IdSet(set[int]):
    """pyvis looks each id up in a list, which is quadratic."""

    append = set.add


def drawing_of(
    graph: ColoredGraph, positions: Sequence[Point], edges: Iterable[int] | None = None
) -> dict[str, Any]:
    """The whole graph, or only these edges and their ends."""
    from pyvis.network import Network

    drawn = range(len(graph.edges)) if edges is None else list(edges)
    ends = sorted({end for edge in drawn for end in graph.edges[edge][:2]})
    network = Network(directed=True)  # An undirected one would drop parallel edges.
    network.node_ids = _IdSet()
    for vertex in range(len(graph.vertices)) if edges is None else ends:
        x, y = positions[vertex]
        network.add_node(vertex, x=round(x, 2), y=round(y, 2))
    for edge in drawn:
        network.add_edge(*graph.edges[edge][:2], id=edge, arrows="")
    nodes, links, *_ = network.get_network_data()
    return {
        "nodes": [
            {
                "id": node["id"],
                "label": graph.vertex_names[node["id"]],
                "x": node["x"],
                "y": node["y"],
            }
            for node in nodes
        ],
        "edges": [{key: link[key] for key in ("id", "from", "to")} for link in links],
        "groupOf": [color for _, _, color in graph.edges],
        "groupNames": graph.color_names,
    }
