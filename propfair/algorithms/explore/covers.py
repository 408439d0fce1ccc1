"""Why no fair matching is larger, in arguments that can be drawn. This is our extension.

A cover limits the edges that some groups can have in any matching: one at each of its vertices,
and half the vertices of each piece that is left without them (the Tutte–Berge formula). A size is
ruled out if α and β would ask more of those groups.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from propfair.algorithms.exact import maximum_matching
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.quotas import needed_together

_MAX_GROUPS_FOR_ALL_SETS = 5
_MAX_SINGLE_GROUPS = 24
_MAX_ARGUMENTS = 4


@dataclass(frozen=True)
class Cover:
    """Every edge of `groups` touches one of `vertices`, or lies inside one of `clusters`."""

    groups: tuple[int, ...]
    vertices: tuple[int, ...]
    clusters: tuple[tuple[int, ...], ...]

    @property
    def limit(self) -> int:
        return len(self.vertices) + sum(len(cluster) // 2 for cluster in self.clusters)


@dataclass(frozen=True)
class Arguments:
    """The sizes above the best known one, by what rules them out. `others` has no simple reason."""

    covered: Sequence[tuple[Cover, Sequence[int]]]
    unsplittable: Sequence[int]
    others: Sequence[int]


def edges_needed(groups: int, all_groups: int, size: int, bounds: Bounds) -> int:
    """The fewest edges that so many groups have together in a fair matching of this size."""
    return needed_together([(bounds, groups)], [(bounds, all_groups - groups)], size)


def arguments_against_larger(
    graph: ColoredGraph, bounds: Bounds, best: int, budget: Budget
) -> Arguments:
    """Choose covers greedily. If time runs out, the sizes that are left count among the others."""
    groups = len(graph.colors)
    left = set(range(best + 1, len(graph.vertices) // 2 + 1))
    candidates = []
    for chosen in _group_sets(graph):
        if budget.expired:
            break
        cover = smallest_cover(graph, chosen, budget)
        sizes = {k for k in left if cover.limit < edges_needed(len(chosen), groups, k, bounds)}
        candidates.append((cover, sizes))
    unsplittable = {size for size in left if not bounds.allows_size(size, groups)}
    covered: list[tuple[Cover, Sequence[int]]] = []
    while candidates and len(covered) < _MAX_ARGUMENTS:
        cover, sizes = max(candidates, key=lambda pair: len(pair[1] & left - unsplittable))
        if not sizes & left - unsplittable:
            break
        covered.append((cover, sorted(sizes & left)))
        left -= sizes
    return Arguments(covered, sorted(left & unsplittable), sorted(left - unsplittable))


def _group_sets(graph: ColoredGraph) -> Iterator[tuple[int, ...]]:
    """Small sets come first, since they make the simplest arguments."""
    groups = range(len(graph.colors))
    if len(groups) <= _MAX_GROUPS_FOR_ALL_SETS:
        for size in groups:
            yield from combinations(groups, size + 1)
        return
    edges = graph.color_counts(range(len(graph.edges)))
    scarce_first = sorted(groups, key=edges.__getitem__)
    yield from ((group,) for group in scarce_first[:_MAX_SINGLE_GROUPS])
    yield tuple(groups)
    for left_out in range(1, min(len(groups) - 1, _MAX_SINGLE_GROUPS)):
        yield tuple(sorted(scarce_first[:-left_out]))


def smallest_cover(graph: ColoredGraph, groups: tuple[int, ...], budget: Budget) -> Cover:
    """Its limit is the size of the groups' largest matching. Out of time, it is still valid."""
    edges = tuple(edge for edge in graph.edges if edge[2] in groups)
    network: nx.Graph[int] = nx.Graph(edge[:2] for edge in edges)
    largest = maximum_matching(ColoredGraph(graph.vertices, graph.colors, edges), budget)
    vertices: set[int] = set()
    if largest.status == "optimal":
        mate = {
            end: other
            for at in largest.matching
            for end, other in (edges[at][:2], edges[at][1::-1])
        }
        vertices = _barrier({vertex: network[vertex] for vertex in network}, mate)
    network.remove_nodes_from(vertices)
    clusters = []
    for piece in nx.connected_components(network):
        part = network.subgraph(piece)
        if nx.is_bipartite(part):  # The smaller side is easier to see than a cluster.
            vertices |= min(nx.bipartite.sets(part), key=len)
        else:
            clusters.append(tuple(sorted(piece)))
    return Cover(groups, tuple(sorted(vertices)), tuple(clusters))


def _barrier(neighbors: Mapping[int, Iterable[int]], mate: Mapping[int, int]) -> set[int]:
    """The vertices that end up odd in Edmonds' search from a maximum matching (Gallai–Edmonds)."""
    even = [vertex for vertex in neighbors if vertex not in mate]
    is_odd = dict.fromkeys(even, False)
    reached_from: dict[int, int] = {}
    merged_into: dict[int, int] = {}

    def base(vertex: int) -> int:
        while vertex in merged_into:
            vertex = merged_into[vertex]
        return vertex

    def bases_to_root(vertex: int) -> list[int]:
        bases = [base(vertex)]
        while bases[-1] in mate:
            bases.append(base(reached_from[mate[bases[-1]]]))
        return bases

    for u in even:  # The list grows as the search goes on.
        for v in neighbors[u]:
            if v not in is_odd:
                is_odd[v], is_odd[mate[v]], reached_from[v] = True, False, u
                even.append(mate[v])
            elif not is_odd[v] and base(u) != base(v):
                ours, theirs = bases_to_root(u), bases_to_root(v)
                top = next(filter(set(theirs).__contains__, ours))
                for inner in sorted(set(ours) ^ set(theirs)):  # These lie on a blossom.
                    merged_into[inner] = merged_into[mate[inner]] = top
                    is_odd[mate[inner]] = False
                    even.append(mate[inner])
    return {vertex for vertex, odd in is_odd.items() if odd}
