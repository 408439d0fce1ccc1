"""Upper bounds on the size of a matching, by counting vertices and colors."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from propfair.model import Budget, Edge


def matching_upper_bound(edges: Sequence[Edge], budget: Budget) -> int:
    """An upper bound on the size of any matching, summed over the connected components.

    In a component, each matched edge uses two vertices, and at least one vertex of a vertex cover.
    The cover is the complement of a greedy independent set.
    """
    neighbors: dict[int, list[int]] = defaultdict(list)
    for at, (u, v, _) in enumerate(edges):
        if at % 4096 == 4095:
            budget.check()
        neighbors[u].append(v)
        neighbors[v].append(u)
    independent_set: set[int] = set()
    for vertex in sorted(neighbors, key=lambda vertex: len(neighbors[vertex])):
        if independent_set.isdisjoint(neighbors[vertex]):
            independent_set.add(vertex)
    bound = 0
    while neighbors:
        budget.check()
        component = _pop_component(neighbors)
        bound += min(len(component) // 2, len(component - independent_set))
    return bound


def _pop_component(neighbors: dict[int, list[int]]) -> set[int]:
    start, frontier = neighbors.popitem()
    component = {start}
    while frontier:
        vertex = frontier.pop()
        if vertex not in component:
            component.add(vertex)
            frontier += neighbors.pop(vertex)
    return component


def rainbow_upper_bound(edges: Sequence[Edge], budget: Budget) -> int:
    """An upper bound on the size of a rainbow matching.

    For any set S of colors, a rainbow matching has at most |S| edges with a color in S, and its
    other edges form a matching without those colors. We try the empty set, and the colors that
    are spread over many vertices: those with more edges than meet either end of one of them.
    """
    of_color = Counter(color for _, _, color in edges)
    degree = Counter(end for edge in edges for end in edge[:2])
    budget.check()
    spread = {color for u, v, color in edges if max(degree[u], degree[v]) < of_color[color]}
    bound = matching_upper_bound(edges, budget)
    if 0 < len(spread) < bound:
        rest = [edge for edge in edges if edge[2] not in spread]
        bound = min(bound, len(spread) + matching_upper_bound(rest, budget))
    return bound
