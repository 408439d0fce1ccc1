"""Upper bounds on the size of a matching, by counting vertices and colors."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from propfair.model import Budget, Edge


def matching_ceiling(edges: Sequence[Edge], budget: Budget) -> int:
    """A component holds at most half its vertices, and at most one edge per vertex of a cover."""
    neighbors: dict[int, list[int]] = defaultdict(list)
    for at, (u, v, _) in enumerate(edges):
        if at % 4096 == 4095:
            budget.check()
        neighbors[u].append(v)
        neighbors[v].append(u)
    outside_cover: set[int] = set()
    for vertex in sorted(neighbors, key=lambda vertex: len(neighbors[vertex])):
        if outside_cover.isdisjoint(neighbors[vertex]):
            outside_cover.add(vertex)
    ceiling = 0
    while neighbors:
        budget.check()
        component = _pop_component(neighbors)
        ceiling += min(len(component) // 2, len(component - outside_cover))
    return ceiling


def _pop_component(neighbors: dict[int, list[int]]) -> set[int]:
    start, frontier = neighbors.popitem()
    component = {start}
    while frontier:
        vertex = frontier.pop()
        if vertex not in component:
            component.add(vertex)
            frontier += neighbors.pop(vertex)
    return component


def rainbow_ceiling(edges: Sequence[Edge], budget: Budget) -> int:
    """Any set of colors gives one edge each at most, and the other colors form a matching.

    The set worth trying is the colors that are spread out: those that hold an edge whose ends
    both meet fewer edges than the color has.
    """
    of_color = Counter(color for _, _, color in edges)
    degree = Counter(end for edge in edges for end in edge[:2])
    budget.check()
    spread = {color for u, v, color in edges if max(degree[u], degree[v]) < of_color[color]}
    ceiling = matching_ceiling(edges, budget)
    if 0 < len(spread) < ceiling:
        rest = [edge for edge in edges if edge[2] not in spread]
        ceiling = min(ceiling, len(spread) + matching_ceiling(rest, budget))
    return ceiling
