"""Connected components and distances, ignoring colors and parallel edges."""

from collections.abc import Iterator, Sequence

from propfair.model import ColoredGraph

Neighbors = Sequence[Sequence[int]]
# A shape lists one component's neighbors, with its vertices renumbered breadth first from 0.
Shape = tuple[tuple[int, ...], ...]


def neighbors_of(graph: ColoredGraph) -> Neighbors:
    ends: list[list[int]] = [[] for _ in graph.vertices]
    for u, v, _ in graph.edges:
        ends[u].append(v)
        ends[v].append(u)
    return [tuple(dict.fromkeys(near)) for near in ends]


def components(neighbors: Neighbors) -> Iterator[tuple[list[int], Shape]]:
    """Each component's vertices and its shape. Equal shapes can share one drawing."""
    number = [-1] * len(neighbors)
    shapes: dict[Shape, Shape] = {}
    for start in range(len(neighbors)):
        if number[start] >= 0:
            continue
        number[start] = 0
        members = [start]
        for vertex in members:
            for near in neighbors[vertex]:
                if number[near] < 0:
                    number[near] = len(members)
                    members.append(near)
        shape = tuple([tuple([number[near] for near in neighbors[vertex]]) for vertex in members])
        yield members, shapes.setdefault(shape, shape)


def hops_from(source: int, shape: Shape) -> list[int]:
    hops = [-1] * len(shape)
    hops[source] = 0
    queue = [source]
    for vertex in queue:
        for near in shape[vertex]:
            if hops[near] < 0:
                hops[near] = hops[vertex] + 1
                queue.append(near)
    return hops
