"""A part of a graph that is small enough to count on screen."""

from propfair.model import ColoredGraph


def excerpt(graph: ColoredGraph, edges: int) -> ColoredGraph:
    """The graph itself if it is small enough, or else its first edges of each group in turn."""
    if len(graph.edges) <= edges:
        return graph
    seen = [0] * len(graph.colors)
    ranks = []
    for at, (_, _, color) in enumerate(graph.edges):
        ranks.append((color >= 4, seen[color], at))  # Four groups are all that a lesson can use.
        seen[color] += 1
    names, groups = graph.vertex_names, graph.color_names
    kept = (graph.edges[at] for _, _, at in sorted(ranks)[:edges])
    return ColoredGraph.from_edges((names[u], names[v], groups[color]) for u, v, color in kept)
